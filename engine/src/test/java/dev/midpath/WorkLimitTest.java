package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A limit in counted work stops at one point, however many threads run, and whenever they do. */
class WorkLimitTest {
  private static final double[] SHARES = {0.05, 0.3, 0.6};

  @ParameterizedTest
  @ValueSource(
      strings = {"lp=auto", "lp=simplex", "lp=ipm", "lp=concurrent", "lp=ipm crossover=off"})
  void anLpStopsAtTheSamePointOnAnyNumberOfThreads(String method) {
    Model model = Samples.packing(400, 700, 1);
    Options options = Samples.options(method);
    Result whole = new Solver(options.workLimit(1e15)).solve(model);
    assertThat(whole.status()).isEqualTo(Status.OPTIMAL);
    for (double share : SHARES) {
      Options limited = options.workLimit(share * whole.work());
      Result alone = new Solver(limited.threads(1)).solve(model);
      assertThat(alone.status()).isEqualTo(Status.WORK_LIMIT);
      assertThat(alone.work()).isBetween(share * whole.work(), (share + 0.35) * whole.work());
      assertThat(alone.bound()).isGreaterThanOrEqualTo(whole.objective() - 1e-6);
      assertThat(point(new Solver(limited.threads(3)).solve(model))).isEqualTo(point(alone));
      assertThat(point(withoutWorkers(limited).solve(model))).isEqualTo(point(alone));
    }
  }

  /** The limits fall in the root, in the first worker's tree, and in the tree that two share. */
  @ParameterizedTest
  @ValueSource(doubles = {1e6, 6e7, 5e8})
  void aSearchStopsAtTheSamePointWhetherOrNotItsWorkersTurnUp(double limit) {
    Model model = Samples.knapsacks(12, 120, 1);
    Options options = Options.defaults().gap(0).workLimit(limit);
    Result result = new Solver(options).solve(model);
    assertThat(result.status()).isEqualTo(Status.WORK_LIMIT);
    assertThat(result.work()).isBetween(limit, 1.2 * limit);
    assertThat(point(withoutWorkers(options).solve(model))).isEqualTo(point(result));
    assertThat(point(new Solver(options.threads(2)).solve(model))).isEqualTo(point(result));
  }

  @Test
  void eachReSolveHasTheWholeLimitAndReportsItsOwnWork() {
    Model model = Samples.packing(300, 500, 2);
    Options simplex = Samples.options("lp=simplex presolve=off");
    Result cold = new Solver(simplex).solve(model);
    IncrementalSolver loop = new Solver(simplex.workLimit(1.5 * cold.work())).incremental(model);
    assertThat(loop.solve().work()).isCloseTo(cold.work(), within(1.0));
    for (int k = 0; k < 10; k++) {
      model.row(k).atMost(0.9 * model.row(k).upper());
      Result again = loop.solve();
      assertThat(again.status()).isEqualTo(Status.OPTIMAL);
      assertThat(again.work()).isStrictlyBetween(0.0, cold.work() / 2);
    }
    assertThat(new Solver(simplex.workLimit(cold.work() / 2)).incremental(model).solve().status())
        .isEqualTo(Status.WORK_LIMIT);
  }

  @Test
  void aLimitOfZeroStopsAtOnce() {
    Solver solver = new Solver(Options.defaults().workLimit(0));
    for (Model model : List.of(Samples.packing(20, 30, 1), Samples.knapsacks(3, 20, 1))) {
      assertThat(solver.solve(model).status()).isEqualTo(Status.WORK_LIMIT);
    }
  }

  /** As on a machine whose other cores are all taken. */
  private static Solver withoutWorkers(Options options) {
    return new Solver(options)
        .withExecutor(
            task -> {
              throw new RejectedExecutionException();
            });
  }

  private static List<Object> point(Result result) {
    return List.of(
        result.status(),
        result.work(),
        result.nodes(),
        result.simplexIterations(),
        result.ipmIterations(),
        result.bound(),
        result.hasSolution() ? result.objective() : "none");
  }
}
