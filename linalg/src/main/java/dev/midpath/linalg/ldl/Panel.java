package dev.midpath.linalg.ldl;

import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive columns of one supernode, stored as a dense column-major block in an array of its
 * own. No single array therefore limits the size of a factor.
 */
final class Panel {
  /**
   * Wider supernodes are cut into panels. This bounds the unused triangle above the diagonal, and
   * is still deep enough for the kernels to run at full speed.
   */
  static final int WIDEST = 384;

  /** A small front is cut finer, down to this width, to give threads something to share. */
  private static final int NARROWEST_CUT = 96;

  private static final int CUTS_IN_HEIGHT = 8;

  /** Cuts fall on multiples of this, so that the kernels' register tiles come out whole. */
  private static final int CUT_MULTIPLE = 24;

  private static final double[] NOT_ALLOCATED = {};

  final int firstColumn;
  final int width;

  /** The number of rows, its own columns included, which is also the leading dimension. */
  final int height;

  /** Where its rows begin and end in {@link NodeRows#index}. */
  final int rowsFrom;

  final int rowsEnd;

  /** How many sparse columns precede it in a postorder of all columns and panels. */
  final int sparseBefore;

  /** Empty until {@link #allocate}. */
  double[] value = NOT_ALLOCATED;

  private Panel(int firstColumn, int width, int rowsFrom, int rowsEnd, int sparseBefore) {
    this.firstColumn = firstColumn;
    this.width = width;
    this.rowsFrom = rowsFrom;
    this.rowsEnd = rowsEnd;
    this.sparseBefore = sparseBefore;
    height = rowsEnd - rowsFrom;
    FactorTooLargeException.requireArrayLength((long) height * width);
  }

  void allocate() {
    value = new double[height * width];
  }

  /** The panels of all supernodes, in order of their columns. */
  static Panel[] cut(Layout layout, NodeRows rows) {
    List<Panel> panels = new ArrayList<>();
    for (int node = layout.sparseCount(); node < layout.nodes(); node++) {
      int width = layout.width(node);
      int widest =
          Math.max(NARROWEST_CUT, Math.min(WIDEST, layout.height()[node] / CUTS_IN_HEIGHT));
      int pieces = ceilingDivide(width, widest);
      int step = CUT_MULTIPLE * ceilingDivide(width, pieces * CUT_MULTIPLE);
      for (int done = 0; done < width; done += step) {
        panels.add(
            new Panel(
                layout.firstColumn()[node] + done,
                Math.min(step, width - done),
                rows.start[node] + done,
                rows.start[node + 1],
                layout.sparseBefore()[node - layout.sparseCount()]));
      }
    }
    return panels.toArray(new Panel[0]);
  }

  static int tallest(Panel[] panels) {
    int tallest = 0;
    for (Panel panel : panels) {
      tallest = Math.max(tallest, panel.height);
    }
    return tallest;
  }

  private static int ceilingDivide(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
