package dev.midpath.lp;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Solves.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.option.FactorChoice;
import dev.midpath.option.KernelChoice;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.option.SimplexMethod;
import dev.midpath.option.SimplexStart;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Certificates;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LpSolverTest {
  @Property(tries = 4000, seed = "2")
  void everyMethodAgreesWithVertexEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int columns,
      @ForAll @IntRange(max = 5) int rows,
      @ForAll LpMethod method,
      @ForAll SimplexMethod simplex,
      @ForAll SimplexStart start,
      @ForAll boolean presolve) {
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    Settings settings =
        Settings.defaults()
            .with(OptionTable.LP, method)
            .with(OptionTable.SIMPLEX_METHOD, simplex)
            .with(OptionTable.SIMPLEX_START, start)
            .with(OptionTable.PRESOLVE, presolve);
    assertSolves(problem, settings, BruteForce.optimum(problem), 1e-9);
  }

  @Property(tries = 500, seed = "3")
  void methodsAgreeBeyondTheReachOfEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 40) int columns,
      @ForAll @IntRange(min = 3, max = 25) int rows) {
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    Outcome first = Solves.solve(problem, Solves.settings("lp=simplex presolve=off"));
    Certificates.assertProves(problem, first);
    double optimum = first.x == null ? first.bound : problem.objective(first.x);
    for (String route :
        List.of("lp=ipm", "lp=ipm crossover=off", "lp=simplex simplex-method=primal")) {
      assertSolves(problem, Solves.settings(route), optimum, 1e-6);
    }
  }

  @Property(tries = 1000, seed = "4")
  void aSolutionOfTheDualRestoresToAnOptimum(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int columns,
      @ForAll @IntRange(max = 6) int rows) {
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    DualProblem dual = new DualProblem(problem);
    Outcome outcome = Solves.solve(dual.problem, Settings.defaults());
    double optimum = BruteForce.optimum(problem);
    assertThat(outcome.lp != null).isEqualTo(Double.isFinite(optimum));
    if (outcome.lp != null) {
      assertThat(-outcome.bound).isCloseTo(optimum, within(1e-7));
      Certificates.assertProves(problem, Outcome.optimal(dual.restore(outcome.lp), optimum));
    }
  }

  /** Covering rows of three columns each, eight to a column: no column is dense, yet AΘAᵀ fills. */
  @Property
  void aTallProblemIsSolvedThroughItsDual(@ForAll boolean crossover) {
    Random random = new Random(5);
    int columns = 400;
    // The columns are too short to be kept out of the normal equations, which would do as well.
    double[][] rows = new double[4 * columns][columns + 2];
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] = 1;
      rows[i][columns + 1] = INF;
      rows[i][1 + i % columns] = 1;
      rows[i][1 + (i * new int[] {37, 101, 173, 239}[i / columns] + 1) % columns] = 1;
    }
    double[] upper = random.doubles(columns, 1, 2).toArray();
    Problem problem = Problems.of(upper.clone(), new double[columns], upper, rows);
    List<String> lines = new ArrayList<>();
    Certificates.assertProves(problem, solveByInterior(problem, crossover, lines));
    assertThat(lines).anyMatch(line -> line.contains("normal equations of order 400"));
  }

  /** Beale's example, on which the textbook rules cycle for ever. */
  @Property
  void degeneracyDoesNotCycle(@ForAll SimplexMethod method) {
    Problem beale =
        Problems.of(
            Problems.values(-0.75, 150, -0.02, 6),
            new double[4],
            Problems.values(INF, INF, INF, INF),
            Problems.values(-INF, 0.25, -60, -0.04, 9, 0),
            Problems.values(-INF, 0.5, -90, -0.02, 3, 0),
            Problems.values(-INF, 0, 0, 1, 0, 1));
    Settings settings = Solves.settings("lp=simplex presolve=off simplex-start=slack");
    assertSolves(beale, settings.with(OptionTable.SIMPLEX_METHOD, method), -0.05, 1e-9);
  }

  private static Outcome solveByInterior(Problem problem, boolean crossover, List<String> lines) {
    Run run = Solves.run(Solves.settings("lp=ipm").with(OptionTable.CROSSOVER, crossover));
    Outcome outcome = new LpSolver(problem, 1e-7, run.with(new Log(lines::add, false))).solve();
    assertThat(outcome.lp.basis != null).as("ends at a vertex").isEqualTo(crossover);
    return outcome;
  }

  @Property(tries = 2000, seed = "5")
  void eitherSimplexMethodAloneAgreesWithVertexEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int columns,
      @ForAll @IntRange(max = 5) int rows,
      @ForAll SimplexMethod method) {
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    Run run = Solves.run(Settings.defaults().with(OptionTable.SIMPLEX_METHOD, method));
    Outcome outcome = new SimplexLp(problem, 1e-7, run, Acceptance.ANY).fromScratch();
    Solves.assertAnswers(problem, outcome, BruteForce.optimum(problem), 1e-9);
  }

  @Property(tries = 2000, seed = "1")
  void theInteriorPointAloneAgreesWithVertexEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int columns,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll FactorChoice factor,
      @ForAll boolean vector) {
    KernelChoice kernels = vector ? KernelChoice.VECTOR : KernelChoice.SCALAR;
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    Settings settings =
        Solves.settings("lp=ipm presolve=off crossover=off")
            .with(OptionTable.FACTOR, factor)
            .with(OptionTable.KERNELS, kernels);
    Run run = Solves.run(settings);
    InteriorLp interior = new InteriorLp(InteriorRoute.primal(problem, run).plan(), 1e-7, run);
    Solves.assertAnswers(
        problem, interior.solve(solution -> true), BruteForce.optimum(problem), 1e-6);
  }

  /** Least absolute deviation from one free level: a dense column, whose optimum is the median. */
  @Example
  void aDenseFreeColumnIsKeptOutOfTheNormalEquations() {
    int points = 301;
    double[] cost = new double[1 + 2 * points];
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    Arrays.fill(cost, 1, cost.length, 1);
    Arrays.fill(upper, INF);
    lower[0] = -INF;
    double[][] rows = new double[points][cost.length + 2];
    double optimum = 0;
    for (int i = 0; i < points; i++) {
      rows[i][0] = i * i;
      rows[i][1] = 1;
      rows[i][2 + 2 * i] = 1;
      rows[i][3 + 2 * i] = -1;
      rows[i][cost.length + 1] = i * i;
      optimum += Math.abs(i * i - 150 * 150);
    }
    List<String> lines = new ArrayList<>();

    Problem problem = Problems.of(cost, lower, upper, rows);
    Outcome outcome = solveByInterior(problem, false, lines);
    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    assertThat(problem.objective(outcome.x) / optimum).isBetween(1 - 1e-7, 1 + 1e-7);
    assertThat(lines).anyMatch(line -> line.contains("augmented system of order 302"));
  }
}
