package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhoods that fix the columns on which two points agree, the clearest cases first. Of
 * those that agree in full, the ones with the largest reduced costs are the clearest.
 */
public class Agreement extends NeighbourhoodRule {
  /** A reduced cost below this share of the mean hardly counts. */
  private static final double SLIGHT_SHARE = 1e-3;

  Agreement(Workbench bench, String name) {
    super(bench, name);
  }

  /** The LP's values and the best solution (Danna, Rothberg and Le Pape). */
  public static NeighbourhoodRule rins(Workbench bench) {
    return new Agreement(bench, "RINS");
  }

  /** The LP's values and their rounding (Berthold). It needs no solution. */
  public static NeighbourhoodRule rens(Workbench bench) {
    return new Agreement(bench, "RENS") {
      @Override
      double[] centre(double[] x) {
        return x;
      }
    };
  }

  /** The best solution and an earlier one (Rothberg). */
  public static NeighbourhoodRule crossover(Workbench bench) {
    return new Crossover(bench);
  }

  @Override
  double rank(double[] x, double[] centre, double share, MinHeap heap) {
    int agreeing = 0;
    double slight =
        SLIGHT_SHARE
                * Arrays.stream(bench.integers).mapToDouble(bench.rootPrice).average().orElse(0)
            + Double.MIN_NORMAL;
    for (int j : bench.integers) {
      if (mayFix(j)) {
        double distance = Math.abs(x[j] - Math.rint(centre[j]));
        boolean agrees = distance <= bench.integrality;
        double doubt =
            bench.random.nextDouble(0.3, 1) / (1 + bench.rootPrice.applyAsDouble(j) / slight);
        heap.add(j, agrees ? bench.integrality * doubt : distance + 1e-4 * doubt);
        agreeing += agrees ? 1 : 0;
      }
    }
    // Where nearly all agree, the share applies to what a full agreement would leave, enlarged.
    double enlarged = Math.pow(share / Neighbourhood.FIRST_SHARE, 3);
    return Math.min(share * heap.size(), (heap.size() - agreeing + 1) * enlarged);
  }

  private static final class Crossover extends Agreement {
    private static final int MOST_PARENTS = 6;

    /** The solutions that were the best when it ran, the latest last. */
    private final List<double[]> parents = new ArrayList<>();

    Crossover(Workbench bench) {
      super(bench, "crossover");
    }

    @Override
    double @Nullable [] centre(double[] x) {
      double[] best = super.centre(x);
      if (best != null && (parents.isEmpty() || parents.get(parents.size() - 1) != best)) {
        parents.add(best);
      }
      if (parents.size() > MOST_PARENTS) {
        parents.remove(0);
      }
      return parents.size() < 2 ? null : best;
    }

    @Override
    double rank(double[] x, double[] centre, double share, MinHeap heap) {
      return super.rank(parents.get(bench.random.nextInt(parents.size() - 1)), centre, share, heap);
    }
  }
}
