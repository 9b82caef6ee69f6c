package dev.midpath.ipm;

import dev.midpath.option.DualUpdate;

/**
 * The dual updates: a bound from the projections of one iteration.
 *
 * <p>With the iterate scaled to e, let p = Pc and r = e − Pe. Every p + m r is a vector of reduced
 * costs, so it proves a bound if it is nonnegative, and its sum is the gap to that bound.
 *
 * <p>Karmarkar's transformation appends the dense column −b, for a homogenising variable that is
 * picked out by g. By Sherman and Morrison's formula, the projections there follow from those here.
 * With β = eᵀr, that of g is v = (r, 1) / (1 + β). That of the objective less a bound at a gap of Δ
 * is u = (p + m r, m), where m = (Δ − eᵀp) / (1 + β).
 */
final class BoundSearch {
  /** Pc and e − Pe. The caller fills them. */
  final double[] p;

  final double[] r;

  /** The m of the last bound. */
  double multiplier;

  private int size;
  private double sumOfP;
  private double sumOfR;

  BoundSearch(int capacity) {
    p = new double[capacity];
    r = new double[capacity];
  }

  /** Takes up so many entries. */
  void load(int entries) {
    size = entries;
    sumOfP = 0;
    sumOfR = 0;
    for (int k = 0; k < size; k++) {
      sumOfP += p[k];
      sumOfR += r[k];
    }
  }

  /** The m of u. Karmarkar's direction, taken back through his transformation, is m Pe − Pc. */
  double centringWeight(double gap) {
    return (gap - sumOfP) / (1 + sumOfR);
  }

  /** The gap to the best bound that a method finds, or NaN. It may be wider than the known one. */
  double find(DualUpdate method, double knownGap) {
    return switch (method) {
      case GONZAGA -> byGonzaga();
      case TODD -> byTodd(knownGap);
      case TODD_BURRELL -> byToddAndBurrell(knownGap);
    };
  }

  /** The least m with p + m r ≥ 0. It needs no transformation and no earlier bound. */
  private double byGonzaga() {
    multiplier = -greatestStep(0, 1);
    return sumOfP + multiplier * sumOfR;
  }

  /** The greatest rise ζ of the bound with u − ζ v ≥ 0. */
  private double byToddAndBurrell(double gap) {
    double last = centringWeight(gap);
    double weight = 1 / (1 + sumOfR);
    double rise = Math.min(greatestStep(last, weight), last / weight);
    multiplier = last - rise * weight;
    return isFeasible() ? gap - rise : Double.NaN;
  }

  /**
   * The greatest ζ with u + λ (g − v) − ζ g ≥ 0 for some λ. Only the last row holds ζ, and there it
   * rises with λ, so λ goes as far as the other rows allow.
   */
  private double byTodd(double gap) {
    double last = centringWeight(gap);
    double weight = 1 / (1 + sumOfR);
    double lambda = greatestStep(last, weight);
    multiplier = last - lambda * weight;
    return gap - (last + lambda * (1 - weight));
  }

  /** The greatest t with p + (from − t · rate) r ≥ 0, or NaN if there is none. */
  private double greatestStep(double from, double rate) {
    double least = Double.NEGATIVE_INFINITY;
    double greatest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < size; k++) {
      double value = p[k] + from * r[k];
      if (r[k] > 0) {
        greatest = Math.min(greatest, value / (rate * r[k]));
      } else if (r[k] < 0) {
        least = Math.max(least, value / (rate * r[k]));
      } else if (value < 0) {
        return Double.NaN;
      }
    }
    if (greatest == Double.POSITIVE_INFINITY) {
      // Then r is zero but for rounding, and every step gives the same bound.
      return Math.max(least, from / rate);
    }
    return least <= greatest ? greatest : Double.NaN;
  }

  /** Whether the entries that a lower m would raise are nonnegative. */
  private boolean isFeasible() {
    for (int k = 0; k < size; k++) {
      if (r[k] <= 0 && !(p[k] + multiplier * r[k] >= 0)) {
        return false;
      }
    }
    return true;
  }
}
