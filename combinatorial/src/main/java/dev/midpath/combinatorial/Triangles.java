package dev.midpath.combinatorial;

import dev.midpath.Constraint;
import dev.midpath.Expression;
import dev.midpath.RelaxedPoint;
import dev.midpath.Separator;
import dev.midpath.Variable;
import java.util.ArrayList;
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
  private final List<Variable> before;

  Triangles(Precedences pairs, List<Variable> before) {
    this.pairs = pairs;
    this.before = before;
  }

  @Override
  public List<Constraint> separate(RelaxedPoint point) {
    double[] x = point.values();
    int wanted = ROWS_PER_ITEM * pairs.items;
    List<Triangle> found = new ArrayList<>();
    double least = LEAST_VIOLATION;
    for (int i = 0; i < pairs.items; i++) {
      for (int j = i + 1; j < pairs.items; j++) {
        collect(x, i, j, least, found);
      }
      if (found.size() > 4 * wanted) {
        least = keepWorst(found, wanted);
      }
    }
    keepWorst(found, wanted);
    return found.stream().map(this::row).toList();
  }

  private void collect(double[] x, int i, int j, double least, List<Triangle> found) {
    int fromI = pairs.row(i);
    int fromJ = pairs.row(j);
    double first = x[fromI + j] - 0.5;
    for (int k = j + 1; k < pairs.items; k++) {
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
        before
            .get(triangle.ij)
            .times(1)
            .minus(before.get(triangle.ik))
            .plus(before.get(triangle.jk));
    return triangle.above ? sum.atMost(1) : sum.atLeast(0);
  }
}
