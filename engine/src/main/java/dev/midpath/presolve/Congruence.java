package dev.midpath.presolve;

import java.math.BigInteger;

/**
 * Solves an equation in integers for one column, modulo the divisor that its other entries share.
 *
 * <p>If a x + d (…) = c, and a and d have no common factor, then Euclid's extended algorithm gives
 * x = r + d z for a whole z. The column stands for z from then on, and the row is divided by d. In
 * an equation of two columns that leaves a unit entry, by which the other one can be substituted.
 */
record Congruence(WorkingLp lp) implements Rule {
  /** No entry grows beyond this, and the equation's own products stay exact. */
  private static final double LARGEST_ENTRY = 1e9, LARGEST_PRODUCT = 0x1p51;

  @Override
  public void apply(int i) {
    if (lp.map != null || !lp.isEquation(i) || !isCandidate(i)) {
      return;
    }
    LinkedMatrix matrix = lp.matrix;
    long[] fromHere = new long[matrix.rowLength[i] + 1];
    int[] entries = new int[matrix.rowLength[i]];
    for (int e = matrix.firstInRow[i], k = 0; e >= 0; e = matrix.nextInRow[e]) {
      entries[k++] = e;
    }
    for (int k = entries.length - 1; k >= 0; k--) {
      fromHere[k] = divisor(fromHere[k + 1], (long) matrix.value[entries[k]]);
    }
    long common = fromHere[0];
    long before = 0;
    for (int k = 0; k < entries.length && (long) lp.rowLower[i] % common == 0; k++) {
      long step = divisor(before, fromHere[k + 1]) / common;
      if (step > 1 && mayStretch(entries[k], step)) {
        stretch(entries[k], (double) residue(entries[k], common, step), (double) step);
        return;
      }
      before = divisor(before, (long) matrix.value[entries[k]]);
    }
  }

  /** Two unit entries leave every column's others without a divisor. */
  private boolean isCandidate(int i) {
    LinkedMatrix matrix = lp.matrix;
    int units = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      units += Math.abs(matrix.value[e]) == 1 ? 1 : 0;
      if (units > 1 || !lp.integer[matrix.column[e]] || !isExact(matrix.value[e])) {
        return false;
      }
    }
    return matrix.rowLength[i] > 1 && isExact(lp.rowLower[i]);
  }

  private boolean mayStretch(int pivot, long step) {
    LinkedMatrix matrix = lp.matrix;
    int j = matrix.column[pivot];
    boolean may = !lp.pinned[j] && Math.abs(matrix.value[pivot]) * step < LARGEST_PRODUCT;
    for (int e = matrix.firstInColumn[j]; e >= 0 && may; e = matrix.nextInColumn[e]) {
      may = e == pivot || Math.abs(matrix.value[e]) * step <= LARGEST_ENTRY;
    }
    lp.budget.spend(matrix.columnLength[j]);
    return may
        && (Double.isInfinite(lp.lower[j]) || isExact(lp.lower[j]))
        && (Double.isInfinite(lp.upper[j]) || isExact(lp.upper[j]))
        && Math.abs(lp.cost[j]) * step < LARGEST_PRODUCT;
  }

  private long residue(int pivot, long common, long step) {
    BigInteger modulus = BigInteger.valueOf(step);
    BigInteger level = BigInteger.valueOf((long) lp.rowLower[lp.matrix.row[pivot]] / common);
    BigInteger entry = BigInteger.valueOf((long) lp.matrix.value[pivot] / common);
    return entry.modInverse(modulus).multiply(level).mod(modulus).longValue();
  }

  private void stretch(int pivot, double residue, double step) {
    LinkedMatrix matrix = lp.matrix;
    int i = matrix.row[pivot];
    int j = matrix.column[pivot];
    double lower = Math.ceil((lp.lower[j] - residue) / step) + 0.0;
    double upper = Math.floor((lp.upper[j] - residue) / step);
    if (lower > upper) {
      lp.conflict(true);
      return;
    }
    lp.undo.push(Congruence::undo).put(j).put(residue).put(step);
    if (lp.audit != null) {
      lp.audit.stretch(j, residue, step);
    }
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      if (e != pivot) {
        lp.shiftLimits(matrix.row[e], matrix.value[e] * residue);
        lp.setEntry(e, matrix.value[e] * step);
      }
    }
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      if (e != pivot) {
        lp.setEntry(e, matrix.value[e] / step);
      }
    }
    double level = (lp.rowLower[i] - matrix.value[pivot] * residue) / step + 0.0;
    lp.setLimits(i, level, level);
    lp.offset += lp.cost[j] * residue;
    lp.cost[j] *= step;
    lp.impliedInteger[j] = false;
    lp.redefined.set(j);
    lp.setBounds(j, lower, upper);
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int j = record.index();
    point.x[j] = record.number() + record.number() * Math.rint(point.x[j]);
  }

  private static boolean isExact(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_PRODUCT;
  }

  private static long divisor(long a, long b) {
    return b == 0 ? Math.abs(a) : divisor(b, a % b);
  }
}
