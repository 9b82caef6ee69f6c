package dev.midpath.solve;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Gates;
import dev.midpath.core.GeneratedRow;
import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.OptionTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search is asked to solve: a problem, the conditions that its rows cannot state, and the
 * callbacks that hold the rest of it.
 *
 * @param ofFunctions how the problem came from a model with nonlinear functions, if it did
 * @param priorities those of the first columns for branching, if any are set
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Mip(
    Problem problem,
    Gates gates,
    @Nullable RestatedOracle oracle,
    @Nullable Reformulation ofFunctions,
    int @Nullable [] priorities) {
  Mip(Problem problem, Gates gates, @Nullable RestatedOracle oracle) {
    this(problem, gates, oracle, null, null);
  }

  int priority(int column) {
    return priorities != null && column < priorities.length ? priorities[column] : 0;
  }

  /** The problem with the columns that have been priced since. */
  Problem current() {
    return oracle == null ? problem : oracle.stated();
  }

  boolean has(Oracle.Kind callback) {
    return oracle != null && oracle.has(callback);
  }

  Mip withoutObjective() {
    return new Mip(
        problem.withoutObjective(),
        gates,
        oracle == null ? null : oracle.withoutCosts(),
        ofFunctions,
        priorities);
  }

  /** Whether a point meets the rows, bounds, integers and gates. No callback is asked. */
  boolean holds(double[] x, Run run) {
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    return new FeasibilityCheck(current(), tolerance).holdsWithIntegers(x)
        && gates.hold(x, tolerance)
        && meetsFunctions(x, tolerance);
  }

  /** Whether the model's own functions hold, and not just the parts that they were split into. */
  boolean meetsFunctions(double[] x, double tolerance) {
    return ofFunctions == null || ofFunctions.meetsFunctions(x, tolerance);
  }

  /**
   * The point if it {@link #holds}, or else one that does and has the same values for the model's
   * own columns; or null. The parts that a function was split into may be off where the function is
   * not.
   */
  double @Nullable [] holding(double[] x, Run run) {
    if (holds(x, run)) {
      return x;
    }
    double[] again =
        ofFunctions == null ? null : ofFunctions.extendSolution(ofFunctions.restore(x));
    return again != null && holds(again, run) ? again : null;
  }

  /** The lazy rows that a point violates. */
  List<GeneratedRow> objections(double[] x, Run run) {
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    return oracle == null ? List.of() : oracle.separate(x, Oracle.Point.CANDIDATE, tolerance);
  }
}
