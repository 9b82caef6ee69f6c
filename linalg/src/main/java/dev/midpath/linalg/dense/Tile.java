package dev.midpath.linalg.dense;

/**
 * The innermost loop of a matrix product, which holds a small block of the result in registers.
 *
 * <p>Each shape is written out in full, with no helper that takes or returns a vector. The Vector
 * API's own methods use up C2's inlining budget, and a vector that crosses a call which was not
 * inlined is boxed on the heap.
 *
 * <p>The form of the loops matters as much. Counting along packed A, with a constant step, lets C2
 * hoist the range checks of the vector loads. The checks that remain on B keep it from loading all
 * of B's entries at once, which would spill sums; unrolling by hand spills them too.
 */
abstract class Tile {
  final int rows;
  final int columns;

  Tile(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /**
   * Sets the block {@code to} to the block {@code from} plus A Bᵀ, adding the k terms in order. The
   * steps are leading dimensions; B is packed, so its own is {@link #columns}. A must be packed
   * too, with {@link #rows} as its step, except for {@link KernelFamily#inPlaceTile}.
   *
   * <p>Only {@link WarmUp} passes a k of zero, for which a vector tile does nothing at all.
   */
  abstract void multiplyAdd(
      int k,
      double[] a,
      int aOffset,
      int aStep,
      double[] b,
      int bOffset,
      double[] from,
      int fromOffset,
      int fromStep,
      double[] to,
      int toOffset,
      int toStep);
}
