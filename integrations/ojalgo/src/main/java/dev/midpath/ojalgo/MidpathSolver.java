package dev.midpath.ojalgo;

import dev.midpath.Cancellation;
import dev.midpath.Expression;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.Variable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.type.context.NumberContext;

/** One solve of an ojAlgo model, with the result worded as ojAlgo words it. */
final class MidpathSolver {
  private final Translation translation;
  private final Model model;
  private final HugeLimits hugeLimits;
  private final Options options;
  private final Solver solver;
  private final NumberContext gapTolerance;

  /** After this long, any solution will do. */
  private final Duration sufficient;

  MidpathSolver(ExpressionsBasedModel source, Options options) {
    translation = new Translation(source);
    model = translation.model;
    hugeLimits = new HugeLimits(source);
    this.options = options;
    solver = new Solver(options);
    gapTolerance = source.options.integer().getGapTolerance();
    sufficient = Duration.ofMillis(source.options.time_suffice);
  }

  /** It changes its copy of the model, so it is called only once. */
  Optimisation.Result solve(Optimisation.@Nullable Result start) {
    if (start != null && start.getState().isFeasible() && translation.hasIntegers) {
      for (int j = 0; j < model.variableCount(); j++) {
        model.variable(j).start(start.doubleValue(j));
      }
    }
    long began = System.nanoTime();
    Result result = translation.hasIntegers ? search(options, sufficient) : solver.solve(model);
    boolean proven = result.status() == Status.OPTIMAL;
    if (proven && translation.hasIntegers && endedTooSoon(result)) {
      Result closer = searchOn(result, Duration.ofNanos(System.nanoTime() - began));
      proven = closer.status() == Status.OPTIMAL;
      result = closer.hasSolution() ? closer : result;
    }
    if (result.status() == Status.UNBOUNDED) {
      return unbounded();
    }
    if (!result.hasSolution()) {
      return withoutSolution(
          result.status() == Status.INFEASIBLE ? State.INFEASIBLE : State.FAILED);
    }
    State state = proven ? State.OPTIMAL : State.FEASIBLE;
    Result best = translation.hasIntegers ? polished(result) : result;
    if (!hugeLimits.areKeptBy(best.values())) {
      return withoutSolution(State.FAILED);
    }
    Optimisation.Result answer = Optimisation.Result.of(best.objective(), state, best.values());
    return result.hasDuals() ? translation.withMultipliers(answer, result) : answer;
  }

  /**
   * ojAlgo allows the larger of a relative and an absolute error. Midpath's gap is relative only
   * from an objective of one upwards, so below that it may allow more. A gap that the user has set
   * for Midpath is left to mean what it does there.
   */
  private boolean endedTooSoon(Result found) {
    return Double.parseDouble(options.get("gap")) == gapTolerance.getRelativeError()
        && Math.abs(found.objective()) < 1
        && Math.abs(found.objective() - found.bound()) > gapTolerance.error(found.objective());
  }

  /** Searches from a solution, to the least error that ojAlgo allows between it and its bound. */
  private Result searchOn(Result found, Duration spent) {
    for (int j = 0; j < model.variableCount(); j++) {
      model.variable(j).start(found.value(model.variable(j)));
    }
    boolean spansZero = found.objective() * found.bound() <= 0;
    double least = spansZero ? 0 : Math.min(Math.abs(found.objective()), Math.abs(found.bound()));
    Options closer =
        options.gap(Math.min(gapTolerance.getRelativeError(), gapTolerance.error(least)));
    String limit = options.get("time-limit");
    if (!limit.equals("none")) {
      double left = Math.max(0, Double.parseDouble(limit) - (double) spent.toNanos() / 1e9);
      closer = closer.set("time-limit", Double.toString(left));
    }
    return search(closer, sufficient.minus(spent));
  }

  private Result search(Options given, Duration enoughTime) {
    Cancellation enough = new Cancellation();
    return new Solver(given)
        .withProgressListener(
            progress -> {
              if (Double.isFinite(progress.objective())
                  && progress.elapsed().compareTo(enoughTime) >= 0) {
                enough.cancel();
              }
            })
        .solve(model, enough);
  }

  /**
   * ojAlgo validates a solution to twelve digits, which a search's need not have. The optimum of
   * the LP or QP that is left with the integers fixed does.
   */
  private Result polished(Result found) {
    for (int j = 0; j < model.variableCount(); j++) {
      Variable variable = model.variable(j);
      if (variable.isInteger()) {
        variable.integer(false).bounds(found.value(variable), found.value(variable));
      }
    }
    Result vertex = solver.solve(model);
    return vertex.hasSolution() ? vertex : found;
  }

  /** To ojAlgo, unbounded promises a feasible point, which a solve without an objective gives. */
  private Optimisation.Result unbounded() {
    Result point = solver.solve(model.minimise(Expression.constant(0)));
    if (!point.hasSolution()) {
      return withoutSolution(hugeLimits.exist() ? State.FAILED : State.INVALID);
    }
    if (!hugeLimits.areKeptBy(point.values())) {
      return withoutSolution(State.FAILED);
    }
    return Optimisation.Result.of(
        hugeLimits.exist() ? State.FEASIBLE : State.UNBOUNDED, point.values());
  }

  private Optimisation.Result withoutSolution(State state) {
    return Optimisation.Result.of(state, new double[model.variableCount()]);
  }
}
