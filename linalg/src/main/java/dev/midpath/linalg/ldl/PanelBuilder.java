package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.Arrays;

/**
 * The workspace in which one panel at a time is loaded, updated and factored. It writes to that
 * panel and its pivots alone.
 *
 * <p>An update is S D Tᵀ, where S is a {@link Source} from its first row in the target downward,
 * and T is the rows of S among the target's columns. It takes the cheapest of four routes:
 *
 * <ul>
 *   <li>in place, by a kernel, when its rows are consecutive in the target;
 *   <li>gathered with others into an {@link UpdateBatch}, when it is shallow but covers much of the
 *       target;
 *   <li>entry by entry, when it is shallow or tiny;
 *   <li>otherwise by a kernel into a buffer, which is then scattered.
 * </ul>
 */
final class PanelBuilder {
  /** Tall blocks go this many rows at a time, which bounds the buffer and the wait for a poll. */
  private static final int BLOCK_ROWS = 2 * Panel.WIDEST;

  private final int[] rows;
  private final Pivots pivots;
  private final DenseKernels kernels;
  private final double multiplyAddCost;
  private final StopPoll poll;
  private final UpdateBatch batch;

  /** For each row of the target, by its index in the matrix, its place in the target. */
  private final int[] placeOf;

  /** The places in the target of the current update's rows. */
  private final int[] place;

  private final double[] product;

  PanelBuilder(
      Panel[] panels,
      int[] rows,
      Pivots pivots,
      DenseKernels kernels,
      double multiplyAddCost,
      StopPoll poll) {
    this.rows = rows;
    this.pivots = pivots;
    this.kernels = kernels;
    this.multiplyAddCost = multiplyAddCost;
    this.poll = poll;
    int tallest = 0;
    int largestBlock = 0;
    for (Panel panel : panels) {
      tallest = Math.max(tallest, panel.height);
      largestBlock = Math.max(largestBlock, Math.min(panel.height, BLOCK_ROWS) * panel.width);
    }
    placeOf = new int[pivots.value.length];
    place = new int[tallest];
    product = new double[largestBlock];
    batch = new UpdateBatch(tallest, pivots, kernels, multiplyAddCost, poll);
  }

  /** Starts on {@code target} by setting it to its columns of the matrix. */
  void load(Panel target, PermutedTriangle matrix, double[] values) {
    for (int i = 0; i < target.height; i++) {
      placeOf[rows[target.rowsFrom + i]] = i;
    }
    Arrays.fill(target.value, 0);
    for (int j = 0; j < target.width; j++) {
      int column = target.firstColumn + j;
      int offset = j * target.height;
      for (int k = matrix.start[column], end = matrix.start[column + 1]; k < end; k++) {
        target.value[offset + placeOf[matrix.index[k]]] = values[matrix.source[k]];
      }
    }
    batch.reset(target);
  }

  /** Subtracts the update of {@code source}, whose first row is among the target's columns. */
  void subtract(Panel target, Source source) {
    int height = source.height;
    int width = locate(target, source.rowsFrom, height);
    double entries = Costs.trapezoid(height, width);
    double entryByEntry = source.depth * entries * Costs.SCATTER;
    boolean consecutive = place[height - 1] - place[0] == height - 1;
    double byKernel =
        Costs.KERNEL_CALL
            + source.depth * entries * multiplyAddCost
            + entries * (consecutive ? Costs.PASS : Costs.PASS + Costs.SCATTER);
    if (batch.accepts(target, source.depth, place[0], Math.min(entryByEntry, byKernel))) {
      batch.add(target, source, place, width);
    } else if (entryByEntry <= byKernel) {
      for (int k = 0; k < source.depth; k++) {
        double pivot = pivots.value[source.firstColumn + k];
        subtractEntries(target, source.value, source.columnOffset(k), pivot, height, width);
      }
    } else if (consecutive) {
      subtractInPlace(target, source, width);
    } else {
      subtractThroughBuffer(target, source, width);
    }
  }

  /** Ends the work on {@code target} by eliminating its columns. */
  void factor(Panel target) {
    batch.flush(target);
    double[] value = target.value;
    int stride = target.height;
    for (int top = 0; top < target.height && !poll.stopped(); top += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, target.height - top);
      if (top == 0) {
        pivots.settle(target, count, kernels);
      } else {
        kernels.trsm(
            count,
            target.width,
            value,
            0,
            stride,
            pivots.value,
            target.firstColumn,
            value,
            top,
            stride);
      }
      poll.count((long) count * target.width * target.width);
    }
  }

  /** Fills {@link #place}, and returns how many of the rows are among the target's columns. */
  private int locate(Panel target, int from, int height) {
    for (int i = 0; i < height; i++) {
      place[i] = placeOf[rows[from + i]];
    }
    if (place[height - 1] < target.width) {
      return height;
    }
    int width = 1;
    while (place[width] < target.width) {
      width++;
    }
    return width;
  }

  private void subtractEntries(
      Panel target, double[] source, int offset, double pivot, int height, int width) {
    double[] value = target.value;
    int j = 0;
    // Two columns at a time halve the loads of the source and of its places.
    for (; j + 1 < width; j += 2) {
      int left = place[j] * target.height;
      int right = place[j + 1] * target.height;
      double leftMultiple = source[offset + j] * pivot;
      double rightMultiple = source[offset + j + 1] * pivot;
      value[left + place[j]] -= leftMultiple * source[offset + j];
      for (int i = j + 1; i < height; i++) {
        int row = place[i];
        double entry = source[offset + i];
        value[left + row] -= leftMultiple * entry;
        value[right + row] -= rightMultiple * entry;
      }
    }
    if (j < width) {
      int column = place[j] * target.height;
      double multiple = source[offset + j] * pivot;
      for (int i = j; i < height; i++) {
        value[column + place[i]] -= multiple * source[offset + i];
      }
    }
    poll.count(2L * height * width);
  }

  private void subtractInPlace(Panel target, Source source, int width) {
    int corner = place[0] * (target.height + 1);
    for (int top = 0; top < source.height && !poll.stopped(); top += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, source.height - top);
      subtractBlock(source, top, count, width, target.value, corner + top, target.height);
    }
  }

  private void subtractThroughBuffer(Panel target, Source source, int width) {
    for (int top = 0; top < source.height && !poll.stopped(); top += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, source.height - top);
      Arrays.fill(product, 0, count * width, 0);
      subtractBlock(source, top, count, width, product, 0, count);
      scatterProduct(target, top, count, width);
    }
  }

  /** Subtracts {@code count} rows of the update, from row {@code top}, from a dense block. */
  private void subtractBlock(
      Source source, int top, int count, int width, double[] block, int at, int stride) {
    double[] factor = source.value;
    int offset = source.offset;
    int depth = source.depth;
    int first = source.firstColumn;
    if (top == 0) {
      kernels.syrk(
          count,
          width,
          depth,
          factor,
          offset,
          source.stride,
          pivots.value,
          first,
          block,
          at,
          stride);
    } else {
      kernels.gemm(
          count,
          width,
          depth,
          factor,
          offset + top,
          source.stride,
          pivots.value,
          first,
          factor,
          offset,
          source.stride,
          block,
          at,
          stride);
    }
    poll.count(2L * count * width * depth);
  }

  private void scatterProduct(Panel target, int top, int count, int width) {
    double[] value = target.value;
    for (int j = 0; j < width; j++) {
      int column = place[j] * target.height;
      int shift = j * count - top;
      for (int i = Math.max(j, top); i < top + count; i++) {
        value[column + place[i]] += product[shift + i];
      }
    }
  }
}
