package dev.midpath.linalg.ldl;

import java.util.Arrays;

/**
 * The leading columns of L, kept in compressed form and computed one at a time.
 *
 * <p>Column j is column j of the matrix less L(j,k) D(k) L(j:n,k) for each earlier column k with an
 * entry in row j, divided by its pivot. The sum is formed in a full-length vector that is zero
 * between columns. A leaf of the elimination tree has no such k and no fill, so it is only scaled;
 * in the normal equations of a linear program most columns are leaves.
 *
 * <p>Consecutive columns with the same rows below the diagonal are <em>twins</em>, as in a diagonal
 * block with a dense border. They do not depend on each other and already lie in memory as a dense
 * block, so a kernel can apply their updates and the solves can take several at once.
 */
final class SparseColumns {
  /** The twins that a solve takes at once. */
  private static final int STRIP = 4;

  final int count;

  /** Parallel to {@link NodeRows#index}. The place of each diagonal is unused. */
  final double[] value;

  /** What these columns contribute: to each other, and to the panels, which follow as targets. */
  final UpdateLists updates;

  final int[] start;

  /** The length of the run of twins from each column onward, itself included. */
  final int[] twins;

  private final int[] row;
  private final PermutedTriangle matrix;
  private final Pivots pivots;

  SparseColumns(int count, NodeRows rows, int[] targetOf, PermutedTriangle matrix, Pivots pivots) {
    this.count = count;
    this.matrix = matrix;
    this.pivots = pivots;
    start = rows.start;
    row = rows.index;
    value = new double[start[count]];

    updates = new UpdateLists(count, j -> rows.start[j] + 1, j -> rows.start[j + 1], row, targetOf);
    twins = new int[count];
    for (int column = count - 1; column >= 0; column--) {
      twins[column] = column + 1 < count && isTwinOfNext(column) ? twins[column + 1] + 1 : 1;
    }
  }

  private boolean isTwinOfNext(int column) {
    int next = start[column + 1];
    return Arrays.equals(row, start[column] + 1, next, row, next + 1, start[column + 2]);
  }

  /** The work of factoring one column, in {@link Costs}' nanoseconds. */
  double factorWork(int column) {
    long entries = 2L * (start[column + 1] - start[column]);
    for (int u = updates.start[column]; u < updates.start[column + 1]; u++) {
      entries += start[updates.source[u] + 1] - updates.from[u];
    }
    return Costs.COLUMN * (1 + updates.count(column) / 2.0) + entries * Costs.SCATTER;
  }

  /** The work of one column in one direction of a solve. */
  double solveWork(int column) {
    return Costs.COLUMN / 2 + (start[column + 1] - start[column]) * Costs.SCATTER;
  }

  /** Computes some columns whose descendants are done. The vector {@code sum} is all zeros. */
  void factor(int from, int to, double[] values, double[] sum, StopPoll poll) {
    pivots.prepare(from, to);
    for (int column = from; column < to && !poll.stopped(); column++) {
      if (updates.start[column] == updates.start[column + 1]) {
        scaleLeaf(column, values);
      } else {
        poll.count(sumUpdates(column, values, sum));
        scaleSum(column, sum);
      }
    }
  }

  private void scaleLeaf(int column, double[] values) {
    int[] source = matrix.source;
    int diagonal = matrix.start[column];
    pivots.settle(column, values[source[diagonal]]);
    double inverse = pivots.inverse[column];
    int shift = diagonal - start[column];
    for (int k = start[column] + 1, end = start[column + 1]; k < end; k++) {
      value[k] = values[source[k + shift]] * inverse;
    }
  }

  /** Leaves the updated column in {@code sum} and returns the flops that it took. */
  private long sumUpdates(int column, double[] values, double[] sum) {
    for (int k = matrix.start[column], end = matrix.start[column + 1]; k < end; k++) {
      sum[matrix.index[k]] = values[matrix.source[k]];
    }
    long entries = 0;
    for (int u = updates.start[column], last = updates.start[column + 1]; u < last; u++) {
      int earlier = updates.source[u];
      int from = updates.from[u];
      int end = start[earlier + 1];
      subtract(from, end, value[from] * pivots.value[earlier], sum);
      entries += end - from;
    }
    return 2 * entries;
  }

  private void scaleSum(int column, double[] sum) {
    pivots.settle(column, sum[column]);
    sum[column] = 0;
    double inverse = pivots.inverse[column];
    for (int k = start[column] + 1, end = start[column + 1]; k < end; k++) {
      value[k] = sum[row[k]] * inverse;
      sum[row[k]] = 0;
    }
  }

  private void subtract(int from, int end, double multiple, double[] target) {
    for (int k = from; k < end; k++) {
      target[row[k]] -= multiple * value[k];
    }
  }

  /** Applies some columns' part of L⁻¹ to {@code x}. */
  void forward(int from, int to, double[] x) {
    int column = from;
    while (column < to) {
      if (twins[column] >= STRIP && to - column >= STRIP) {
        forwardStrip(column, x);
        column += STRIP;
      } else {
        subtract(start[column] + 1, start[column + 1], x[column], x);
        column++;
      }
    }
  }

  private void forwardStrip(int column, double[] x) {
    int end = start[column + 1];
    int stride = end - start[column];
    double first = x[column];
    double second = x[column + 1];
    double third = x[column + 2];
    double fourth = x[column + 3];
    for (int k = start[column] + 1; k < end; k++) {
      x[row[k]] -=
          (value[k] * first + value[k + stride] * second)
              + (value[k + 2 * stride] * third + value[k + 3 * stride] * fourth);
    }
  }

  /** Applies some columns' part of L⁻ᵀ to {@code x}, whose later entries are final. */
  void backward(int from, int to, double[] x) {
    int end = to;
    while (end > from) {
      if (end - from >= STRIP && twins[end - STRIP] >= STRIP) {
        end -= STRIP;
        backwardStrip(end, x);
      } else {
        end--;
        backwardColumn(end, x);
      }
    }
  }

  private void backwardColumn(int column, double[] x) {
    double unknown = x[column];
    // From the bottom up, so that the entry computed most recently is needed last.
    for (int k = start[column + 1] - 1, diagonal = start[column]; k > diagonal; k--) {
      unknown -= value[k] * x[row[k]];
    }
    x[column] = unknown;
  }

  private void backwardStrip(int column, double[] x) {
    int end = start[column + 1];
    int stride = end - start[column];
    double first = x[column];
    double second = x[column + 1];
    double third = x[column + 2];
    double fourth = x[column + 3];
    for (int k = start[column] + 1; k < end; k++) {
      double known = x[row[k]];
      first -= value[k] * known;
      second -= value[k + stride] * known;
      third -= value[k + 2 * stride] * known;
      fourth -= value[k + 3 * stride] * known;
    }
    x[column] = first;
    x[column + 1] = second;
    x[column + 2] = third;
    x[column + 3] = fourth;
  }
}
