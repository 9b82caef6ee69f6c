package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.Arrays;

/**
 * One thread's steps of a triangular solve with the panels. A panel's rows of the vector pass
 * through a dense buffer, unless they are consecutive, as they are throughout a dense top.
 */
final class PanelSolver {
  /** Panels with more entries than this in all are not expected to stay in the last cache. */
  private static final long CACHED_ENTRIES = 2_000_000;

  /** Columns up to this height end before the hardware's prefetch has learnt their pattern. */
  private static final int SHORT_COLUMN = 128;

  private static final int ENTRIES_IN_CACHE_LINE = 8;

  private final Panel[] panels;
  private final int[] rows;
  private final Pivots pivots;
  private final DenseKernels kernels;
  private final double[] front;
  private final boolean outgrowsCache;

  @SuppressWarnings("UnusedVariable") // Storing it keeps the JIT from dropping the loads.
  private long prefetched;

  PanelSolver(Structure structure, DenseKernels kernels) {
    panels = structure.panels;
    rows = structure.rows;
    pivots = structure.pivots;
    this.kernels = kernels;
    front = new double[Panel.tallest(panels)];
    long entries = 0;
    for (Panel panel : panels) {
      entries += (long) panel.height * panel.width;
    }
    outgrowsCache = entries > CACHED_ENTRIES;
  }

  /** Applies some panels' part of L⁻¹ to {@code x}. */
  void forward(int from, int to, double[] x) {
    for (int p = from; p < to; p++) {
      forward(panels[p], x);
    }
  }

  /** Applies some panels' part of L⁻ᵀ to {@code x}. */
  void backward(int from, int to, double[] x) {
    for (int p = to - 1; p >= from; p--) {
      backward(panels[p], x);
    }
  }

  private void forward(Panel panel, double[] x) {
    prefetch(panel);
    int height = panel.height;
    if (hasConsecutiveRows(panel)) {
      kernels.forward(height, panel.width, panel.value, 0, height, x, panel.firstColumn);
    } else {
      gather(panel.rowsFrom, height, x);
      kernels.forward(height, panel.width, panel.value, 0, height, front, 0);
      for (int i = 0, from = panel.rowsFrom; i < height; i++) {
        x[rows[from + i]] = front[i];
      }
    }
  }

  private void backward(Panel panel, double[] x) {
    prefetch(panel);
    int height = panel.height;
    if (hasConsecutiveRows(panel)) {
      kernels.backward(height, panel.width, panel.value, 0, height, x, panel.firstColumn);
    } else {
      gather(panel.rowsFrom, height, x);
      kernels.backward(height, panel.width, panel.value, 0, height, front, 0);
      System.arraycopy(front, 0, x, panel.firstColumn, panel.width);
    }
  }

  /** Loads each cache line of a short panel, so that the misses overlap. Java has no other way. */
  private void prefetch(Panel panel) {
    if (outgrowsCache && panel.height <= SHORT_COLUMN) {
      double[] value = panel.value;
      long bits = 0;
      for (int k = 0; k < value.length; k += ENTRIES_IN_CACHE_LINE) {
        bits ^= Double.doubleToRawLongBits(value[k]);
      }
      prefetched = bits;
    }
  }

  /** Solves with the unit triangle of one panel, and leaves the rows below it alone. */
  void forwardTriangle(int p, double[] x) {
    Panel panel = panels[p];
    int first = panel.firstColumn;
    kernels.forward(panel.width, panel.width, panel.value, 0, panel.height, x, first);
  }

  /** Sets {@code border[offset + i]} to what the panel adds to the i-th row below its triangle. */
  void forwardBand(int p, int from, int to, double[] x, double[] border, int offset) {
    Panel panel = panels[p];
    Arrays.fill(border, offset + from, offset + to, 0);
    kernels.gemv(
        to - from,
        panel.width,
        panel.value,
        panel.width + from,
        panel.height,
        x,
        panel.firstColumn,
        border,
        offset + from);
  }

  /** Divides some of a panel's unknowns by their pivots, and subtracts the rows below it. */
  void backwardStrip(int p, int from, int to, double[] x) {
    Panel panel = panels[p];
    int first = panel.firstColumn;
    for (int column = first + from; column < first + to; column++) {
      x[column] *= pivots.inverse[column];
    }
    gather(panel.rowsFrom + panel.width, panel.height - panel.width, x);
    kernels.gemvTransposed(
        panel.height - panel.width,
        to - from,
        panel.value,
        panel.width + from * panel.height,
        panel.height,
        front,
        0,
        x,
        first + from);
  }

  void backwardTriangle(int p, double[] x) {
    Panel panel = panels[p];
    int first = panel.firstColumn;
    kernels.backward(panel.width, panel.width, panel.value, 0, panel.height, x, first);
  }

  private void gather(int from, int count, double[] x) {
    for (int i = 0; i < count; i++) {
      front[i] = x[rows[from + i]];
    }
  }

  private boolean hasConsecutiveRows(Panel panel) {
    return rows[panel.rowsEnd - 1] - panel.firstColumn == panel.height - 1;
  }
}
