package dev.midpath.combinatorial;

import dev.midpath.Constraint;
import dev.midpath.Expression;
import dev.midpath.Model;
import dev.midpath.RelaxedPoint;
import dev.midpath.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Separates the triangle inequalities 0 ≤ x(i, j) + x(j, k) − x(i, k) ≤ 1 for i < j < k, by trying
 * them all. Each side forbids one of the two cycles through three items, and whole values with no
 * such cycle are an order.
 */
final class Triangles implements Separator {
  private static final double LEAST_VIOLATION = 1e-6;

  /** The rows offered in a round, for each item. The solver takes those that share no pair. */
  private static final int ROWS_PER_ITEM = 20;

  private record Triangle(int ij, int jk, int ik, boolean above, double violation) {}

  private final Precedences pairs;
  private final Model model;
  private final Watch watch;

  /** The model's variables are the pairs. */
  Triangles(Precedences pairs, Model model, Watch watch) {
    this.pairs = pairs;
    this.model = model;
    this.watch = watch;
  }

  @Override
  public List<Constraint> separate(RelaxedPoint point) {
    double[] x = point.values();
    if (point.isCandidate() && Arrays.equals(x, pairs.of(pairs.ranking(x)))) {
      return List.of();
    }
    try {
      return mostViolated(x);
    } catch (Watch.Stopped stopped) {
      return point.isCandidate() ? anyCycle(x) : List.of();
    }
  }

  /**
   * Finds a cycle among whole values in quadratic time. Take a pair that goes against the ranking.
   * Its loser beats at least as many items as its winner does, so it beats one that beats the
   * winner.
   */
  private List<Constraint> anyCycle(double[] x) {
    int[] place = Precedences.places(pairs.ranking(x));
    for (int i = 0; i < pairs.items; i++) {
      for (int j = i + 1; j < pairs.items; j++) {
        if ((x[pairs.row(i) + j] > 0.5) != (place[i] < place[j])) {
          return cyclesThrough(x, i, j);
        }
      }
    }
    return List.of();
  }

  private List<Constraint> cyclesThrough(double[] x, int one, int other) {
    List<Triangle> found = new ArrayList<>();
    for (int third = 0; third < pairs.items; third++) {
      if (third != one && third != other) {
        int[] items = {one, other, third};
        Arrays.sort(items);
        collect(x, items[0], items[1], items[2], items[2] + 1, LEAST_VIOLATION, found);
      }
    }
    return found.stream().map(this::row).toList();
  }

  private List<Constraint> mostViolated(double[] x) {
    int wanted = ROWS_PER_ITEM * pairs.items;
    List<Triangle> found = new ArrayList<>();
    double least = LEAST_VIOLATION;
    for (int i = 0; i < pairs.items; i++) {
      for (int j = i + 1; j < pairs.items; j++) {
        watch.spend(pairs.items - j);
        collect(x, i, j, j + 1, pairs.items, least, found);
        if (found.size() > 4 * wanted) {
          least = keepWorst(found, wanted);
        }
      }
    }
    keepWorst(found, wanted);
    return found.stream().map(this::row).toList();
  }

  /** Tries the third items from one up to another. */
  private void collect(
      double[] x, int i, int j, int from, int to, double least, List<Triangle> found) {
    int fromI = pairs.row(i);
    int fromJ = pairs.row(j);
    double first = x[fromI + j] - 0.5;
    for (int k = from; k < to; k++) {
      double offCentre = first + x[fromJ + k] - x[fromI + k];
      double violation = Math.abs(offCentre) - 0.5;
      if (violation > least) {
        found.add(new Triangle(fromI + j, fromJ + k, fromI + k, offCentre > 0, violation));
      }
    }
  }

  /** Sorts, cuts the list short, and returns the least violation that is left. */
  private static double keepWorst(List<Triangle> found, int count) {
    found.sort((one, other) -> Double.compare(other.violation, one.violation));
    found.subList(Math.min(count, found.size()), found.size()).clear();
    return found.isEmpty() ? 0 : found.get(found.size() - 1).violation;
  }

  private Constraint row(Triangle triangle) {
    Expression sum =
        model
            .variable(triangle.ij)
            .times(1)
            .minus(model.variable(triangle.ik))
            .plus(model.variable(triangle.jk));
    return triangle.above ? sum.atMost(1) : sum.atLeast(0);
  }
}
