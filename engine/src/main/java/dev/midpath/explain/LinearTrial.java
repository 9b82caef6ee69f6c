package dev.midpath.explain;

import dev.midpath.check.FarkasCheck;
import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.lp.LpSolver;
import dev.midpath.option.OptionTable;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tests subsets of linear requirements, none of whose limits cross.
 *
 * <p>With no objective every basis is dual feasible, so the dual simplex goes on from the last
 * trial's basis, mostly for a pivot or two. An answer that fails its check is sought again from
 * scratch. A Farkas ray cuts the subset down to the limits that it uses, and a ray from a basis
 * uses few that are not needed (Gleeson and Ryan).
 *
 * <p>Each subset's rows must be among those of the last one that was found infeasible.
 */
final class LinearTrial implements Trial {
  /** A column's multiplier this far below its terms' sizes is their rounding. */
  private static final double CANCELLED = 1e-12;

  /** Without a member whose multiplier is below this share, the feasible points lie far out. */
  private static final double FAINT = 1e-9;

  /** Past this many pivots, and one for each row and column, a warm start has stalled. */
  private static final int LEAST_PIVOTS = 100;

  private final Requirements requirements;
  private final Run run;
  private final double tolerance;
  private LinearPart part;
  private @Nullable Simplex simplex;
  private boolean first = true;
  private boolean refusesFrail;
  private boolean frail;

  LinearTrial(Requirements requirements, BitSet whole, Run run) {
    this.requirements = requirements;
    this.run = run;
    tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    part = new LinearPart(requirements, whole);
  }

  /**
   * Whether the last ray has a faint multiplier, or passed its check only because that ignores more
   * than rounding. The subset may then be infeasible only for slightly different data.
   */
  boolean lastProofIsFrail() {
    return frail;
  }

  /** Leaves undecided, from now on, any subset whose proof is frail. */
  void refuseFrailProofs() {
    refusesFrail = true;
  }

  @Override
  public Finding test(BitSet subset) {
    Problem problem = part.problemOf(subset);
    // The first trial has no basis to go on from, so the interior point may be the faster.
    Outcome outcome = first || problem.rows() == 0 ? null : fromLastBasis(problem);
    first = false;
    if (outcome == null) {
      outcome = new LpSolver(problem, tolerance, run).solve();
    }
    if (outcome.termination != Termination.INFEASIBLE || outcome.ray == null) {
      return outcome.termination == Termination.OPTIMAL ? Finding.FEASIBLE : Finding.UNDECIDED;
    }
    Map<Integer, Double> multipliers = multipliers(outcome.ray, problem.matrix);
    DoubleSummaryStatistics sizes =
        multipliers.values().stream().mapToDouble(Math::abs).summaryStatistics();
    BitSet used = new BitSet();
    multipliers.keySet().stream().filter(subset::get).forEach(used::set);
    frail = used.cardinality() < multipliers.size() || sizes.getMin() < FAINT * sizes.getMax();
    if (frail && refusesFrail) {
      return Finding.UNDECIDED;
    }
    if (proof(part.problemOf(used), outcome.ray) != null) {
      subset.and(used);
    }
    if (2 * part.rowsIn(subset) <= part.rows.length) {
      part = new LinearPart(requirements, subset);
      simplex = null;
    }
    return Finding.INFEASIBLE;
  }

  private @Nullable Outcome fromLastBasis(Problem problem) {
    Simplex method = simplex != null ? simplex : new Simplex(problem, tolerance, run);
    simplex = method;
    for (int j = 0; j < problem.columns(); j++) {
      method.setBounds(j, problem.lower[j], problem.upper[j]);
    }
    for (int i = 0; i < problem.rows(); i++) {
      method.setBounds(problem.columns() + i, problem.rowLower[i], problem.rowUpper[i]);
    }
    long enough =
        run.effort().simplexIterations + problem.rows() + problem.columns() + LEAST_PIVOTS;
    method.stopWhen(() -> run.effort().simplexIterations > enough);
    Ending ending = method.solveDual(Double.POSITIVE_INFINITY);
    if (ending == Ending.INFEASIBLE) {
      double[] ray = new double[problem.rows()];
      method.copyFarkasRay(ray);
      return proof(problem, ray);
    }
    double[] x = new double[problem.columns()];
    method.copyValues(x);
    return new FeasibilityCheck(problem, tolerance).holds(x)
        ? new Outcome(Termination.OPTIMAL, x, 0)
        : null;
  }

  private @Nullable Outcome proof(Problem problem, double[] ray) {
    FarkasCheck check = new FarkasCheck(problem, tolerance);
    return check.proves(ray, problem.lower, problem.upper) ? Outcome.infeasible(check.ray()) : null;
  }

  /** By the limit that its sign selects, each nonzero of a ray and of the row that it sums to. */
  private Map<Integer, Double> multipliers(double[] ray, SparseMatrix matrix) {
    Map<Integer, Double> multipliers = new HashMap<>();
    for (int i = 0; i < matrix.rows; i++) {
      if (ray[i] != 0) {
        multipliers.put(requirements.rowLimit(part.rows[i], ray[i] < 0), ray[i]);
      }
    }
    for (int j = 0; j < matrix.columns; j++) {
      double sizes = 0;
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        sizes += Math.abs(matrix.value[k] * ray[matrix.index[k]]);
      }
      double combined = matrix.columnDot(j, ray);
      if (Math.abs(combined) > CANCELLED * sizes) {
        multipliers.put(requirements.bound(part.columns[j], combined > 0), combined);
      }
    }
    return multipliers;
  }
}
