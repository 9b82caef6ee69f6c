package dev.midpath.presolve;

import java.util.Arrays;

/**
 * A sparse matrix in which an entry is found, added or removed in constant time.
 *
 * <p>Each entry sits in a doubly linked list of its row and one of its column; −1 ends a list. A
 * removed entry keeps its links until the next insertion, so a loop may remove the entry it stands
 * on. Insertion may replace the entry arrays, so loops read them through the matrix.
 */
final class LinkedMatrix {
  /** Where a row and a column both longer than this cross, a hash table finds the entry. */
  private static final int LONGEST_SCAN = 24;

  final int[] firstInRow;
  final int[] firstInColumn;
  final int[] rowLength;
  final int[] columnLength;
  int[] row = {};
  int[] column = {};
  double[] value = {};
  int[] nextInRow = {};
  int[] nextInColumn = {};
  int nonzeros;

  private int[] previousInRow = {};
  private int[] previousInColumn = {};
  private int used;

  /** The latest removed entry; the earlier ones are chained through {@code previousInRow}. */
  private int firstFree = -1;

  private final boolean[] rowHashed;
  private final IndexTable hashed = new IndexTable(0);

  LinkedMatrix(int rows, int columns, int expectedNonzeros) {
    firstInRow = new int[rows];
    firstInColumn = new int[columns];
    Arrays.fill(firstInRow, -1);
    Arrays.fill(firstInColumn, -1);
    rowLength = new int[rows];
    columnLength = new int[columns];
    rowHashed = new boolean[rows];
    grow(expectedNonzeros + expectedNonzeros / 16 + 16);
  }

  /** Adds an entry where there is none, at the front of both lists. */
  int insert(int i, int j, double coefficient) {
    int e = allocate();
    row[e] = i;
    column[e] = j;
    value[e] = coefficient;
    link(e, i, firstInRow, nextInRow, previousInRow);
    link(e, j, firstInColumn, nextInColumn, previousInColumn);
    rowLength[i]++;
    columnLength[j]++;
    nonzeros++;
    if (rowHashed[i]) {
      hashed.put(key(i, j), e);
    }
    return e;
  }

  void remove(int e) {
    unlink(e, row[e], firstInRow, nextInRow, previousInRow);
    unlink(e, column[e], firstInColumn, nextInColumn, previousInColumn);
    rowLength[row[e]]--;
    columnLength[column[e]]--;
    nonzeros--;
    value[e] = 0;
    previousInRow[e] = firstFree;
    firstFree = e;
  }

  /** The entry in row i and column j, or −1. */
  int find(int i, int j) {
    if (Math.min(rowLength[i], columnLength[j]) > LONGEST_SCAN) {
      return findHashed(i, j);
    }
    return rowLength[i] < columnLength[j]
        ? scan(firstInRow[i], nextInRow, column, j)
        : scan(firstInColumn[j], nextInColumn, row, i);
  }

  /** What an entry, or −1 for none, would hold with {@code change} added: zero if they cancel. */
  double valueAfter(int e, double change) {
    if (e < 0) {
      return change;
    }
    return Rounding.same(value[e], -change) ? 0 : value[e] + change;
  }

  void add(int i, int j, double change) {
    int e = find(i, j);
    double sum = valueAfter(e, change);
    if (e >= 0 && sum == 0) {
      remove(e);
    } else if (e >= 0) {
      value[e] = sum;
    } else if (sum != 0) {
      insert(i, j, sum);
    }
  }

  /** Finds each row's largest magnitude, in storage order since that spares the cache. */
  void largestInRows(double[] largest) {
    Arrays.fill(largest, 0);
    for (int e = 0; e < used; e++) {
      largest[row[e]] = Math.max(largest[row[e]], Math.abs(value[e]));
    }
  }

  double largestInColumn(int j) {
    double largest = 0;
    for (int e = firstInColumn[j]; e >= 0; e = nextInColumn[e]) {
      largest = Math.max(largest, Math.abs(value[e]));
    }
    return largest;
  }

  private static int scan(int first, int[] next, int[] index, int wanted) {
    int e = first;
    while (e >= 0 && index[e] != wanted) {
      e = next[e];
    }
    return e;
  }

  private int findHashed(int i, int j) {
    if (!rowHashed[i]) {
      rowHashed[i] = true;
      for (int e = firstInRow[i]; e >= 0; e = nextInRow[e]) {
        hashed.put(key(i, column[e]), e);
      }
    }
    // The table never forgets, so the entry it names may have been removed or reused.
    int e = hashed.get(key(i, j));
    return e >= 0 && value[e] != 0 && row[e] == i && column[e] == j ? e : -1;
  }

  private static long key(int i, int j) {
    return ((long) i << 32) | j;
  }

  private static void link(int e, int line, int[] first, int[] next, int[] previous) {
    next[e] = first[line];
    previous[e] = -1;
    if (first[line] >= 0) {
      previous[first[line]] = e;
    }
    first[line] = e;
  }

  private static void unlink(int e, int line, int[] first, int[] next, int[] previous) {
    if (previous[e] >= 0) {
      next[previous[e]] = next[e];
    } else {
      first[line] = next[e];
    }
    if (next[e] >= 0) {
      previous[next[e]] = previous[e];
    }
  }

  private int allocate() {
    if (firstFree >= 0) {
      int e = firstFree;
      firstFree = previousInRow[e];
      return e;
    }
    if (used == value.length) {
      grow(used + used / 2);
    }
    return used++;
  }

  private void grow(int capacity) {
    row = Arrays.copyOf(row, capacity);
    column = Arrays.copyOf(column, capacity);
    value = Arrays.copyOf(value, capacity);
    nextInRow = Arrays.copyOf(nextInRow, capacity);
    nextInColumn = Arrays.copyOf(nextInColumn, capacity);
    previousInRow = Arrays.copyOf(previousInRow, capacity);
    previousInColumn = Arrays.copyOf(previousInColumn, capacity);
  }
}
