package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.Implications;
import dev.midpath.core.WorkMeter;
import dev.midpath.propagate.Domain;

/**
 * Tightens the coefficients of a binary by the bounds that probing derives from it.
 *
 * <p>If those bounds keep an inequality a distance d from its limit whenever a literal holds, then
 * d times the literal can be added to the row. This finds the big M that only other rows show to be
 * too big. Each change is measured on the row as the earlier ones left it, since two literals
 * cannot both claim the same slack.
 */
record ImpliedSlack(WorkingLp lp, Domain domain, WorkMeter meter) {
  /** The least share of a coefficient that is worth taking off it. */
  private static final double LEAST_GAIN = 0.01;

  /** Tightens the inequalities that a literal relaxes. The domain must hold its trial. */
  void claim(int literal) {
    LinkedMatrix matrix = lp.matrix;
    int j = Implications.columnOf(literal);
    boolean isOne = Implications.isOne(literal);
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      double coefficient = matrix.value[e];
      byte side = Sides.times(isOne ? Basis.AT_LOWER : Basis.AT_UPPER, coefficient);
      if (Double.isFinite(lp.limit(i, side))
          && Double.isInfinite(lp.limit(i, Sides.opposite(side)))) {
        double slack = slack(i, side);
        if (slack > LEAST_GAIN * Math.abs(coefficient) + 100 * lp.margin(i)) {
          shrink(e, Math.copySign(Math.min(slack, Math.abs(coefficient)), coefficient), isOne);
        }
      }
    }
  }

  private void shrink(int e, double by, boolean isOne) {
    int i = lp.matrix.row[e];
    double left = lp.matrix.valueAfter(e, -by);
    // A remnant that is tiny but not nothing would only spoil the row's scaling.
    if (left == 0 || Math.abs(left) > 100 * lp.margin(i)) {
      lp.shiftLimits(i, isOne ? 0 : by);
      lp.setEntry(e, left);
    }
  }

  /** How far the trial's bounds keep row i from one of its limits. */
  private double slack(int i, byte side) {
    LinkedMatrix matrix = lp.matrix;
    meter.add(3.0 * matrix.rowLength[i]);
    double slack = Sides.outward(side) * lp.limit(i, side);
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      byte worst = Sides.times(side, matrix.value[e]);
      slack -= Math.abs(matrix.value[e]) * domain.limit(Sides.slot(matrix.column[e], worst));
    }
    return slack;
  }
}
