package dev.midpath.presolve;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/** The rows and columns that are left of a {@link WorkingLp}, renumbered as a problem. */
final class Remainder {
  final int[] originalRow;
  final int[] originalColumn;
  final Problem problem;

  Remainder(WorkingLp lp) {
    this(lp, survivors(lp.columnRemoved));
  }

  /** Takes the given columns, among which must be all that are left. */
  Remainder(WorkingLp lp, int[] columns) {
    originalRow = survivors(lp.rowRemoved);
    originalColumn = columns;
    problem =
        new Problem(
                compress(lp.matrix, originalRow, originalColumn),
                ofColumns(lp.cost),
                lp.offset,
                ofColumns(lp.lower),
                ofColumns(lp.upper),
                gather(lp.rowLower, originalRow),
                gather(lp.rowUpper, originalRow),
                ofColumns(lp.integer))
            .withHessian(lp.curved.hessian.restrictedTo(columns))
            .withEpigraphs(lp.epigraphs.within(columns));
  }

  /** The start of a line for the log. */
  static String sizes(Problem before, Problem after) {
    return ("Presolve: rows " + before.rows() + " to " + after.rows())
        + (", columns " + before.columns() + " to " + after.columns())
        + (", nonzeros " + before.matrix.nonzeros() + " to " + after.matrix.nonzeros());
  }

  double[] ofColumns(double[] values) {
    return gather(values, originalColumn);
  }

  boolean[] ofColumns(boolean[] flags) {
    boolean[] gathered = new boolean[originalColumn.length];
    for (int k = 0; k < gathered.length; k++) {
      gathered[k] = flags[originalColumn[k]];
    }
    return gathered;
  }

  private static int[] survivors(boolean[] removed) {
    int[] kept = new int[removed.length];
    int count = 0;
    for (int index = 0; index < removed.length; index++) {
      kept[count] = index;
      count += removed[index] ? 0 : 1;
    }
    return Arrays.copyOf(kept, count);
  }

  private static double[] gather(double[] values, int[] kept) {
    double[] gathered = new double[kept.length];
    for (int k = 0; k < gathered.length; k++) {
      gathered[k] = values[kept[k]];
    }
    return gathered;
  }

  private static SparseMatrix compress(LinkedMatrix matrix, int[] rows, int[] columns) {
    int[] newRow = new int[matrix.rowLength.length];
    for (int i = 0; i < rows.length; i++) {
      newRow[rows[i]] = i;
    }
    int[] start = new int[columns.length + 1];
    int[] index = new int[matrix.nonzeros];
    double[] value = new double[matrix.nonzeros];
    for (int k = 0; k < columns.length; k++) {
      start[k + 1] = start[k] + matrix.columnLength[columns[k]];
      // Lists hold their newest entry first, so filling backward keeps the model's own order.
      int place = start[k + 1];
      for (int e = matrix.firstInColumn[columns[k]]; e >= 0; e = matrix.nextInColumn[e]) {
        index[--place] = newRow[matrix.row[e]];
        value[place] = matrix.value[e];
      }
    }
    return new SparseMatrix(rows.length, columns.length, start, index, value);
  }
}
