package dev.midpath.io;

import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.QuadraticTerms;
import org.jspecify.annotations.Nullable;

/**
 * Takes the entries of a symmetric matrix from a file, each at most once. Either one entry stands
 * for both of its places, or the matrix is given whole and its two triangles must agree.
 */
final class SymmetricEntries {
  record Pair(int first, int second) {}

  final boolean isWhole;
  private final Triangle kept;

  /** The other triangle of a whole matrix, which serves only for comparison. */
  private final Triangle mirror = new Triangle(new QuadraticTerms());

  private final ReadLimits limits;

  SymmetricEntries(QuadraticTerms target, boolean isWhole, ReadLimits limits) {
    this.isWhole = isWhole;
    this.limits = limits;
    kept = new Triangle(target);
  }

  /** Takes a finite entry, unless its place has one. Returns whether it did. */
  boolean put(int first, int second, double value) {
    if (isWhole && first > second) {
      limits.count(1);
      return mirror.put(first, second, value);
    }
    return kept.put(first, second, value);
  }

  /** A place whose entry differs from its mirror image, if any. No entry may follow this call. */
  @Nullable Pair asymmetry() {
    if (!isWhole) {
      return null;
    }
    SparseMatrix one = kept.terms.toHessian(false).below;
    SparseMatrix other = mirror.terms.toHessian(false).below;
    for (int j = 0; j < Math.max(one.columns, other.columns); j++) {
      for (int k = 0; ; k++) {
        int row = rowAt(one, j, k);
        int otherRow = rowAt(other, j, k);
        if (row == Integer.MAX_VALUE && otherRow == row) {
          break;
        }
        if (row != otherRow || one.value[one.start[j] + k] != other.value[other.start[j] + k]) {
          return new Pair(j, Math.min(row, otherRow));
        }
      }
    }
    return null;
  }

  /** The row of a column's k-th entry, or the largest int if there is none. */
  private static int rowAt(SparseMatrix matrix, int column, int k) {
    boolean present = column < matrix.columns && k < matrix.columnLength(column);
    return present ? matrix.index[matrix.start[column] + k] : Integer.MAX_VALUE;
  }

  /**
   * Nearly all files list a triangle in order, by columns or by rows. While they do, no place can
   * repeat and none need be remembered.
   */
  private static final class Triangle {
    final QuadraticTerms terms;
    private final RepeatFinder repeats;

    /** The last place's rank in each order, or the largest long once that order is broken. */
    private long byColumn = -1, byRow = -1;

    Triangle(QuadraticTerms terms) {
      this.terms = terms;
      repeats = new RepeatFinder(terms.triangle);
    }

    boolean put(int first, int second, double value) {
      int row = Math.max(first, second);
      int column = Math.min(first, second);
      if (isOrdered()) {
        byColumn = advanced(byColumn, column, row);
        byRow = advanced(byRow, row, column);
        if (!isOrdered()) {
          repeats.expectAnyOrder();
        }
      }
      return (isOrdered() || !repeats.isRepeat(row, column)) && terms.add(row, column, value);
    }

    private boolean isOrdered() {
      return byColumn != Long.MAX_VALUE || byRow != Long.MAX_VALUE;
    }

    private static long advanced(long last, int major, int minor) {
      long rank = ((long) major << Integer.SIZE) | minor;
      return rank > last ? rank : Long.MAX_VALUE;
    }
  }
}
