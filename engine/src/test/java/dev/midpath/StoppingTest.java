package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Deadline;
import dev.midpath.solve.Workspace;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cancels solves at one look at the deadline after another, cold and warm. */
class StoppingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lp=auto",
        "lp=concurrent",
        "lp=simplex",
        "lp=ipm",
        "lp=ipm crossover=off presolve=off"
      })
  void anLpMayStopAnywhere(String options) {
    stopEverywhere(Samples.packing(110, 200, 1), Samples.options(options));
  }

  @ParameterizedTest
  @ValueSource(strings = {"node-lp=simplex", "node-lp=ipm", "search=borchers-mitchell"})
  void aSearchMayStopAnywhere(String options) {
    stopEverywhere(Samples.knapsacks(3, 14, 2), Samples.options(options));
  }

  /** Its normal equations take a million products, so they are stopped while they are set up. */
  @Test
  void aDenseLpMayStopAnywhere() {
    Model model = Samples.packing(100, 200, 1);
    Random random = new Random(1);
    for (Variable x : Samples.variables(model)) {
      for (int i = 0; i < model.rowCount(); i++) {
        model.row(i).term(0.01 * random.nextDouble(), x);
      }
    }
    stopEverywhere(model, Samples.options("lp=ipm crossover=off presolve=off"));
  }

  private static void stopEverywhere(Model model, Options options) {
    Solver solver = new Solver(options.gap(0).threads(1));
    Result first = solver.solve(model);
    Variable used =
        Samples.variables(model).stream()
            .filter(x -> first.value(x) > 0.9)
            .findFirst()
            .orElseThrow();
    double upper = used.upper();
    used.bounds(0, 0);
    double second = solver.solve(model).objective();
    int stops = 0;
    for (int looks = 0, before = -1; stops > before; looks += 1 + looks / 3) {
      before = stops;
      Runner runner = new Runner(solver, model, new Workspace());
      used.bounds(0, upper);
      stops += stopsAndRecovers(runner, looks, model, first.objective()) ? 1 : 0;
      used.bounds(0, 0);
      stops += stopsAndRecovers(runner, looks, model, second) ? 1 : 0;
    }
    assertThat(stops).isGreaterThan(5);
  }

  private static boolean stopsAndRecovers(Runner runner, int looks, Model model, double maximum) {
    double slack = 1e-6 * maximum;
    AtomicInteger looked = new AtomicInteger();
    Result stopped = runner.solve(Callbacks.none(), () -> looked.incrementAndGet() > looks);
    assertThat(stopped.status()).isIn(Status.INTERRUPTED, Status.OPTIMAL);
    assertThat(stopped.bound()).isGreaterThan(maximum - slack);
    if (stopped.hasSolution()) {
      assertThat(new FeasibilityCheck(Samples.problem(model), 1e-6).holds(stopped.values()))
          .isTrue();
    }
    if (stopped.status() == Status.OPTIMAL) {
      assertThat(stopped.objective()).isCloseTo(maximum, within(slack));
    }
    Result whole = runner.solve(Callbacks.none(), Deadline.NEVER_CANCELLED);
    assertThat(whole.status()).isEqualTo(Status.OPTIMAL);
    assertThat(whole.objective()).isCloseTo(maximum, within(slack));
    return stopped.status() == Status.INTERRUPTED;
  }
}
