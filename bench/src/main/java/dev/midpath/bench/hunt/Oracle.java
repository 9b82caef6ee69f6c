package dev.midpath.bench.hunt;

import dev.midpath.Status;
import dev.midpath.bench.hunt.Specimen.Column;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact optimum of a specimen. Every way of meeting its conditions is enumerated, and each is
 * searched by branch and bound in fractions. Where products with binaries make the objective
 * nonconvex, those are enumerated until what is left is convex.
 */
final class Oracle {
  /** Integers without bounds can be branched on for ever. */
  private static final int MOST_NODES = 2000, MOST_DEPTH = 60;

  /** Beyond this, doubles do not hold every whole number. */
  private static final double LARGEST_SPLIT = 0x1p53;

  private final Specimen specimen;
  private final ExactHessian hessian;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private @Nullable Rational best;
  private boolean unbounded;
  private int nodes;

  private Oracle(Specimen specimen) {
    this.specimen = specimen;
    hessian = new ExactHessian(specimen.hessian);
    cost = specimen.columns.stream().mapToDouble(column -> column.cost).toArray();
    lower = specimen.columns.stream().mapToDouble(column -> column.lower).toArray();
    upper = specimen.columns.stream().mapToDouble(column -> column.upper).toArray();
  }

  static Answer answer(Specimen specimen) {
    Oracle oracle = new Oracle(specimen);
    List<Column> columns = specimen.columns;
    if (!oracle.hessian.isConvexIn(j -> !columns.get(j).isFixed() && !columns.get(j).isBinary())) {
      return Answer.NONCONVEX;
    }
    for (int first = 0; first <= Math.max(0, specimen.setSize - specimen.setType); first++) {
      oracle.decide(0, first);
    }
    if (oracle.unbounded) {
      return Answer.UNBOUNDED;
    }
    if (oracle.nodes > MOST_NODES) {
      return Answer.UNKNOWN;
    }
    return oracle.best == null
        ? Answer.INFEASIBLE
        : Answer.optimal(oracle.best.plus(Rational.of(specimen.constant)).toDouble());
  }

  /** Chooses the bounds of column j and those after it, given the set's first nonzero. */
  private void decide(int j, int firstNonzero) {
    if (j == cost.length) {
      fixBinaries(0);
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

  /** Fixes binaries from this column on, in every way, until the objective is convex. */
  private void fixBinaries(int from) {
    if (hessian.isConvexIn(j -> lower[j] < upper[j])) {
      search(0);
      return;
    }
    if (unbounded || ++nodes > MOST_NODES || !hasFeasibleRelaxation()) {
      return;
    }
    int binary = from;
    while (!(specimen.columns.get(binary).isBinary()
        && lower[binary] < upper[binary]
        && hessian.involves(binary))) {
      binary++;
    }
    upper[binary] = 0;
    fixBinaries(binary + 1);
    upper[binary] = 1;
    lower[binary] = 1;
    fixBinaries(binary + 1);
    lower[binary] = 0;
  }

  private boolean hasFeasibleRelaxation() {
    double[] noCost = new double[cost.length];
    return new ExactSimplex(noCost, ExactHessian.NONE, lower, upper, rowsInForce()).solve()
        != Status.INFEASIBLE;
  }

  private List<Specimen.Constraint> rowsInForce() {
    return specimen.rows.stream()
        .filter(row -> row.indicator == Specimen.NONE || lower[row.indicator] == 1)
        .toList();
  }

  private void search(int depth) {
    nodes = depth > MOST_DEPTH ? MOST_NODES + 1 : nodes + 1;
    if (unbounded || nodes > MOST_NODES) {
      return;
    }
    ExactSimplex lp = new ExactSimplex(cost, hessian, lower, upper, rowsInForce());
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
