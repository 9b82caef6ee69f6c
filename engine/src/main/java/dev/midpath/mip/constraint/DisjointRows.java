package dev.midpath.mip.constraint;

import dev.midpath.core.GeneratedRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Mitchell's choice of a round's rows: the most violated first, and so that no column gains more
 * than one nonzero. The new rows then have no products with each other in AΘAᵀ, which keeps its
 * factor sparse.
 */
final class DisjointRows {
  private record Ranked(GeneratedRow generated, double slack) {}

  private DisjointRows() {}

  /**
   * Hands the chosen rows to a taker, which may refuse one that it has already.
   *
   * @return the largest relative violation among those taken, or NaN if none was
   */
  static double take(List<GeneratedRow> violated, double[] x, Predicate<GeneratedRow> taker) {
    List<Ranked> ranked = new ArrayList<>();
    violated.forEach(found -> ranked.add(new Ranked(found, found.row().relativeSlack(x))));
    ranked.sort(Comparator.comparingDouble(Ranked::slack));
    boolean[] used = new boolean[x.length];
    double largest = Double.NaN;
    for (Ranked candidate : ranked) {
      int[] support = candidate.generated.row().columns();
      if (avoids(support, used) && taker.test(candidate.generated)) {
        largest = Double.isNaN(largest) ? -candidate.slack : largest;
        for (int j : support) {
          used[j] = true;
        }
      }
    }
    return largest;
  }

  private static boolean avoids(int[] support, boolean[] used) {
    for (int j : support) {
      if (used[j]) {
        return false;
      }
    }
    return true;
  }
}
