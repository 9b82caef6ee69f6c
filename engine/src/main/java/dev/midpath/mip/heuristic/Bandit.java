package dev.midpath.mip.heuristic;

import dev.midpath.mip.search.Heuristic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Runs, each time, whichever of its heuristics promises most for its work (after Hendel's adaptive
 * large neighbourhood search).
 *
 * <p>An arm's promise is its reward so far, plus a prior, over its work. Arms that find nothing so
 * share the work in the ratio of their priors, and none is ever given up. A success is rewarded by
 * its size beside the recent ones. Rewards and work both fade, since what helps a poor solution
 * need not help a good one.
 */
public final class Bandit implements Heuristic {
  /** The share of the record that is kept for each budget's worth of work. */
  private static final double FADING = 0.96;

  /** An arm that ends at once is still charged this share of its budget. */
  private static final double LEAST_EFFORT = 0.1;

  /** Every run counts as some work, so that a loop of them ends. */
  private static final double CHOOSING_SHARE = 0.01;

  /** A gain is never measured against less than this share of the gap, lest an arm crawl on. */
  private static final double FAIR_SHARE_OF_GAP = 0.03;

  private static final double PRIOR_WEIGHT = 0.3;

  private static final class Arm {
    final Heuristic heuristic;
    final DoubleSupplier prior;
    double reward;
    double effort;

    Arm(Heuristic heuristic, DoubleSupplier prior) {
      this.heuristic = heuristic;
      this.prior = prior;
    }

    double promise() {
      return (reward + PRIOR_WEIGHT * prior.getAsDouble()) / (effort + 0.5);
    }
  }

  private final Workbench bench;
  private final DoubleSupplier gap;
  private final List<Arm> arms = new ArrayList<>();

  /** The fading mean of the objective's fall in a successful run. */
  private double typicalGain;

  /**
   * @param gap how far the best solution may be from the optimum
   */
  public Bandit(Workbench bench, DoubleSupplier gap) {
    this.gap = gap;
    this.bench = bench;
  }

  /**
   * Adds an arm.
   *
   * @param prior its share of the work while nothing succeeds, beside the other arms'. It is zero
   *     while the heuristic cannot run
   */
  public void add(Heuristic heuristic, DoubleSupplier prior) {
    arms.add(new Arm(heuristic, prior));
  }

  @Override
  public boolean run(double[] x, double budget) {
    Arm chosen = null;
    for (int k = 0; k < arms.size(); k++) {
      Arm arm = arms.get(k);
      if (arm.prior.getAsDouble() > 0 && (chosen == null || arm.promise() > chosen.promise())) {
        chosen = arm;
      }
    }
    bench.spend((chosen == null ? 1 : CHOOSING_SHARE) * budget);
    if (chosen == null) {
      return false;
    }
    double objective = bench.solutions.objective();
    double before = bench.work();
    boolean found = chosen.heuristic.run(x, budget);
    double effort = Math.max(LEAST_EFFORT, (bench.work() - before) / budget);
    double kept = Math.pow(FADING, effort);
    for (int k = 0; k < arms.size(); k++) {
      arms.get(k).reward *= kept;
      arms.get(k).effort *= kept;
    }
    chosen.effort += effort;
    chosen.reward += found ? reward(objective - bench.solutions.objective()) : 0;
    return found;
  }

  /** Between zero and two, and one for a typical gain. A first solution says nothing of gains. */
  private double reward(double gain) {
    if (!(gain > 0 && Double.isFinite(gain))) {
      return 0;
    }
    typicalGain = typicalGain == 0 ? gain : (2 * typicalGain + gain) / 3;
    return 2 * gain / (gain + Math.max(typicalGain, FAIR_SHARE_OF_GAP * gap.getAsDouble()));
  }
}
