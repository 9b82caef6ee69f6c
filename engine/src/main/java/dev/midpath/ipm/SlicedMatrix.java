package dev.midpath.ipm;

import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A matrix laid out for the inner products of its columns with a vector, chunk by chunk.
 *
 * <p>An LP's columns have a few entries each, so a loop over one column spends its time in starting
 * and in mispredicting its end. Here a chunk's short columns are sorted by length and interleaved
 * in slices of four, padded with zeros to the longest of the four (the sliced ELLPACK form). One
 * flat loop then keeps four sums going, and its only branch is regular. Long columns are read where
 * they are.
 */
final class SlicedMatrix {
  private static final int WIDTH = 4;
  private static final int LONGEST_SLICED = 48;

  final Chunks chunks;
  final SparseMatrix matrix;

  /** Each chunk's products so far, by which their work is counted. */
  final long[] products;

  /**
   * One chunk's columns.
   *
   * @param column the four of each slice; the last slice repeats a column if it has too few
   * @param end where each slice's entries end
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Slices(int[] column, int[] end, int[] index, double[] value, int[] longColumns) {}

  private final Slices[] slices;

  SlicedMatrix(SparseMatrix matrix, Team team) {
    this.matrix = matrix;
    chunks = new Chunks(matrix, team);
    products = new long[chunks.count];
    slices = new Slices[chunks.count];
    chunks.run((chunk, from, to) -> slices[chunk] = slice(from, to));
  }

  /** Sets each of a chunk's entries of {@code product} to that column's inner product with x. */
  void dots(int chunk, double[] x, double[] product) {
    products[chunk]++;
    slicedDots(slices[chunk], x, product);
    for (int j : slices[chunk].longColumns) {
      product[j] = longDot(j, x);
    }
  }

  private static void slicedDots(Slices slices, double[] x, double[] product) {
    int[] column = slices.column;
    int[] end = slices.end;
    int[] index = slices.index;
    double[] value = slices.value;
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int slice = 0;
    for (int k = 0; k < index.length - 3; k += WIDTH) {
      sum0 += value[k] * x[index[k]];
      sum1 += value[k + 1] * x[index[k + 1]];
      sum2 += value[k + 2] * x[index[k + 2]];
      sum3 += value[k + 3] * x[index[k + 3]];
      if (k + WIDTH == end[slice]) {
        product[column[WIDTH * slice]] = sum0;
        product[column[WIDTH * slice + 1]] = sum1;
        product[column[WIDTH * slice + 2]] = sum2;
        product[column[WIDTH * slice + 3]] = sum3;
        sum0 = 0;
        sum1 = 0;
        sum2 = 0;
        sum3 = 0;
        slice++;
      }
    }
  }

  private double longDot(int j, double[] x) {
    int[] index = matrix.index;
    double[] value = matrix.value;
    int end = matrix.start[j + 1];
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int k = matrix.start[j];
    for (; k < end - 3; k += WIDTH) {
      sum0 += value[k] * x[index[k]];
      sum1 += value[k + 1] * x[index[k + 1]];
      sum2 += value[k + 2] * x[index[k + 2]];
      sum3 += value[k + 3] * x[index[k + 3]];
    }
    for (; k < end; k++) {
      sum0 += value[k] * x[index[k]];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  private Slices slice(int from, int to) {
    int[] sorted = byLength(from, to);
    int shortOnes = sorted.length;
    while (shortOnes > 0 && matrix.columnLength(sorted[shortOnes - 1]) > LONGEST_SLICED) {
      shortOnes--;
    }
    int[] end = new int[(shortOnes + WIDTH - 1) / WIDTH];
    int[] column = Arrays.copyOf(sorted, WIDTH * end.length);
    for (int k = shortOnes; k < column.length; k++) {
      column[k] = column[k - 1];
    }
    int entries = 0;
    for (int slice = 0; slice < end.length; slice++) {
      entries += WIDTH * Math.max(1, matrix.columnLength(column[WIDTH * slice + WIDTH - 1]));
      end[slice] = entries;
    }
    // Without rows, even the padding has no entry of x to read.
    int[] index = new int[matrix.rows == 0 ? 0 : entries];
    double[] value = new double[index.length];
    int[] unsliced = Arrays.copyOfRange(sorted, matrix.rows == 0 ? 0 : shortOnes, sorted.length);
    Slices laidOut = new Slices(column, end, index, value, unsliced);
    fill(laidOut);
    return laidOut;
  }

  /** Follows a change in place of the matrix's values. */
  void refresh() {
    for (Slices ofChunk : slices) {
      fill(ofChunk);
    }
  }

  private void fill(Slices target) {
    int[] column = target.column;
    int[] end = target.end;
    int[] index = target.index;
    double[] value = target.value;
    for (int k = 0; k < column.length; k++) {
      int place = (k < WIDTH ? 0 : end[k / WIDTH - 1]) + k % WIDTH;
      for (int entry = matrix.start[column[k]]; entry < matrix.start[column[k] + 1]; entry++) {
        index[place] = matrix.index[entry];
        value[place] = matrix.value[entry];
        place += WIDTH;
      }
    }
  }

  /** A counting sort, in which all long columns rank last. */
  private int[] byLength(int from, int to) {
    int[] next = new int[LONGEST_SLICED + 3];
    for (int j = from; j < to; j++) {
      next[rank(j) + 1]++;
    }
    for (int rank = 1; rank < next.length; rank++) {
      next[rank] += next[rank - 1];
    }
    int[] sorted = new int[to - from];
    for (int j = from; j < to; j++) {
      sorted[next[rank(j)]++] = j;
    }
    return sorted;
  }

  private int rank(int j) {
    return Math.min(LONGEST_SLICED + 1, matrix.columnLength(j));
  }
}
