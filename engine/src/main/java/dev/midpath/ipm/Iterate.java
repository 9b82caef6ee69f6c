package dev.midpath.ipm;

/**
 * A primal-dual point, or a direction in the same space.
 *
 * <p>Each {@link Barriers barrier} has a slack and a dual, both positive in a point. The slack is a
 * variable of its own that meets the distance from x to the bound only in the limit, so x may start
 * outside its bounds. In Borchers and Mitchell's notation the slacks are x and s, the duals z and
 * w.
 */
final class Iterate {
  final double[] x;
  final double[] y;
  final double[] slack;
  final double[] dual;

  Iterate(StandardForm form, Barriers barriers) {
    x = new double[form.columns];
    y = new double[form.rows];
    slack = new double[barriers.capacity()];
    dual = new double[barriers.capacity()];
  }
}
