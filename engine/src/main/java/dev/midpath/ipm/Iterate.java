package dev.midpath.ipm;

import dev.midpath.linalg.dense.ArrayKernels;
import java.util.Arrays;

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

  void clear() {
    Arrays.fill(x, 0);
    Arrays.fill(y, 0);
    Arrays.fill(slack, 0);
    Arrays.fill(dual, 0);
  }

  void add(double factor, Iterate other, ArrayKernels arrays) {
    arrays.axpy(0, x.length, factor, other.x, x);
    arrays.axpy(0, y.length, factor, other.y, y);
    arrays.axpy(0, slack.length, factor, other.slack, slack);
    arrays.axpy(0, dual.length, factor, other.dual, dual);
  }
}
