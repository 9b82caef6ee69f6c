package dev.midpath.cli;

import dev.midpath.BasisStatus;
import dev.midpath.FeasibilityRelaxation;
import dev.midpath.InfeasibleSubset;
import dev.midpath.Model;
import dev.midpath.Ranging;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.ScalingWarning;
import dev.midpath.Solution;
import dev.midpath.Status;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that {@code explain} shows, whether as text or as JSON. */
record Explanation(
    Model model,
    Result result,
    Report report,
    List<ScalingWarning> warnings,
    @Nullable InfeasibleSubset subset,
    FeasibilityRelaxation.@Nullable Plan plan,
    @Nullable Ranging ranging) {

  /**
   * One finite limit of a row.
   *
   * @param sense one of =, &gt;= and &lt;=
   * @param dual zero unless this limit binds
   */
  record Limit(Row row, String sense, double value, double dual, Ranging.Range range) {}

  List<Variable> variables() {
    return model.variables();
  }

  List<Limit> limits(Ranging ranges) {
    List<Limit> limits = new ArrayList<>();
    for (int i = 0; i < model.rowCount(); i++) {
      Row row = model.row(i);
      boolean equation = row.lower() == row.upper();
      BasisStatus status = result.basisStatus(row);
      if (Double.isFinite(row.lower())) {
        double dual = equation || status == BasisStatus.AT_LOWER ? result.dual(row) : 0;
        limits.add(
            new Limit(row, equation ? "=" : ">=", row.lower(), dual, ranges.lowerLimit(row)));
      }
      if (Double.isFinite(row.upper()) && !equation) {
        double dual = status == BasisStatus.AT_UPPER ? result.dual(row) : 0;
        limits.add(new Limit(row, "<=", row.upper(), dual, ranges.upperLimit(row)));
      }
    }
    return limits;
  }

  boolean hasDirection() {
    return result.status() == Status.UNBOUNDED && result.hasRay();
  }

  /** Empty for a linear program, whose one solution the ranging shows. */
  List<Solution> pool() {
    return ranging == null ? result.solutions() : List.of();
  }
}
