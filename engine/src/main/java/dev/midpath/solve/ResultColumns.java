package dev.midpath.solve;

import dev.midpath.core.Digits;
import dev.midpath.core.Epigraph;
import dev.midpath.core.Epigraphs;
import dev.midpath.core.Extension;
import dev.midpath.core.Functions;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Scaling;
import dev.midpath.core.TangentPlane;
import dev.midpath.lp.LpSolver;
import dev.midpath.lp.NlpSolver;
import dev.midpath.option.OptionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Gives each part of an {@link ExtendedForm} its result column.
 *
 * <p>The LP's tolerances are absolute, so for a tree each result gets a unit that makes its slope
 * about one where it matters. A rough solve of the continuous relaxation tells where that is.
 */
final class ResultColumns {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double ROUGH = 1e-5;

  /** The expected point keeps this share of a range, or of its own size, from the bounds. */
  private static final double INSIDE = 0.01;

  /** Tries at a point in a function's domain. */
  private static final int MOST_GUESSES = 200;

  private final Additions additions;
  private final List<ConvexPart> parts;
  private final Problem linear;
  private final double[] unit;
  private final double[][] expected;

  ResultColumns(Additions additions, List<ConvexPart> parts) {
    this.additions = additions;
    this.parts = parts;
    linear =
        additions.extension.toProblem().withHessian(Hessian.NONE).withFunctions(Functions.NONE);
    unit = new double[parts.size()];
    Arrays.fill(unit, 1);
    expected = parts.stream().map(this::guess).toArray(double[][]::new);
  }

  /** The whole problem. This adds to the completion of points, and so is called once. */
  Problem toProblem(boolean forTree, Run run) {
    if (forTree && !parts.isEmpty()) {
      followRelaxation(run);
    }
    Problem whole = build();
    additions.completeBy(
        x -> {
          Arrays.fill(x, linear.columns(), whole.columns(), -INF);
          whole.complete(x);
        });
    return forTree && whole.isCurved() ? FunctionBounds.tightened(whole, run) : whole;
  }

  private Problem build() {
    Extension whole = new Extension(linear);
    List<Epigraph> epigraphs = new ArrayList<>();
    for (int k = 0; k < unit.length; k++) {
      ConvexPart part = parts.get(k);
      double own = unit[k];
      double least = part.isSquare() ? 0 : part.range.least() / own;
      double lower =
          Math.abs(least) < Digits.FAR ? least - 1e-9 * Math.abs(least) : least > 0 ? 0 : -INF;
      int result =
          whole.addColumn(
              lower, INF, false, part.uses.getOrDefault(Functions.OBJECTIVE, 0.0) * own);
      part.uses.forEach(
          (row, coefficient) -> {
            if (row != Functions.OBJECTIVE) {
              whole.put(row, result, coefficient * own);
            }
          });
      epigraphs.add(part.toEpigraph(result, own, expected[k]));
    }
    return whole.toProblem().withEpigraphs(new Epigraphs(List.copyOf(epigraphs)));
  }

  private void followRelaxation(Run run) {
    Problem first = build();
    double[] x = Digits.areSound(first) ? relaxedOptimum(first.relaxed(), run) : null;
    TangentPlane plane = new TangentPlane(first.epigraphs);
    double squares = 0;
    for (int k = 0; k < unit.length; k++) {
      Epigraph epigraph = first.epigraphs.get(k);
      if (x != null) {
        double[] near =
            Arrays.stream(epigraph.arguments())
                .mapToDouble(j -> epigraph.isSquare() ? x[j] : inside(j, x[j], INSIDE))
                .toArray();
        expected[k] = touches(plane, epigraph, near) ? near : expected[k];
      }
      squares +=
          epigraph.isSquare()
              ? 2 * first.cost[epigraph.result()] * expected[k][0] * expected[k][0]
              : 0;
    }
    for (int k = 0; k < unit.length; k++) {
      Epigraph epigraph = first.epigraphs.get(k);
      if (epigraph.isSquare()) {
        // An argument that is expected near zero is sized by where its square would begin to count.
        double counting =
            Math.sqrt(Math.max(1, squares) / (2 * unit.length * first.cost[epigraph.result()]));
        unit[k] =
            2
                * Scaling.nearestPowerOfTwo(
                    Math.max(Math.abs(expected[k][0]), Math.min(1, counting)));
      } else {
        unit[k] = Scaling.nearestPowerOfTwo(usualSlope(plane, epigraph, expected[k]));
      }
    }
  }

  private static double @Nullable [] relaxedOptimum(Problem relaxed, Run run) {
    Run quiet = run.silent().with(OptionTable.CROSSOVER, false).with(OptionTable.IPM_GAP, ROUGH);
    return relaxed.isCurved()
        ? new NlpSolver(relaxed, ROUGH, quiet).find(x -> true).x
        : new LpSolver(relaxed.withSquaresInObjective(), ROUGH, quiet).solve().x;
  }

  /** Between the slopes at a point and well inside the bounds, either of which may be extreme. */
  private double usualSlope(TangentPlane plane, Epigraph epigraph, double[] at) {
    double here = touches(plane, epigraph, at) ? plane.steepest(epigraph) : 0;
    double[] farther = new double[at.length];
    Arrays.setAll(
        farther,
        a ->
            inside(
                epigraph.arguments()[a], at[a] + 0.1 * Math.max(1, Math.abs(at[a])), 10 * INSIDE));
    double there = touches(plane, epigraph, farther) ? plane.steepest(epigraph) : 0;
    double mean = Math.max(Math.sqrt(here * there), there / 10);
    return mean > 0 ? mean : here > 0 ? here : 1;
  }

  /** A point within the bounds at which the function has a tangent, if one can be found. */
  private double[] guess(ConvexPart part) {
    double[] point = new double[part.arguments.length];
    Arrays.setAll(point, a -> inside(part.arguments[a], 0, part.isSquare() ? 0 : 0.5));
    if (part.isSquare()) {
      return point;
    }
    Epigraph epigraph = part.toEpigraph(0, 1, point);
    TangentPlane plane = new TangentPlane(new Epigraphs(List.of(epigraph)));
    SplittableRandom random = new SplittableRandom(0);
    for (int tries = 0; tries < MOST_GUESSES && !touches(plane, epigraph, point); tries++) {
      double reach = Math.pow(10, random.nextDouble(-2, 2 + tries / 50.0));
      double centre = reach * random.nextInt(-1, 2);
      Arrays.setAll(
          point, a -> inside(part.arguments[a], centre + reach * random.nextGaussian(), INSIDE));
    }
    return point;
  }

  private static boolean touches(TangentPlane plane, Epigraph epigraph, double[] at) {
    System.arraycopy(at, 0, plane.point, 0, at.length);
    return plane.touch(epigraph);
  }

  private double inside(int column, double value, double share) {
    double lower = linear.lower[column];
    double upper = linear.upper[column];
    double clamped = Math.max(lower, Math.min(upper, value));
    double room = share * Math.min(upper - lower, 2 * Math.max(1, Math.abs(clamped)));
    double inside = Math.max(lower + room, Math.min(upper - room, clamped));
    return Double.isFinite(inside) ? inside : 0;
  }
}
