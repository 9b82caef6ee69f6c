package dev.midpath.presolve;

import dev.midpath.linalg.sparse.SparseMatrix;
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

  /** Scattering this many entries costs about as much as one search. */
  private static final int SCATTERED_PER_SEARCH = 6;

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

  /** The row whose entries are scattered by column, or −1. Other rows have left stale entries. */
  private int scatteredRow = -1;

  private final int[] scattered;

  /** A copy whose entries are numbered in the order of the original. */
  LinkedMatrix(SparseMatrix original) {
    this(original.rows, original.columns, original.nonzeros());
    nonzeros = original.nonzeros();
    used = nonzeros;
    System.arraycopy(original.index, 0, row, 0, used);
    System.arraycopy(original.value, 0, value, 0, used);
    for (int j = 0; j < original.columns; j++) {
      linkColumn(j, original.start[j], original.start[j + 1]);
    }
  }

  LinkedMatrix(int rows, int columns, int expectedNonzeros) {
    firstInRow = new int[rows];
    firstInColumn = new int[columns];
    Arrays.fill(firstInRow, -1);
    Arrays.fill(firstInColumn, -1);
    rowLength = new int[rows];
    columnLength = new int[columns];
    rowHashed = new boolean[rows];
    scattered = new int[columns];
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
    if (i == scatteredRow) {
      scattered[j] = e;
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

  /** Makes the coming searches in row i immediate, if there will be enough of them to pay. */
  void expectSearches(int i, int searches) {
    if (i != scatteredRow && rowLength[i] <= (long) SCATTERED_PER_SEARCH * searches) {
      scatteredRow = i;
      for (int e = firstInRow[i]; e >= 0; e = nextInRow[e]) {
        scattered[column[e]] = e;
      }
    }
  }

  /** The entry in row i and column j, or −1. */
  int find(int i, int j) {
    if (i == scatteredRow) {
      return ifStillAt(scattered[j], i, j);
    }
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
      double size = Math.abs(value[e]);
      if (size > largest[row[e]]) {
        largest[row[e]] = size;
      }
    }
  }

  /** A hash of the places at which each row, or each column, has entries. Also in storage order. */
  int[] patterns(boolean ofRows) {
    int[] line = ofRows ? row : column;
    int[] place = ofRows ? column : row;
    int[] pattern = new int[ofRows ? rowLength.length : columnLength.length];
    for (int e = 0; e < used; e++) {
      if (value[e] != 0) {
        pattern[line[e]] += (int) IndexTable.mix(place[e] + 1L);
      }
    }
    return pattern;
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
    int e = hashed.get(key(i, j));
    return e < 0 ? -1 : ifStillAt(e, i, j);
  }

  /** No table of entries forgets, so the one it names may have been removed or reused. */
  private int ifStillAt(int e, int i, int j) {
    return row[e] == i && column[e] == j && value[e] != 0 ? e : -1;
  }

  /** Makes a column of consecutive entries, as inserting them in turn would. */
  private void linkColumn(int j, int from, int to) {
    for (int e = from; e < to; e++) {
      column[e] = j;
      nextInColumn[e] = e - 1;
      previousInColumn[e] = e + 1;
      link(e, row[e], firstInRow, nextInRow, previousInRow);
      rowLength[row[e]]++;
    }
    columnLength[j] = to - from;
    if (from < to) {
      firstInColumn[j] = to - 1;
      nextInColumn[from] = -1;
      previousInColumn[to - 1] = -1;
    }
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
