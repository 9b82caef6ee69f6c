package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Fixes a column k at its lower bound if a column j that has no upper bound dominates it.
 *
 * <p>The undo is that of any fixed column. Their reduced costs differ by (c_k − c_j) + yᵀ(a_j −
 * a_k), and domination makes each of those terms nonnegative under duals of the right signs. Having
 * no upper bound, column j has no negative reduced cost, and so neither has column k.
 */
final class ReplaceableColumn implements Rule.Dual {
  private final WorkingLp lp;
  private final Domination domination;

  ReplaceableColumn(WorkingLp lp) {
    this.lp = lp;
    domination = new Domination(lp);
  }

  @Override
  public void prepare() {
    domination.prepare(j -> lp.upper[j] == Double.POSITIVE_INFINITY);
  }

  @Override
  public void apply(int k) {
    if (Double.isFinite(lp.lower[k]) && domination.find(k, (j, dominated) -> true) >= 0) {
      FixedColumn.fix(lp, k, Basis.AT_LOWER);
    }
  }
}
