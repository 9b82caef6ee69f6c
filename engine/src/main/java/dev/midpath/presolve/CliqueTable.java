package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.Implications;
import java.util.Arrays;

/**
 * Sets of literals of which at most one can hold, read from the rows and from probing.
 *
 * <p>Toward one limit of a row, each binary has a literal that uses up room. With those sorted by
 * weight, the heaviest form a clique as far as neighbours overflow the room together, and each
 * lighter one forms another with the heavy ones that it cannot join.
 */
final class CliqueTable {
  /** The further cliques of a row may hold this many literals per entry, and a few more. */
  private static final int LITERALS_PER_ENTRY = 4;

  private static final int SPARE_LITERALS = 200;

  /** Clique k is the literals from {@code start[k]} on. */
  final IntList start = new IntList();

  final IntList literals = new IntList();

  /** The row that says exactly what each clique does toward one of its limits, or −1. */
  final IntList row = new IntList();

  private final WorkingLp lp;

  /** The entries of the row in hand, with their weights in the high bits for sorting. */
  private long[] sorted = new long[16];

  /** The bounds must all have been published, and the deductions pruned. A stop cuts it short. */
  CliqueTable(WorkingLp lp, Deductions deductions) {
    this.lp = lp;
    start.add(0);
    for (int i = 0; i < lp.rows && !lp.budget.isCalledOff(lp.matrix.rowLength[i]); i++) {
      if (!lp.rowRemoved[i]) {
        extract(i, Basis.AT_LOWER);
        extract(i, Basis.AT_UPPER);
      }
    }
    for (Deductions.Deduction deduction : deductions.all()) {
      if (deductions.isConflict(deduction)) {
        literals.add(deduction.trigger());
        literals.add(deduction.slot());
        close(-1);
      }
    }
  }

  private void extract(int i, byte side) {
    double best = side == Basis.AT_UPPER ? lp.activities.least(i) : lp.activities.greatest(i);
    double room = Sides.outward(side) * (lp.limit(i, side) - best);
    double overflow = room + lp.margin(i);
    if (!(overflow < 2 * lp.largest[i])) {
      return;
    }
    int count = sortBinaries(i);
    int heavy = 1;
    double lightest = count == 0 ? 0 : weight(0);
    while (heavy < count && lightest + weight(heavy) > overflow) {
      lightest = Math.min(lightest, weight(heavy++));
    }
    if (heavy < 2) {
      return;
    }
    boolean admitsEach = true;
    for (int k = 0; k < heavy; k++) {
      literals.add(literal(k, side));
      admitsEach &= weight(k) <= room + lp.noise(i, room);
    }
    close(admitsEach && heavy == lp.matrix.rowLength[i] ? i : -1);
    extractLighter(side, heavy, count, overflow);
  }

  private void extractLighter(byte side, int heavy, int count, double overflow) {
    int last = literals.size() + SPARE_LITERALS + LITERALS_PER_ENTRY * count;
    for (int light = heavy; light < count && literals.size() < last; light++) {
      int k = 0;
      while (k < heavy && weight(k) + weight(light) > overflow) {
        literals.add(literal(k++, side));
      }
      if (k == 0) {
        return;
      }
      literals.add(literal(light, side));
      close(-1);
    }
  }

  /** Heaviest first, as far as single precision tells. The tests on weights do not rely on it. */
  private int sortBinaries(int i) {
    LinkedMatrix matrix = lp.matrix;
    if (sorted.length < matrix.rowLength[i]) {
      sorted = new long[2 * matrix.rowLength[i]];
    }
    int count = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      if (lp.isBinary(matrix.column[e])) {
        long bits = Float.floatToIntBits((float) Math.abs(matrix.value[e]));
        sorted[count++] = (-bits << 32) | e;
      }
    }
    Arrays.sort(sorted, 0, count);
    return count;
  }

  private double weight(int k) {
    return Math.abs(lp.matrix.value[(int) sorted[k]]);
  }

  private int literal(int k, byte side) {
    int e = (int) sorted[k];
    return Implications.literal(
        lp.matrix.column[e], Sides.times(side, lp.matrix.value[e]) == Basis.AT_UPPER);
  }

  private void close(int source) {
    start.add(literals.size());
    row.add(source);
  }
}
