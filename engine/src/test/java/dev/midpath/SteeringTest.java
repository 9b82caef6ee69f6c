package dev.midpath;

import static dev.midpath.Expression.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Options.Cuts;
import dev.midpath.Options.Emphasis;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Models;
import dev.midpath.oracle.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that say when a search is done, and what it spends its work on. */
class SteeringTest {
  private static final Options EXACT = Options.defaults().gap(0);

  @Test
  void theSettersAreTheNamedOptions() {
    Options options =
        Options.defaults()
            .absoluteGap(0.5)
            .solutionLimit(3)
            .target(-7.25)
            .emphasis(Emphasis.PROOF)
            .cuts(Cuts.LIGHT)
            .workLimit(2e9);
    assertThat(options.changed())
        .isEqualTo(
            Map.of(
                "absolute-gap", "0.5",
                "solution-limit", "3",
                "target", "-7.25",
                "emphasis", "proof",
                "cuts", "light",
                "work-limit", "2e9"));
  }

  @Test
  void valuesOutOfRangeAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> EXACT.absoluteGap(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> EXACT.solutionLimit(0));
    assertThatIllegalArgumentException().isThrownBy(() -> EXACT.target(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> EXACT.workLimit(Double.NaN));
  }

  @Test
  void anAbsoluteGapEndsTheSearchWithinIt() {
    Model model = Samples.knapsacks(5, 30, 1);
    Result exact = new Solver(EXACT).solve(model);
    double distance = 0.02 * exact.objective();
    Result near = new Solver(EXACT.absoluteGap(distance)).solve(model);
    assertThat(near.status()).isEqualTo(Status.OPTIMAL);
    assertThat(near.bound()).isGreaterThanOrEqualTo(exact.objective() - 1e-6);
    assertThat(near.bound() - near.objective()).isStrictlyBetween(0.0, distance + 1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aSearchStopsAtItsLimitOnSolutions(int limit) {
    List<Solution> heard = new ArrayList<>();
    Result result =
        new Solver(EXACT.solutionLimit(limit))
            .withIncumbentListener(heard::add)
            .solve(Samples.knapsacks(10, 80, 2));
    assertThat(result.status()).isEqualTo(Status.SOLUTION_LIMIT);
    assertThat(heard).hasSize(limit);
    assertThat(result.objective()).isEqualTo(heard.get(limit - 1).objective());
    assertThat(result.bound()).isGreaterThan(result.objective());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSearchStopsAtItsTargetInEitherSense(boolean maximising) {
    Model model = Samples.knapsacks(5, 30, 3);
    double sign = maximising ? 1 : -1;
    if (!maximising) {
      Samples.variables(model.minimise()).forEach(x -> x.cost(-x.cost()));
    }
    double optimum = new Solver(EXACT).solve(model).objective();

    Result reached = new Solver(EXACT.target(0.99 * optimum)).solve(model);
    assertThat(reached.status()).isEqualTo(Status.TARGET_REACHED);
    assertThat(sign * reached.objective()).isGreaterThanOrEqualTo(sign * 0.99 * optimum);
    assertThat(sign * reached.bound()).isGreaterThanOrEqualTo(sign * optimum - 1e-6);

    Result missed = new Solver(EXACT.target(1.01 * optimum)).solve(model);
    assertThat(missed.status()).isEqualTo(Status.OPTIMAL);
    assertThat(missed.objective()).isCloseTo(optimum, within(1e-6));
  }

  @Test
  void aGoalHoldsForOneSolveAndForNoLinearProgram() {
    Solver solver = new Solver(EXACT.target(1));
    assertThat(solver.solve(Samples.packing(20, 30, 1)).status()).isEqualTo(Status.OPTIMAL);
    Model model = Samples.knapsacks(5, 30, 4);
    IncrementalSolver loop = solver.incremental(model);
    assertThat(loop.solve().status()).isEqualTo(Status.TARGET_REACHED);
    Samples.variables(model).forEach(x -> x.cost(-1));
    assertThat(loop.solve().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void noEmphasisLevelOrPriorityChangesTheOptimum() {
    for (int seed = 0; seed < 240; seed++) {
      Random random = new Random(seed);
      var problem =
          seed % 2 == 0 ? Problems.tangled(random, 7, 2, 6) : Problems.knapsacks(random, 12, 3);
      Model model = Models.of(problem);
      Samples.variables(model).forEach(x -> x.priority(random.nextInt(-1, 3)));
      Options options =
          EXACT
              .emphasis(List.of(Emphasis.values()).get(seed % 3))
              .cuts(List.of(Cuts.values()).get(seed / 6 % 4));
      Result result = new Solver(options).solve(model);
      double optimum = BruteForce.optimum(problem);
      assertThat(result.status().name()).isEqualTo(BruteForce.termination(optimum).name());
      if (result.hasSolution()) {
        assertThat(result.objective()).isCloseTo(optimum, within(1e-5 * (1 + Math.abs(optimum))));
      }
    }
  }

  @Test
  void moreCutsProveMoreAtTheRoot() {
    Model model = Samples.lotSizing(6, 12, 1);
    Options root = EXACT.nodeLimit(1).set("without", "strong-branching,restarts,neighbourhoods");
    List<Double> bounds =
        List.of(Cuts.OFF, Cuts.LIGHT, Cuts.AGGRESSIVE).stream()
            .map(level -> new Solver(root.cuts(level)).solve(model).bound())
            .toList();
    assertThat(bounds).isSorted().doesNotHaveDuplicates();
  }

  /** Presolve would substitute the count, which is just a sum of the other variables. */
  @ParameterizedTest
  @ValueSource(strings = {"presolve=on", "presolve=off", "search=zabinyako"})
  void aVariableWithPriorityIsBranchedOnFirst(String setting) {
    Model model = Samples.knapsacks(3, 25, 5);
    Expression items = sum(Samples.variables(model));
    Variable count = model.addInteger("count", 0, 25).priority(1);
    model.addRow("counting", items.minus(count).equalTo(0));
    List<String> log = new ArrayList<>();
    Options options = Samples.options(setting + " trace=on cuts=off node-limit=3 without=restarts");
    new Solver(options, log::add).solve(model);
    assertThat(log.stream().filter(line -> line.contains("split")).findFirst())
        .hasValueSatisfying(line -> assertThat(line).contains("count"));
  }

  /** Each odd cycle is covered by half of each edge in the LP, and so needs half an edge more. */
  @Test
  void aDeclaredStepRoundsThePricersBoundUp() {
    for (double step : new double[] {0, 2}) {
      Model model = new Model().objectiveConstant(0.25);
      List<Row> corners = new ArrayList<>();
      for (int k = 0; k < 5; k++) {
        corners.add(model.addRow("corner" + k).atLeast(1));
      }
      Callbacks edges = Callbacks.none().withPricer(prices -> addEdges(model, corners, prices));
      addEdge(model, corners, 0);
      Result result =
          new Solver(EXACT.nodeLimit(1).set("without", "strong-branching"))
              .solve(model, step == 0 ? edges : edges.withObjectiveStep(step));
      assertThat(result.bound()).isCloseTo(step == 0 ? 5.25 : 6.25, within(1e-6));
      Result whole = new Solver(EXACT).solve(model, edges.withObjectiveStep(2));
      assertThat(whole.status()).isEqualTo(Status.OPTIMAL);
      assertThat(whole.objective()).isCloseTo(6.25, within(1e-6));
    }
  }

  private static void addEdges(Model model, List<Row> corners, Prices prices) {
    List<String> known = Samples.variables(model).stream().map(Variable::name).toList();
    for (int k = 0; k < corners.size(); k++) {
      double worth = prices.dual(corners.get(k)) + prices.dual(corners.get((k + 1) % 5));
      if (!known.contains("edge" + k) && prices.gain(2, worth) > 0) {
        addEdge(model, corners, k);
      }
    }
  }

  private static void addEdge(Model model, List<Row> corners, int k) {
    Variable edge = model.addBinary("edge" + k).cost(2);
    corners.get(k).term(1, edge);
    corners.get((k + 1) % 5).term(1, edge);
  }
}
