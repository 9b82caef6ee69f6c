package dev.midpath.mip.branch;

import dev.midpath.mip.relax.Penalties;
import dev.midpath.mip.search.Brancher;
import dev.midpath.mip.search.Branching;
import dev.midpath.mip.search.Candidates;
import dev.midpath.mip.search.Pseudocosts;
import dev.midpath.mip.search.SearchStatistics;
import dev.midpath.mip.search.SearchView;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;

/**
 * Looks at the {@link Penalties} of a node's fractional columns before one is chosen to branch on.
 * A penalty costs one row of the tableau, far less than a trial by strong branching.
 */
public final class PenaltyScreen implements Brancher {
  /** Fixing may take this share of the search's work, plus a node's for each side ruled out. */
  private static final double FIXING_SHARE = 0.05;

  private final SearchView search;
  private final boolean fixes;
  private final Brancher rule;
  private final Penalties penalties;
  private long sidesRuledOut;
  private double work;

  /**
   * @param fixes whether penalties rule out sides, or else start pseudocosts
   */
  public PenaltyScreen(SearchView search, boolean fixes, Brancher rule) {
    this.search = search;
    this.fixes = fixes;
    this.rule = rule;
    penalties = new Penalties(search.relaxation());
  }

  @Override
  public Decision choose(Node node, Candidates candidates, double[] x, Branching branching) {
    SearchStatistics statistics = search.statistics();
    double before = search.run().meter().total();
    boolean tightened = false;
    if (!fixes) {
      startPseudocosts(candidates, x, search.pseudocosts());
    } else if (work
        < FIXING_SHARE * statistics.searchWork + sidesRuledOut * statistics.nodeWork()) {
      tightened = fix(candidates, x, search.solutions().cutoff());
    }
    work += search.run().meter().total() - before;
    return tightened ? Decision.TIGHTENED : rule.choose(node, candidates, x, branching);
  }

  /** Gives the columns that were never tried their penalties as a first observation. */
  private void startPseudocosts(Candidates candidates, double[] x, Pseudocosts pseudocosts) {
    Domain domain = search.domain();
    boolean prepared = false;
    for (int k = 0; k < candidates.count; k++) {
      int j = candidates.columns[k];
      if (pseudocosts.observations(j) > 0) {
        continue;
      }
      if (!prepared && !penalties.prepare(domain.lower, domain.upper)) {
        return;
      }
      prepared = true;
      double split = Math.floor(x[j]);
      penalties.measure(j, split);
      pseudocosts.record(j, false, x[j] - split, penalties.down());
      pseudocosts.record(j, true, split + 1 - x[j], penalties.up());
    }
  }

  /** Rules out each side whose penalty reaches the cutoff; true if there was one. */
  private boolean fix(Candidates candidates, double[] x, double cutoff) {
    Domain domain = search.domain();
    if (!Double.isFinite(cutoff) || !penalties.prepare(domain.lower, domain.upper)) {
      return false;
    }
    long before = sidesRuledOut;
    for (int k = 0; k < candidates.count && !domain.hasFailed(); k++) {
      int j = candidates.columns[k];
      double split = Math.floor(x[j]);
      penalties.measure(j, split);
      if (penalties.base() + penalties.down() >= cutoff) {
        domain.tighten(j, false, split + 1, Cause.PENALTY);
        sidesRuledOut++;
      }
      if (penalties.base() + penalties.up() >= cutoff) {
        domain.tighten(j, true, split, Cause.PENALTY);
        sidesRuledOut++;
      }
    }
    return sidesRuledOut > before;
  }
}
