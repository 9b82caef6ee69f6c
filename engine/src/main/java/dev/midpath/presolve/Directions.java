package dev.midpath.presolve;

import java.util.BitSet;

/**
 * Recognises rows, or columns, that are multiples of each other.
 *
 * <p>A line is divided by its entry of lowest index and hashed as a sum over its entries, so
 * neither its scale nor the order of its list matters. Equal hashes are then confirmed entry by
 * entry. A pair that the rounding in the hash separates is merely missed.
 */
record Directions(LinkedMatrix matrix, boolean ofRows) {
  /** The low bits of a double that the hash ignores. */
  private static final int IGNORED_BITS = 24;

  /** With this many buckets for each line, few lines share one by chance. */
  private static final int BUCKETS_PER_LINE = 32;

  static long hashTerm(int index, double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    long rounded = (bits + (1L << (IGNORED_BITS - 1))) >>> IGNORED_BITS;
    return IndexTable.mix(rounded + index * 0x9e3779b97f4a7c15L);
  }

  /**
   * The lines that have entries in the same places as another, and a few more. That spares the rest
   * the walks and divisions of the full hash.
   */
  BitSet sharingPatterns() {
    int[] pattern = matrix.patterns(ofRows);
    int[] length = ofRows ? matrix.rowLength : matrix.columnLength;
    int buckets = (int) Math.min(1 << 30, (long) BUCKETS_PER_LINE * pattern.length + Long.SIZE);
    int mask = Integer.highestOneBit(buckets) - 1;
    long[] once = new long[(mask + 1) / Long.SIZE];
    long[] twice = new long[once.length];
    for (int line = 0; line < pattern.length; line++) {
      int word = (pattern[line] & mask) >> 6;
      long bit = length[line] > 0 ? 1L << pattern[line] : 0;
      twice[word] |= once[word] & bit;
      once[word] |= bit;
    }
    BitSet sharing = new BitSet(pattern.length);
    for (int line = 0; line < pattern.length; line++) {
      if ((twice[(pattern[line] & mask) >> 6] & (1L << pattern[line])) != 0) {
        sharing.set(line);
      }
    }
    return sharing;
  }

  /** The entry of lowest index in a line that is not empty. */
  double leading(int line) {
    int lead = first(line);
    for (int e = next(lead); e >= 0; e = next(e)) {
      lead = index(e) < index(lead) ? e : lead;
    }
    return matrix.value[lead];
  }

  long hash(int line, double leading) {
    long sum = 0;
    for (int e = first(line); e >= 0; e = next(e)) {
      sum += hashTerm(index(e), matrix.value[e] / leading);
    }
    return sum;
  }

  /** The factor by which {@code line} is a multiple of {@code other}, or zero if it is none. */
  double factor(int line, int other) {
    int[] length = ofRows ? matrix.rowLength : matrix.columnLength;
    if (length[line] != length[other]) {
      return 0;
    }
    double factor = leading(line) / leading(other);
    if (ofRows) {
      matrix.expectSearches(other, length[line]);
    }
    for (int e = first(line); e >= 0; e = next(e)) {
      int twin = ofRows ? matrix.find(other, index(e)) : matrix.find(index(e), other);
      if (twin < 0 || !Rounding.same(matrix.value[e], factor * matrix.value[twin])) {
        return 0;
      }
    }
    return factor;
  }

  private int first(int line) {
    return ofRows ? matrix.firstInRow[line] : matrix.firstInColumn[line];
  }

  private int next(int e) {
    return ofRows ? matrix.nextInRow[e] : matrix.nextInColumn[e];
  }

  private int index(int e) {
    return ofRows ? matrix.column[e] : matrix.row[e];
  }
}
