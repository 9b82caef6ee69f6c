package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** A problem with further columns, rows and entries. */
public final class Extension {
  private record Range(double lower, double upper, boolean integer, double cost) {}

  private record Entry(int row, int column, double value) {}

  private final Problem base;
  private final List<Range> columns = new ArrayList<>();
  private final List<Range> rows = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();

  /** Each changes the arrays of a new problem. */
  private final List<Consumer<Problem>> edits = new ArrayList<>();

  private double addedOffset;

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

  public void addCost(int column, double amount) {
    edits.add(problem -> problem.cost[column] += amount);
  }

  public void addOffset(double amount) {
    addedOffset += amount;
  }

  /** Tightens a column's bounds to these, where they are tighter. */
  public void narrow(int column, double lower, double upper) {
    edits.add(
        problem -> {
          problem.lower[column] = Math.max(problem.lower[column], lower);
          problem.upper[column] = Math.min(problem.upper[column], upper);
        });
  }

  public void setLimits(int row, double lower, double upper) {
    edits.add(
        problem -> {
          problem.rowLower[row] = lower;
          problem.rowUpper[row] = upper;
        });
  }

  /** Gives a row a constant term, which moves to its limits. */
  public void addConstant(int row, double amount) {
    edits.add(
        problem -> {
          problem.rowLower[row] -= amount;
          problem.rowUpper[row] -= amount;
        });
  }

  /** Adds to the entry at one place. */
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
    Problem whole =
        new Problem(
                matrix(count),
                cost,
                base.offset + addedOffset,
                joined(base.lower, columns, false),
                joined(base.upper, columns, true),
                joined(base.rowLower, rows, false),
                joined(base.rowUpper, rows, true),
                integer)
            .withHessian(base.hessian)
            .withEpigraphs(base.epigraphs)
            .withFunctions(base.functions);
    edits.forEach(edit -> edit.accept(whole));
    return whole;
  }

  private SparseMatrix matrix(int count) {
    SparseMatrix given = base.matrix;
    entries.sort(Comparator.comparingInt(Entry::column));
    int[] start = new int[count + 1];
    int[] index = new int[given.nonzeros() + entries.size()];
    double[] value = new double[index.length];
    int[] placeOfRow = new int[given.rows + rows.size()];
    int next = 0;
    for (int j = 0, place = 0; j < count; start[++j] = place) {
      if (j < given.columns) {
        System.arraycopy(given.index, given.start[j], index, place, given.columnLength(j));
        System.arraycopy(given.value, given.start[j], value, place, given.columnLength(j));
        place += given.columnLength(j);
      }
      if (next < entries.size() && entries.get(next).column == j) {
        for (int k = start[j]; k < place; k++) {
          placeOfRow[index[k]] = k;
        }
      }
      for (; next < entries.size() && entries.get(next).column == j; next++) {
        Entry entry = entries.get(next);
        int known = placeOfRow[entry.row];
        if (known >= start[j] && known < place && index[known] == entry.row) {
          value[known] += entry.value;
          place = value[known] == 0 ? moveLastTo(known, place, index, value, placeOfRow) : place;
        } else {
          placeOfRow[entry.row] = place;
          index[place] = entry.row;
          value[place++] = entry.value;
        }
      }
    }
    return new SparseMatrix(given.rows + rows.size(), count, start, index, value);
  }

  /** Takes out an entry that has cancelled, and returns the new end. */
  private static int moveLastTo(int gap, int end, int[] index, double[] value, int[] placeOfRow) {
    index[gap] = index[end - 1];
    value[gap] = value[end - 1];
    placeOfRow[index[gap]] = gap;
    return end - 1;
  }

  private static double[] joined(double[] first, List<Range> rest, boolean upper) {
    double[] all = Arrays.copyOf(first, first.length + rest.size());
    for (int k = 0; k < rest.size(); k++) {
      all[first.length + k] = upper ? rest.get(k).upper : rest.get(k).lower;
    }
    return all;
  }
}
