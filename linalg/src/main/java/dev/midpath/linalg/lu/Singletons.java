package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import java.util.Arrays;

/**
 * Pivots on unit columns, then on column and row singletons until none is left.
 *
 * <p>Such pivots change no other entry, so the matrix is read in place, and most bases are almost
 * all of this kind. What remains is the nucleus.
 */
final class Singletons {
  private final ExtensibleMatrix matrix;
  private final Elimination elimination;
  private final int[] rowStart;
  private final int[] columnsByRow;
  private final int[] rowCount;
  private final int[] columnCount;
  private final int[] pending;
  private int[] variables = new int[0];

  Singletons(ExtensibleMatrix matrix, Elimination elimination, int columnCapacity) {
    this.matrix = matrix;
    this.elimination = elimination;
    rowStart = new int[matrix.rowCapacity + 1];
    columnsByRow = new int[matrix.index.length];
    rowCount = new int[matrix.rowCapacity];
    columnCount = new int[columnCapacity];
    pending = new int[Math.max(columnCapacity, matrix.rowCapacity)];
  }

  void eliminate(int[] candidates, int count) {
    variables = candidates;
    for (int c = 0; c < count; c++) {
      int row = variables[c] - matrix.columns;
      if (row >= 0) {
        elimination.addPivot(row, c, 1);
      }
    }
    listRows(count);
    takeColumnSingletons(count);
    takeRowSingletons();
  }

  private void listRows(int count) {
    Arrays.fill(rowCount, 0, matrix.rows, 0);
    for (int c = 0; c < count; c++) {
      columnCount[c] = 0;
      if (elimination.columnIsActive(c)) {
        for (int k = matrix.start[variables[c]]; k < matrix.start[variables[c] + 1]; k++) {
          if (elimination.rowIsActive(matrix.index[k])) {
            rowCount[matrix.index[k]]++;
            columnCount[c]++;
          }
        }
      }
    }
    int total = 0;
    for (int i = 0; i < matrix.rows; i++) {
      total += rowCount[i];
      rowStart[i] = total;
    }
    rowStart[matrix.rows] = total;
    for (int c = 0; c < count; c++) {
      if (columnCount[c] > 0) {
        for (int k = matrix.start[variables[c]]; k < matrix.start[variables[c] + 1]; k++) {
          if (elimination.rowIsActive(matrix.index[k])) {
            columnsByRow[--rowStart[matrix.index[k]]] = c;
          }
        }
      }
    }
  }

  private void takeColumnSingletons(int count) {
    int waiting = 0;
    for (int c = 0; c < count; c++) {
      if (columnCount[c] == 1) {
        pending[waiting++] = c;
      }
    }
    for (int next = 0; next < waiting; next++) {
      int c = pending[next];
      if (columnCount[c] != 1) {
        continue;
      }
      int place = matrix.start[variables[c]];
      while (!elimination.rowIsActive(matrix.index[place])) {
        place++;
      }
      int row = matrix.index[place];
      if (pivotAt(place, c)) {
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
          if (--columnCount[columnsByRow[k]] == 1) {
            pending[waiting++] = columnsByRow[k];
          }
        }
      }
    }
  }

  /** Removing a row singleton makes no new column singleton, so one pass of each is enough. */
  private void takeRowSingletons() {
    int waiting = 0;
    for (int i = 0; i < matrix.rows; i++) {
      if (rowCount[i] == 1 && elimination.rowIsActive(i)) {
        pending[waiting++] = i;
      }
    }
    for (int next = 0; next < waiting; next++) {
      int row = pending[next];
      if (rowCount[row] != 1) {
        continue;
      }
      int entry = rowStart[row];
      while (!elimination.columnIsActive(columnsByRow[entry])) {
        entry++;
      }
      int c = columnsByRow[entry];
      int place = matrix.start[variables[c]];
      while (matrix.index[place] != row) {
        place++;
      }
      if (pivotAt(place, c)) {
        for (int k = matrix.start[variables[c]]; k < matrix.start[variables[c] + 1]; k++) {
          int other = matrix.index[k];
          if (elimination.rowIsActive(other) && --rowCount[other] == 1) {
            pending[waiting++] = other;
          }
        }
      }
    }
  }

  /** Splits a column into U, the pivot and L; false if the pivot is too small. */
  private boolean pivotAt(int place, int c) {
    double pivot = matrix.value[place];
    if (Math.abs(pivot) < elimination.leastPivot) {
      return false;
    }
    int row = matrix.index[place];
    for (int k = matrix.start[variables[c]]; k < matrix.start[variables[c] + 1]; k++) {
      if (!elimination.rowIsActive(matrix.index[k])) {
        elimination.upper.add(matrix.index[k], c, matrix.value[k]);
      } else if (k != place) {
        elimination.lower.add(matrix.index[k], row, matrix.value[k] / pivot);
      }
    }
    elimination.addPivot(row, c, pivot);
    return true;
  }
}
