package dev.midpath;

import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A copy that is solved in a model's place, so that the model never changes and other threads may
 * solve it meanwhile. The copy only gains rows and variables, which the user never sees: callbacks,
 * listeners and results all speak of the original's handles.
 */
final class StandIn {
  final Model original;
  final Model copy;
  final Snapshot seen;

  StandIn(Model original) {
    this.original = original;
    copy = original.copy();
    seen = new Snapshot(ModelData.behind(original));
  }

  Variable addVariable(String wantedName, double lower, double upper) {
    return copy.addContinuous(free(ModelData.behind(copy).columns, wantedName), lower, upper);
  }

  Row addRow(String wantedName, Constraint constraint) {
    return copy.addRow(free(ModelData.behind(copy).rows, wantedName), constraint);
  }

  /** A listener for the copy's solutions. */
  @Nullable Consumer<Solution> carry(@Nullable Consumer<? super Solution> listener) {
    return listener == null ? null : solution -> listener.accept(solution.seenFrom(seen));
  }

  /** The same callbacks for the copy, once it has all its variables. */
  Callbacks carry(Callbacks callbacks) {
    if (!callbacks.pricers.isEmpty()) {
      throw new IllegalArgumentException(
          "a solve with ranked objectives or a feasibility relaxation cannot have a pricer");
    }
    Callbacks carried = Callbacks.none();
    for (Separator separator : callbacks.lazyRows) {
      carried = carried.withLazyRows(carry(separator));
    }
    for (Separator separator : callbacks.cuts) {
      carried = carried.withCuts(carry(separator));
    }
    for (Heuristic heuristic : callbacks.heuristics) {
      carried = carried.withHeuristic(carry(heuristic));
    }
    return callbacks.centre == null
        ? carried
        : carried.withCentre(padded("the centre", callbacks.centre));
  }

  private Separator carry(Separator separator) {
    return point ->
        CallbackBridge.rowsFrom(separator, point.seenFrom(seen)).stream().map(this::carry).toList();
  }

  private Heuristic carry(Heuristic heuristic) {
    return point ->
        CallbackBridge.solutionFrom(heuristic, point.seenFrom(seen))
            .map(values -> padded("a heuristic's solution", values));
  }

  private Constraint carry(Constraint row) {
    Row.requireFit(ModelData.behind(original), row.expression, "a separator's row");
    Expression moved = row.expression.over(variable -> copy.variable(variable.index()));
    return new Constraint(moved, row.lower, row.upper);
  }

  /** The added variables are zero at any solution of the original. */
  private double[] padded(String what, double[] values) {
    CallbackBridge.requireCount(what, values, original.variableCount());
    return Arrays.copyOf(values, copy.variableCount());
  }

  private static String free(Intervals among, String wanted) {
    String name = wanted;
    while (among.names().find(name) != Names.ABSENT) {
      name += "'";
    }
    return name;
  }
}
