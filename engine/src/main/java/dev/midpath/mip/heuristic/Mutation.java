package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;

/** The neighbourhoods that leave open columns drawn at random (Rothberg). */
public final class Mutation extends NeighbourhoodRule {
  private final boolean raisedOnly;

  /**
   * @param raisedOnly whether to fix only columns above their lower bounds. In an assignment they
   *     rule out their rivals by propagation, and each choice left open keeps all its options.
   */
  public Mutation(Workbench bench, boolean raisedOnly) {
    super(bench, "mutation");
    this.raisedOnly = raisedOnly;
  }

  @Override
  double rank(double[] x, double[] centre, double share, MinHeap heap) {
    for (int j : bench.integers) {
      if (mayFix(j) && (!raisedOnly || centre[j] > bench.domain.lower[j] + 0.5)) {
        heap.add(j, bench.random.nextDouble());
      }
    }
    return share * heap.size();
  }
}
