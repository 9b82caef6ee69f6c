package dev.midpath;

import static dev.midpath.Expression.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.FeasibilityCheck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncrementalSolverTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final List<String> log = new ArrayList<>();
  private int names;

  @ParameterizedTest
  @ValueSource(strings = {"lp=auto", "lp=simplex presolve=off", "lp=ipm", "lp=ipm crossover=off"})
  void anyChangesGiveTheAnswerOfAFreshSolve(String options) {
    List<Status> seen = new ArrayList<>();
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Model model = Samples.packing(1 + seed % 7, 2 + seed % 9, seed);
      IncrementalSolver loop = new Solver(Samples.options(options)).incremental(model);
      for (int round = 0; round < 20; round++) {
        Result warm = loop.solve();
        assertAgreesWithFresh(model, warm, 1e-6);
        seen.add(warm.status());
        do {
          change(model, random);
        } while (random.nextBoolean());
      }
    }
    assertThat(seen).containsOnly(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  @Test
  void aModelMayGainAndLoseIntegers() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Model model = Samples.packing(4, 8, seed);
      IncrementalSolver loop = new Solver(Options.defaults().gap(0).poolSize(3)).incremental(model);
      for (int round = 0; round < 8; round++) {
        assertAgreesWithFresh(model, loop.solve(), 2e-4);
        change(model, random);
        anyVariable(model, random).integer(random.nextBoolean());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lp=simplex", "lp=ipm crossover=off"})
  void addingAndRemovingRowsAndColumnsSavesIterations(String options) {
    Model model = Samples.packing(150, 300, 1);
    Solver solver = new Solver(Samples.options(options));
    IncrementalSolver loop = solver.incremental(model);
    Result last = loop.solve();
    Random random = new Random(2);
    long warm = 0;
    long cold = 0;
    for (int round = 0; round < 12; round++) {
      Expression some = sum(Samples.variables(model).subList(10 * round, 10 * round + 10));
      switch (round % 4) {
        case 0 -> model.addRow("cut" + round, some.atMost(0.9 * last.value(some)));
        case 1 -> anyRow(model, random).term(1, model.addContinuous("new" + round, 0, 1).cost(5));
        case 2 -> model.removeRows(List.of(anyRow(model, random)));
        default -> model.removeVariables(List.of(anyVariable(model, random)));
      }
      last = loop.solve();
      Result fresh = solver.solve(model);
      assertThat(last.objective()).isCloseTo(fresh.objective(), within(1e-4));
      warm += last.ipmIterations() + last.simplexIterations();
      cold += fresh.ipmIterations() + fresh.simplexIterations();
    }
    assertThat((double) warm).isLessThan(cold * (options.contains("ipm") ? 0.75 : 0.1));
  }

  @Test
  void theFactorsAreKeptUntilTheMatrixChanges() {
    Model model = Samples.packing(20, 40, 1);
    IncrementalSolver loop = new Solver(Options.defaults(), log::add).incremental(model);
    loop.solve();
    assertThat(loop.solve().simplexIterations()).isZero();
    model.variable(0).bounds(1, 2).cost(3);
    model.row(0).atMost(15);
    assertThat(logOf(loop)).contains("last basis and its factors");
    model.row(0).setTerm(2, model.variable(1));
    assertThat(logOf(loop)).contains("last basis.");
  }

  @Test
  void theAnalysisIsKeptWhileThePatternHolds() {
    Model model = Samples.packing(60, 120, 1);
    Row row = model.row(0).term(1, model.variable(1));
    IncrementalSolver loop = new Solver(Samples.options("lp=ipm"), log::add).incremental(model);
    loop.solve();
    model.variable(0).bounds(0, 0);
    assertThat(logOf(loop)).contains("minimum degree");
    model.variable(0).bounds(0, INF).cost(3);
    row.setTerm(2, model.variable(1)).equalTo(15);
    assertThat(logOf(loop)).contains("the last analysis");
    model.addRow("cut", sum(model.variable(2), model.variable(3)).atMost(1));
    model.removeRows(List.of(row));
    assertThat(logOf(loop)).contains("the last order");
  }

  @Test
  void aTallLpRestartsOnItsDual() {
    Model model = new Model().maximise();
    Random random = new Random(1);
    for (int j = 0; j < 150; j++) {
      model.addContinuous("x" + j, -1, 0.01 * j).cost(random.nextDouble());
    }
    Options options = Samples.options("lp=ipm crossover=off");
    IncrementalSolver loop = new Solver(options, log::add).incremental(model);
    Result last = loop.solve();
    for (int rows : new int[] {700, 5, 5}) {
      for (int i = 0; i < rows; i++) {
        Row row = model.addRow("r" + names++).atMost(1);
        random.doubles(4, -1, 1).forEach(value -> row.term(value, anyVariable(model, random)));
      }
      log.clear();
      last = loop.solve();
      assertAgreesWithFresh(model, last, 1e-6);
    }
    assertThat(String.join("\n", log)).contains("Solving the dual", "by the last ");
    assertThat(last.ipmIterations()).isLessThan(new Solver(options).solve(model).ipmIterations());
  }

  @Test
  void aSearchStartsFromTheBestEarlierSolutionThatIsLeft() {
    Model model = Samples.knapsacks(3, 20, 1);
    List<Solution> heard = new ArrayList<>();
    IncrementalSolver loop =
        new Solver(Options.defaults().poolSize(5), log::add)
            .withIncumbentListener(heard::add)
            .incremental(model);
    List<Solution> pool = loop.solve().solutions();
    Expression taken = sum(Samples.variables(model), x -> x.times(2 * pool.get(0).value(x) - 1));
    model.addRow("another", taken.atMost(pool.get(0).value(taken) - 1));
    heard.clear();
    loop.solve();
    assertThat(heard.get(0).values()).isEqualTo(pool.get(1).values());
    Samples.variables(model).forEach(x -> x.start(0));
    heard.clear();
    loop.solve();
    assertThat(heard.get(0).objective()).isZero();
  }

  @Test
  void aSecondSolveAtOnceIsRefused() {
    List<IncrementalSolver> loop = new ArrayList<>();
    Solver solver = new Solver().withProgressListener(progress -> loop.get(0).solve());
    loop.add(solver.incremental(Samples.packing(2, 2, 1)));
    assertThatIllegalStateException()
        .isThrownBy(loop.get(0)::solve)
        .withMessageContaining("already");
  }

  @Test
  void oneBoundOf25fv47UsuallyTakesATenthOfTheIterations() {
    Model model = PublicData.named("netlib", "25fv47").model();
    IncrementalSolver loop = new Solver(Samples.options("lp=simplex")).incremental(model);
    Result cold = loop.solve();
    List<Variable> used = Samples.variables(model).stream().filter(x -> cold.value(x) > 1).toList();
    List<Long> iterations = new ArrayList<>();
    for (int k = 0; k < used.size(); k += used.size() / 8) {
      Variable x = used.get(k);
      double upper = x.upper();
      x.bounds(x.lower(), cold.value(x) / 2);
      Result warm = loop.solve();
      assertAgreesWithFresh(model, warm, 1e-7);
      iterations.add(warm.simplexIterations());
      x.bounds(x.lower(), upper);
      assertThat(loop.solve().objective()).isCloseTo(cold.objective(), within(1e-6));
    }
    Collections.sort(iterations);
    assertThat(iterations.get(iterations.size() / 2)).isLessThan(cold.simplexIterations() / 10);
  }

  private String logOf(IncrementalSolver loop) {
    log.clear();
    assertThat(loop.solve().status()).isEqualTo(Status.OPTIMAL);
    return String.join("\n", log);
  }

  private static void assertAgreesWithFresh(Model model, Result warm, double gap) {
    Result fresh = new Solver().solve(model);
    assertThat(warm.status()).isEqualTo(fresh.status());
    if (fresh.hasSolution()) {
      double allowed = gap * (1 + Math.abs(fresh.objective()));
      assertThat(warm.objective()).isCloseTo(fresh.objective(), within(allowed));
      assertThat(new FeasibilityCheck(Samples.problem(model), 1e-6).holds(warm.values())).isTrue();
    }
  }

  private void change(Model model, Random random) {
    Variable x = anyVariable(model, random);
    Row row = anyRow(model, random);
    int small = random.nextInt(7) - 3;
    switch (random.nextInt(11)) {
      case 0 -> x.bounds(small, small + random.nextInt(4));
      case 1 -> x.bounds(random.nextBoolean() ? -INF : 0, x.isInteger() ? 20 : INF);
      case 2 -> x.cost(small);
      case 3 -> row.between(small, small + 10 * random.nextInt(3));
      case 4 -> row.between(-INF, 20);
      case 5 -> row.setTerm(small, x);
      case 6 ->
          model.addRow("n" + names++, x.times(small).plus(anyVariable(model, random)).atMost(4));
      case 7 -> row.term(1, model.addContinuous("n" + names++, 0, 5).cost(small));
      case 8 -> model.removeRows(model.rowCount() > 1 ? List.of(row) : List.of());
      case 9 -> model.removeVariables(model.variableCount() > 1 ? List.of(x) : List.of());
      default -> (small < 0 ? model.minimise() : model.maximise()).objectiveConstant(small);
    }
  }

  private static Variable anyVariable(Model model, Random random) {
    return model.variable(random.nextInt(model.variableCount()));
  }

  private static Row anyRow(Model model, Random random) {
    return model.row(random.nextInt(model.rowCount()));
  }
}
