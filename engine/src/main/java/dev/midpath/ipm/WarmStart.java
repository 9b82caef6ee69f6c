package dev.midpath.ipm;

/**
 * Stores an iterate as Borchers and Mitchell do, and restarts from it under new bounds.
 *
 * <p>Only x, y and the duals w of upper bounds are stored, the last only for columns that can have
 * two bounds. Slacks follow from x and the remaining duals from dual feasibility. On restarting,
 * small slacks and duals are pushed off the boundary; where a column has two bounds, both duals
 * rise together, which keeps it dual feasible.
 */
final class WarmStart {
  /** The paper's ξ, here in scaled units. */
  private static final double PUSH = 0.1;

  private final StandardForm form;
  private final Barriers barriers;

  /** Where a column's w lies within a stored start, or −1. */
  private final int[] placeOfUpperDual;

  private final int length;

  WarmStart(StandardForm form, Barriers barriers, boolean[] mayGainBounds) {
    this.form = form;
    this.barriers = barriers;
    placeOfUpperDual = new int[form.columns];
    int next = form.columns + form.rows;
    for (int j = 0; j < form.columns; j++) {
      boolean boxed = barriers.isBoxed(j) || (j < form.structurals && mayGainBounds[j]);
      placeOfUpperDual[j] = boxed ? next++ : -1;
    }
    length = next;
  }

  int length() {
    return length;
  }

  void save(Iterate point, double[] slab, int offset) {
    System.arraycopy(point.x, 0, slab, offset, form.columns);
    System.arraycopy(point.y, 0, slab, offset + form.columns, form.rows);
    for (int j = 0; j < form.columns; j++) {
      if (placeOfUpperDual[j] >= 0) {
        int upper = barriers.ofUpper[j];
        slab[offset + placeOfUpperDual[j]] = upper == Barriers.NONE ? 0 : point.dual[upper];
      }
    }
  }

  void restore(double[] slab, int offset, Iterate point) {
    System.arraycopy(slab, offset + form.columns, point.y, 0, form.rows);
    System.arraycopy(slab, offset, point.x, 0, form.columns);
    form.moveTo(point.x);
    for (int j = 0; j < form.columns; j++) {
      if (form.isFixed(j) || form.isFree(j)) {
        point.x[j] = form.clamp(j, slab[offset + j]);
        continue;
      }
      double reduced = form.reducedCost(j, point.y);
      double x = pushedInside(j, slab[offset + j], reduced);
      reduced += form.hessian.diagonal(j) * (x - point.x[j]);
      point.x[j] = x;
      int lower = barriers.ofLower[j];
      int upper = barriers.ofUpper[j];
      double lowerLeast = leastPartner(x - form.lower[j]);
      double upperLeast = leastPartner(form.upper[j] - x);
      if (upper == Barriers.NONE) {
        point.dual[lower] = Math.max(lowerLeast, reduced);
      } else if (lower == Barriers.NONE) {
        point.dual[upper] = Math.max(upperLeast, -reduced);
      } else {
        double stored = slab[offset + placeOfUpperDual[j]];
        point.dual[upper] = Math.max(stored, Math.max(upperLeast, lowerLeast - reduced));
        point.dual[lower] = Math.max(lowerLeast, reduced + point.dual[upper]);
      }
    }
    for (int p = 0; p < barriers.count; p++) {
      point.slack[p] = Math.max(Double.MIN_NORMAL, barriers.distance(p, point.x));
    }
  }

  private double pushedInside(int column, double value, double reduced) {
    double lower = form.lower[column];
    double upper = form.upper[column];
    double width = Math.min(1, upper - lower);
    return Math.max(
        lower + width * leastPartner(reduced),
        Math.min(upper - width * leastPartner(-reduced), value));
  }

  /**
   * The least value of a slack or dual, given the other of the pair. Where that is large the
   * paper's full push would make a product that dwarfs the rest, so the product is held to ξ
   * instead.
   */
  private static double leastPartner(double other) {
    return other > 1 ? PUSH / other : PUSH;
  }
}
