package dev.midpath.linalg.ordering;

import dev.midpath.linalg.sparse.Pace;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * One attempt at a small separator of a connected graph, by the multilevel method: contract the
 * graph until it is small, grow separators there from a few random vertices, and refine the best on
 * each graph on the way back.
 *
 * <p>On the graphs of linear programs, a way of coarsening that hides the best separator tends to
 * hide it for every seed. So successive attempts differ in method too: in how far they coarsen, and
 * in how they match.
 */
final class Bisection {
  /** How an attempt coarsens: down to how many vertices, and with which {@link Matching}. */
  private record Method(int coarsest, boolean shunHubs) {}

  private static final List<Method> BY_ATTEMPT =
      List.of(
          new Method(200, true),
          new Method(6400, true),
          new Method(1600, false),
          new Method(Integer.MAX_VALUE, false));

  static final int METHODS = BY_ATTEMPT.size();

  /** No coarse vertex may outweigh the mean of the coarsest graph by more than this factor. */
  private static final double HEAVIEST_OVER_MEAN = 1.5;

  /** Coarsening also ends when a contraction keeps more than this share of the vertices. */
  private static final double STALLED_SHARE = 0.9;

  private static final int GROWTHS = 2;

  private final SplittableRandom random;
  private final BooleanSupplier stop;
  private final Pace pace;
  private final Refinement refinement;
  private final Method method;
  private final int heaviest;

  private Bisection(WeightedGraph graph, long seed, int attempt, BooleanSupplier stop) {
    this.stop = stop;
    random = new SplittableRandom(seed * METHODS + attempt);
    pace = new Pace(stop);
    refinement = new Refinement(graph.size, pace);
    method = BY_ATTEMPT.get(attempt);
    heaviest = Math.max(2, (int) (HEAVIEST_OVER_MEAN * graph.totalWeight / method.coarsest));
  }

  /** The result always separates, but one side may be empty, as when {@code stop} says true. */
  static Separator separate(WeightedGraph graph, long seed, int attempt, BooleanSupplier stop) {
    try {
      return new Bisection(graph, seed, attempt, stop).separate(graph);
    } catch (Pace.Stopped stopped) {
      return Separator.allLeft(graph);
    }
  }

  private Separator separate(WeightedGraph graph) {
    if (stop.getAsBoolean()) {
      return Separator.allLeft(graph);
    }
    if (graph.size <= method.coarsest) {
      return bestGrown(graph);
    }
    Contraction contraction =
        new Contraction(graph, Matching.mates(graph, heaviest, method.shunHubs, random), pace);
    if (contraction.coarse.size > STALLED_SHARE * graph.size) {
      return bestGrown(graph);
    }
    Separator separator = contraction.project(separate(contraction.coarse));
    if (!stop.getAsBoolean()) {
      refinement.improve(separator);
    }
    return separator;
  }

  private Separator bestGrown(WeightedGraph graph) {
    Separator best = refinement.grow(graph, random.nextInt(graph.size));
    for (int growth = 1; growth < GROWTHS && !stop.getAsBoolean(); growth++) {
      best = best.orCheaper(refinement.grow(graph, random.nextInt(graph.size)));
    }
    return best;
  }
}
