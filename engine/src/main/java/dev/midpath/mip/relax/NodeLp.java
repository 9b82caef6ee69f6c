package dev.midpath.mip.relax;

import dev.midpath.check.DualBound;
import dev.midpath.check.Proof;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.TangentPlane;
import dev.midpath.lp.ImpliedBounds;
import dev.midpath.option.OptionTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What every method works on: the rows under a node's bounds, and what is known of the optimum. */
final class NodeLp {
  final LpRows rows;
  final double tolerance;

  /** The tighter of {@link #tolerance} and the one for LPs. */
  final double strictTolerance;

  Run run;

  /** The columns whose bounds may differ from the stated ones. */
  int[] changing;

  double[] lower;
  double[] upper;
  double[] x;

  /** By row of {@link LpRows#padded}, and zero for the spare ones. */
  double[] y;

  double bound;
  double estimate;
  @Nullable Proof proof;
  DualBound dualBound;

  /** Whether callbacks have added rows, or may add columns. */
  boolean generated;

  /** Whether callbacks may add rows. */
  boolean expectsRows;

  /** Whether an optimum is the answer to an LP, and so must pass that check. */
  boolean certifies;

  /** The reading of the meter at which the present solve must stop. */
  double workLimit = Double.POSITIVE_INFINITY;

  /** Null if columns are to come, which would void what the rows imply. */
  private @Nullable ImpliedBounds implied;

  private Problem checked;
  private final TangentPlane plane;

  NodeLp(LpRows rows, int[] changing, double tolerance, Run run) {
    this.rows = rows;
    this.changing = changing;
    this.tolerance = tolerance;
    this.run = run;
    strictTolerance = Math.min(tolerance, run.settings().get(OptionTable.LP_FEASIBILITY));
    plane = new TangentPlane(rows.stated.epigraphs);
    checked = rows.padded;
    lower = checked.lower.clone();
    upper = checked.upper.clone();
    x = new double[checked.columns()];
    y = new double[checked.rows()];
    dualBound = new DualBound(checked);
    implied = new ImpliedBounds(checked, changing);
  }

  boolean expectsColumns() {
    return implied == null;
  }

  void expectColumns() {
    implied = null;
    generated = true;
  }

  /** Goes back to the stated bounds, after those have gained columns. */
  void followColumns(int[] newChanging) {
    expectColumns();
    changing = newChanging;
    lower = rows.stated.lower.clone();
    upper = rows.stated.upper.clone();
    x = Arrays.copyOf(x, lower.length);
  }

  /** Carries the duals over a load, from so many rows. A new row's is zero. */
  void followRows(int rowsBefore) {
    for (int i = rows.stated.rows(); i < rowsBefore; i++) {
      if (rows.place[i] != LpRows.NONE) {
        y[rows.place[i]] = y[i];
      }
    }
    Arrays.fill(y, rows.kept, y.length, 0);
    if (checked != rows.padded) {
      checked = rows.padded;
      y = Arrays.copyOf(y, checked.rows());
      dualBound = new DualBound(checked);
    }
    proof = null;
    chargePass();
  }

  void forgetResult() {
    bound = Double.NEGATIVE_INFINITY;
    proof = null;
  }

  /** Makes {@link #proofLower} and {@link #proofUpper} those of the node. */
  void implyBounds() {
    if (implied != null) {
      implied.follow(lower, upper);
    }
  }

  /** The bounds at which a proof prices the columns: the node's, or implied ones if it has none. */
  double[] proofLower() {
    return implied == null ? lower : implied.nodeLower;
  }

  double[] proofUpper() {
    return implied == null ? upper : implied.nodeUpper;
  }

  /**
   * Raises the bound to what {@link #y} proves, and returns it.
   *
   * @param whole whether the proof must also price the columns that are fixed at zero
   */
  double proveBound(boolean whole) {
    return proveBound(dualBound, y, whole);
  }

  /** The same for another form of the node, with its own multipliers. */
  double proveBound(DualBound dualBound, double[] y, boolean whole) {
    implyBounds();
    chargePass();
    double proven =
        whole
            ? dualBound.of(y, proofLower(), proofUpper())
            : dualBound.ofOpenColumns(y, proofLower(), proofUpper());
    bound = Math.max(bound, proven);
    proof = Double.isFinite(proven) ? dualBound.proof : null;
    return bound;
  }

  /** Raises the results among the values to their functions. */
  void completeResults() {
    plane.complete(x, rows.stated);
  }

  void setDuals(double[] duals) {
    System.arraycopy(duals, 0, y, 0, rows.loaded);
  }

  /** The node as an LP of its own. */
  Problem toLp() {
    return rows.toProblem(lower, upper).relaxed();
  }

  void charge(double work) {
    run.meter().add(work);
  }

  /** Counts one pass over the matrix and the columns. */
  void chargePass() {
    charge(rows.nonzeros() + 4.0 * x.length);
  }
}
