package dev.midpath.presolve;

/**
 * Rounds the limits of a row of integer columns inward, to multiples of the greatest common divisor
 * of its coefficients. Limits that hold no multiple between them prove the problem infeasible.
 */
record CommonDivisor(WorkingLp lp) implements Rule {
  /** Among finer divisors than this share of the largest entry, one would fit by chance. */
  private static final double FINEST_SHARE = 1e-6;

  @Override
  public void apply(int i) {
    double step = divisor(i);
    double margin = lp.margin(i);
    if (step < 10 * margin) {
      return;
    }
    double lower = step * Math.ceil((lp.rowLower[i] - margin) / step) + 0.0;
    double upper = step * Math.floor((lp.rowUpper[i] + margin) / step);
    if (lower > upper) {
      lp.conflict(true);
    } else if (lower > lp.rowLower[i] + margin || upper < lp.rowUpper[i] - margin) {
      // A limit just short of a multiple stays, so that no point is let in.
      double from = lower > lp.rowLower[i] - lp.allowance(i) ? lower : lp.rowLower[i];
      double to = upper < lp.rowUpper[i] + lp.allowance(i) ? upper : lp.rowUpper[i];
      if (from <= to) {
        lp.setLimits(i, from, to);
      }
    }
  }

  /** The greatest number of which every activity of the row is a multiple, or zero. */
  private double divisor(int i) {
    LinkedMatrix matrix = lp.matrix;
    double finest = FINEST_SHARE * lp.largest[i];
    double step = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      double size = Math.abs(matrix.value[e]);
      if (!lp.integer[matrix.column[e]] || size < finest) {
        return 0;
      }
      step = step == 0 ? size : step / denominator(size / step, step / finest);
      if (step == 0) {
        return 0;
      }
    }
    return step;
  }

  /** The least multiplier that makes a ratio whole, by continued fractions, or infinity. */
  private static double denominator(double ratio, double largest) {
    double previous = 0;
    double current = 1;
    double rest = ratio;
    while (current <= largest && !Rounding.isWhole(ratio * current)) {
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * current + previous;
      previous = current;
      current = next;
    }
    return current <= largest ? current : Double.POSITIVE_INFINITY;
  }
}
