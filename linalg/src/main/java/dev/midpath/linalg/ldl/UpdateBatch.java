package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.Arrays;

/**
 * Many shallow updates of one panel, applied as a single deep one.
 *
 * <p>A kernel multiplies ten or twenty times as fast as an indexed loop. So a source column that
 * has a good share of the target's rows is spread out to the target's height, zeros and all, beside
 * others like it, and one syrk applies them in place. This gives the speed of a supernode to
 * columns that are unrelated in the tree, without storing their zeros in the factor.
 */
final class UpdateBatch {
  private static final int DEEPEST = 96;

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
    unpaidCost = Costs.KERNEL_CALL + Costs.trapezoid(target.height, target.width) * Costs.PASS;
    depth = 0;
  }

  /**
   * Whether an update that begins at {@code firstPlace} in the target should join the batch. The
   * first few that would gain are still refused, until their gains add up to the batch's fixed
   * cost, so a lone update never pays for a pass over the target.
   */
  boolean accepts(Panel target, int sourceDepth, int firstPlace, double costAlone) {
    int corner = depth == 0 ? firstPlace : Math.min(top, firstPlace);
    int height = target.height - corner;
    double products = Costs.trapezoid(height, target.width - corner);
    double saving = costAlone - sourceDepth * (products * multiplyAddCost + height * Costs.PACK);
    if (saving <= 0) {
      return false;
    }
    unpaidCost -= saving;
    return unpaidCost < 0;
  }

  /**
   * Adds the columns of {@code source}, whose rows go to the target's rows {@code place}. The first
   * {@code width} of those are among the target's columns.
   */
  void add(Panel target, Source source, int[] place, int width) {
    for (int k = 0; k < source.depth; k++) {
      if (depth == 0) {
        top = target.height;
        rowEnd = 0;
        columnEnd = 0;
      }
      top = Math.min(top, place[0]);
      rowEnd = Math.max(rowEnd, place[source.height - 1] + 1);
      columnEnd = Math.max(columnEnd, place[width - 1] + 1);
      spread(target, source, k, place);
      if (depth == DEEPEST) {
        flush(target);
      }
    }
  }

  private void spread(Panel target, Source source, int k, int[] place) {
    int base = depth * target.height;
    Arrays.fill(columns, base, base + target.height, 0);
    double[] value = source.value;
    for (int i = 0, offset = source.columnOffset(k); i < source.height; i++) {
      columns[base + place[i]] = value[offset + i];
    }
    columnPivot[depth++] = pivots.value[source.firstColumn + k];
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
