package dev.midpath.presolve;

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

  static long hashTerm(int index, double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    long rounded = (bits + (1L << (IGNORED_BITS - 1))) >>> IGNORED_BITS;
    return IndexTable.mix(rounded + index * 0x9e3779b97f4a7c15L);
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
