package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The symmetric matrix Q of an objective's quadratic part, ½ xᵀQx.
 *
 * <p>Its order may be less than the number of columns, and the later columns are then linear. The
 * arrays are shared, and never written after construction.
 */
public final class Hessian {
  public static final Hessian NONE = ofDiagonal(new double[0]);

  public final double[] diagonal;

  /** The entries below the diagonal, with the rows of each column ascending, and no zeros. */
  public final SparseMatrix below;

  private final boolean isZero;

  public Hessian(double[] diagonal, SparseMatrix below) {
    this.diagonal = diagonal;
    this.below = below;
    boolean zero = below.nonzeros() == 0;
    for (int j = 0; j < diagonal.length && zero; j++) {
      zero = diagonal[j] == 0;
    }
    isZero = zero;
  }

  public static Hessian ofDiagonal(double[] diagonal) {
    int order = diagonal.length;
    return new Hessian(
        diagonal, new SparseMatrix(order, order, new int[order + 1], new int[0], new double[0]));
  }

  public int order() {
    return diagonal.length;
  }

  public boolean isZero() {
    return isZero;
  }

  public boolean isDiagonal() {
    return below.nonzeros() == 0;
  }

  /** A diagonal entry, which is zero beyond the order. */
  public double diagonal(int column) {
    return column < diagonal.length ? diagonal[column] : 0;
  }

  /** Which of so many columns have an entry off the diagonal. */
  public boolean[] coupled(int columns) {
    boolean[] coupled = new boolean[columns];
    for (int j = 0; j < diagonal.length; j++) {
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        coupled[below.index[k]] = true;
      }
      coupled[j] |= below.columnLength(j) > 0;
    }
    return coupled;
  }

  /** Adds Qx to a vector. */
  public void addProduct(double[] x, double[] sum) {
    for (int j = 0; j < diagonal.length; j++) {
      sum[j] += diagonal[j] * x[j];
    }
    addCoupling(x, sum);
  }

  /** The same in twice the working precision, with room for what each sum loses on the way. */
  public void addProductAccurately(double[] x, double[] sum, double[] lost) {
    Arrays.fill(lost, 0);
    for (int j = 0; j < diagonal.length; j++) {
      addAccurately(diagonal[j], x[j], j, sum, lost);
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        addAccurately(below.value[k], x[below.index[k]], j, sum, lost);
        addAccurately(below.value[k], x[j], below.index[k], sum, lost);
      }
      sum[j] += lost[j];
    }
  }

  private static void addAccurately(double a, double b, int to, double[] sum, double[] lost) {
    lost[to] += AccurateSum.lostByAdding(sum[to], a, b);
    sum[to] += a * b;
  }

  /** The same for Q without its diagonal. One pass serves both triangles. */
  public void addCoupling(double[] x, double[] sum) {
    for (int j = 0; j < diagonal.length && !isDiagonal(); j++) {
      sum[j] += scatterAndGather(j, x, sum);
    }
  }

  private double scatterAndGather(int j, double[] x, double[] sum) {
    int[] index = below.index;
    double[] value = below.value;
    double own = x[j];
    double even = 0;
    double odd = 0;
    int k = below.start[j];
    int end = below.start[j + 1];
    for (; k < end - 1; k += 2) {
      even += value[k] * x[index[k]];
      odd += value[k + 1] * x[index[k + 1]];
      sum[index[k]] += value[k] * own;
      sum[index[k + 1]] += value[k + 1] * own;
    }
    if (k < end) {
      even += value[k] * x[index[k]];
      sum[index[k]] += value[k] * own;
    }
    return even + odd;
  }

  /** Adds |Q||x|, the scale against which cancellation in Qx is judged. */
  public void addSizes(double[] x, double[] sum) {
    for (int j = 0; j < diagonal.length; j++) {
      double own = Math.abs(diagonal[j] * x[j]);
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        own += Math.abs(below.value[k] * x[below.index[k]]);
        sum[below.index[k]] += Math.abs(below.value[k] * x[j]);
      }
      sum[j] += own;
    }
  }

  /**
   * Adds ½ xᵀQx to a number in two parts, in twice the working precision. The terms of a good fit
   * by least squares cancel almost entirely.
   */
  double addValue(double[] x, double high, double low) {
    double sum = high;
    double lost = low;
    for (int j = 0; j < diagonal.length; j++) {
      if (x[j] != 0) {
        double inner = diagonal[j] / 2 * x[j];
        double lostInside = AccurateSum.lostByAdding(0, diagonal[j] / 2, x[j]);
        for (int k = below.start[j]; k < below.start[j + 1]; k++) {
          lostInside += AccurateSum.lostByAdding(inner, below.value[k], x[below.index[k]]);
          inner += below.value[k] * x[below.index[k]];
        }
        lost += AccurateSum.lostByAdding(sum, inner, x[j]) + lostInside * x[j];
        sum += inner * x[j];
      }
    }
    return sum + lost;
  }

  /** The matrix whose entry (i, j) is this one's times factor[i] factor[j] weight. */
  public Hessian scaled(double[] factor, double weight) {
    double[] newDiagonal = new double[order()];
    double[] value = new double[below.nonzeros()];
    for (int j = 0; j < diagonal.length; j++) {
      double own = weight * factor[j];
      newDiagonal[j] = diagonal[j] * factor[j] * own;
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        value[k] = below.value[k] * factor[below.index[k]] * own;
      }
    }
    return new Hessian(
        newDiagonal, new SparseMatrix(order(), order(), below.start, below.index, value));
  }

  /** The rows and columns of an ascending list, numbered by their places in it. */
  public Hessian restrictedTo(int[] columns) {
    int count = 0;
    while (count < columns.length && columns[count] < order()) {
      count++;
    }
    if (count == order()) {
      return this;
    }
    double[] newDiagonal = new double[count];
    int[] start = new int[count + 1];
    int room = Arrays.stream(columns, 0, count).map(below::columnLength).sum();
    int[] index = new int[room];
    double[] value = new double[room];
    for (int c = 0, size = 0; c < count; start[++c] = size) {
      newDiagonal[c] = diagonal[columns[c]];
      int next = c + 1;
      for (int k = below.start[columns[c]]; k < below.start[columns[c] + 1]; k++) {
        // In a dense block the next row is the next in the list.
        boolean follows = next < count && columns[next] == below.index[k];
        int place = follows ? next : Arrays.binarySearch(columns, next, count, below.index[k]);
        next = place >= 0 ? place + 1 : -place - 1;
        if (place >= 0) {
          index[size] = place;
          value[size++] = below.value[k];
        }
      }
    }
    return new Hessian(newDiagonal, new SparseMatrix(count, count, start, index, value));
  }

  /** Is shown an entry below the diagonal. */
  public interface EntryAction {
    void accept(int row, int column, double value);
  }

  public void forEachBelow(EntryAction action) {
    for (int j = 0; j < order(); j++) {
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        action.accept(below.index[k], j, below.value[k]);
      }
    }
  }

  /** Says which entries below the diagonal to keep. */
  public interface EntryFilter {
    boolean keeps(int row, int column);
  }

  /** The same order with another diagonal, and only some of the entries below it. */
  public Hessian filtered(double[] newDiagonal, EntryFilter filter) {
    int[] start = new int[order() + 1];
    int[] index = new int[below.nonzeros()];
    double[] value = new double[index.length];
    for (int j = 0, size = 0; j < order(); start[++j] = size) {
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        if (filter.keeps(below.index[k], j)) {
          index[size] = below.index[k];
          value[size++] = below.value[k];
        }
      }
    }
    return new Hessian(newDiagonal, new SparseMatrix(order(), order(), start, index, value));
  }
}
