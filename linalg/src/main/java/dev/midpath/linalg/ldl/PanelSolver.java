package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.Arrays;

/**
 * One thread's steps of a triangular solve with the panels. A panel's own unknowns are consecutive
 * in the vector. The rows below them pass through a dense buffer, unless they are consecutive too,
 * as they are throughout a dense top.
 */
final class PanelSolver {
  private final Panel[] panels;
  private final int[] rows;
  private final Pivots pivots;
  private final DenseKernels kernels;
  private final double[] below;

  PanelSolver(Structure structure, DenseKernels kernels) {
    panels = structure.panels;
    rows = structure.rows;
    pivots = structure.pivots;
    this.kernels = kernels;
    below = new double[Panel.tallest(panels)];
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
    int first = panel.firstColumn;
    if (hasConsecutiveRows(panel)) {
      int end = first + panel.width;
      kernels.forward(panel.height, panel.width, panel.value, 0, panel.height, x, first, x, end);
    } else {
      int count = panel.height - panel.width;
      Arrays.fill(below, 0, count, 0);
      kernels.forward(panel.height, panel.width, panel.value, 0, panel.height, x, first, below, 0);
      for (int i = 0, from = panel.rowsFrom + panel.width; i < count; i++) {
        x[rows[from + i]] += below[i];
      }
    }
  }

  private void backward(Panel panel, double[] x) {
    int first = panel.firstColumn;
    if (hasConsecutiveRows(panel)) {
      int end = first + panel.width;
      kernels.backward(panel.height, panel.width, panel.value, 0, panel.height, x, first, x, end);
    } else {
      gatherBelow(panel, x);
      kernels.backward(panel.height, panel.width, panel.value, 0, panel.height, x, first, below, 0);
    }
  }

  /** Solves with the unit triangle of one panel, and leaves the rows below it alone. */
  void forwardTriangle(int p, double[] x) {
    Panel panel = panels[p];
    int first = panel.firstColumn;
    kernels.forward(panel.width, panel.width, panel.value, 0, panel.height, x, first, below, 0);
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
    gatherBelow(panel, x);
    kernels.gemvTransposed(
        panel.height - panel.width,
        to - from,
        panel.value,
        panel.width + from * panel.height,
        panel.height,
        below,
        0,
        x,
        first + from);
  }

  void backwardTriangle(int p, double[] x) {
    Panel panel = panels[p];
    int first = panel.firstColumn;
    kernels.backward(panel.width, panel.width, panel.value, 0, panel.height, x, first, below, 0);
  }

  private void gatherBelow(Panel panel, double[] x) {
    int count = panel.height - panel.width;
    for (int i = 0, from = panel.rowsFrom + panel.width; i < count; i++) {
      below[i] = x[rows[from + i]];
    }
  }

  private boolean hasConsecutiveRows(Panel panel) {
    return rows[panel.rowsEnd - 1] - panel.firstColumn == panel.height - 1;
  }
}
