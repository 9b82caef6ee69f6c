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

  private final Overlap overlap;
  private final Pivots pivots;
  private final DenseKernels kernels;
  private final double multiplyAddCost;
  private final StopPoll poll;
  private final double[] columns;
  private final double[] columnPivot = new double[DEEPEST];
  private int depth;

  /** The first of the target's columns that the batch touches. */
  private int top;

  /** The ends of the rows and columns that it touches. */
  private int rowEnd;

  private int columnEnd;

  /** What batching has yet to be seen to save on this target before it pays for its own pass. */
  private double unpaidCost;

  UpdateBatch(
      Overlap overlap, Pivots pivots, DenseKernels kernels, double multiplyAddCost, StopPoll poll) {
    this.overlap = overlap;
    this.pivots = pivots;
    this.kernels = kernels;
    this.multiplyAddCost = multiplyAddCost;
    this.poll = poll;
    columns =
        new double
            [FactorTooLargeException.requireArrayLength((long) overlap.place.length * DEEPEST)];
  }

  void reset(Panel target) {
    unpaidCost = Costs.KERNEL_CALL + entriesFrom(0, target) * Costs.PASS;
    depth = 0;
  }

  /**
   * Whether the update just located should join the batch. The first few that would gain are still
   * refused, until their gains add up to the batch's fixed cost, so a lone update never pays for a
   * pass over the target.
   */
  boolean accepts(Panel target, int sourceDepth, double costAlone) {
    int corner = depth == 0 ? overlap.place[0] : Math.min(top, overlap.place[0]);
    int height = overlap.bandTo - Math.max(corner, overlap.bandFrom);
    double products = entriesFrom(corner, target);
    double saving = costAlone - sourceDepth * (products * multiplyAddCost + height * Costs.PACK);
    if (saving <= 0) {
      return false;
    }
    unpaidCost -= saving;
    return unpaidCost < 0;
  }

  private double entriesFrom(int corner, Panel target) {
    return overlap.bandFrom == 0
        ? Costs.trapezoid(overlap.bandTo - corner, target.width - corner)
        : (double) (overlap.bandTo - overlap.bandFrom) * (target.width - corner);
  }

  /** Adds the columns of the source just located. */
  void add(Panel target, Source source) {
    int[] place = overlap.place;
    for (int k = 0; k < source.depth; k++) {
      if (depth == 0) {
        top = target.height;
        rowEnd = 0;
        columnEnd = 0;
      }
      top = Math.min(top, place[0]);
      rowEnd = Math.max(rowEnd, place[overlap.end - 1] + 1);
      columnEnd = Math.max(columnEnd, place[overlap.width - 1] + 1);
      spread(target, source, k);
      if (depth == DEEPEST) {
        flush(target);
      }
    }
  }

  private void spread(Panel target, Source source, int k) {
    int base = depth * target.height;
    if (overlap.bandFrom > 0) {
      Arrays.fill(columns, base, base + target.width, 0);
      copyRows(source.value, source.columnOffset(k), 0, overlap.width, base);
    }
    Arrays.fill(columns, base + overlap.bandFrom, base + overlap.bandTo, 0);
    copyRows(source.value, source.columnOffset(k), overlap.begin, overlap.end, base);
    columnPivot[depth++] = pivots.value[source.firstColumn + k];
  }

  private void copyRows(double[] value, int offset, int from, int to, int base) {
    int[] place = overlap.place;
    for (int i = from; i < to; i++) {
      columns[base + place[i]] = value[offset + i];
    }
  }

  /** Applies what has been added. */
  void flush(Panel target) {
    if (depth == 0) {
      return;
    }
    int firstRow = Math.max(top, overlap.bandFrom);
    int height = rowEnd - firstRow;
    int width = columnEnd - top;
    int stride = target.height;
    int corner = top * stride + firstRow;
    if (overlap.bandFrom == 0) {
      kernels.syrk(
          height, width, depth, columns, top, stride, columnPivot, 0, target.value, corner, stride);
    } else {
      kernels.gemm(
          height,
          width,
          depth,
          columns,
          firstRow,
          stride,
          columnPivot,
          0,
          columns,
          top,
          stride,
          target.value,
          corner,
          stride);
    }
    poll.count(2L * height * width * depth);
    depth = 0;
  }
}
