package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Row and column factors that bring the entries row[i] a(i, j) column[j] near one.
 *
 * <p>Passes of geometric scaling, which divide each row and then each column by √(smallest ×
 * largest), are followed by one that brings the largest entry of each row near one. All factors are
 * powers of two, so scaling and unscaling round nothing.
 */
public final class Scaling {
  private static final int GEOMETRIC_PASSES = 4;

  /** An entry this far below the largest of its row, and of its column, does not steer scaling. */
  private static final double NOISE = 1e-11;

  /** Keeps products of factors and data far from overflow. */
  private static final int LARGEST_EXPONENT = 100;

  public final double[] row;
  public final double[] column;

  public Scaling(SparseMatrix matrix) {
    row = new double[matrix.rows];
    column = new double[matrix.columns];
    Arrays.fill(row, 1);
    Arrays.fill(column, 1);
    double[] size = sizesWithoutNoise(matrix);
    double[] smallest = new double[matrix.rows];
    double[] largest = new double[matrix.rows];
    boolean moving = true;
    for (int pass = 0; pass < GEOMETRIC_PASSES && moving; pass++) {
      measureRows(matrix, size, smallest, largest);
      for (int i = 0; i < row.length; i++) {
        row[i] = inverseMean(smallest[i], largest[i]);
      }
      moving = centreColumns(matrix, size);
    }
    for (int j = 0; j < column.length; j++) {
      column[j] = nearestPowerOfTwo(column[j]);
    }
    measureRows(matrix, size, smallest, largest);
    for (int i = 0; i < row.length; i++) {
      row[i] = nearestPowerOfTwo(inverseMean(largest[i], largest[i]));
    }
  }

  /** The power of two nearest to a positive value, by ratio. */
  public static double nearestPowerOfTwo(double value) {
    int exponent = Math.getExponent(value * Math.sqrt(2));
    return Math.scalb(1.0, Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent)));
  }

  /** The geometric mean of the finite nonzero entries, as a power of two. */
  public static double typicalSize(double[] values) {
    long exponents = 0;
    int count = 0;
    for (double value : values) {
      if (value != 0 && Double.isFinite(value)) {
        exponents += Math.getExponent(value);
        count++;
      }
    }
    return count == 0 ? 1 : nearestPowerOfTwo(Math.pow(2, (double) exponents / count));
  }

  private static double[] sizesWithoutNoise(SparseMatrix matrix) {
    double[] size = new double[matrix.nonzeros()];
    double[] rowLargest = new double[matrix.rows];
    for (int k = 0; k < size.length; k++) {
      size[k] = Math.abs(matrix.value[k]);
      if (size[k] > rowLargest[matrix.index[k]]) {
        rowLargest[matrix.index[k]] = size[k];
      }
    }
    for (int j = 0; j < matrix.columns; j++) {
      double columnLargest = 0;
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        columnLargest = size[k] > columnLargest ? size[k] : columnLargest;
      }
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        if (size[k] < NOISE * columnLargest && size[k] < NOISE * rowLargest[matrix.index[k]]) {
          size[k] = 0;
        }
      }
    }
    return size;
  }

  private void measureRows(
      SparseMatrix matrix, double[] size, double[] smallest, double[] largest) {
    Arrays.fill(smallest, Double.POSITIVE_INFINITY);
    Arrays.fill(largest, 0);
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        double scaled = size[k] * column[j];
        int i = matrix.index[k];
        if (scaled > 0) {
          largest[i] = Math.max(largest[i], scaled);
          smallest[i] = Math.min(smallest[i], scaled);
        }
      }
    }
  }

  /** Whether any factor changed. If none did, a further pass would repeat this one. */
  private boolean centreColumns(SparseMatrix matrix, double[] size) {
    boolean changed = false;
    for (int j = 0; j < matrix.columns; j++) {
      double smallest = Double.POSITIVE_INFINITY;
      double largest = 0;
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        double scaled = size[k] * row[matrix.index[k]];
        if (scaled > 0) {
          largest = Math.max(largest, scaled);
          smallest = Math.min(smallest, scaled);
        }
      }
      double factor = inverseMean(smallest, largest);
      changed |= factor != column[j];
      column[j] = factor;
    }
    return changed;
  }

  private static double inverseMean(double smallest, double largest) {
    return largest == 0 ? 1 : 1 / (Math.sqrt(smallest) * Math.sqrt(largest));
  }
}
