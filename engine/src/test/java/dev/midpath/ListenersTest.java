package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListenersTest {
  private final List<Solution> incumbents = new ArrayList<>();
  private final List<Progress> reports = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"threads=1", "threads=3", "search=borchers-mitchell", "relax=on"})
  void eventsImproveUpToTheResult(String options) {
    Model model = Samples.knapsacks(3, 18, 2);
    Result result = listening(Samples.options(options)).solve(model);
    assertThat(incumbents).extracting(Solution::objective).isSorted().doesNotHaveDuplicates();
    assertThat(incumbents.get(incumbents.size() - 1).objective()).isEqualTo(result.objective());
    incumbents.forEach(solution -> assertSolves(Samples.problem(model), solution));
    assertThat(reports).extracting(Progress::nodes).isSorted();
    assertThat(reports).allMatch(report -> report.bound() >= result.objective() - 1e-6);
    Progress last = reports.get(reports.size() - 1);
    assertThat(last.gap()).isEqualTo(result.gap());
    assertThat(last.nodes()).isEqualTo(result.nodes());
  }

  @Test
  void aSearchOnThreadsRepeatsItsEventsOnTheCallersThread() {
    Model model = Samples.knapsacks(5, 50, 1);
    Thread caller = Thread.currentThread();
    List<String> events = new ArrayList<>();
    Solver solver =
        new Solver(Options.defaults().threads(3).nodeLimit(20_000).poolSize(20))
            .withProgressListener(report -> events.add(report + " " + Thread.currentThread()))
            .withIncumbentListener(found -> events.add(found + " " + Thread.currentThread()));
    Result first = solver.solve(model);
    List<String> before = List.copyOf(events);
    events.clear();
    Result second = solver.solve(model);
    assertThat(events).isEqualTo(before).allMatch(event -> event.endsWith(caller.toString()));
    assertThat(second.solutions().stream().map(Solution::values))
        .containsExactlyElementsOf(first.solutions().stream().map(Solution::values).toList());
  }

  @Test
  void thePoolHoldsDistinctSolutionsBestFirstAndLeavesTheSearchAlone() {
    Model model = Samples.knapsacks(4, 25, 3);
    Result plain = new Solver().solve(model);
    Result pooled = listening(Options.defaults().poolSize(100)).solve(model);
    List<Solution> pool = pooled.solutions();
    assertThat(plain.solutions()).hasSize(1);
    assertThat(pool.get(0).values()).isEqualTo(plain.values());
    assertThat(pooled.simplexIterations()).isEqualTo(plain.simplexIterations());
    assertThat(pool).hasSizeGreaterThan(incumbents.size());
    assertThat(pool).isSortedAccordingTo(Comparator.comparing(Solution::objective).reversed());
    assertThat(pool).extracting(each -> Arrays.toString(each.values())).doesNotHaveDuplicates();
    pool.forEach(solution -> assertSolves(Samples.problem(model), solution));
    assertThat(new Solver(Options.defaults().poolSize(3)).solve(model).solutions())
        .extracting(Solution::objective)
        .isEqualTo(pool.stream().limit(3).map(Solution::objective).toList());
    assertThatIllegalArgumentException().isThrownBy(() -> Options.defaults().poolSize(0));
  }

  @Test
  void thePoolKeepsToTheCutoffAndToTheModelsOwnVariables() {
    Model model = Samples.knapsacks(4, 25, 3);
    model.addSos1(model.variable(0), model.variable(1), model.variable(2));
    double cutoff = 0.97 * new Solver().solve(model).objective();
    listening(Samples.options("cutoff=" + cutoff).poolSize(50))
        .solve(model)
        .solutions()
        .forEach(incumbents::add);
    assertThat(incumbents)
        .isNotEmpty()
        .allMatch(solution -> solution.objective() >= cutoff && solution.values().length == 25);
  }

  @Test
  void anUnboundedModelHasNoPool() {
    Model model = new Model().maximise();
    model.addInteger("x", 0, Double.POSITIVE_INFINITY).cost(1);
    Result result = listening(Options.defaults().poolSize(5)).solve(model);
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.solutions()).isEmpty();
  }

  @Test
  void cancellingReturnsTheBestSoFar() {
    Cancellation handle = new Cancellation();
    Solver solver =
        listening(Options.defaults())
            .withProgressListener(
                report -> {
                  if (report.nodes() > 10) {
                    handle.cancel();
                  }
                });
    Result result = solver.solve(Samples.knapsacks(10, 100, 1), handle);
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.objective()).isEqualTo(incumbents.get(incumbents.size() - 1).objective());
    assertThat(result.bound()).isFinite().isGreaterThan(result.objective());
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
    assertThat(solver.solve(Samples.packing(9, 9, 1), handle).status())
        .isEqualTo(Status.INTERRUPTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lp=simplex", "lp=ipm"})
  void anInterruptStopsAnLpAndLeavesTheFlagSet(String options) {
    Model model = Samples.packing(500, 1000, 1);
    AtomicBoolean armed = new AtomicBoolean(true);
    IncrementalSolver loop =
        new Solver(Samples.options(options))
            .withProgressListener(
                report -> {
                  if (armed.getAndSet(false)) {
                    Thread.currentThread().interrupt();
                  }
                })
            .incremental(model);
    Result stopped = loop.solve();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(loop.solve().status()).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lp=simplex", "lp=ipm", "lp=ipm crossover=off", "lp=ipm presolve=off"})
  void aCancelledLpReturnsWhatItsIterateProves(String options) {
    Model model = Samples.packing(800, 1600, 1);
    Solver solver = new Solver(Samples.options(options));
    Result whole = solver.withProgressListener(reports::add).solve(model);
    long lastButOne = reports.get(Math.max(0, reports.size() - 3)).iterations();
    Cancellation handle = new Cancellation();
    Result stopped =
        solver
            .withProgressListener(
                report -> {
                  if (report.iterations() >= lastButOne) {
                    handle.cancel();
                  }
                })
            .solve(model, handle);
    assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(stopped.hasDuals()).isFalse();
    assertThat(stopped.bound()).isFinite().isGreaterThanOrEqualTo(whole.objective());
    if (options.contains("ipm")) {
      assertSolves(Samples.problem(model), stopped.solutions().get(0));
      assertThat(stopped.gap()).isLessThan(1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lp=simplex", "lp=ipm crossover=off"})
  void anLpReportsResidualsThatFall(String options) {
    listening(Samples.options(options)).solve(Samples.packing(200, 400, 1));
    List<Double> residuals =
        reports.stream().map(report -> report.primalResidual() + report.dualResidual()).toList();
    assertThat(residuals).hasSizeGreaterThan(5).last().matches(last -> last.isNaN());
    assertThat(residuals.get(residuals.size() - 2)).isBetween(0.0, residuals.get(0) / 2);
    assertThat(reports.get(0).complementarity() > 0).isEqualTo(options.contains("ipm"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"threads=2", "relax=on lp=ipm", "relax=on lp=simplex"})
  void aListenersExceptionReachesTheCallerAndLeavesTheSolverUsable(String options) {
    Model model = Samples.knapsacks(3, 18, 2);
    RuntimeException fault = new ArithmeticException("the listener's");
    AtomicBoolean armed = new AtomicBoolean();
    IncrementalSolver loop =
        new Solver(Samples.options(options))
            .withProgressListener(
                report -> {
                  if (armed.getAndSet(false)) {
                    throw fault;
                  }
                })
            .incremental(model);
    for (int round = 0; round < 3; round++) {
      model.variable(round).bounds(0, 0);
      armed.set(true);
      assertThatThrownBy(loop::solve).isSameAs(fault);
      double expected = new Solver(Samples.options(options)).solve(model).objective();
      assertThat(loop.solve().objective()).isCloseTo(expected, within(1e-4 * expected));
    }
  }

  private Solver listening(Options options) {
    return new Solver(options)
        .withIncumbentListener(incumbents::add)
        .withProgressListener(reports::add);
  }

  private static void assertSolves(Problem problem, Solution solution) {
    assertThat(new FeasibilityCheck(problem, 1e-6).holds(solution.values())).isTrue();
    assertThat(-problem.objective(solution.values())).isEqualTo(solution.objective());
  }
}
