package dev.midpath.mip.branch;

import dev.midpath.mip.search.Brancher;
import dev.midpath.mip.search.Branching;
import dev.midpath.mip.search.Candidates;
import dev.midpath.mip.search.Pseudocosts;
import dev.midpath.mip.search.SearchView;
import dev.midpath.option.BranchingRule;
import dev.midpath.option.ChildOrder;
import dev.midpath.option.OptionTable;

/** Branches on the first candidate that one of the papers' {@link BranchingRule}s rates highest. */
public final class RuleBranching implements Brancher {
  /** Keeps one side's zero pseudocost from hiding the other side in their product. */
  private static final double LEAST_RISE = 1e-6;

  /** In multiples of the geometric mean of the two expected rises. */
  private static final double TOLERATED_UNCERTAINTY = 1.5;

  /** What penalties have proved of each column's sides. Without them, nothing. */
  final SideBounds sides;

  private final SearchView search;
  private final Pseudocosts pseudocosts;
  private final BranchingRule rule;
  private final ChildOrder childOrder;
  private final int[] integers;
  private final double integrality;

  /**
   * @param childOrder automatic for the side with the smaller penalty, or else the nearer one
   */
  public RuleBranching(SearchView search, BranchingRule rule, ChildOrder childOrder) {
    this.search = search;
    this.rule = rule;
    this.childOrder = childOrder;
    pseudocosts = search.pseudocosts();
    integers = search.problem().integerColumns();
    integrality = search.run().settings().get(OptionTable.INTEGRALITY);
    sides = new SideBounds(integers, search.problem().lower, search.problem().upper);
  }

  @Override
  public Decision choose(Node node, Candidates candidates, double[] x, Branching branching) {
    int column = best(candidates, x);
    double others = 0;
    for (int j : integers) {
      if (j != column && isFractional(x[j])) {
        others += Math.min(pseudocosts.rise(j, false, x[j]), pseudocosts.rise(j, true, x[j]));
      }
    }
    branching.splitAt(column, x[column], Math.floor(x[column]));
    branching.downRise = others + pseudocosts.rise(column, false, x[column]);
    branching.upRise = others + pseudocosts.rise(column, true, x[column]);
    branching.downBound = sides.down[column];
    branching.upBound = sides.up[column];
    branching.upFirst = prefersUp(branching);
    return Decision.SPLIT;
  }

  /**
   * If the objective is vaguer than the rises that branching is expected to cause, the children
   * would teach the pseudocosts only noise, and the tree would grow by more than the iterations
   * saved.
   */
  @Override
  public boolean isRipe(Candidates candidates, double[] x) {
    int j = best(candidates, x);
    double expected = Math.sqrt(productOfRises(j, x[j]));
    return search.relaxation().uncertainty() <= TOLERATED_UNCERTAINTY * expected;
  }

  @Override
  public void order(Branching branching) {
    sides.forget();
    branching.upFirst = prefersUp(branching);
  }

  boolean isFractional(double x) {
    return Math.abs(x - Math.rint(x)) > integrality;
  }

  private int best(Candidates candidates, double[] x) {
    int best = candidates.columns[0];
    double bestMerit = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < candidates.count; k++) {
      int j = candidates.columns[k];
      double merit = merit(j, x[j]);
      best = merit > bestMerit ? j : best;
      bestMerit = Math.max(bestMerit, merit);
    }
    return best;
  }

  private double merit(int j, double x) {
    double fraction = x - Math.floor(x);
    double distance = Math.min(fraction, 1 - fraction);
    return switch (rule) {
      case AUTO, PSEUDOCOST -> productOfRises(j, x);
      case PENALTY -> {
        double penalty = Math.max(sides.penalty(j, false), sides.penalty(j, true));
        // Columns without a penalty come after all others, the most fractional first.
        yield penalty > 0 ? penalty : distance - 1;
      }
      case MIN_INDEX -> -j;
      case MAX_INDEX -> j;
      case MAX_VALUE -> x;
      case MIN_VALUE -> -x;
      case MAX_FRACTION -> fraction;
      case MIN_FRACTION -> -fraction;
      case MOST_FRACTIONAL -> distance;
    };
  }

  private double productOfRises(int j, double x) {
    return Math.max(LEAST_RISE, pseudocosts.rise(j, false, x))
        * Math.max(LEAST_RISE, pseudocosts.rise(j, true, x));
  }

  private boolean prefersUp(Branching branching) {
    if (childOrder != ChildOrder.AUTO) {
      return childOrder == ChildOrder.UP_FIRST;
    }
    double down = sides.penalty(branching.column, false);
    double up = sides.penalty(branching.column, true);
    return down != up ? up < down : branching.value - branching.split >= 0.5;
  }
}
