package dev.midpath.mip.separate;

import dev.midpath.mip.relax.CutKind;

/**
 * Complemented mixed-integer rounding of a shifted row (Marchand and Wolsey).
 *
 * <p>Divide the row by δ, and let f be the fractional part of its limit. Then an integer term's
 * coefficient a becomes ⌊a⌋ + (a − ⌊a⌋ − f)⁺/(1 − f), a negative continuous one becomes a/(1 − f),
 * and the limit is rounded down. That is continuous in a, so small errors in a stay small. The
 * search is for the divisor, and for the bounds to measure from, that cut deepest.
 */
final class MirRounding implements RowPath.Attempt {
  /** Nearer to a whole limit, rounding errors are magnified or the cut is shallow. */
  private static final double LEAST_FRACTION = 0.01;

  /** Past this, the fractional part of a divided limit has too few true digits. */
  private static final double LARGEST_QUOTIENT = 1e8;

  private static final int MOST_DIVISORS = 8;
  private static final int HALVINGS = 3;
  private static final int MOST_COMPLEMENTS = 20;
  private static final double LEAST_EFFICACY = 1e-5;

  /**
   * A rounding must be violated by this much, and by a share of its limit's terms, in units of the
   * divisor. Else its coefficients may be all that cancellation has left of zeros, and dividing by
   * their norm would make a deep cut of them.
   */
  private static final double LEAST_EXCESS = 1e-7, LIMIT_NOISE = 1e-13;

  final ShiftedRow row;

  private final Vertex vertex;
  private final CutCollector collector;
  private final int[] whole;
  private final double[] tried = new double[MOST_DIVISORS];
  private int wholeCount;
  private double continuousActivity;
  private double continuousSquares;
  private double divisor;
  private double efficacy;

  MirRounding(Vertex vertex, CutCollector collector) {
    this.vertex = vertex;
    this.collector = collector;
    row = new ShiftedRow(vertex);
    whole = new int[vertex.variables];
  }

  @Override
  public boolean cuts(RowSum sum, double sign) {
    return row.load(sum, sign, true) && offerBest(CutKind.MIR);
  }

  /** Offers the deepest rounding that it finds, and says whether that was a cut. */
  boolean offerBest(CutKind kind) {
    splitTerms();
    efficacy = LEAST_EFFICACY;
    divisor = 0;
    tryDivisor(1);
    tryCoefficients();
    if (divisor == 0) {
      return false;
    }
    double found = divisor;
    for (int k = 1; k <= HALVINGS; k++) {
      tryDivisor(found / (1 << k));
    }
    tryComplements();
    return offer(kind, divisor);
  }

  /** Offers the rounding by one divisor. */
  boolean offer(CutKind kind, double by) {
    double fraction = fraction(by);
    if (fraction == 0) {
      return false;
    }
    RowSum cut = collector.begin();
    cut.addConstant(-Math.floor(row.limit / by));
    for (int k = 0; k < row.count; k++) {
      double a = row.coefficient[k] / by;
      row.addTerm(cut, k, row.integer[k] ? rounded(a, fraction) : a / (1 - fraction));
    }
    return collector.offer(kind);
  }

  private void splitTerms() {
    wholeCount = 0;
    continuousActivity = 0;
    continuousSquares = 0;
    for (int k = 0; k < row.count; k++) {
      double a = row.coefficient[k];
      if (!row.integer[k]) {
        continuousActivity += a * row.value[k];
        continuousSquares += a * a;
      } else if (a < 0 || row.value[k] > Vertex.NEAR) {
        // A positive term at zero only strengthens the cut, so it is not held against the norm.
        whole[wholeCount++] = k;
      }
    }
  }

  private void tryCoefficients() {
    int count = 0;
    double largest = 0;
    for (int t = 0; t < wholeCount; t++) {
      if (row.value[whole[t]] > Vertex.NEAR) {
        double size = Math.abs(row.coefficient[whole[t]]);
        largest = Math.max(largest, size);
        if (count < MOST_DIVISORS && size > Vertex.NEAR && isNew(size, count)) {
          tried[count++] = size;
          tryDivisor(size);
        }
      }
    }
    tryDivisor(largest + 1);
  }

  private boolean isNew(double size, int count) {
    for (int k = 0; k < count; k++) {
      if (Math.abs(tried[k] - size) <= Vertex.NEAR * size) {
        return false;
      }
    }
    return true;
  }

  private void tryComplements() {
    for (int t = 0, left = MOST_COMPLEMENTS; t < wholeCount && left > 0; t++) {
      int k = whole[t];
      if (row.value[k] > Vertex.NEAR && row.range[k] < LARGEST_QUOTIENT) {
        left--;
        double limit = row.limit;
        double limitSize = row.limitSize;
        row.complement(k);
        if (!tryDivisor(divisor)) {
          row.complement(k);
          row.limit = limit;
          row.limitSize = limitSize;
        }
      }
    }
  }

  private boolean tryDivisor(double by) {
    double fraction = fraction(by);
    if (fraction == 0) {
      return false;
    }
    double scale = 1 / by;
    double continuous = scale / (1 - fraction);
    double excess = continuous * continuousActivity - Math.floor(row.limit / by);
    double squares = continuous * continuous * continuousSquares;
    for (int t = 0; t < wholeCount; t++) {
      double a = rounded(row.coefficient[whole[t]] * scale, fraction);
      excess += a * row.value[whole[t]];
      squares += a * a;
    }
    vertex.meter.add(2.0 * wholeCount);
    double depth = excess / Math.sqrt(squares);
    double noise = LEAST_EXCESS + LIMIT_NOISE * row.limitSize * scale;
    if (!(depth > efficacy * (1 + Vertex.NEAR) && excess > noise)) {
      return false;
    }
    efficacy = depth;
    divisor = by;
    return true;
  }

  /** The fractional part of the divided limit, or zero if it is not safe to round. */
  private double fraction(double by) {
    // Raising the limit by its possible rounding error keeps the row true.
    double quotient = (row.limit + Math.ulp(row.limitSize)) / by;
    double fraction = quotient - Math.floor(quotient);
    boolean safe = fraction >= LEAST_FRACTION && fraction <= 1 - LEAST_FRACTION;
    return safe && row.limitSize < LARGEST_QUOTIENT * by ? fraction : 0;
  }

  /** It counts down from the ceiling, so that a tiny negative coefficient keeps its digits. */
  private static double rounded(double a, double fraction) {
    double floor = Math.floor(a);
    return a - floor > fraction ? floor + 1 - (floor + 1 - a) / (1 - fraction) : floor;
  }
}
