package dev.midpath.generation;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Observer;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.ObjectiveLattice;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The gate that every solution passes, the best one so far, and the cutoff that it sets. */
final class Incumbent {
  /** A bound that equals the objective can fall short of it by this share, through rounding. */
  private static final double ROUNDING = 1e-11;

  private final Oracle oracle;
  private final Master master;
  private final Observer observer;
  private final double tolerance;
  private final double relativeGap;
  private final double userCutoff;

  /** Null if there is a pricer, whose columns may have any costs. */
  private final @Nullable ObjectiveLattice lattice;

  private double @Nullable [] best;
  private double objective = Double.POSITIVE_INFINITY;
  private double cutoff;

  Incumbent(Oracle oracle, Master master, Run run) {
    this.oracle = oracle;
    this.master = master;
    observer = run.observer();
    Settings settings = run.settings();
    tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
    relativeGap = settings.get(OptionTable.GAP);
    double limit = settings.get(OptionTable.CUTOFF);
    userCutoff =
        Double.isNaN(limit)
            ? Double.POSITIVE_INFINITY
            : limit + tolerance * Math.max(1, Math.abs(limit));
    cutoff = userCutoff;
    lattice = oracle.prices() ? null : new ObjectiveLattice(master.problem());
  }

  /** How far a row may be violated. A linear program is held to the tighter tolerance. */
  static double rowTolerance(Problem problem, Settings settings) {
    return settings.get(
        problem.integerCount() > 0 ? OptionTable.MIP_FEASIBILITY : OptionTable.LP_FEASIBILITY);
  }

  /**
   * Puts a point to the rows that are written down and then to the lazy ones. Returns the lazy rows
   * that it violates, or null if it did not get that far.
   */
  @Nullable List<GeneratedRow> objections(double[] x, double rowTolerance) {
    if (!new FeasibilityCheck(master.problem(), rowTolerance).holdsWithIntegers(x)) {
      return null;
    }
    return oracle.lazyRows(x, Oracle.Stage.CANDIDATE).stream()
        .filter(row -> row.isViolated(x, master.problem(), rowTolerance))
        .toList();
  }

  /** Returns the {@link #objections} to a point, and keeps it if it is the best to meet none. */
  @Nullable List<GeneratedRow> offer(double[] x, double rowTolerance) {
    List<GeneratedRow> violated = objections(x, rowTolerance);
    double value = master.problem().objective(x);
    if (violated != null && violated.isEmpty() && improves(value)) {
      best = x;
      objective = value;
      double size = Math.max(1, Math.abs(value));
      double withinGap = value - relativeGap * size;
      cutoff =
          Math.min(
              value - ROUNDING * size,
              lattice == null ? withinGap : lattice.leastBoundReaching(withinGap));
      observer.found(x);
    }
    return violated;
  }

  boolean improves(double value) {
    return value < objective && value <= userCutoff;
  }

  /** Infinity while there is no solution. */
  double objective() {
    return objective;
  }

  /** A node whose bound reaches this cannot improve on the incumbent by more than the gap. */
  double cutoff() {
    return cutoff;
  }

  /** The best bound on the optimum that follows from a bound on the rest of the search. */
  double overallBound(double bound) {
    return Math.min(objective, lattice == null ? bound : lattice.roundUp(bound));
  }

  /** With zeros for the columns that were priced in after it. */
  double @Nullable [] solution() {
    return best == null ? null : Arrays.copyOf(best, oracle.stated().columns());
  }
}
