package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.Arrays;

/**
 * Many shallow updates of one panel, applied as a single deep one.
 *
 * <p>A kernel multiplies about twenty times as fast as an indexed loop. So a source column that has
 * a good share of the target's rows is spread out to the target's height, zeros and all, beside
 * others like it, and one syrk applies them in place. This gives the speed of a supernode to
 * columns that are unrelated in the tree, such as a diagonal block under a dense border, without
 * storing their zeros in the factor.
 */
final class UpdateBatch {
  private static final int DEEPEST = 96;

  /** One pass of a kernel over the target costs about as much as this many more columns. */
  private static final double PASS_IN_COLUMNS = 8;

  private final Pivots pivots;
  private final DenseKernels kernels;
  private final double multiplyAddCost;
  private final StopPoll poll;
  private final double[] columns;
  private final double[] columnPivot = new double[DEEPEST];
  private int depth;

  /** The part of the target that the batch touches: rows and columns from top, up to the ends. */
  private int top;

  private int rowEnd;
  private int columnEnd;

  private double costPerColumn;

  /** What batching has yet to be seen to save on this target before it pays for its own pass. */
  private double unpaidCost;

  UpdateBatch(
      int tallest, Pivots pivots, DenseKernels kernels, double multiplyAddCost, StopPoll poll) {
    this.pivots = pivots;
    this.kernels = kernels;
    this.multiplyAddCost = multiplyAddCost;
    this.poll = poll;
    columns = new double[FactorTooLargeException.requireArrayLength((long) tallest * DEEPEST)];
  }

  void reset(Panel target) {
    double productCost = Costs.trapezoid(target.height, target.width) * multiplyAddCost;
    costPerColumn = productCost + target.height * Costs.PACK;
    unpaidCost = Costs.KERNEL_CALL + PASS_IN_COLUMNS * productCost;
    depth = 0;
  }

  /**
   * Whether an update of this shape should join the batch. The first few that would gain are still
   * refused, until their gains add up to the fixed cost, so a lone update never pays for a pass.
   */
  boolean accepts(int height, int width, int sourceColumns) {
    double entries = Costs.trapezoid(height, width);
    double costAlone = entries * (Costs.SCATTER + (sourceColumns - 1) * multiplyAddCost);
    double saving = costAlone - sourceColumns * costPerColumn;
    if (saving <= 0) {
      return false;
    }
    unpaidCost -= saving;
    return unpaidCost < 0;
  }

  /**
   * Adds {@code height} entries of a column of L, which go to the target's rows {@code place}. The
   * first {@code width} of those are among the target's columns.
   */
  void add(
      Panel target, double[] source, int offset, int column, int[] place, int height, int width) {
    if (depth == 0) {
      top = target.height;
      rowEnd = 0;
      columnEnd = 0;
    }
    int base = depth * target.height;
    if (height < target.height) {
      Arrays.fill(columns, base, base + target.height, 0);
    }
    for (int i = 0; i < height; i++) {
      columns[base + place[i]] = source[offset + i];
    }
    top = Math.min(top, place[0]);
    rowEnd = Math.max(rowEnd, place[height - 1] + 1);
    columnEnd = Math.max(columnEnd, place[width - 1] + 1);
    columnPivot[depth++] = pivots.value[column];
    if (depth == DEEPEST) {
      flush(target);
    }
  }

  /** Applies what has been added. */
  void flush(Panel target) {
    if (depth == 0) {
      return;
    }
    int height = rowEnd - top;
    int width = columnEnd - top;
    int stride = target.height;
    int corner = top * (stride + 1);
    kernels.syrk(
        height, width, depth, columns, top, stride, columnPivot, 0, target.value, corner, stride);
    poll.count(2L * height * width * depth);
    depth = 0;
  }
}
