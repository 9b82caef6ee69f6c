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
   * @param spare the entries that may go to rows that overlap an earlier one
   * @return the largest relative violation among those taken, or NaN if none was
   */
  static double take(
      List<GeneratedRow> violated, double[] x, double spare, Predicate<GeneratedRow> taker) {
    List<Ranked> ranked = new ArrayList<>();
    violated.forEach(found -> ranked.add(new Ranked(found, found.row().relativeSlack(x))));
    ranked.sort(Comparator.comparingDouble(Ranked::slack));
    boolean[] used = new boolean[x.length];
    double largest = Double.NaN;
    double left = spare;
    for (Ranked candidate : ranked) {
      int[] support = candidate.generated.row().columns();
      int price = avoids(support, used) ? 0 : support.length;
      if (price <= left && taker.test(candidate.generated)) {
        left -= price;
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
