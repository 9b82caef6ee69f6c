package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.Arrays;

/**
 * Bounds on the row duals that hold at every dual feasible point.
 *
 * <p>A missing row limit gives the dual a sign. A missing column bound gives the reduced cost one,
 * and so bounds each dual of that column given the others. Two tiers keep the reasoning free of
 * circles: the base comes from signs and column singletons, and the derived bounds from longer
 * columns and the base alone. Each bound remembers the column that is its witness.
 */
final class DualBounds {
  /** A witness this much smaller than its row's largest entry would blow up its own dual error. */
  private static final double SMALLEST_SHARE = 1e-3;

  private final WorkingLp lp;

  /** Indexed by {@link #slot}. */
  private final double[] base;

  private final double[] derived;
  private final int[] baseWitness;
  private final int[] derivedWitness;

  DualBounds(WorkingLp lp) {
    this.lp = lp;
    base = new double[2 * lp.rows];
    derived = new double[2 * lp.rows];
    baseWitness = new int[2 * lp.rows];
    derivedWitness = new int[2 * lp.rows];
  }

  void compute() {
    for (int i = 0; i < lp.rows; i++) {
      base[slot(i, -1)] = Double.isFinite(lp.rowUpper[i]) ? Double.NEGATIVE_INFINITY : 0;
      base[slot(i, 1)] = Double.isFinite(lp.rowLower[i]) ? Double.POSITIVE_INFINITY : 0;
    }
    Arrays.fill(baseWitness, -1);
    Arrays.fill(derivedWitness, -1);
    for (int j = 0; j < lp.columns; j++) {
      if (lp.matrix.columnLength[j] == 1) {
        tighten(j, base, baseWitness);
      }
    }
    System.arraycopy(base, 0, derived, 0, base.length);
    for (int j = 0; j < lp.columns; j++) {
      if (lp.matrix.columnLength[j] > 1) {
        tighten(j, derived, derivedWitness);
      }
    }
  }

  /** Whether other bounds may rest on column j, which must then stay as it is. */
  boolean restOn(int j) {
    if (lp.matrix.columnLength[j] != 1) {
      return false;
    }
    int i = lp.matrix.row[lp.matrix.firstInColumn[j]];
    return baseWitness[slot(i, -1)] == j || baseWitness[slot(i, 1)] == j;
  }

  /**
   * The upper bound on a row's dual if {@code direction} is positive, and otherwise the lower, as
   * far as columns other than j that are still present prove it.
   */
  double without(int j, int i, double direction) {
    int slot = slot(i, direction);
    int witness = derivedWitness[slot];
    return witness < 0 || witness == j || lp.columnRemoved[witness] ? base[slot] : derived[slot];
  }

  private static int slot(int i, double direction) {
    return Sides.slot(i, Basis.AT_UPPER, direction);
  }

  private void tighten(int j, double[] bounds, int[] witness) {
    if (lp.integer[j] || !lp.mayMove(j)) {
      return; // It cannot move by the fractions that its dual constraint stands for.
    }
    if (lp.upper[j] == Double.POSITIVE_INFINITY) {
      tighten(j, 1, bounds, witness);
    }
    if (lp.lower[j] == Double.NEGATIVE_INFINITY) {
      tighten(j, -1, bounds, witness);
    }
  }

  /** Uses the dual constraint sign·aᵀy ≤ sign·cost of column j. */
  private void tighten(int j, int sign, double[] bounds, int[] witness) {
    LinkedMatrix matrix = lp.matrix;
    double room = sign * lp.cost[j];
    int unbounded = -1;
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      double term = leastTerm(e, sign);
      if (Double.isFinite(term)) {
        room -= term;
      } else if (unbounded >= 0) {
        return;
      } else {
        unbounded = e;
      }
    }
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      double coefficient = sign * matrix.value[e];
      if ((unbounded < 0 || e == unbounded)
          && Math.abs(coefficient) >= SMALLEST_SHARE * lp.largest[i]) {
        double bound = (e == unbounded ? room : room + leastTerm(e, sign)) / coefficient;
        int slot = slot(i, coefficient);
        if (coefficient > 0 ? bound < bounds[slot] : bound > bounds[slot]) {
          bounds[slot] = bound;
          witness[slot] = j;
        }
      }
    }
  }

  /** A singleton's only term counts as unbounded, so that its bound rests on nothing else. */
  private double leastTerm(int e, int sign) {
    if (lp.matrix.columnLength[lp.matrix.column[e]] == 1) {
      return Double.NEGATIVE_INFINITY;
    }
    double coefficient = sign * lp.matrix.value[e];
    return coefficient * base[slot(lp.matrix.row[e], -coefficient)];
  }
}
