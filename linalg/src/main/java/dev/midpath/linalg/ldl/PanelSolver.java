package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.DenseKernels;
import java.util.Arrays;

/**
 * The panels' share of a triangular solve. A panel's own unknowns are consecutive in the vector.
 * The rows below them pass through a dense buffer, unless they are consecutive too, as they are
 * throughout a dense top.
 */
final class PanelSolver {
  private final Panel[] panels;
  private final int[] rows;
  private final Pivots pivots;
  private final DenseKernels kernels;
  private final double[] below;

  PanelSolver(Panel[] panels, int[] rows, Pivots pivots, DenseKernels kernels) {
    this.panels = panels;
    this.rows = rows;
    this.pivots = pivots;
    this.kernels = kernels;
    below = new double[Arrays.stream(panels).mapToInt(panel -> panel.height).max().orElse(0)];
  }

  /** Applies the panels' part of D⁻¹ L⁻¹ to {@code x}. */
  void forward(double[] x) {
    for (Panel panel : panels) {
      forward(panel, x);
    }
  }

  /** Applies the panels' part of L⁻ᵀ to {@code x}. */
  void backward(double[] x) {
    for (int p = panels.length - 1; p >= 0; p--) {
      backward(panels[p], x);
    }
  }

  private void forward(Panel panel, double[] x) {
    int first = panel.firstColumn;
    int end = first + panel.width;
    if (hasConsecutiveRows(panel)) {
      kernels.forward(panel.height, panel.width, panel.value, 0, panel.height, x, first, x, end);
    } else {
      int count = panel.height - panel.width;
      Arrays.fill(below, 0, count, 0);
      kernels.forward(panel.height, panel.width, panel.value, 0, panel.height, x, first, below, 0);
      for (int i = 0, from = panel.rowsFrom + panel.width; i < count; i++) {
        x[rows[from + i]] += below[i];
      }
    }
    for (int column = first; column < end; column++) {
      x[column] *= pivots.inverse[column];
    }
  }

  private void backward(Panel panel, double[] x) {
    int first = panel.firstColumn;
    if (hasConsecutiveRows(panel)) {
      int end = first + panel.width;
      kernels.backward(panel.height, panel.width, panel.value, 0, panel.height, x, first, x, end);
    } else {
      int count = panel.height - panel.width;
      for (int i = 0, from = panel.rowsFrom + panel.width; i < count; i++) {
        below[i] = x[rows[from + i]];
      }
      kernels.backward(panel.height, panel.width, panel.value, 0, panel.height, x, first, below, 0);
    }
  }

  private boolean hasConsecutiveRows(Panel panel) {
    return rows[panel.rowsEnd - 1] - panel.firstColumn == panel.height - 1;
  }
}
