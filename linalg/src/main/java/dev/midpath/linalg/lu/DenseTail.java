package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Finishes an elimination that has become dense: left-looking, shortest columns first, with partial
 * pivoting.
 *
 * <p>Each column of L is an array of its own, indexed like the column being reduced. That is the
 * form in which the JIT turns the inner loop into vector instructions.
 */
final class DenseTail {
  /** A dense multiplication costs about this share of one counted sparse operation. */
  private static final int SPEEDUP = 8;

  private final Elimination elimination;
  private final int[] rowAt;
  private final int[] placeOfRow;
  private final int[] columnOrder;
  private double[][] lower = new double[0][];
  private int size;
  private int pivots;

  DenseTail(Elimination elimination, int rowCapacity, int columnCapacity) {
    this.elimination = elimination;
    rowAt = new int[rowCapacity];
    placeOfRow = new int[rowCapacity];
    columnOrder = new int[columnCapacity];
  }

  void eliminate(
      PackedLists columns, CountBuckets buckets, int rows, int activeRows, BooleanSupplier stop) {
    size = 0;
    pivots = 0;
    for (int i = 0; i < rows; i++) {
      if (elimination.rowIsActive(i)) {
        placeOfRow[i] = size;
        rowAt[size++] = i;
      }
    }
    if (lower.length < size) {
      lower = new double[size + size / 4][size + size / 4];
    }
    int count = 0;
    for (int length = 1; length <= activeRows; length++) {
      for (int c = buckets.first[length]; c != CountBuckets.NONE; c = buckets.next[c]) {
        columnOrder[count++] = c;
      }
    }
    for (int k = 0; k < count && pivots < size && !stop.getAsBoolean(); k++) {
      reduce(columnOrder[k], columns);
    }
    for (int k = 0; k < pivots; k++) {
      for (int place = k + 1; place < size; place++) {
        if (Math.abs(lower[k][place]) > SparseVector.NOISE) {
          elimination.lower.add(rowAt[place], rowAt[k], lower[k][place]);
        }
      }
    }
  }

  private void reduce(int c, PackedLists columns) {
    double[] column = lower[pivots];
    Arrays.fill(column, 0, size, 0);
    for (int k = columns.start[c]; k < columns.end[c]; k++) {
      column[placeOfRow[columns.index[k]]] = columns.value[k];
    }
    for (int k = 0; k < pivots; k++) {
      if (Math.abs(column[k]) > SparseVector.NOISE) {
        elimination.upper.add(rowAt[k], c, column[k]);
        subtract(column[k], lower[k], column, k + 1, size);
        elimination.work += (size - k) / SPEEDUP;
      }
    }
    int largest = pivots;
    for (int place = pivots + 1; place < size; place++) {
      largest = Math.abs(column[place]) > Math.abs(column[largest]) ? place : largest;
    }
    double pivot = column[largest];
    if (Math.abs(pivot) >= elimination.leastPivot) {
      swapRows(pivots, largest);
      for (int place = pivots + 1; place < size; place++) {
        column[place] /= pivot;
      }
      elimination.addPivot(rowAt[pivots++], c, pivot);
    }
  }

  private static void subtract(
      double multiple, double[] source, double[] target, int from, int to) {
    for (int place = from; place < to; place++) {
      target[place] -= multiple * source[place];
    }
  }

  private void swapRows(int first, int second) {
    for (int k = 0; k <= pivots; k++) {
      double kept = lower[k][first];
      lower[k][first] = lower[k][second];
      lower[k][second] = kept;
    }
    int row = rowAt[first];
    rowAt[first] = rowAt[second];
    rowAt[second] = row;
    placeOfRow[rowAt[first]] = first;
    placeOfRow[row] = second;
  }
}
