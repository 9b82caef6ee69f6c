package dev.midpath.bench.study;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.lp.Dualisation;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** A way to write an LP differently while keeping its optimum, or only changing its sign. */
enum Restatement {
  PERMUTED,
  RESCALED,
  DUALISED;

  /** Each row and each column is rescaled by a factor of up to 10^decades, either way. */
  Problem of(Problem lp, double decades, Random random) {
    if (lp.isQuadratic()) {
      throw new IllegalArgumentException(
          "only an LP can be restated, and this objective is quadratic");
    }
    if (!lp.functions.isEmpty()) {
      throw new IllegalArgumentException("only an LP can be restated, and this model is nonlinear");
    }
    if (this == DUALISED) {
      return Dualisation.of(lp);
    }
    Lines rows = lines(lp.rows(), decades, random);
    Lines columns = lines(lp.columns(), decades, random);
    return new Problem(
        // The transpose lists each column by its new row numbers, as a file would.
        transformed(lp.matrix.transpose(), /* rows= */ columns, /* columns= */ rows).transpose(),
        columns.times(lp.cost),
        lp.offset,
        columns.over(lp.lower),
        columns.over(lp.upper),
        rows.times(lp.rowLower),
        rows.times(lp.rowUpper),
        lp.integer);
  }

  /** The LP's optimum, given that of its restatement. */
  double original(double optimum) {
    return this == DUALISED ? -optimum : optimum;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private Lines lines(int count, double decades, Random random) {
    int[] origin = IntStream.range(0, count).toArray();
    double[] factor = new double[count];
    for (int k = 0; k < count; k++) {
      int other = this == PERMUTED ? random.nextInt(k + 1) : k;
      origin[k] = origin[other];
      origin[other] = k;
      factor[k] = this == RESCALED ? Math.pow(10, decades * (2 * random.nextDouble() - 1)) : 1;
    }
    return new Lines(origin, factor);
  }

  private static SparseMatrix transformed(SparseMatrix matrix, Lines rows, Lines columns) {
    int[] newRow = new int[matrix.rows];
    for (int i = 0; i < matrix.rows; i++) {
      newRow[rows.origin[i]] = i;
    }
    int[] start = new int[matrix.columns + 1];
    int[] index = new int[matrix.nonzeros()];
    double[] value = new double[index.length];
    for (int j = 0, place = 0; j < matrix.columns; start[++j] = place) {
      int old = columns.origin[j];
      for (int k = matrix.start[old]; k < matrix.start[old + 1]; k++, place++) {
        index[place] = newRow[matrix.index[k]];
        value[place] = matrix.value[k] * rows.factor[index[place]] * columns.factor[j];
      }
    }
    return new SparseMatrix(matrix.rows, matrix.columns, start, index, value);
  }

  /** The new rows, or columns: number k is the old {@code origin[k]} times {@code factor[k]}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Lines(int[] origin, double[] factor) {
    double[] times(double[] old) {
      double[] values = new double[old.length];
      Arrays.setAll(values, k -> old[origin[k]] * factor[k]);
      return values;
    }

    double[] over(double[] old) {
      double[] values = new double[old.length];
      Arrays.setAll(values, k -> old[origin[k]] / factor[k]);
      return values;
    }
  }
}
