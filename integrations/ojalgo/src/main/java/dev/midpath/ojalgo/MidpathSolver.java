package dev.midpath.ojalgo;

import dev.midpath.Cancellation;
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

/** One solve of an ojAlgo model, with the result worded as ojAlgo words it. */
final class MidpathSolver {
  private final Translation translation;
  private final Model model;
  private final Solver solver;

  /** After this long, any solution will do. */
  private final Duration sufficient;

  MidpathSolver(ExpressionsBasedModel source, Options options) {
    translation = new Translation(source);
    model = translation.model;
    solver = new Solver(options);
    sufficient = Duration.ofMillis(source.options.time_suffice);
  }

  /** It changes its copy of the model, so it is called only once. */
  Optimisation.Result solve(Optimisation.@Nullable Result start) {
    if (start != null && start.getState().isFeasible() && translation.hasIntegers) {
      for (int j = 0; j < model.variableCount(); j++) {
        model.variable(j).start(start.doubleValue(j));
      }
    }
    Result result = translation.hasIntegers ? search() : solver.solve(model);
    if (result.status() == Status.UNBOUNDED) {
      return unbounded();
    }
    if (!result.hasSolution()) {
      return withoutSolution(
          result.status() == Status.INFEASIBLE ? State.INFEASIBLE : State.FAILED);
    }
    State state = result.status() == Status.OPTIMAL ? State.OPTIMAL : State.FEASIBLE;
    Result best = translation.hasIntegers ? polished(result) : result;
    Optimisation.Result answer = Optimisation.Result.of(best.objective(), state, best.values());
    return result.hasDuals() ? translation.withMultipliers(answer, result) : answer;
  }

  private Result search() {
    Cancellation enough = new Cancellation();
    return solver
        .withProgressListener(
            progress -> {
              if (Double.isFinite(progress.objective())
                  && progress.elapsed().compareTo(sufficient) >= 0) {
                enough.cancel();
              }
            })
        .solve(model, enough);
  }

  /**
   * ojAlgo validates a solution to twelve digits, which a search's need not have. The vertex of the
   * LP that is left with the integers fixed does.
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

  /** To ojAlgo, unbounded promises a feasible point, which a solve without costs gives. */
  private Optimisation.Result unbounded() {
    for (int j = 0; j < model.variableCount(); j++) {
      model.variable(j).cost(0);
    }
    Result point = solver.solve(model);
    return point.hasSolution()
        ? Optimisation.Result.of(State.UNBOUNDED, point.values())
        : withoutSolution(State.INVALID);
  }

  private Optimisation.Result withoutSolution(State state) {
    return Optimisation.Result.of(state, new double[model.variableCount()]);
  }
}
