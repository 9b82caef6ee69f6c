package dev.midpath.mip;

import dev.midpath.lp.NodeRelaxation;
import dev.midpath.option.BranchingRule;
import dev.midpath.option.ChildOrder;

/** Chooses how to split a node. The fields describe the last successful choice. */
final class Branching extends Split {
  /** Keeps one side's zero pseudocost from hiding the other side in their product. */
  private static final double LEAST_RISE = 1e-6;

  /** In multiples of the geometric mean of the two expected rises. */
  private static final double TOLERATED_UNCERTAINTY = 1.5;

  /** The expected rise from the node's objective to the best solution below each child. */
  double downRise;

  double upRise;

  private final Pseudocosts pseudocosts;
  private final double integrality;
  private final BranchingRule rule;
  private final ChildOrder childOrder;
  private final SideBounds sides;
  private double score;

  Branching(
      int[] integers,
      Pseudocosts pseudocosts,
      SideBounds sides,
      Recipe recipe,
      double integrality) {
    super(integers);
    this.sides = sides;
    rule = recipe.rule;
    childOrder = recipe.childOrder;
    this.pseudocosts = pseudocosts;
    this.integrality = integrality;
  }

  boolean isFractional(double x) {
    return Math.abs(x - Math.rint(x)) > integrality;
  }

  boolean anyFractional(double[] x) {
    for (int j : integers) {
      if (isFractional(x[j])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes the first fractional column that the rule rates highest; false if there is none.
   *
   * @param early whether the relaxation stopped early, so that only its indicator can tell which
   *     columns are fractional
   */
  boolean chooseFractional(NodeRelaxation relaxation, boolean early) {
    double[] x = relaxation.values();
    double bestMerit = Double.NEGATIVE_INFINITY;
    double totalRise = 0;
    for (int j : integers) {
      if (!isFractional(x[j])) {
        continue;
      }
      double down = pseudocosts.rise(j, false, x[j]);
      double up = pseudocosts.rise(j, true, x[j]);
      totalRise += Math.min(down, up);
      double product = Math.max(LEAST_RISE, down) * Math.max(LEAST_RISE, up);
      double merit = merit(j, x[j], product);
      if (merit > bestMerit && (!early || relaxation.looksFractional(j))) {
        bestMerit = merit;
        score = product;
        column = j;
        downRise = down;
        upRise = up;
      }
    }
    if (bestMerit == Double.NEGATIVE_INFINITY) {
      return false;
    }
    double others = totalRise - Math.min(downRise, upRise);
    downRise += others;
    upRise += others;
    value = x[column];
    split = Math.floor(value);
    return true;
  }

  private double merit(int j, double x, double productOfRises) {
    double fraction = x - Math.floor(x);
    double distance = Math.min(fraction, 1 - fraction);
    return switch (rule) {
      case AUTO, PSEUDOCOST -> productOfRises;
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

  /**
   * Whether a relaxation that stopped early is accurate enough to branch on. If its objective is
   * vaguer than the rises that branching is expected to cause, the children would teach the
   * pseudocosts only noise, and the tree would grow by more than the iterations saved.
   */
  boolean isRipe(NodeRelaxation relaxation) {
    return chooseFractional(relaxation, true)
        && relaxation.uncertainty() <= TOLERATED_UNCERTAINTY * Math.sqrt(score);
  }

  @Override
  boolean chooseUnfixed(double[] x, double[] lower, double[] upper) {
    downRise = 0;
    upRise = 0;
    return super.chooseUnfixed(x, lower, upper);
  }

  /** Whether a dive should enter the up child first. */
  boolean prefersUp() {
    if (childOrder != ChildOrder.AUTO) {
      return childOrder == ChildOrder.UP_FIRST;
    }
    double down = sides.penalty(column, false);
    double up = sides.penalty(column, true);
    return down != up ? up < down : value - split >= 0.5;
  }
}
