package dev.midpath.mip.separate;

import dev.midpath.core.Ranking;

/**
 * Turns a valid inequality into a row that is safe to put into an LP, or rejects it.
 *
 * <p>Every change to a coefficient is paid for in the limit, by the column's bound.
 */
final class CutCleaner {
  static final double LEAST_EFFICACY = 1e-4;

  /** No coefficient is smaller than this share of the largest. */
  private static final double LEAST_SHARE = 1e-6;

  /** The limit gives way by this share of its terms' sizes, to cover their rounding errors. */
  private static final double GIVE = 1e-12;

  private static final double LARGEST_LIMIT = 1e9;
  private static final int LARGEST_WHOLE = 1000;
  private static final double WHOLE_WITHIN = 1e-9;

  /** No cut is longer than a base and a share of the columns. It would slow every node. */
  private static final int BASE_LENGTH = 500;

  private static final double LENGTH_SHARE = 0.15;

  final int longest;

  /** The last row that passed: valueᵀx ≤ limit, over columns that ascend. */
  final int[] index;

  final double[] value;
  int count;
  double limit;

  private final Vertex vertex;
  private final long[] sorted;

  CutCleaner(Vertex vertex) {
    this.vertex = vertex;
    index = new int[vertex.columns];
    value = new double[vertex.columns];
    sorted = new long[vertex.columns];
    longest = BASE_LENGTH + (int) (LENGTH_SHARE * vertex.columns);
  }

  boolean clean(RowSum draft) {
    vertex.meter.add(10.0 * draft.count);
    if (!read(draft)) {
      return false;
    }
    tightenCoefficients();
    removeTiny();
    if (count == 0 || count > longest) {
      return false;
    }
    if (!scaleToWholeNumbers()) {
      scale(Math.scalb(1.0, -Math.getExponent(largest())));
    }
    double excess = -limit;
    double squares = 0;
    for (int k = 0; k < count; k++) {
      excess += value[k] * vertex.value[index[k]];
      squares += value[k] * value[k];
    }
    return Math.abs(limit) < LARGEST_LIMIT && excess > LEAST_EFFICACY * Math.sqrt(squares);
  }

  /** Copies the columns that are not fixed, in order, unless the draft is not violated. */
  private boolean read(RowSum draft) {
    limit = GIVE * draft.constantSize() - draft.constant();
    count = 0;
    double activity = 0;
    for (int k = 0; k < draft.count; k++) {
      int j = draft.index[k];
      double a = draft.coefficient(j);
      if (vertex.isFixed(j)) {
        limit += GIVE * Math.abs(a * vertex.lower[j]) - a * vertex.lower[j];
      } else if (a != 0) {
        sorted[count++] = j;
        activity += a * vertex.value[j];
      }
    }
    if (!(activity > limit) || count > 4L * longest) {
      return false;
    }
    Ranking.sort(sorted, count, vertex.meter);
    for (int k = 0; k < count; k++) {
      index[k] = (int) sorted[k];
      value[k] = draft.coefficient(index[k]);
    }
    return true;
  }

  /** No integer needs a coefficient above the most by which the row can be violated. */
  private void tightenCoefficients() {
    double excess = -limit;
    double size = Math.abs(limit);
    for (int k = 0; k < count; k++) {
      double most = value[k] * vertex.bound(index[k], value[k] > 0);
      excess += most;
      size += Math.abs(most);
    }
    excess += 1e-14 * size;
    for (int k = 0; k < count && excess > Vertex.NEAR * size; k++) {
      if (vertex.integer[index[k]] && Math.abs(value[k]) > excess * (1 + Vertex.NEAR)) {
        double tightened = Math.copySign(excess, value[k]);
        limit += (tightened - value[k]) * vertex.bound(index[k], value[k] > 0);
        value[k] = tightened;
      }
    }
  }

  /** A tiny coefficient becomes zero if the bound for that exists, and otherwise grows. */
  private void removeTiny() {
    double least = LEAST_SHARE * largest();
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (Math.abs(value[k]) < least) {
        boolean removable = Double.isFinite(vertex.bound(index[k], value[k] < 0));
        double replacement = removable ? 0 : Math.copySign(least, value[k]);
        limit += price(k, replacement - value[k]);
        value[k] = replacement;
      }
      if (value[k] != 0) {
        index[kept] = index[k];
        value[kept++] = value[k];
      }
    }
    count = kept;
  }

  /** Over integer columns, small whole coefficients let the limit be rounded down. */
  private boolean scaleToWholeNumbers() {
    double smallest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      if (!vertex.integer[index[k]]) {
        return false;
      }
      smallest = Math.min(smallest, Math.abs(value[k]));
    }
    double mostFactor = LARGEST_WHOLE / largest();
    double factor = 1 / smallest;
    for (int k = 0; k < count && factor <= mostFactor; k++) {
      factor *= denominator(Math.abs(value[k]) * factor);
    }
    if (factor > mostFactor) {
      return false;
    }
    double newLimit = limit * factor;
    for (int k = 0; k < count; k++) {
      double change = Math.rint(value[k] * factor) - value[k] * factor;
      newLimit += Math.abs(change) <= GIVE ? 0 : price(k, change);
    }
    if (!(newLimit - limit * factor < Vertex.NEAR)) {
      return false;
    }
    for (int k = 0; k < count; k++) {
      value[k] = Math.rint(value[k] * factor);
    }
    limit = Math.floor(newLimit + 1e-4);
    return true;
  }

  /** The least multiplier that makes a number whole, by continued fractions, or a large one. */
  private static double denominator(double number) {
    double previous = 0;
    double current = 1;
    double rest = number - Math.floor(number);
    while (current <= LARGEST_WHOLE
        && Math.abs(number * current - Math.rint(number * current)) > WHOLE_WITHIN * current) {
      double inverse = 1 / rest;
      double next = Math.floor(inverse) * current + previous;
      rest = inverse - Math.floor(inverse);
      previous = current;
      current = next;
    }
    return current;
  }

  /** The most that changing a coefficient can add to the left side. */
  private double price(int k, double change) {
    return change * vertex.bound(index[k], change > 0);
  }

  private void scale(double factor) {
    for (int k = 0; k < count; k++) {
      value[k] *= factor;
    }
    limit *= factor;
  }

  private double largest() {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(value[k]));
    }
    return largest;
  }
}
