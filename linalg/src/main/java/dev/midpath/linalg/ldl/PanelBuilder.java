package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.Arrays;

/**
 * One thread's workspace, in which a band of a panel is loaded, updated and factored. It writes to
 * that band alone, and the first band also to the panel's pivots.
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

  private final Pivots pivots;
  private final DenseKernels kernels;
  private final double multiplyAddCost;
  private final StopPoll poll;
  private final Overlap overlap;
  private final UpdateBatch batch;
  private final int[] place;

  /** All zeros between updates. */
  private final double[] product;

  PanelBuilder(Structure structure, DenseKernels kernels, double multiplyAddCost, StopPoll poll) {
    pivots = structure.pivots;
    this.kernels = kernels;
    this.multiplyAddCost = multiplyAddCost;
    this.poll = poll;
    int largestBlock = 0;
    for (Panel panel : structure.panels) {
      largestBlock = Math.max(largestBlock, Math.min(panel.height, BLOCK_ROWS) * panel.width);
    }
    overlap = new Overlap(structure.rows, structure.order(), Panel.tallest(structure.panels));
    place = overlap.place;
    product = new double[largestBlock];
    batch = new UpdateBatch(overlap, pivots, kernels, multiplyAddCost, poll);
  }

  /** Turns to a band of {@code target}, which is then loaded or updated. */
  void enter(Panel target, int rowFrom, int rowTo) {
    overlap.enter(target, rowFrom, rowTo);
    batch.reset(target);
  }

  /** Sets the band to its entries of the matrix. */
  void load(Panel target, PermutedTriangle matrix, double[] values) {
    boolean whole = overlap.bandTo - overlap.bandFrom == target.height;
    if (whole) {
      Arrays.fill(target.value, 0);
    }
    for (int j = 0; j < target.width; j++) {
      if (whole) {
        int column = target.firstColumn + j;
        copyEntries(target, j, matrix, matrix.start[column], matrix.start[column + 1], values);
      } else {
        loadColumn(target, j, matrix, values);
      }
    }
  }

  private void loadColumn(Panel target, int j, PermutedTriangle matrix, double[] values) {
    int offset = j * target.height;
    Arrays.fill(target.value, offset + overlap.bandFrom, offset + overlap.bandTo, 0);
    int column = target.firstColumn + j;
    int from = matrix.firstFrom(column, overlap.rowAt(target, overlap.bandFrom));
    int to = matrix.firstFrom(column, overlap.rowAt(target, overlap.bandTo));
    copyEntries(target, j, matrix, from, to, values);
  }

  private void copyEntries(
      Panel target, int j, PermutedTriangle matrix, int from, int to, double[] values) {
    int offset = j * target.height;
    int[] placeOf = overlap.placeOf;
    for (int k = from; k < to; k++) {
      target.value[offset + placeOf[matrix.index[k]]] = values[matrix.source[k]];
    }
  }

  /** Subtracts the update of {@code source}, whose first row is among the target's columns. */
  void subtract(Panel target, Source source) {
    if (!overlap.locate(target, source)) {
      return;
    }
    double entries = overlap.entries();
    double entryByEntry = source.totalDepth * entries * Costs.SCATTER;
    boolean solid = overlap.isSolid();
    double byKernel =
        Costs.KERNEL_CALL
            + source.totalDepth * entries * multiplyAddCost
            + entries * (solid ? Costs.PASS : Costs.PASS + Costs.SCATTER);
    if (source.parts == 1
        && batch.accepts(target, source.depth, Math.min(entryByEntry, byKernel))) {
      batch.add(target, source);
    } else if (source.parts == 1 && entryByEntry <= byKernel) {
      for (int k = 0; k < source.depth; k++) {
        subtractEntries(
            target, source.value, source.columnOffset(k), pivots.value[source.firstColumn + k]);
      }
    } else {
      subtractByKernel(target, source, solid);
    }
  }

  /** Applies the updates that were held back. */
  void finishUpdates(Panel target) {
    batch.flush(target);
  }

  /** Eliminates the target's columns in a band. Later bands need the first one finished. */
  void eliminate(Panel target, int rowFrom, int rowTo) {
    double[] value = target.value;
    int stride = target.height;
    for (int top = rowFrom; top < rowTo && !poll.stopped(); top += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, rowTo - top);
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

  /**
   * Several columns at a time share the loads of the source and its places, and the start of a loop
   * that is usually short. What they write above the diagonal is never read.
   */
  private void subtractEntries(Panel target, double[] source, int offset, double pivot) {
    int j = 0;
    for (; j + 3 <= overlap.width; j += 3) {
      subtractFromThree(target, j, source, offset, pivot);
    }
    if (j < overlap.width) {
      subtractFromLast(target, j, source, offset, pivot);
    }
    poll.count(2L * (overlap.end - overlap.begin) * overlap.width);
  }

  private void subtractFromThree(Panel target, int j, double[] source, int offset, double pivot) {
    double[] value = target.value;
    int first = place[j] * target.height;
    int second = place[j + 1] * target.height;
    int third = place[j + 2] * target.height;
    double firstMultiple = source[offset + j] * pivot;
    double secondMultiple = source[offset + j + 1] * pivot;
    double thirdMultiple = source[offset + j + 2] * pivot;
    for (int i = Math.max(overlap.begin, j), end = overlap.end; i < end; i++) {
      int row = place[i];
      double entry = source[offset + i];
      value[first + row] -= firstMultiple * entry;
      value[second + row] -= secondMultiple * entry;
      value[third + row] -= thirdMultiple * entry;
    }
  }

  /** The one or two columns from {@code j} on. */
  private void subtractFromLast(Panel target, int j, double[] source, int offset, double pivot) {
    double[] value = target.value;
    int first = place[j] * target.height;
    double firstMultiple = source[offset + j] * pivot;
    int begin = Math.max(overlap.begin, j);
    int end = overlap.end;
    if (j + 1 == overlap.width) {
      for (int i = begin; i < end; i++) {
        value[first + place[i]] -= firstMultiple * source[offset + i];
      }
      return;
    }
    int second = place[j + 1] * target.height;
    double secondMultiple = source[offset + j + 1] * pivot;
    for (int i = begin; i < end; i++) {
      int row = place[i];
      double entry = source[offset + i];
      value[first + row] -= firstMultiple * entry;
      value[second + row] -= secondMultiple * entry;
    }
  }

  private void subtractByKernel(Panel target, Source source, boolean inPlace) {
    for (int top = overlap.begin; top < overlap.end && !poll.stopped(); top += BLOCK_ROWS) {
      int count = Math.min(BLOCK_ROWS, overlap.end - top);
      for (int part = 0; part < source.parts; part++) {
        source.select(part);
        if (inPlace) {
          subtractBlock(
              source,
              top,
              count,
              target.value,
              place[0] * target.height + place[top],
              target.height);
        } else {
          subtractBlock(source, top, count, product, 0, count);
        }
      }
      if (!inPlace) {
        moveProduct(target, top, count);
      }
    }
  }

  /** Subtracts {@code count} rows of the update, from row {@code top}, from a dense block. */
  private void subtractBlock(
      Source source, int top, int count, double[] block, int at, int stride) {
    double[] factor = source.value;
    int offset = source.offset;
    int width = overlap.width;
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

  /** Adds the product, which is {@code count} rows of the update, to the target, and clears it. */
  private void moveProduct(Panel target, int top, int count) {
    int j = 0;
    for (; j + 3 <= overlap.width; j += 3) {
      addThreeColumns(target, j, top, count);
    }
    for (; j < overlap.width; j++) {
      addColumn(target, j, top, count);
    }
    Arrays.fill(product, 0, count * overlap.width, 0);
  }

  private void addThreeColumns(Panel target, int j, int top, int count) {
    double[] value = target.value;
    int first = place[j] * target.height;
    int second = place[j + 1] * target.height;
    int third = place[j + 2] * target.height;
    int shift = j * count - top;
    for (int i = Math.max(j, top), end = top + count; i < end; i++) {
      int row = place[i];
      value[first + row] += product[shift + i];
      value[second + row] += product[shift + count + i];
      value[third + row] += product[shift + 2 * count + i];
    }
  }

  private void addColumn(Panel target, int j, int top, int count) {
    double[] value = target.value;
    int column = place[j] * target.height;
    int shift = j * count - top;
    for (int i = Math.max(j, top), end = top + count; i < end; i++) {
      value[column + place[i]] += product[shift + i];
    }
  }
}
