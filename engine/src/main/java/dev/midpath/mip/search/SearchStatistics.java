package dev.midpath.mip.search;

import dev.midpath.core.Problem;
import java.util.Arrays;

/** The counted work of one worker, by which its parts size their budgets. */
public final class SearchStatistics {
  private static final double DEAR_LP = 3e8, SHORT_TREE = 10;

  /** What the root's first LP took, and some of what its cuts did. */
  public double rootWork;

  /** What the root's LP has proved. */
  public double rootBound = Double.NEGATIVE_INFINITY;

  /** The work of propagating and solving the nodes below the root. */
  public double searchWork;

  /** That and the work of branching, for all workers, as of the last round. */
  public double treeWork;

  /** Whether most of the tree seems still to come. Known to the first worker and the scout. */
  public boolean isTreeLong = true;

  /** A hopeful guess at the work of a tree without cuts. */
  public double expectedTreeWork;

  /** Whether the root put off its cuts and sub-MIPs, because that tree looks cheaper. */
  public boolean cutsDeferred;

  /** The work of the root's cuts, if they were dropped. Cuts at nodes must first earn it back. */
  public double wastedCutWork;

  /** The share of the LP that the nodes' cuts make up. */
  public double cutBurden;

  double branchingWork;
  double solveWork;
  long solves;
  long iterations;

  /**
   * A plunge costs about as much as the root's LP. With luck, the number of plunges doubles only
   * with every fourth column that is fractional at the root.
   */
  public void expectTree(Problem problem, double[] x) {
    long fractional =
        Arrays.stream(problem.integerColumns())
            .filter(j -> Math.abs(x[j] - Math.rint(x[j])) > 1e-6)
            .count();
    expectedTreeWork = rootWork * Math.pow(2, fractional / 4.0);
  }

  /** Whether the tree should cost no more than the root's heuristics would. */
  public boolean expectsShortTree() {
    return expectedTreeWork > 0 && expectedTreeWork < SHORT_TREE * rootWork;
  }

  /** Whether the root's LP takes so long that solving it once more matters. */
  public boolean isLpDear() {
    return rootWork > DEAR_LP;
  }

  /** The mean work of one solve of a node's LP. */
  public double nodeWork() {
    return solveWork / Math.max(1, solves);
  }

  /** That with propagation and branching. */
  public double treeWorkPerNode() {
    return (searchWork + branchingWork) / Math.max(1, solves);
  }

  public double nodeIterations() {
    return (double) iterations / Math.max(1, solves);
  }
}
