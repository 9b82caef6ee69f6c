package dev.midpath.solve;

import dev.midpath.convex.Convexity;
import dev.midpath.core.Extension;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Restates the quadratic terms of fixed columns and of binaries, so that a convex objective is
 * left.
 *
 * <p>A product with a fixed column is linear, and so is the square of a binary. A product of a
 * binary with any column can be a column of its own, tied to its factors by rows (Fortet, Glover).
 * That is done where Q is not convex as it stands, and where it leaves a small linear model. Many
 * products between binaries would give a large and weak one. They are made convex instead, by
 * adding x² − x for each binary often enough (Hammer and Rubin).
 */
final class BinaryProducts {
  /**
   * Products that penalise are the ones whose rows are weak. They are many from so many a binary.
   */
  private static final double MANY_PER_BINARY = 5;

  private static final double INF = Double.POSITIVE_INFINITY;

  /** What is left of Q. It is positive semidefinite, and has no term in a fixed column. */
  final Hessian convex;

  /** What the terms that became linear add to the costs. */
  private final double[] cost;

  private final Problem problem;
  private final Hessian open;
  private int mixedProducts;
  private int penalties;
  private boolean linearises;
  private boolean keepsBlock;

  /**
   * @throws NotConvexException unless the terms without binaries are convex
   */
  BinaryProducts(Problem problem, Run run) {
    this.problem = problem;
    cost = new double[problem.columns()];
    open = withoutFixedColumns();
    open.forEachBelow(this::count);
    boolean[] coupled = open.coupled(open.order());
    long binaries =
        IntStream.range(0, coupled.length).filter(j -> coupled[j] && isBinary(j)).count();
    boolean areMany = penalties > MANY_PER_BINARY * binaries;
    Convexity asGiven = mixedProducts > 0 || areMany ? Convexity.of(open, run) : null;
    // The wider tolerance is not spent on binaries alone, which are made convex exactly.
    if (asGiven != null && asGiven.holds() && (!asGiven.isRounded() || mixedProducts > 0)) {
      asGiven.require(run.log());
      convex = asGiven.mended(open);
      return;
    }
    Hessian rest = withBinaryBlock(areMany);
    Convexity convexity = Convexity.of(rest, run);
    convexity.require(run.log());
    convex = convexity.mended(rest);
    keepsBlock = areMany;
    linearises = true;
  }

  /** Adds the columns and rows of the products that are not in {@link #convex}. */
  void addTo(Additions additions) {
    for (int j = 0; j < open.order(); j++) {
      additions.extension.addCost(j, cost[j]);
    }
    open.forEachBelow(
        (i, j, value) -> {
          if (linearises && isBinary(i) && isBinary(j) && !keepsBlock) {
            addProductOfBinaries(additions, i, j, value);
          } else if (linearises && isBinary(i) != isBinary(j)) {
            addSwitchedCopy(additions, isBinary(i) ? i : j, isBinary(i) ? j : i, value);
          }
        });
  }

  private void count(int i, int j, double value) {
    mixedProducts += isBinary(i) != isBinary(j) ? 1 : 0;
    penalties += isBinary(i) && isBinary(j) && value > 0 ? 1 : 0;
  }

  private boolean isBinary(int j) {
    return problem.isBinary(j);
  }

  private boolean isFixed(int j) {
    return problem.lower[j] == problem.upper[j];
  }

  /** Also without the squares of binaries that are in no product. */
  private Hessian withoutFixedColumns() {
    Hessian given = problem.hessian;
    given.forEachBelow(
        (i, j, value) -> {
          if (isFixed(i) || isFixed(j)) {
            cost[isFixed(i) ? j : i] += value * problem.lower[isFixed(i) ? i : j];
          }
        });
    Hessian rest = given.filtered(given.diagonal.clone(), (i, j) -> !isFixed(i) && !isFixed(j));
    boolean[] coupled = rest.coupled(rest.order());
    for (int j = 0; j < coupled.length; j++) {
      if (isFixed(j) || (isBinary(j) && !coupled[j])) {
        cost[j] += rest.diagonal[j] / 2 * (isFixed(j) ? problem.lower[j] : 1);
        rest.diagonal[j] = 0;
      }
    }
    return new Hessian(rest.diagonal, rest.below);
  }

  /** The terms without binaries, and if asked those between binaries under a dominant diagonal. */
  private Hessian withBinaryBlock(boolean keeps) {
    double[] diagonal = new double[open.order()];
    Arrays.setAll(diagonal, j -> isBinary(j) ? 0 : open.diagonal[j]);
    open.forEachBelow(
        (i, j, value) -> {
          if (keeps && isBinary(i) && isBinary(j)) {
            diagonal[i] += 2 * Math.abs(value);
            diagonal[j] += 2 * Math.abs(value);
          }
        });
    for (int j = 0; j < diagonal.length; j++) {
      cost[j] += (open.diagonal[j] - diagonal[j]) / 2;
    }
    return open.filtered(diagonal, (i, j) -> isBinary(i) == isBinary(j) && (keeps || !isBinary(i)));
  }

  /** Only the rows that the product's cost pushes against are needed. */
  private static void addProductOfBinaries(Additions additions, int i, int j, double price) {
    Extension extension = additions.extension;
    int product = additions.addColumn(0, 1, false, price, x -> x[i] * x[j]);
    if (price > 0) {
      int row = extension.addRow(-INF, 1);
      extension.put(row, i, 1);
      extension.put(row, j, 1);
      extension.put(row, product, -1);
      return;
    }
    for (int factor : new int[] {i, j}) {
      int row = extension.addRow(-INF, 0);
      extension.put(row, product, 1);
      extension.put(row, factor, -1);
    }
  }

  /** The column is the sum of two parts, of which the binary lets only one be nonzero. */
  private void addSwitchedCopy(Additions additions, int binary, int column, double price) {
    // Implied bounds are made whole, or their last digits would keep exact arithmetic from its say.
    double lower =
        Math.min(0, Math.max(problem.lower[column], Math.floor(additions.implied.lower[column])));
    double upper =
        Math.max(0, Math.min(problem.upper[column], Math.ceil(additions.implied.upper[column])));
    int product = additions.addColumn(lower, upper, false, price, x -> x[binary] * x[column]);
    int rest = additions.addColumn(lower, upper, false, 0, x -> x[column] - x[product]);
    int row = additions.extension.addRow(0, 0);
    additions.extension.put(row, column, -1);
    additions.extension.put(row, product, 1);
    additions.extension.put(row, rest, 1);
    additions.zeroWhile(binary, false, product, lower, upper);
    additions.zeroWhile(binary, true, rest, lower, upper);
  }
}
