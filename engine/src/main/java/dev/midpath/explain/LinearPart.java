package dev.midpath.explain;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The rows of a subset of linear requirements, with the columns that appear in them. */
final class LinearPart {
  /** The whole problem's index of each row here. */
  final int[] rows;

  /** And of each column. */
  final int[] columns;

  private final Requirements requirements;
  private final SparseMatrix matrix;

  LinearPart(Requirements requirements, BitSet subset) {
    this.requirements = requirements;
    SparseMatrix whole = requirements.problem.matrix;
    rows = IntStream.range(0, whole.rows).filter(i -> requirements.hasRow(subset, i)).toArray();
    SparseMatrix byColumn = columnsOf(whole.transpose(), rows).transpose();
    columns = IntStream.range(0, whole.columns).filter(j -> byColumn.columnLength(j) > 0).toArray();
    matrix = columnsOf(byColumn, columns);
  }

  /** How many of these rows have a limit in the subset. */
  long rowsIn(BitSet subset) {
    return Arrays.stream(rows).filter(i -> requirements.hasRow(subset, i)).count();
  }

  /** These rows and columns with the limits of a subset, and no objective. */
  Problem problemOf(BitSet subset) {
    return requirements.linearProblemOf(subset, matrix, rows, columns);
  }

  private static SparseMatrix columnsOf(SparseMatrix whole, int[] chosen) {
    int[] start = new int[chosen.length + 1];
    for (int k = 0; k < chosen.length; k++) {
      start[k + 1] = start[k] + whole.columnLength(chosen[k]);
    }
    int[] index = new int[start[chosen.length]];
    double[] value = new double[index.length];
    for (int k = 0; k < chosen.length; k++) {
      int from = whole.start[chosen[k]];
      System.arraycopy(whole.index, from, index, start[k], start[k + 1] - start[k]);
      System.arraycopy(whole.value, from, value, start[k], start[k + 1] - start[k]);
    }
    return new SparseMatrix(whole.rows, chosen.length, start, index, value);
  }
}
