package dev.midpath.cli.check;

import dev.midpath.io.TextFiles;
import dev.midpath.linalg.SparseAnalysis;
import java.util.Arrays;

/**
 * Checks that a quadratic objective is convex, or concave if maximised, in the columns that are not
 * fixed. Without that, duals show only a stationary point.
 *
 * <p>Squares alone are judged exactly, by their signs. An exact elimination of products would need
 * numbers whose length grows with the order, so they get a Cholesky factorisation in doubles. Q is
 * scaled to a unit diagonal, and each diagonal entry raised by the tolerance times its row's sum of
 * sizes. That outweighs a change of each entry by that share, so a singular Q passes.
 */
final class ConvexityCheck {
  /** The factorisation's own rounding needs this much, even at a tolerance of zero. */
  private static final double LEAST_SHARE = 1e-12;

  private final ExactModel model;
  private final Quadratic q;
  private final int sense;
  private final double share;
  private final Findings findings;

  ConvexityCheck(ExactModel model, int sense, double tolerance, Findings findings) {
    this.model = model;
    this.sense = sense;
    this.findings = findings;
    q = model.quadratic;
    share = Math.max(LEAST_SHARE, tolerance);
  }

  /** Returns whether the objective passed. */
  boolean run() {
    String shape = sense > 0 ? "convex" : "concave";
    boolean[] coupled = coupledColumns();
    boolean hasProducts = false;
    for (int j = 0; j < coupled.length; j++) {
      double curvature = sense * q.diagonal[j];
      if (model.isOpen(j) && (coupled[j] ? curvature <= 0 : curvature < 0)) {
        String name = TextFiles.quoted(model.columnName(j));
        findings.refute(
            "The objective is not " + shape + " in " + name + ", so duals prove no bound.");
        return false;
      }
      hasProducts |= coupled[j];
    }
    if (hasProducts && !factors(coupled)) {
      findings.refute("The objective is not " + shape + ", so duals prove no bound.");
      return false;
    }
    if (hasProducts) {
      findings.remark(
          "The objective is %s by a factorisation in doubles, within %s of its coefficients."
              .formatted(shape, TextFiles.exactly(share)));
    }
    return true;
  }

  /** Those that are not fixed, and have a product with another such. */
  private boolean[] coupledColumns() {
    boolean[] open = new boolean[q.diagonal.length];
    for (int j = 0; j < open.length; j++) {
      open[j] = model.isOpen(j);
    }
    boolean[] coupled = new boolean[open.length];
    for (int j = 0; j < open.length; j++) {
      for (int k = q.below.start[j]; open[j] && k < q.below.start[j + 1]; k++) {
        coupled[j] |= open[q.below.row[k]];
        coupled[q.below.row[k]] |= open[q.below.row[k]];
      }
    }
    return coupled;
  }

  /** A column that is not coupled keeps its place, with only its unit diagonal. */
  private boolean factors(boolean[] coupled) {
    int order = coupled.length;
    int[] start = new int[order + 1];
    int[] row = new int[order + q.below.start[order]];
    double[] value = new double[row.length];
    double[] size = new double[order];
    int count = 0;
    for (int j = 0; j < order; start[++j] = count) {
      row[count++] = j;
      for (int k = q.below.start[j]; coupled[j] && k < q.below.start[j + 1]; k++) {
        int i = q.below.row[k];
        if (coupled[i]) {
          row[count] = i;
          value[count] = sense * q.below.value[k] / root(i) / root(j);
          size[i] += Math.abs(value[count]);
          size[j] += Math.abs(value[count++]);
        }
      }
      value[start[j]] = 1 + share * (1 + size[j]);
      if (!Double.isFinite(value[start[j]])) {
        return false;
      }
    }
    try {
      SparseAnalysis.of(start, Arrays.copyOf(row, count))
          .newFactor()
          .factor(Arrays.copyOf(value, count));
      return true;
    } catch (ArithmeticException indefinite) {
      return false;
    }
  }

  private double root(int column) {
    return Math.sqrt(Math.abs(q.diagonal[column]));
  }
}
