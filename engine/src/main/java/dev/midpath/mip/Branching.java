package dev.midpath.mip;

import dev.midpath.lp.NodeRelaxation;

/** Chooses how to split a node. The fields describe the last successful choice. */
final class Branching {
  /** Keeps one side's zero pseudocost from hiding the other side in their product. */
  private static final double LEAST_RISE = 1e-6;

  /** In multiples of the geometric mean of the two expected rises. */
  private static final double TOLERATED_UNCERTAINTY = 1.5;

  int column;

  /** The down child keeps values up to this, and the up child those from one more. */
  double split;

  /** The column's value in the relaxation. */
  double value;

  /** The expected rise from the node's objective to the best solution below each child. */
  double downRise;

  double upRise;

  private final int[] integers;
  private final Pseudocosts pseudocosts;
  private final double integrality;
  private double score;

  Branching(int[] integers, Pseudocosts pseudocosts, double integrality) {
    this.integers = integers;
    this.pseudocosts = pseudocosts;
    this.integrality = integrality;
  }

  /**
   * Takes the fractional column with the largest product of expected rises; false if there is none.
   *
   * @param early whether the relaxation stopped early, so that only its indicator can tell which
   *     columns are fractional
   */
  boolean chooseFractional(NodeRelaxation relaxation, boolean early) {
    double[] x = relaxation.values();
    double bestScore = -1;
    double totalRise = 0;
    for (int j : integers) {
      if (Math.abs(x[j] - Math.rint(x[j])) <= integrality) {
        continue;
      }
      double down = pseudocosts.rise(j, false, x[j]);
      double up = pseudocosts.rise(j, true, x[j]);
      totalRise += Math.min(down, up);
      double product = Math.max(LEAST_RISE, down) * Math.max(LEAST_RISE, up);
      if (product > bestScore && (!early || relaxation.looksFractional(j))) {
        bestScore = product;
        column = j;
        downRise = down;
        upRise = up;
      }
    }
    if (bestScore < 0) {
      return false;
    }
    double others = totalRise - Math.min(downRise, upRise);
    downRise += others;
    upRise += others;
    value = x[column];
    score = bestScore;
    split = Math.floor(value);
    return true;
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

  /**
   * Takes the unfixed column farthest from an integer, for a node that stays open although nothing
   * in it looks fractional; false if every integer column is fixed.
   */
  boolean chooseUnfixed(double[] x, double[] lower, double[] upper) {
    double farthest = -1;
    for (int j : integers) {
      double inside = Math.max(lower[j], Math.min(upper[j], Double.isFinite(x[j]) ? x[j] : 0));
      double distance = Math.abs(inside - Math.rint(inside));
      double below = Math.min(Math.floor(inside), upper[j] - 1);
      // Beyond 2⁵³, adding one changes nothing and a child would equal its parent.
      boolean splits = lower[j] <= below && below < upper[j] && below + 1 > below;
      if (splits && distance > farthest) {
        farthest = distance;
        column = j;
        value = inside;
        split = below;
      }
    }
    downRise = 0;
    upRise = 0;
    return farthest >= 0;
  }

  /** Whether a dive should enter the up child first. */
  boolean prefersUp() {
    return value - split >= 0.5;
  }
}
