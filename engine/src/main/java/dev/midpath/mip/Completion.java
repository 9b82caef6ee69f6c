package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.lp.NodeRelaxation;

/**
 * Turns a relaxation's solution, integral within tolerance, into one whose integers are exact.
 *
 * <p>Rounding can break a row: a binary at 1e-7 beside a big coefficient holds a gate open. Then
 * the integers are fixed and the continuous columns solved for again.
 */
final class Completion {
  private final NodeRelaxation relaxation;
  private final Incumbent incumbent;
  private final int[] integers;
  private final double[] x;
  private final double[] lower;
  private final double[] upper;

  Completion(Problem problem, NodeRelaxation relaxation, Incumbent incumbent) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    integers = problem.integerColumns();
    x = new double[problem.columns()];
    lower = problem.lower.clone();
    upper = problem.upper.clone();
  }

  /**
   * Offers the completed solution to the incumbent. It may solve the relaxation again, and use the
   * given slab to do so.
   */
  void offer(double[] slab, int offset) {
    System.arraycopy(relaxation.values(), 0, x, 0, x.length);
    for (int j : integers) {
      // Adding zero turns −0 into 0.
      x[j] = Math.rint(x[j]) + 0.0;
      lower[j] = x[j];
      upper[j] = x[j];
    }
    if (incumbent.offer(x) || integers.length == x.length) {
      return;
    }
    if (relaxation.saveWarmStart(slab, offset)) {
      relaxation.startFrom(slab, offset);
    }
    NodeRelaxation.Verdict verdict = relaxation.solve(lower, upper, incumbent.objective(), false);
    if (verdict == NodeRelaxation.Verdict.SOLVED) {
      incumbent.offer(relaxation.values());
    }
  }
}
