package dev.midpath.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The feasible points of a small problem: for each assignment of the integers, the best vertex of
 * the continuous columns and an arbitrary one.
 */
final class Enumeration {
  /** An integer without a bound is followed this far, beyond where any generated row needs it. */
  private static final double FAR = 40;

  private static final double TOLERANCE = 1e-7;

  final List<double[]> points = new ArrayList<>();

  private final Problem problem;
  private final Gates gates;
  private final Random random = new Random(1);
  private final double[] lower;
  private final double[] upper;

  Enumeration(Problem problem) {
    this(problem, Gates.NONE);
  }

  Enumeration(Problem problem, Gates gates) {
    this.gates = gates;
    this.problem = problem;
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    assign(0);
  }

  double optimum() {
    return points.stream().mapToDouble(problem::objective).min().orElse(Double.POSITIVE_INFINITY);
  }

  double[] best() {
    return points.stream().min(Comparator.comparingDouble(problem::objective)).orElseThrow();
  }

  /** Holds everything that a presolved problem promises against this, the original. */
  void assertMatchedBy(ReducedMip reduced) {
    assertThat(reduced.suspectsUnbounded() && !points.isEmpty()).isFalse();
    if (reduced.infeasible()) {
      assertThat(points).isEmpty();
      return;
    }
    Problem small = reduced.problem();
    Enumeration left = new Enumeration(small, reduced.gates());
    assertThat(left.optimum()).isCloseTo(optimum(), within(1e-6));
    boolean feasible = true;
    boolean obeyed = true;
    double costChange = 0;
    for (double[] x : left.points) {
      double[] restored = reduced.restore(x);
      feasible &= isFeasible(problem, restored) && gates.hold(restored, TOLERANCE);
      costChange = Math.max(costChange, Math.abs(problem.objective(restored) - small.objective(x)));
      obeyed &= obeys(reduced.implications(), x);
    }
    assertThat(feasible).as("restored points are feasible").isTrue();
    assertThat(costChange).isLessThan(1e-6);
    assertThat(obeyed).as("implications hold").isTrue();
  }

  static boolean isFeasible(Problem problem, double[] x) {
    double[] activity = new double[problem.rows()];
    problem.matrix.multiply(x, activity);
    return fit(problem.lower, x, problem.upper)
        && fit(problem.rowLower, activity, problem.rowUpper)
        && IntStream.of(problem.integerColumns()).allMatch(j -> x[j] == Math.rint(x[j]));
  }

  private static boolean fit(double[] from, double[] values, double[] to) {
    return IntStream.range(0, values.length)
        .allMatch(k -> values[k] >= from[k] - TOLERANCE && values[k] <= to[k] + TOLERANCE);
  }

  private static boolean obeys(Implications known, double[] x) {
    boolean obeyed = true;
    for (int k = 0; k < known.cliques(); k++) {
      IntStream places = IntStream.range(known.cliqueStart()[k], known.cliqueStart()[k + 1]);
      obeyed &= places.filter(p -> holds(known.cliqueLiteral()[p], x)).count() <= 1;
    }
    for (int k = 0; k < known.trigger().length; k++) {
      double excess = (x[known.column()[k]] - known.bound()[k]) * (known.isUpper()[k] ? 1 : -1);
      obeyed &= !holds(known.trigger()[k], x) || excess <= TOLERANCE;
    }
    return obeyed;
  }

  private static boolean holds(int literal, double[] x) {
    return x[Implications.columnOf(literal)] != (Implications.isOne(literal) ? 0 : 1);
  }

  private void assign(int j) {
    if (j == problem.columns()) {
      addVertices();
    } else if (!problem.integer[j]) {
      assign(j + 1);
    } else {
      double last = Math.min(FAR, problem.upper[j]);
      for (double value = Math.max(-FAR, problem.lower[j]); value <= last; value++) {
        lower[j] = value;
        upper[j] = value;
        if (rowsCanHold()) {
          assign(j + 1);
        }
      }
      lower[j] = problem.lower[j];
      upper[j] = problem.upper[j];
    }
  }

  private boolean rowsCanHold() {
    double[] least = new double[problem.rows()];
    double[] greatest = new double[problem.rows()];
    for (int j = 0; j < problem.columns(); j++) {
      for (int k = problem.matrix.start[j]; k < problem.matrix.start[j + 1]; k++) {
        double value = problem.matrix.value[k];
        least[problem.matrix.index[k]] += Math.min(value * lower[j], value * upper[j]);
        greatest[problem.matrix.index[k]] += Math.max(value * lower[j], value * upper[j]);
      }
    }
    for (int i = 0; i < least.length; i++) {
      if (Math.max(least[i] - problem.rowUpper[i], problem.rowLower[i] - greatest[i]) > TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  private void addVertices() {
    if (problem.integerCount() == problem.columns()) {
      if (rowsCanHold() && gates.hold(lower, TOLERANCE)) {
        points.add(lower.clone());
      }
      return;
    }
    double[] from = lower.clone();
    double[] to = upper.clone();
    for (int k = 0; k < gates.count(); k++) {
      int j = gates.column()[k];
      if (gates.isShut(k, lower)) {
        if (from[j] > TOLERANCE || to[j] < -TOLERANCE) {
          return;
        }
        from[j] = 0;
        to[j] = 0;
      }
    }
    Problem fixed = problem.withBounds(from, to);
    if (addOptimum(fixed)) {
      addOptimum(fixed.withoutObjective());
    }
  }

  private boolean addOptimum(Problem fixed) {
    LpSolution solution = TextbookSimplex.solve(fixed, random);
    if (solution == null) {
      return false;
    }
    for (int j : problem.integerColumns()) {
      solution.x[j] = lower[j];
    }
    return points.add(solution.x);
  }
}
