package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Fixes a column between zero and one at zero if another such {@linkplain Domination dominates} it,
 * and the two are never needed together.
 *
 * <p>A solution can shift value from the dominated column to the other until the first is zero or
 * the second is one. In the second case the first must be zero too, since they are binaries that
 * exclude each other, or of no use, since the other satisfies every row that it helps.
 */
final class DominatedUnitColumn implements Rule.Dual {
  private final WorkingLp lp;
  private final Domination domination;

  DominatedUnitColumn(WorkingLp lp) {
    this.lp = lp;
    domination = new Domination(lp);
  }

  /** Whether two columns are binaries that some row forbids to be one together. */
  static boolean excludeEachOther(WorkingLp lp, int j, int k) {
    if (!lp.isBinary(j) || !lp.isBinary(k)) {
      return false;
    }
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      int i = matrix.row[e];
      int twin = matrix.find(i, k);
      if (twin >= 0 && matrix.value[e] * matrix.value[twin] > 0) {
        double both = matrix.value[e] + matrix.value[twin];
        double violation =
            both > 0
                ? lp.activities.least(i) + both - lp.rowUpper[i]
                : lp.rowLower[i] - lp.activities.greatest(i) - both;
        if (violation > lp.margin(i)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public void prepare() {
    domination.prepare(lp::hasUnitRange);
  }

  @Override
  public void apply(int k) {
    int j = lp.hasUnitRange(k) ? domination.find(k, this::neverNeededTogether) : -1;
    if (j >= 0) {
      if (lp.audit != null) {
        lp.audit.move(j, Math.min(1, lp.audit.value(j) + lp.audit.value(k)));
      }
      FixedColumn.fix(lp, k, Basis.AT_LOWER);
    }
  }

  /** A gate's column stays when it is fixed, so the range of j is asked again. */
  private boolean neverNeededTogether(int j, int k) {
    return lp.hasUnitRange(j) && (replaces(j, k) || excludeEachOther(lp, j, k));
  }

  /** Whether column k, which j dominates, is of no use once j is one. */
  private boolean replaces(int j, int k) {
    LinkedMatrix matrix = lp.matrix;
    boolean useless = lp.cost[k] >= 0;
    for (int e = matrix.firstInColumn[k]; e >= 0 && useless; e = matrix.nextInColumn[e]) {
      if (lp.isLock(e, Basis.AT_LOWER)) {
        int i = matrix.row[e];
        int twin = matrix.find(i, j);
        byte side = Sides.times(Basis.AT_LOWER, matrix.value[e]);
        double worst = lp.activities.without(twin, side) + matrix.value[twin];
        useless = Sides.outward(side) * (worst - lp.limit(i, side)) <= lp.noise(i, worst);
      }
    }
    return useless;
  }
}
