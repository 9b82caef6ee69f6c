package dev.midpath.bench.cholmod;

import dev.midpath.bench.model.ModelFilter;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.part.Factorisation;
import dev.midpath.bench.part.Ordering;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.Machine;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.core.Run;
import dev.midpath.ipm.NewtonMatrix;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Factors each LP's interior-point matrix here and in CHOLMOD, in the same order. */
@Command(
    name = "cholmod",
    description = "Compare the factorisation with CHOLMOD's, and the fill with AMD's.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class CholmodCommand extends BenchCommand {
  /** A factor that solves no better than this is wrong, and its time means nothing. */
  private static final double MOST_SOLVE_ERROR = 1e-6;

  /** The seconds of untimed factoring on the first matrix, for the JIT. */
  private static final double WARM_UP = 2;

  @Parameters(paramLabel = "FOLDER", description = "Holds *.mps or *.nl files, gzipped or not.")
  private Path folder;

  @Option(names = "--threads", paramLabel = "N", description = "For both sides; default 1.")
  private int threads = 1;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Factor at least this often; default 3.")
  private int repeats = 3;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "And for at least this long; default 1.")
  private double seconds = 1;

  @Option(names = "--min-flops", paramLabel = "F", description = "Leave out cheaper matrices.")
  private double leastFlops;

  @Option(names = "--max-flops", paramLabel = "F", description = "Leave out dearer matrices.")
  private double mostFlops = Double.POSITIVE_INFINITY;

  @Mixin private ModelFilter filter = new ModelFilter();
  @Mixin private MidpathOptions options = new MidpathOptions();

  private final GeometricMean time = new GeometricMean();
  private final GeometricMean fill = new GeometricMean();
  private String library = "CHOLMOD did not run";
  private boolean warm;

  @Override
  protected void run(PrintWriter out) throws IOException, InterruptedException {
    if (threads < 1 || repeats < 1) {
      throw new IllegalArgumentException("--threads and --repeats must be at least 1");
    }
    Map<String, Path> models = filter.select(folder);
    CholmodDriver cholmod = new CholmodDriver(threads);
    Run run = options.with("threads", threads).newRun();
    Table table =
        new Table(
            out,
            models.keySet(),
            "model",
            "order",
            "Mflop",
            "   backend",
            "kernels",
            "ms",
            "CHOLMOD",
            "ratio",
            "MD fill",
            "AMD fill",
            "ratio");
    try {
      for (Map.Entry<String, Path> model : models.entrySet()) {
        NewtonMatrix matrix = new NewtonMatrix(Models.lp(model.getValue().toString(), run), run);
        double flops = matrix.analysis().flops();
        if (flops > 0 && flops >= leastFlops && flops <= mostFlops) {
          compare(table, model.getKey(), matrix, cholmod, run);
        }
      }
    } finally {
      run.team().close();
    }
    out.println();
    out.println(Machine.current());
    out.println(library);
    out.println("Geometric means");
    out.println("  time, Midpath / CHOLMOD     " + time);
    out.println("  fill, minimum degree / AMD  " + fill);
  }

  private void compare(
      Table table, String name, NewtonMatrix matrix, CholmodDriver cholmod, Run run)
      throws IOException, InterruptedException {
    SymmetricPattern pattern = matrix.pattern();
    int[] order = Ordering.chosenFor(matrix);
    Analysis analysis = Analysis.of(pattern, order);
    Factorisation ours = new Factorisation(pattern, analysis, run);
    double ourSeconds = bestTime(ours);
    CholmodDriver.Answer theirs = cholmod.factor(pattern, ours.values(), order, repeats, seconds);
    library = theirs.library();
    long degreeFill = Analysis.of(pattern, Ordering.MINIMUM_DEGREE.order(pattern)).factorNonzeros();
    String flaw = flaw(ours, analysis, theirs);
    table.row(
        name,
        pattern.order,
        analysis.flops() / 1e6,
        ours.backend().name().toLowerCase(Locale.ROOT),
        ours.kernels().name(),
        1e3 * ourSeconds,
        1e3 * theirs.seconds(),
        flaw.isEmpty() ? time.add(ourSeconds, theirs.seconds()) : Double.NaN,
        degreeFill,
        theirs.amdEntries(),
        fill.add((double) degreeFill, (double) theirs.amdEntries()),
        flaw);
  }

  private double bestTime(Factorisation factorisation) {
    factorisation.kernels().warmUp();
    if (!warm) {
      Stopwatch.best(1, WARM_UP, factorisation::factor);
      warm = true;
    }
    return Stopwatch.best(repeats, seconds, factorisation::factor);
  }

  private static String flaw(Factorisation ours, Analysis analysis, CholmodDriver.Answer theirs) {
    if (theirs.entries() != analysis.factorNonzeros()) {
      return "DISAGREE: entries " + analysis.factorNonzeros() + " and " + theirs.entries();
    }
    double error = ours.solveError();
    return Math.max(error, theirs.solveError()) <= MOST_SOLVE_ERROR
        ? ""
        : "DISAGREE: solve errors " + error + " and " + theirs.solveError();
  }
}
