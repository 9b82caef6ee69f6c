package dev.midpath.mip;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.convex.Curvature;
import dev.midpath.convex.Identities;
import dev.midpath.convex.Interval;
import dev.midpath.convex.Ranges;
import dev.midpath.core.Extension;
import dev.midpath.core.Functions;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.function.Evaluator;
import dev.midpath.function.Node;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Graphs;
import dev.midpath.oracle.Solves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small convex models against a grid, which has every value of the integer columns. */
class NonlinearSearchTest {
  private static final int COLUMNS = 3;
  private static final int GRID = 12;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "search=auto",
        "presolve=off",
        "node-lp=ipm",
        "search=borchers-mitchell",
        "search=dkw",
        "relax=on"
      })
  void noPointOfTheGridIsBetter(String options) {
    int tries = Integer.getInteger("midpath.tries", 150);
    List<String> faults = new ArrayList<>();
    int failures = 0;
    for (int seed = 0; seed < tries; seed++) {
      Problem given = model(new Random(7919L * seed + options.hashCode()));
      Problem problem = options.equals("relax=on") ? given.relaxed() : given;
      double best = bestOnGrid(problem, new double[COLUMNS], 0);
      Outcome outcome =
          Solves.solve(problem, Solves.settings("gap=1e-6 node-limit=2000 " + options));
      failures += outcome.failed() ? 1 : 0;
      if (!outcome.failed() && !isRight(problem, outcome, best)) {
        faults.add(
            "seed %d: %s at %s, bound %s, grid %s"
                .formatted(
                    seed, outcome.termination, outcome.objective(problem), outcome.bound, best));
      }
    }
    assertThat(faults).isEmpty();
    assertThat(failures).isLessThanOrEqualTo(tries / 100);
  }

  private static boolean isRight(Problem problem, Outcome outcome, double best) {
    if (outcome.x == null) {
      return outcome.termination == Termination.INFEASIBLE && best == INF;
    }
    double objective = problem.objective(outcome.x);
    return outcome.termination == Termination.OPTIMAL
        && new FeasibilityCheck(problem, 1e-6).holdsWithIntegers(outcome.x)
        && objective <= best + 1e-5 * (1 + Math.abs(objective));
  }

  private static double bestOnGrid(Problem problem, double[] x, int j) {
    if (j == COLUMNS) {
      double objective = problem.objective(x);
      return Double.isFinite(objective) && new FeasibilityCheck(problem, 0).holds(x)
          ? objective
          : INF;
    }
    double width = problem.upper[j] - problem.lower[j];
    int steps = problem.integer[j] ? (int) width : GRID;
    double best = INF;
    for (int step = 0; step <= steps; step++) {
      x[j] = problem.lower[j] + width * step / steps;
      best = Math.min(best, bestOnGrid(problem, x, j + 1));
    }
    return best;
  }

  /** Most rows hold at one hidden point, with a little to spare. */
  private static Problem model(Random random) {
    Extension model = new Extension(0);
    List<Interval> box = Stream.generate(() -> Graphs.box(random)).limit(COLUMNS).toList();
    int integers = 1 + random.nextInt(COLUMNS);
    for (int j = 0; j < COLUMNS; j++) {
      model.addColumn(box.get(j).least(), box.get(j).most(), j < integers, random.nextInt(-4, 5));
    }
    double[] hidden =
        box.stream().mapToDouble(range -> random.nextDouble(range.least(), range.most())).toArray();
    Map<Integer, Node> functions = new HashMap<>();
    if (random.nextBoolean()) {
      functions.put(Functions.OBJECTIVE, convex(random, box, hidden));
    }
    for (int rows = 1 + random.nextInt(2); rows > 0; rows--) {
      Node function = convex(random, box, hidden);
      int j = random.nextInt(COLUMNS);
      double coefficient = random.nextBoolean() ? 0 : random.nextInt(-2, 3);
      double limit =
          Graphs.value(function, hidden) + coefficient * hidden[j] + random.nextDouble(-0.5, 2);
      double sign = random.nextBoolean() ? 1 : -1;
      int row = model.addRow(sign > 0 ? -INF : -limit, sign > 0 ? limit : INF);
      functions.put(row, function.times(sign));
      if (coefficient != 0) {
        model.put(row, j, sign * coefficient);
      }
    }
    return model.toProblem().withFunctions(new Functions(functions));
  }

  private static boolean isFiniteOnGrid(Node function, List<Interval> box) {
    Functions.Part part = new Functions.Part(Functions.OBJECTIVE, function);
    Evaluator evaluator = new Evaluator();
    double[] x = new double[COLUMNS];
    for (int code = 0; code < 1 << (3 * COLUMNS); code++) {
      int halves = code;
      Arrays.setAll(
          x,
          j ->
              box.get(j).most()
                  - Math.min(
                      (halves >> (3 * j) & 7) * 0.6, box.get(j).most() - box.get(j).least()));
      if (!(Math.abs(part.at(x, evaluator)) < 1e9)) {
        return false;
      }
    }
    return true;
  }

  private static Node convex(Random random, List<Interval> box, double[] hidden) {
    Run run = Solves.run(Settings.defaults());
    while (true) {
      Node function =
          Graphs.any(random, COLUMNS, 1 + random.nextInt(2)).times(random.nextBoolean() ? 1 : -1);
      Ranges ranges = new Ranges(box::get);
      Curvature curvature = new Curvature(ranges, run);
      // Where a formula gives 0 / 0, its parts have a limit that the model as given does not.
      boolean isPlain = function.asSum().children[0].isUnary() && function.size <= 5;
      if (Math.abs(Graphs.value(function, hidden)) < 1e3
          && (isPlain || isFiniteOnGrid(function, box))
          && curvature.proves(new Identities(ranges, curvature).simplified(function), 1)) {
        return function;
      }
    }
  }
}
