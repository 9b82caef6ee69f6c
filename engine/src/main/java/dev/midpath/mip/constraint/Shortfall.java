package dev.midpath.mip.constraint;

import dev.midpath.core.Epigraph;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.mip.relax.Relaxation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What the results of the LP's point lack, and whether that matters.
 *
 * <p>A result with a cost raises the objective by what it lacks. One in a row matters only if the
 * row has no room for what its results lack, and then costs about that much times the row's dual.
 */
final class Shortfall {
  /** By function. */
  final double[] violation;

  /** By function: its violation at its price. */
  final double[] priced;

  /** About the most that tangents at this point could add to the bound. */
  double total;

  /** The worst break of a row, as a share of the size of its results' terms. */
  double worstBreak;

  private final Relaxation lp;
  private final Problem problem;
  private final TangentRows rows;

  /** One column for each row that limits some result from above, with all that row's entries. */
  private final SparseMatrix byRow;

  private final int[] limiting;
  private final int[] functionOf;
  private final boolean[] isBroken;

  Shortfall(Relaxation lp, TangentRows rows) {
    this.lp = lp;
    this.rows = rows;
    problem = lp.stated();
    byRow = problem.isCurved() ? problem.matrix.transpose() : problem.matrix;
    violation = new double[problem.epigraphs.count()];
    priced = new double[violation.length];
    isBroken = new boolean[violation.length];
    functionOf = new int[problem.columns()];
    Arrays.fill(functionOf, -1);
    BitSet found = new BitSet();
    SparseMatrix matrix = problem.matrix;
    for (int k = 0; k < violation.length && problem.isCurved(); k++) {
      int result = problem.epigraphs.get(k).result();
      functionOf[result] = k;
      for (int e = matrix.start[result]; e < matrix.start[result + 1]; e++) {
        if (limitsRise(matrix.index[e], matrix.value[e])) {
          found.set(matrix.index[e]);
        }
      }
    }
    limiting = found.stream().toArray();
  }

  /** Returns the work. */
  double measure(double[] x) {
    double work = 0;
    worstBreak = 0;
    for (int k = 0; k < violation.length; k++) {
      Epigraph epigraph = problem.epigraphs.get(k);
      double lacking = rows.aim(k, x);
      violation[k] = lacking > 0 ? lacking : 0;
      priced[k] = Math.max(0, lp.stated().cost[epigraph.result()]) * violation[k];
      // Presolve makes a bound of a row that has nothing but a result.
      double beyond = x[epigraph.result()] + violation[k] - problem.upper[epigraph.result()];
      isBroken[k] = beyond > 0;
      worstBreak = Math.max(worstBreak, beyond / (1 + Math.abs(x[epigraph.result()])));
      work += 2 * epigraph.tape().work();
    }
    for (int i : limiting) {
      measureRow(i, x);
      work += 2.0 * byRow.columnLength(i);
    }
    total = 0;
    for (double each : priced) {
      total += each;
    }
    return work;
  }

  /** Whether a function is worth a row, among those that lack at least a share of the mean. */
  boolean matters(int k, double shareOfMean) {
    return violation[k] > 0
        && (isBroken[k] || (priced[k] > 0 && priced[k] >= shareOfMean * total / priced.length));
  }

  private void measureRow(int i, double[] x) {
    double activity = 0;
    double size = 0;
    for (int e = byRow.start[i]; e < byRow.start[i + 1]; e++) {
      int j = byRow.index[e];
      int k = functionOf[j];
      activity += byRow.value[e] * (x[j] + (k < 0 ? 0 : violation[k]));
      size += k < 0 ? 0 : Math.abs(byRow.value[e]) * Math.max(1, Math.abs(x[j]));
    }
    double beyond = Math.max(activity - problem.rowUpper[i], problem.rowLower[i] - activity);
    if (beyond <= 0) {
      return;
    }
    worstBreak = Math.max(worstBreak, beyond / size);
    for (int e = byRow.start[i]; e < byRow.start[i + 1]; e++) {
      int k = functionOf[byRow.index[e]];
      if (k >= 0 && limitsRise(i, byRow.value[e])) {
        isBroken[k] = true;
        priced[k] += Math.abs(lp.duals()[i] * byRow.value[e]) * violation[k];
      }
    }
  }

  private boolean limitsRise(int row, double coefficient) {
    return Double.isFinite(coefficient > 0 ? problem.rowUpper[row] : problem.rowLower[row]);
  }
}
