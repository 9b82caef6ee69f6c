package dev.midpath.model;

import dev.midpath.core.Hessian;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The symmetric matrix Q of a sum of products ½ xᵀQx, as it is built up.
 *
 * <p>Its order reaches only as far as the last column that has a term, so the same {@link Hessian}
 * serves while other columns are added. The solver keeps what it has learnt of Q by that identity.
 */
public final class QuadraticTerms {
  /** Fewer triplets than this take too little memory to be worth folding early. */
  private static final int FOLD_FROM = 1 << 20;

  /** On and below the diagonal. Terms are added through this class, which keeps the order. */
  public final Entries triangle = new Entries();

  private int order;
  private int foldedSize;

  /** Each is null from a change until it is asked for. */
  private @Nullable Hessian stated = Hessian.NONE, negated = Hessian.NONE;

  /** The entry of Q that makes a coefficient times the product of two columns. */
  public static double entryOf(int first, int second, double coefficient) {
    return first == second ? 2 * coefficient : coefficient;
  }

  /**
   * Adds to an entry of Q and to its mirror image, unless the sum would not be finite. Returns
   * whether it did.
   */
  public boolean add(int first, int second, double entry) {
    int row = Math.max(first, second);
    if (!Double.isFinite(entry) || !triangle.add(row, Math.min(first, second), entry)) {
      return false;
    }
    order = Math.max(order, row + 1);
    stated = null;
    negated = null;
    return true;
  }

  /** The number of entries held, in which repeats count until they are folded. */
  public int size() {
    return foldedSize + triangle.size();
  }

  /**
   * Sums repeated terms if many may have gathered. A least-squares fit gives each entry a term for
   * every observation, which would otherwise take memory by the observation.
   */
  public void foldIfLarge() {
    if (triangle.size() > FOLD_FROM + 2L * foldedSize + order) {
      fold();
    }
  }

  /** Q, or −Q. Threads that solve one model at once all come here, hence the lock. */
  public synchronized Hessian toHessian(boolean negative) {
    Hessian plain = stated != null ? stated : split(fold());
    stated = plain;
    if (!negative) {
      return plain;
    }
    negated = negated != null ? negated : negation(plain);
    return negated;
  }

  synchronized QuadraticTerms copy() {
    QuadraticTerms copy = new QuadraticTerms();
    copy.foldedSize = fold().nonzeros();
    triangle.copyTo(copy.triangle, order, order);
    copy.order = order;
    copy.stated = stated;
    copy.negated = negated;
    return copy;
  }

  /** Keeps the listed columns, which ascend, under their new indices. */
  synchronized void keep(int[] newColumn, int[] columnsLeft) {
    int[] left = Arrays.stream(columnsLeft).takeWhile(column -> column < order).toArray();
    if (left.length < order) {
      triangle.keep(Arrays.copyOf(newColumn, order), left.length, left, order);
      order = left.length;
      stated = null;
      negated = null;
    }
  }

  private SparseMatrix fold() {
    SparseMatrix folded = triangle.toMatrix(order, order);
    foldedSize = folded.nonzeros();
    return folded;
  }

  private static Hessian split(SparseMatrix folded) {
    if (folded.nonzeros() == 0) {
      return Hessian.NONE;
    }
    SparseMatrix sorted = rowsAscend(folded) ? folded : folded.transpose().transpose();
    int order = sorted.columns;
    double[] diagonal = new double[order];
    int[] start = new int[order + 1];
    for (int j = 0; j < order; j++) {
      int length = sorted.columnLength(j);
      if (length > 0 && sorted.index[sorted.start[j]] == j) {
        diagonal[j] = sorted.value[sorted.start[j]];
        length--;
      }
      start[j + 1] = start[j] + length;
    }
    int[] index = new int[start[order]];
    double[] value = new double[index.length];
    for (int j = 0; j < order; j++) {
      int length = start[j + 1] - start[j];
      System.arraycopy(sorted.index, sorted.start[j + 1] - length, index, start[j], length);
      System.arraycopy(sorted.value, sorted.start[j + 1] - length, value, start[j], length);
    }
    return new Hessian(diagonal, new SparseMatrix(order, order, start, index, value));
  }

  private static boolean rowsAscend(SparseMatrix matrix) {
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j] + 1; k < matrix.start[j + 1]; k++) {
        if (matrix.index[k - 1] > matrix.index[k]) {
          return false;
        }
      }
    }
    return true;
  }

  private static Hessian negation(Hessian hessian) {
    if (hessian.isZero()) {
      return hessian;
    }
    SparseMatrix below = hessian.below;
    return new Hessian(
        negation(hessian.diagonal),
        new SparseMatrix(
            below.rows, below.columns, below.start, below.index, negation(below.value)));
  }

  private static double[] negation(double[] values) {
    double[] negative = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      negative[k] = 0 - values[k];
    }
    return negative;
  }
}
