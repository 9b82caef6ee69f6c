package dev.midpath.bench.hunt;

import static dev.midpath.bench.hunt.Specimen.INF;

import dev.midpath.Status;
import dev.midpath.bench.hunt.Specimen.Column;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact optimum of a specimen. Every way of meeting its conditions is enumerated, and each is
 * searched by branch and bound in fractions.
 */
final class Oracle {
  /** Integers without bounds can be branched on for ever. */
  private static final int MOST_NODES = 2000, MOST_DEPTH = 60;

  /** Beyond this, doubles do not hold every whole number. */
  private static final double LARGEST_SPLIT = 0x1p53;

  private final Specimen specimen;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private @Nullable Rational best;
  private boolean unbounded;
  private int nodes;

  private Oracle(Specimen specimen) {
    this.specimen = specimen;
    cost = specimen.columns.stream().mapToDouble(column -> column.cost).toArray();
    lower = specimen.columns.stream().mapToDouble(column -> column.lower).toArray();
    upper = specimen.columns.stream().mapToDouble(column -> column.upper).toArray();
  }

  /** In minimising form: +∞ if infeasible, −∞ if unbounded, and NaN if the search gave up. */
  static double optimum(Specimen specimen) {
    Oracle oracle = new Oracle(specimen);
    for (int first = 0; first <= Math.max(0, specimen.setSize - specimen.setType); first++) {
      oracle.decide(0, first);
    }
    if (oracle.unbounded) {
      return -INF;
    }
    return oracle.nodes > MOST_NODES
        ? Double.NaN
        : oracle.best == null ? INF : oracle.best.toDouble();
  }

  /** Chooses the bounds of column j and those after it, given the set's first nonzero. */
  private void decide(int j, int firstNonzero) {
    if (j == cost.length) {
      search(0);
      return;
    }
    Column column = specimen.columns.get(j);
    boolean shut =
        j < specimen.setSize && (j < firstNonzero || j >= firstNonzero + specimen.setType);
    boolean switches = specimen.rows.stream().anyMatch(row -> row.indicator == j);
    boolean holdsZero = column.lower <= 0 && column.upper >= 0;
    if (column.semiContinuous || (holdsZero && (shut || switches))) {
      lower[j] = 0;
      upper[j] = 0;
      decide(j + 1, firstNonzero);
    }
    lower[j] = switches ? 1 : column.lower;
    upper[j] = column.upper;
    if (!shut && lower[j] <= upper[j]) {
      decide(j + 1, firstNonzero);
    }
  }

  private void search(int depth) {
    nodes = depth > MOST_DEPTH ? MOST_NODES + 1 : nodes + 1;
    if (unbounded || nodes > MOST_NODES) {
      return;
    }
    List<Specimen.Constraint> rows =
        specimen.rows.stream()
            .filter(row -> row.indicator == Specimen.NONE || lower[row.indicator] == 1)
            .toList();
    ExactLp lp = new ExactLp(cost, lower, upper, rows);
    Status status = lp.solve();
    if (status == Status.INFEASIBLE
        || (status == Status.OPTIMAL && best != null && lp.objective().compareTo(best) >= 0)) {
      return;
    }
    int fractional =
        IntStream.range(0, cost.length)
            .filter(j -> specimen.columns.get(j).integer && !lp.value(j).isWhole())
            .findFirst()
            .orElse(Specimen.NONE);
    if (fractional == Specimen.NONE) {
      // With rational data, a ray of the relaxation leads through integer points for ever.
      unbounded = status == Status.UNBOUNDED;
      best = lp.objective();
      return;
    }
    double floor = lp.value(fractional).floor();
    if (Math.abs(floor) >= LARGEST_SPLIT) {
      nodes = MOST_NODES + 1;
      return;
    }
    // The side nearer zero comes first, so that a search without bounds does not run away.
    searchWith(floor >= 0 ? upper : lower, fractional, floor >= 0 ? floor : floor + 1, depth);
    searchWith(floor >= 0 ? lower : upper, fractional, floor >= 0 ? floor + 1 : floor, depth);
  }

  private void searchWith(double[] bounds, int column, double value, int depth) {
    double before = bounds[column];
    bounds[column] = value;
    search(depth + 1);
    bounds[column] = before;
  }
}
