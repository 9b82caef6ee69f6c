package dev.midpath.mip;

import dev.midpath.core.Basis;
import dev.midpath.core.Run;
import dev.midpath.mip.separate.CutLoop;

/**
 * A second, far more thorough try at the root's cuts, made beside a tree that has proved hard.
 *
 * <p>Most models are solved before such cuts would be made, and on others they decide everything.
 * So the root cuts briefly, and this starts over from the uncut LP once the tree has cost enough to
 * justify it. The tree is given up only if the new bound is worth more than it.
 */
final class CutTrial {
  /** The trial may take this many times the work that went before it. */
  private static final double WORK_SHARE = 3;

  /** A new tree pays if the cuts close this share of the gap, besides what their entries cost. */
  private static final double LEAST_CLOSED = 0.12;

  /** A poor incumbent overstates the gap, so it counts as at most so many times the tree's gain. */
  private static final double MOST_GAP_PER_TREE_GAIN = 3;

  private static final double LEAST_GAP = 1e-5;

  final CutLoop loop;

  private final Root root;
  private final Run run;

  private final double workBefore;
  private boolean ended;
  private double roundWork;

  CutTrial(Root root, Basis uncutBasis, double workSoFar, Run run) {
    this.root = root;
    this.run = run;
    workBefore = workSoFar;
    loop =
        new CutLoop(
            root.tighten(root.uncut),
            root.stage.implications(),
            uncutBasis,
            run,
            root.stage.debug());
    loop.deepen(WORK_SHARE * workSoFar);
  }

  /** Does whole rounds until about so much work is done, and returns the work. */
  double advance(double work, double goodEnough) {
    double before = loop.work();
    while (!ended && loop.work() + roundWork / 2 < before + work) {
      double start = loop.work();
      ended = !loop.round() || loop.objective() >= goodEnough;
      roundWork = loop.work() - start;
    }
    root.searcher.run.effort().absorb(run.effort());
    return loop.work() - before;
  }

  /** What the last round took, which the other threads should match. */
  double roundWork() {
    return roundWork;
  }

  /** True also if it has cost as much as all before it, and is not halfway to paying. */
  boolean hasEnded(double treeBound, double incumbent) {
    return ended
        || (loop.work() > workBefore && gain() < LEAST_CLOSED / 2 * gap(treeBound, incumbent));
  }

  boolean pays(double treeBound, double incumbent) {
    double cost = Math.max(0, Root.costOfGrowth(root.stage.problem(), loop.strengthened()));

    return gain() > (LEAST_CLOSED + cost) * gap(treeBound, incumbent);
  }

  private double gain() {
    return loop.objective() - root.lpBound;
  }

  private double gap(double treeBound, double incumbent) {
    double gap =
        Math.min(incumbent - root.lpBound, MOST_GAP_PER_TREE_GAIN * (treeBound - root.lpBound));
    return Math.max(gap, LEAST_GAP * Math.max(1, Math.abs(root.lpBound)));
  }
}
