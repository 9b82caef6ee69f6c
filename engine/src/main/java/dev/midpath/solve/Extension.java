package dev.midpath.solve;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A problem with further columns, rows and entries. The new columns cost nothing. */
final class Extension {
  private record Range(double lower, double upper, boolean integer) {}

  private record Entry(int row, int column, double value) {}

  private final Problem base;
  private final List<Range> columns = new ArrayList<>();
  private final List<Range> rows = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();

  Extension(Problem base) {
    this.base = base;
  }

  int addColumn(double lower, double upper, boolean integer) {
    columns.add(new Range(lower, upper, integer));
    return base.columns() + columns.size() - 1;
  }

  int addRow(double lower, double upper) {
    rows.add(new Range(lower, upper, false));
    return base.rows() + rows.size() - 1;
  }

  /** The place must be empty so far. */
  void put(int row, int column, double value) {
    entries.add(new Entry(row, column, value));
  }

  Problem toProblem() {
    int count = base.columns() + columns.size();
    boolean[] integer = Arrays.copyOf(base.integer, count);
    for (int j = base.columns(); j < count; j++) {
      integer[j] = columns.get(j - base.columns()).integer;
    }
    return new Problem(
        matrix(count),
        Arrays.copyOf(base.cost, count),
        base.offset,
        joined(base.lower, columns, false),
        joined(base.upper, columns, true),
        joined(base.rowLower, rows, false),
        joined(base.rowUpper, rows, true),
        integer);
  }

  private SparseMatrix matrix(int count) {
    SparseMatrix given = base.matrix;
    entries.sort(Comparator.comparingInt(Entry::column));
    int[] start = new int[count + 1];
    int[] index = new int[given.nonzeros() + entries.size()];
    double[] value = new double[index.length];
    int next = 0;
    for (int j = 0, place = 0; j < count; start[++j] = place) {
      if (j < given.columns) {
        System.arraycopy(given.index, given.start[j], index, place, given.columnLength(j));
        System.arraycopy(given.value, given.start[j], value, place, given.columnLength(j));
        place += given.columnLength(j);
      }
      for (; next < entries.size() && entries.get(next).column == j; next++) {
        index[place] = entries.get(next).row;
        value[place++] = entries.get(next).value;
      }
    }
    return new SparseMatrix(given.rows + rows.size(), count, start, index, value);
  }

  private static double[] joined(double[] first, List<Range> rest, boolean upper) {
    double[] all = Arrays.copyOf(first, first.length + rest.size());
    for (int k = 0; k < rest.size(); k++) {
      all[first.length + k] = upper ? rest.get(k).upper : rest.get(k).lower;
    }
    return all;
  }
}
