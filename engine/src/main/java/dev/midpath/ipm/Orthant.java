package dev.midpath.ipm;

/**
 * The nonnegative variables of Karmarkar's standard form, as one list.
 *
 * <p>First come the {@link Side}'s positive variables. Karmarkar assumes a bounded optimal set, for
 * along a level ray the potential falls for ever and no bound is found. So each that could grow
 * without limit gets a ceiling far above it, and the room under those comes next. In Phase I the
 * artificial variable is last. It is the share of the residuals that is left, so always one.
 */
final class Orthant {
  /** A ceiling begins at this multiple of its variable, or of the typical size if that is more. */
  private static final double HEADROOM = 1e3;

  private static final double GROWTH = 1e2;
  private static final int MOST_SUSPICIONS = 3;

  boolean hasArtificial;

  private final Side side;
  private final double[] positive;
  private final double[] ceiling;

  /** The barriers that have a ceiling. */
  private final int[] capped;

  private int ceilings;
  private int suspicions;

  Orthant(Side side) {
    this.side = side;
    positive = side.positive(side.point);
    ceiling = new double[positive.length];
    capped = new int[positive.length];
  }

  int capacity() {
    return 2 * positive.length + 1;
  }

  int size() {
    return side.barriers.count + ceilings + (hasArtificial ? 1 : 0);
  }

  void placeCeilings() {
    ceilings = 0;
    suspicions = 0;
    for (int p = 0; p < side.barriers.count; p++) {
      ceiling[p] = Double.POSITIVE_INFINITY;
      if (!side.isBounded(p)) {
        ceiling[p] = HEADROOM * Math.max(1, positive[p]);
        capped[ceilings++] = p;
      }
    }
  }

  /** Infinite without a ceiling. */
  double room(int barrier) {
    return ceiling[barrier] - positive[barrier];
  }

  void values(double[] list) {
    int count = side.barriers.count;
    System.arraycopy(positive, 0, list, 0, count);
    for (int k = 0; k < ceilings; k++) {
      list[count + k] = room(capped[k]);
    }
    list[count + ceilings] = 1;
  }

  /** The changes along a direction that removes this share of the residuals. */
  void changes(Iterate direction, double removed, double[] list) {
    int count = side.barriers.count;
    System.arraycopy(side.positive(direction), 0, list, 0, count);
    for (int k = 0; k < ceilings; k++) {
      list[count + k] = -list[capped[k]];
    }
    list[count + ceilings] = -removed;
  }

  /**
   * Raises the ceilings if a bound shows that they bind, and returns what it loses by that. At any
   * optimum under half of every ceiling, those add half of their worth to the gap. So there is none
   * once their worth is over twice the gap.
   *
   * @param products each variable of the list times its multiplier, which sum to the gap
   */
  double raiseBindingCeilings(double[] products) {
    double gap = 0;
    for (int k = 0; k < size(); k++) {
      gap += products[k];
    }
    double worth = worthOfCeilings(products);
    if (worth <= 2 * gap && suspicions < MOST_SUSPICIONS) {
      return 0;
    }
    suspicions = 0;
    for (int k = 0; k < ceilings; k++) {
      ceiling[capped[k]] *= GROWTH;
    }
    return (GROWTH - 1) * worth;
  }

  /** Notes that the residuals would not go, which may be the ceilings' doing. */
  void suspectCeilings() {
    suspicions++;
  }

  private double worthOfCeilings(double[] products) {
    double worth = 0;
    for (int k = 0; k < ceilings; k++) {
      worth += products[side.barriers.count + k] * ceiling[capped[k]] / room(capped[k]);
    }
    return worth;
  }
}
