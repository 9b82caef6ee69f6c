package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A problem with further columns, rows and entries. */
public final class Extension {
  private record Range(double lower, double upper, boolean integer, double cost) {}

  private record Entry(int row, int column, double value) {}

  private final Problem base;
  private final List<Range> columns = new ArrayList<>();
  private final List<Range> rows = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();

  public Extension(Problem base) {
    this.base = base;
  }

  /** Builds a problem from nothing but its objective's constant. */
  public Extension(double offset) {
    double[] none = {};
    SparseMatrix empty = new SparseMatrix(0, 0, new int[1], new int[0], none);
    base = new Problem(empty, none, offset, none, none, none, none, new boolean[0]);
  }

  public int addColumn(double lower, double upper, boolean integer, double cost) {
    columns.add(new Range(lower, upper, integer, cost));
    return base.columns() + columns.size() - 1;
  }

  /** Adds another problem's columns from one on. Its rows must be the first of this one's. */
  public Extension addColumnsOf(Problem other, int from) {
    for (int j = from; j < other.columns(); j++) {
      int column = addColumn(other.lower[j], other.upper[j], other.integer[j], other.cost[j]);
      putColumn(column, other.matrix, j);
    }
    return this;
  }

  public int addRow(double lower, double upper) {
    rows.add(new Range(lower, upper, false, 0));
    return base.rows() + rows.size() - 1;
  }

  /** The place must be empty so far. */
  public void put(int row, int column, double value) {
    entries.add(new Entry(row, column, value));
  }

  /** Gives a column the entries of column j of a matrix. */
  public void putColumn(int column, SparseMatrix matrix, int j) {
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      put(matrix.index[k], column, matrix.value[k]);
    }
  }

  public Problem toProblem() {
    int count = base.columns() + columns.size();
    boolean[] integer = Arrays.copyOf(base.integer, count);
    double[] cost = Arrays.copyOf(base.cost, count);
    for (int j = base.columns(); j < count; j++) {
      cost[j] = columns.get(j - base.columns()).cost;
      integer[j] = columns.get(j - base.columns()).integer;
    }
    return new Problem(
            matrix(count),
            cost,
            base.offset,
            joined(base.lower, columns, false),
            joined(base.upper, columns, true),
            joined(base.rowLower, rows, false),
            joined(base.rowUpper, rows, true),
            integer)
        .withHessian(base.hessian)
        .withSquares(base.squares);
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
