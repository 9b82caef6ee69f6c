package dev.midpath.bench.race;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/**
 * The program behind {@link OjAlgoProcess}: it answers each line of JSON that holds a {@link Job}
 * with one that holds an {@link Attempt}. Models come through Midpath's reader, so that both sides
 * solve the same numbers whatever the file's dialect.
 */
final class OjAlgo {
  record Job(String model, Terms terms, Map<String, String> options) {}

  private OjAlgo() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader jobs = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = jobs.readLine(); line != null; line = jobs.readLine()) {
      System.out.println(Json.text(solve(Json.parse(line, Job.class))));
    }
  }

  static String version() throws IOException {
    Properties built = new Properties();
    try (InputStream file =
        OjAlgo.class.getResourceAsStream("/META-INF/maven/org.ojalgo/ojalgo/pom.properties")) {
      if (file != null) {
        built.load(file);
      }
    }
    return built.getProperty("version", "of unknown version");
  }

  /** Throws IllegalArgumentException for an option that is not one of ojAlgo's switches. */
  static Optimisation.Options optionsFor(Terms terms, Map<String, String> switches) {
    Optimisation.Options options = new Optimisation.Options();
    options.time_abort = (long) Math.ceil(1e3 * terms.timeLimit());
    options.time_suffice = options.time_abort;
    // ojAlgo states a gap as a number of digits, of which n allow a share of 10^(1 - n).
    int digits = (int) Math.ceil(1 - Math.log10(Math.max(1e-15, terms.gap())));
    IntegerStrategy.ConfigurableStrategy search =
        IntegerStrategy.DEFAULT.withGapTolerance(NumberContext.of(Math.max(1, digits), 8));
    Integer threads = terms.threads();
    options.integer(threads == null ? search : search.withParallelism(() -> threads));
    switches.forEach(
        (name, value) -> {
          switch (name + "=" + value) {
            case "sparse=true", "sparse=false" -> options.sparse = Boolean.valueOf(value);
            case "method=primal" -> options.linear().primal();
            case "method=dual" -> options.linear().dual();
            default ->
                throw new IllegalArgumentException(
                    "ojAlgo takes sparse=true|false and method=primal|dual, not "
                        + (name + "=" + value));
          }
        });
    return options;
  }

  private static Attempt solve(Job job) throws IOException {
    ModelData data;
    try {
      data = ModelData.behind(ModelReader.read(Path.of(job.model())));
    } catch (ModelFormatException refusal) {
      return Attempt.bare(Attempt.ERROR, 0);
    }
    if (!data.toConditions().isEmpty() || !data.nonlinear.isEmpty()) {
      return Attempt.bare(Attempt.ERROR, 0);
    }
    Problem problem = job.terms().relax() ? data.toProblem().relaxed() : data.toProblem();
    ExpressionsBasedModel model = restate(problem, optionsFor(job.terms(), job.options()));
    long began = System.nanoTime();
    Optimisation.Result result = model.minimise();
    double seconds = Stopwatch.secondsSince(began);
    // Out of time, ojAlgo reports whatever state its method was in, which may be "infeasible".
    String status =
        seconds >= job.terms().timeLimit() ? Attempt.TIME_LIMIT : statusName(result.getState());
    return status.equals(Attempt.OPTIMAL)
        ? new Attempt(status, data.signed(result.getValue() + problem.offset), seconds, 0, 0, 0)
        : Attempt.bare(status, seconds);
  }

  private static String statusName(Optimisation.State state) {
    return switch (state) {
      case OPTIMAL, DISTINCT -> Attempt.OPTIMAL;
      case INFEASIBLE, INVALID -> Attempt.NO_OPTIMUM;
      case UNBOUNDED -> Attempt.UNBOUNDED;
      default -> "ojalgo_state_" + state;
    };
  }

  private static ExpressionsBasedModel restate(Problem problem, Optimisation.Options options) {
    ExpressionsBasedModel model = new ExpressionsBasedModel(options);
    Expression[] rows = new Expression[problem.rows()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = model.addExpression();
      limit(rows[i], problem.rowLower[i], problem.rowUpper[i]);
    }
    SparseMatrix matrix = problem.matrix;
    for (int j = 0; j < problem.columns(); j++) {
      Variable variable = model.addVariable().weight(problem.cost[j]).integer(problem.integer[j]);
      limit(variable, problem.lower[j], problem.upper[j]);
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        rows[matrix.index[k]].set(variable, matrix.value[k]);
      }
    }
    if (problem.isQuadratic()) {
      setQuadraticTerms(model.addExpression().weight(1), problem.hessian);
    }
    return model;
  }

  private static void setQuadraticTerms(Expression objective, Hessian hessian) {
    SparseMatrix below = hessian.below;
    for (int j = 0; j < hessian.order(); j++) {
      objective.set(j, j, hessian.diagonal[j] / 2);
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        objective.set(below.index[k], j, below.value[k]);
      }
    }
  }

  private static void limit(ModelEntity<?> entity, double lower, double upper) {
    if (Double.isFinite(lower)) {
      entity.lower(lower);
    }
    if (Double.isFinite(upper)) {
      entity.upper(upper);
    }
  }
}
