package dev.midpath.mip.branch;

import dev.midpath.core.SearchCounts;
import dev.midpath.mip.relax.Penalties;
import dev.midpath.mip.search.Brancher;
import dev.midpath.mip.search.Branching;
import dev.midpath.mip.search.Candidates;
import dev.midpath.mip.search.SearchView;
import dev.midpath.propagate.Domain;
import org.jspecify.annotations.Nullable;

/**
 * Bounds each side of the columns by its {@link Penalties}, and prunes by those before a rule
 * chooses.
 *
 * <p>Zabinyako (his step P2) measures the fractional columns afresh at each node. Davis, Kendrick
 * and Weitzman (their steps 5 to 10) measure every unfixed column, hand the largest bounds down the
 * tree, and force a column to one side when the other cannot beat the incumbent.
 */
public final class PenaltyBranching implements Brancher {
  private final SearchView search;
  private final RuleBranching rule;
  private final boolean accumulates;
  private final SideBounds sides;
  private final Penalties penalties;
  private final SearchCounts counts;
  private final int[] integers;

  /**
   * @param accumulates true for the method of Davis, Kendrick and Weitzman
   */
  public PenaltyBranching(SearchView search, RuleBranching rule, boolean accumulates) {
    this.search = search;
    this.rule = rule;
    this.accumulates = accumulates;
    sides = rule.sides;
    penalties = new Penalties(search.relaxation());
    counts = search.run().effort().search;
    integers = search.problem().integerColumns();
  }

  @Override
  public Decision choose(Node node, Candidates candidates, double[] x, Branching branching) {
    Domain domain = search.domain();
    sides.setNodeBound(search.relaxation().bound());
    Penalties known = penalties.prepare(domain.lower, domain.upper) ? penalties : null;
    node.raiseBound(accumulates ? accumulate(x, known) : measure(candidates, x, known));
    if (search.nodeBound() >= search.solutions().goodEnough()) {
      counts.nodesClosed++;
      return Decision.PRUNED;
    }
    return accumulates && force(node, x)
        ? Decision.FORCED
        : rule.choose(node, candidates, x, branching);
  }

  /** Returns the least bound of any side. */
  private double measure(Candidates candidates, double[] x, @Nullable Penalties known) {
    double least = Double.POSITIVE_INFINITY;
    sides.forget();
    for (int k = 0; k < candidates.count; k++) {
      int j = candidates.columns[k];
      sides.update(j, Math.floor(x[j]), search.run().deadline().reached() ? null : known);
      least = Math.min(least, Math.min(sides.down[j], sides.up[j]));
    }
    return least;
  }

  /** Returns the paper's Ψ. A column at a whole value is split just beside it. */
  private double accumulate(double[] x, @Nullable Penalties known) {
    Domain domain = search.domain();
    for (int j : integers) {
      if (!domain.isFixed(j)) {
        double below = rule.isFractional(x[j]) ? Math.floor(x[j]) : Math.rint(x[j]);
        double at = Math.min(below, domain.upper[j] - 1);
        // Beyond 2⁵³ the two sides would overlap. Past the deadline no bound is worth the wait.
        boolean measures = at + 1 > at && !search.run().deadline().reached();
        sides.update(j, at, measures ? known : null);
      }
    }
    return sides.bound(domain.lower, domain.upper);
  }

  /** Keeps each column off a side that cannot beat the cutoff; true if that excludes x. */
  private boolean force(Node node, double[] x) {
    boolean excluded = false;
    for (int j : integers) {
      boolean splits = !search.domain().isFixed(j) && sides.split[j] + 1 > sides.split[j];
      int side = splits ? sides.forcedSide(j, search.solutions().goodEnough()) : 0;
      if (side != 0) {
        boolean up = side > 0;
        node.force(j, up, sides.split[j], up ? sides.down[j] : sides.up[j]);
        counts.sidesClosed++;
        excluded |= rule.isFractional(x[j]) || up != x[j] > sides.split[j] + 0.5;
      }
    }
    return excluded;
  }

  @Override
  public void order(Branching branching) {
    rule.order(branching);
  }

  @Override
  public int storedLength() {
    return accumulates ? sides.storedLength() : 0;
  }

  @Override
  public void save(double[] slab, int offset) {
    if (accumulates) {
      sides.save(slab, offset);
    }
  }

  @Override
  public void load(double @Nullable [] slab, int offset) {
    if (accumulates && slab != null) {
      sides.load(slab, offset);
    } else {
      sides.forget();
    }
  }
}
