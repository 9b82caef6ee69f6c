package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.Kernels;

/**
 * Rough times, in nanoseconds, of the steps of a factorisation. They choose between ways of doing
 * the same arithmetic and share it among threads, so only their ratios matter, and a poor value
 * costs time but not accuracy.
 */
final class Costs {
  /** One entry updated through an index. */
  static final double SCATTER = 0.5;

  /** One multiply-add inside the vector kernels. */
  static final double VECTOR_MULTIPLY_ADD = 0.06;

  /** One multiply-add inside the scalar kernels. */
  private static final double SCALAR_MULTIPLY_ADD = 0.25;

  /** One entry of a kernel's result read and written back, however shallow the product. */
  static final double PASS = 0.3;

  /** One entry cleared, copied and packed on its way into a kernel. */
  static final double PACK = 1.5;

  /** One stored zero, which is cleared in each factorisation and read in several solves. */
  static final double STORED_ZERO = 2;

  /** One entry of a panel in a solve, which streams from memory or the last cache. */
  static final double STREAM = 0.2;

  /** Finding one update of a panel and its place there, whatever its size. */
  static final double UPDATE = 20;

  /** One sparse column, whatever its length. */
  static final double COLUMN = 10;

  /** One call of a dense kernel, whatever its size. */
  static final double KERNEL_CALL = 100;

  /** The kernel calls that one more panel brings to a factorisation and its solves. */
  static final double PANEL = 4 * KERNEL_CALL;

  private Costs() {}

  static double multiplyAdd(Kernels kernels) {
    return kernels.name().equals("scalar") ? SCALAR_MULTIPLY_ADD : VECTOR_MULTIPLY_ADD;
  }

  /** The entries on and below the diagonal of a block with this many rows and columns. */
  static double trapezoid(double height, double width) {
    return width * (height - (width - 1) / 2);
  }
}
