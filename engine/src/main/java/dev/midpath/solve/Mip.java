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
 */
record Mip(Problem problem, Gates gates, @Nullable RestatedOracle oracle) {
  /** The problem with the columns that have been priced since. */
  Problem current() {
    return oracle == null ? problem : oracle.stated();
  }

  boolean has(Oracle.Kind callback) {
    return oracle != null && oracle.has(callback);
  }

  Mip withoutObjective() {
    return new Mip(
        problem.withoutObjective(), gates, oracle == null ? null : oracle.withoutCosts());
  }

  /** Whether a point meets the rows, bounds, integers and gates. No callback is asked. */
  boolean holds(double[] x, Run run) {
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    return new FeasibilityCheck(current(), tolerance).holdsWithIntegers(x)
        && gates.hold(x, tolerance);
  }

  /** The lazy rows that a point violates. */
  List<GeneratedRow> objections(double[] x, Run run) {
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    return oracle == null ? List.of() : oracle.separate(x, Oracle.Point.CANDIDATE, tolerance);
  }
}
