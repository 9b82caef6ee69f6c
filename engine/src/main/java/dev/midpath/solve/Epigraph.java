package dev.midpath.solve;

import dev.midpath.convex.SeparablePart;
import dev.midpath.convex.SumOfSquares;
import dev.midpath.core.Digits;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Scaling;
import dev.midpath.core.Squares;
import dev.midpath.lp.LpSolver;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Switches;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Restates a convex Q as {@link Squares}, so that the tree has a linear objective.
 *
 * <p>Each square gets tangents of its own, which approach the sum far faster than tangents to the
 * whole would. Where Q couples columns it is factored, and each factor is a new column with an
 * equation. Before that, as much as possible goes to squares of single columns that binaries
 * switch.
 */
final class Epigraph {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** The relaxation only sets the scales and the first tangents. */
  private static final double ROUGH = 1e-5;

  private final Additions additions;
  private final Problem linear;
  private final double[] cost;
  private final List<Square> squares = new ArrayList<>();

  /** The optimum of the continuous relaxation, as far as it is known. */
  private final double[] expected;

  private record Square(int argument, double weight, double expected) {}

  /**
   * @param cost of the given columns
   */
  Epigraph(Additions additions, Hessian hessian, double[] cost, Run run) {
    this.additions = additions;
    Problem base = additions.extension.toProblem();
    this.cost = base.cost.clone();
    System.arraycopy(cost, 0, this.cost, 0, cost.length);
    linear = base.withHessian(Hessian.NONE).withCosts(this.cost, base.offset);
    expected = hessian.isZero() ? new double[0] : relaxedOptimum(hessian, run);
    double[] own = hessian.diagonal.clone();
    if (!hessian.isDiagonal()) {
      own = separablePart(hessian, run);
      double[] rest = hessian.diagonal.clone();
      for (int j = 0; j < rest.length; j++) {
        rest[j] -= own[j];
      }
      for (SumOfSquares.Term term :
          SumOfSquares.of(new Hessian(rest, hessian.below), run.deadline())) {
        if (term.columns().length == 1) {
          own[term.columns()[0]] += term.weight();
        } else {
          addFactor(term);
        }
      }
    }
    for (int j = 0; j < own.length; j++) {
      if (linear.isBinary(j)) {
        this.cost[j] += own[j] / 2;
      } else if (own[j] > 0) {
        squares.add(new Square(j, own[j], expected[j]));
      }
    }
  }

  /** Adds the results, each in the units of its argument, and returns the whole problem. */
  Problem toProblem() {
    int count = squares.size();
    Squares all = new Squares(new int[count], new int[count], new double[count], new double[count]);
    double total = squares.stream().mapToDouble(s -> s.weight * s.expected * s.expected).sum();
    for (int k = 0; k < count; k++) {
      Square square = squares.get(k);
      // An argument that is expected near zero is sized by where its square would begin to count.
      double counting = Math.sqrt(Math.max(1, total) / (count * square.weight));
      double unit =
          Scaling.nearestPowerOfTwo(Math.max(Math.abs(square.expected), Math.min(1, counting)));
      int own = k;
      all.argument()[k] = square.argument;
      all.curvature()[k] = 1 / unit;
      all.expected()[k] = square.expected;
      all.result()[k] =
          additions.addColumn(
              0, INF, false, square.weight * unit, x -> all.at(own, x[square.argument]));
    }
    Problem whole = additions.extension.toProblem();
    double[] costs = whole.cost.clone();
    System.arraycopy(cost, 0, costs, 0, cost.length);
    return whole.withHessian(Hessian.NONE).withCosts(costs, whole.offset).withSquares(all);
  }

  private double[] relaxedOptimum(Hessian hessian, Run run) {
    Problem relaxed = linear.relaxed().withHessian(hessian);
    Run quiet = run.silent().with(OptionTable.CROSSOVER, false).with(OptionTable.IPM_GAP, ROUGH);
    double[] x = Digits.areSound(relaxed) ? new LpSolver(relaxed, ROUGH, quiet).solve().x : null;
    return x != null
        ? x
        : IntStream.range(0, linear.columns())
            .mapToDouble(j -> Math.max(linear.lower[j], Math.min(linear.upper[j], 0)))
            .map(value -> Double.isFinite(value) ? value : 0)
            .toArray();
  }

  private double[] separablePart(Hessian hessian, Run run) {
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    Switches switches = new Switches(linear, additions.gates(), tolerance, run.meter());
    return SeparablePart.of(
        hessian, j -> linear.isBinary(j) || switches.literal[j] != Switches.NONE, run);
  }

  private void addFactor(SumOfSquares.Term term) {
    int factor = additions.addColumn(-INF, INF, false, 0, term::at);
    int row = additions.extension.addRow(0, 0);
    additions.extension.put(row, factor, -1);
    for (int k = 0; k < term.columns().length; k++) {
      additions.extension.put(row, term.columns()[k], term.coefficients()[k]);
    }
    squares.add(new Square(factor, term.weight(), term.at(expected)));
  }
}
