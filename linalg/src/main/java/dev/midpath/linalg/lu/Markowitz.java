package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Eliminates the nucleus by Markowitz's rule with threshold pivoting.
 *
 * <p>Among entries within a threshold of their column's largest, the pivot is one with a low (row
 * count − 1)(column count − 1), which bounds its fill. As Suhl and Suhl advise, only a few of the
 * shortest rows and columns are searched. Values are kept by column and the pattern by row too.
 * Once the rest is dense enough, {@link DenseTail} finishes it. {@link LongColumns} come last.
 */
final class Markowitz {
  private static final int LINES_SEARCHED = 4;
  private static final double DENSE_FROM_SHARE = 0.2;
  private static final int DENSE_FROM_ROWS = 30;

  /** Counted in updated entries. One pivot may have none, or hundreds of thousands. */
  private static final long WORK_BETWEEN_POLLS = 20_000;

  private static final int WORK_PER_PIVOT = 100;

  double threshold = 0.1;

  private final ExtensibleMatrix matrix;
  private final Elimination elimination;
  private final PackedLists columns;
  private final PackedLists rows;
  private final CountBuckets columnBuckets;
  private final CountBuckets rowBuckets;
  private final DenseTail denseTail;
  private final LongColumns longColumns;

  /** The columns that take part in the present stage. */
  private final int[] taking;

  /** Each column's largest size, or a negative number if it must be found again. */
  private final double[] columnLargest;

  /** The pivot column's multipliers, by row; zero elsewhere. */
  private final double[] multiplier;

  /** The rows that an update has met in the current column. */
  private final boolean[] met;

  private final int[] rowCount;
  private int activeRows;
  private int activeColumns;
  private long activeEntries;
  private int bestRow;
  private int bestColumn;
  private long bestMerit;

  Markowitz(ExtensibleMatrix matrix, Elimination elimination, int columnCapacity) {
    this.matrix = matrix;
    this.elimination = elimination;
    int rowCapacity = matrix.rowCapacity;
    int longest = Math.max(rowCapacity, columnCapacity);
    columns = new PackedLists(columnCapacity);
    rows = new PackedLists(rowCapacity);
    columnBuckets = new CountBuckets(columnCapacity, longest);
    rowBuckets = new CountBuckets(rowCapacity, longest);
    denseTail = new DenseTail(elimination, rowCapacity, columnCapacity);
    longColumns = new LongColumns(matrix, elimination, columnCapacity);
    taking = new int[columnCapacity];
    columnLargest = new double[columnCapacity];
    multiplier = new double[rowCapacity];
    met = new boolean[rowCapacity];
    rowCount = new int[rowCapacity];
  }

  /** Pivots until no acceptable pivot is left, or until told to stop. */
  void eliminate(int[] variables, int count, BooleanSupplier stop) {
    columns.reset();
    longColumns.reset();
    long entries = 0;
    for (int c = 0; c < count; c++) {
      entries += elimination.columnIsActive(c) ? loadColumn(c, variables[c]) : 0;
    }
    int taken = 0;
    for (int c = 0; c < count; c++) {
      if (elimination.columnIsActive(c) && !longColumns.takes(c, columns.size(c), entries)) {
        taking[taken++] = c;
      }
    }
    eliminateAmong(taking, taken, stop);
    for (int k = 0; k < longColumns.count; k++) {
      if (stop.getAsBoolean()) {
        return;
      }
      longColumns.catchUp(longColumns.waiting[k], columns);
    }
    eliminateAmong(longColumns.waiting, longColumns.count, stop);
  }

  private void eliminateAmong(int[] chosen, int count, BooleanSupplier stop) {
    if (count == 0) {
      return;
    }
    listRows(chosen, count);
    int longest = Math.max(activeRows, activeColumns);
    long sincePoll = 0;
    while (activeRows > 0 && activeColumns > 0) {
      if (activeRows >= DENSE_FROM_ROWS
          && activeEntries >= DENSE_FROM_SHARE * activeRows * activeColumns) {
        denseTail.eliminate(columns, columnBuckets, matrix.rows, activeRows, stop);
        return;
      }
      boolean poll = sincePoll >= WORK_BETWEEN_POLLS;
      if ((poll && stop.getAsBoolean()) || !findPivot(longest)) {
        return;
      }
      long updates = (long) rows.size(bestRow) * columns.size(bestColumn);
      sincePoll = (poll ? 0 : sincePoll) + WORK_PER_PIVOT + updates;
      pivot(bestRow, bestColumn);
    }
  }

  private void listRows(int[] chosen, int count) {
    activeRows = matrix.rows - elimination.pivots;
    activeColumns = count;
    activeEntries = 0;
    rows.reset();
    columnBuckets.clear(Math.max(activeRows, activeColumns));
    rowBuckets.clear(Math.max(activeRows, activeColumns));
    Arrays.fill(rowCount, 0, matrix.rows, 0);
    for (int place = 0; place < count; place++) {
      int c = chosen[place];
      for (int k = columns.start[c]; k < columns.end[c]; k++) {
        rowCount[columns.index[k]]++;
      }
      activeEntries += columns.size(c);
      columnLargest[c] = -1;
      columnBuckets.add(c, columns.size(c));
    }
    for (int i = 0; i < matrix.rows; i++) {
      if (elimination.rowIsActive(i)) {
        rows.open(i, 2 * rowCount[i]);
        rowBuckets.add(i, rowCount[i]);
      }
    }
    for (int place = 0; place < count; place++) {
      int c = chosen[place];
      for (int k = columns.start[c]; k < columns.end[c]; k++) {
        rows.append(columns.index[k], c, 0);
      }
    }
  }

  /** Returns how many of its entries lie in the nucleus. */
  private int loadColumn(int c, int variable) {
    columns.open(c, 2 * (matrix.start[variable + 1] - matrix.start[variable]));
    for (int k = matrix.start[variable]; k < matrix.start[variable + 1]; k++) {
      int i = matrix.index[k];
      if (elimination.rowIsActive(i)) {
        columns.append(c, i, matrix.value[k]);
      } else {
        elimination.upper.add(i, c, matrix.value[k]);
      }
    }
    return columns.size(c);
  }

  private boolean findPivot(int longest) {
    bestMerit = Long.MAX_VALUE;
    int searched = 0;
    for (int count = 1; count <= longest; count++) {
      long unbeatable = (long) (count - 1) * (count - 1);
      int following;
      for (int c = columnBuckets.first[count]; c != CountBuckets.NONE; c = following) {
        following = columnBuckets.next[c];
        searchColumn(c);
        if (bestMerit < Long.MAX_VALUE
            && (++searched >= LINES_SEARCHED || bestMerit <= unbeatable)) {
          return true;
        }
      }
      for (int i = rowBuckets.first[count]; i != CountBuckets.NONE; i = following) {
        following = rowBuckets.next[i];
        searchRow(i);
        if (bestMerit < Long.MAX_VALUE
            && (++searched >= LINES_SEARCHED || bestMerit <= unbeatable)) {
          return true;
        }
      }
    }
    return bestMerit < Long.MAX_VALUE;
  }

  private void searchColumn(int c) {
    if (largestIn(c) < elimination.leastPivot) {
      // Set aside as dependent, so that later searches do not stumble over it.
      columnBuckets.remove(c);
      columnBuckets.add(c, 0);
      return;
    }
    for (int k = columns.start[c]; k < columns.end[c]; k++) {
      long merit = (long) (columns.size(c) - 1) * (rows.size(columns.index[k]) - 1);
      if (merit < bestMerit) {
        consider(c, k, merit);
      }
    }
  }

  private void searchRow(int i) {
    for (int k = rows.start[i]; k < rows.end[i]; k++) {
      int c = rows.index[k];
      long merit = (long) (columns.size(c) - 1) * (rows.size(i) - 1);
      if (merit < bestMerit) {
        consider(c, columns.find(c, i), merit);
      }
    }
    if (bestMerit == Long.MAX_VALUE) {
      // Set aside until a pivot changes the row. Its entries can still be found by column.
      rowBuckets.remove(i);
      rowBuckets.add(i, 0);
    }
  }

  private void consider(int c, int place, long merit) {
    double size = Math.abs(columns.value[place]);
    if (size >= threshold * largestIn(c) && size >= elimination.leastPivot) {
      bestMerit = merit;
      bestRow = columns.index[place];
      bestColumn = c;
    }
  }

  private double largestIn(int c) {
    if (columnLargest[c] < 0) {
      double largest = 0;
      for (int k = columns.start[c]; k < columns.end[c]; k++) {
        double size = Math.abs(columns.value[k]);
        largest = size > largest ? size : largest;
      }
      columnLargest[c] = largest;
    }
    return columnLargest[c];
  }

  private void pivot(int row, int column) {
    columnBuckets.remove(column);
    rowBuckets.remove(row);
    double pivot = takeEntry(column, row);
    rows.removeAt(row, rows.find(row, column));
    elimination.addPivot(row, column, pivot);
    for (int k = columns.start[column]; k < columns.end[column]; k++) {
      int i = columns.index[k];
      multiplier[i] = columns.value[k] / pivot;
      elimination.lower.add(i, row, multiplier[i]);
      rowBuckets.remove(i);
      rows.removeAt(i, rows.find(i, column));
    }
    for (int k = rows.start[row]; k < rows.end[row]; k++) {
      int c = rows.index[k];
      double entry = takeEntry(c, row);
      elimination.upper.add(row, c, entry);
      columnBuckets.remove(c);
      if (columns.size(column) > 0) {
        subtractPivotColumn(c, entry, column);
      }
      columnLargest[c] = -1;
      columnBuckets.add(c, columns.size(c));
    }
    for (int k = columns.start[column]; k < columns.end[column]; k++) {
      int i = columns.index[k];
      multiplier[i] = 0;
      rowBuckets.add(i, rows.size(i));
    }
    activeEntries -= columns.size(column);
    activeRows--;
    activeColumns--;
  }

  private double takeEntry(int c, int row) {
    int place = columns.find(c, row);
    double entry = columns.value[place];
    columns.removeAt(c, place);
    activeEntries--;
    return entry;
  }

  private void subtractPivotColumn(int c, double multiple, int pivotColumn) {
    int before = columns.size(c);
    for (int k = columns.end[c] - 1; k >= columns.start[c]; k--) {
      int i = columns.index[k];
      if (multiplier[i] != 0) {
        met[i] = true;
        columns.value[k] -= multiple * multiplier[i];
        if (Math.abs(columns.value[k]) < SparseVector.NOISE) {
          columns.removeAt(c, k);
          rows.removeAt(i, rows.find(i, c));
        }
      }
    }
    for (int k = columns.start[pivotColumn]; k < columns.end[pivotColumn]; k++) {
      int i = columns.index[k];
      double fill = -multiple * multiplier[i];
      if (!met[i] && Math.abs(fill) >= SparseVector.NOISE) {
        columns.append(c, i, fill);
        rows.append(i, c, 0);
      }
      met[i] = false;
    }
    activeEntries += columns.size(c) - before;
    elimination.work += 2L * before + 2L * columns.size(pivotColumn);
  }
}
