package dev.midpath;

import dev.midpath.model.ModelData;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model that has ranked objectives. A second solve starts from the first one's solution.
 */
final class RankedSolve {
  private final Solver solver;
  private final Model model;
  private @Nullable Result last;
  private long startsSeen;

  RankedSolve(Solver solver, Model model) {
    this.solver = solver;
    this.model = model;
  }

  boolean applies() {
    return !model.objectives().isEmpty();
  }

  Result solve(Callbacks callbacks, BooleanSupplier cancelled) {
    return Stages.orOutOfMemory(model, () -> solveCopy(callbacks, cancelled));
  }

  private Result solveCopy(Callbacks callbacks, BooleanSupplier cancelled) {
    StandIn standIn = new StandIn(model);
    long startsGiven = ModelData.behind(model).startsGiven;
    if (last != null && startsSeen == startsGiven) {
      startFrom(last, standIn);
    }
    Result result = new Stages(solver, standIn, callbacks, cancelled).solve(List.of());
    if (result.hasSolution()) {
      last = result;
      startsSeen = startsGiven;
    }
    return result;
  }

  private static void startFrom(Result earlier, StandIn standIn) {
    double[] x =
        standIn.seen.columns.since(earlier.model.columns).carry(earlier.values(), Double.NaN);
    for (int j = 0; j < x.length; j++) {
      if (!Double.isNaN(x[j])) {
        standIn.copy.variable(j).start(x[j]);
      }
    }
  }
}
