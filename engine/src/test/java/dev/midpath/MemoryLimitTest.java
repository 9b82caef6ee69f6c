package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Deadline;
import dev.midpath.solve.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Throws an OutOfMemoryError at one counted point of a solve after another: at its looks at the
 * deadline, which every phase and thread takes, and at its log lines and events. All models
 * maximise.
 */
class MemoryLimitTest {
  private static final double SLACK = 1e-6;

  /** Fails at one point of a solve, and keeps what it had heard by then. */
  private static final class Fault {
    final AtomicLong points = new AtomicLong();
    final long failsAt;
    double objective = Double.NEGATIVE_INFINITY;
    double bound = Double.POSITIVE_INFINITY;

    Fault(long failsAt) {
      this.failsAt = failsAt;
    }

    boolean hasFailed() {
      return points.get() > failsAt;
    }

    boolean pass() {
      if (points.getAndIncrement() == failsAt) {
        throw new OutOfMemoryError("injected");
      }
      return false;
    }

    Solver solver(Options options) {
      return new Solver(options, line -> pass())
          .withIncumbentListener(
              solution -> {
                objective = hasFailed() ? objective : solution.objective();
                pass();
              })
          .withProgressListener(
              progress -> {
                bound = hasFailed() ? bound : Math.min(bound, progress.bound());
                pass();
              });
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "search=auto",
        "node-lp=ipm",
        "pool-size=4",
        "search=borchers-mitchell",
        "search=dkw",
        "search=zabinyako",
        "search=ray"
      })
  void everySearchKeepsItsSolutionAndBound(String options) {
    Model model = withPresolvedColumns(Samples.knapsacks(3, 14, 2));
    failEverywhere(
        model,
        options,
        (solver, look) -> new Runner(solver, model, null).solve(Callbacks.none(), look));
  }

  @Test
  void aSolutionHasNoColumnsThatRestateConditions() {
    Model model = Samples.knapsacks(3, 14, 2);
    model.addSos1(model.variable(0), model.variable(1), model.variable(2));
    failEverywhere(
        model,
        "search=auto",
        (solver, look) -> new Runner(solver, model, null).solve(Callbacks.none(), look));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lp=auto", "lp=simplex"})
  void aSolveWithLazyRowsKeepsItsSolutionAndBound(String options) {
    Model whole = Samples.knapsacks(4, 14, 3);
    double[] weights = Samples.matrix(whole)[3];
    Model part = Samples.knapsacks(4, 14, 3);
    Constraint lazy = Expression.dot(weights, Samples.variables(part)).atMost(part.row(3).upper());
    part.removeRows(List.of(part.row(3)));
    Callbacks callbacks = Callbacks.none().withLazyRows(point -> List.of(lazy));
    failEverywhere(
        whole, options, (solver, look) -> new Runner(solver, part, null).solve(callbacks, look));
  }

  @Test
  void aSolutionIsZeroInTheColumnsThatWerePricedAfterIt() {
    Model model = Samples.knapsacks(3, 14, 2);
    Variable[] added = new Variable[1];
    AtomicBoolean solved = new AtomicBoolean();
    Callbacks callbacks =
        Callbacks.none()
            .withPricer(
                prices -> {
                  if (added[0] != null) {
                    throw new OutOfMemoryError("injected");
                  }
                  added[0] = solved.get() ? model.addBinary("late").cost(1) : null;
                });
    Result result =
        new Solver().withIncumbentListener(solution -> solved.set(true)).solve(model, callbacks);
    assertThat(result.status()).isEqualTo(Status.MEMORY_LIMIT);
    assertThat(result.objective()).isPositive();
    assertThat(result.value(added[0])).isZero();
  }

  @Test
  void anIncrementalSolverKeepsThemAndGoesOn() {
    Model model = Samples.knapsacks(3, 14, 2);
    double maximum = maximum(model);
    failEverywhere(
        model,
        "search=auto",
        (solver, look) -> {
          Runner runner = new Runner(solver, model, new Workspace());
          Result first = runner.solve(Callbacks.none(), look);
          if (first.status() == Status.MEMORY_LIMIT) {
            Result second = runner.solve(Callbacks.none(), Deadline.NEVER_CANCELLED);
            assertThat(second.status()).isEqualTo(Status.OPTIMAL);
            assertThat(second.objective()).isCloseTo(maximum, within(SLACK * maximum));
          }
          return first;
        });
  }

  @Test
  void aSolveWithoutListenersKeepsThemToo() {
    Model model = Samples.knapsacks(3, 14, 2);
    Solver solver = new Solver(Options.defaults().gap(0).threads(1));
    Fault never = new Fault(-1);
    double maximum =
        new Runner(solver, model, null).solve(Callbacks.none(), never::pass).objective();
    Result result =
        new Runner(solver, model, null)
            .solve(Callbacks.none(), new Fault(never.points.get() - 2)::pass);
    assertThat(result.status()).isEqualTo(Status.MEMORY_LIMIT);
    assertThat(result.objective()).isBetween(0.9 * maximum, maximum);
    assertThat(result.bound()).isBetween(maximum, 1.1 * maximum);
  }

  @Test
  void aStartIsKeptFromTheMomentThatItIsComplete() {
    Model model = Samples.knapsacks(3, 14, 2);
    Samples.variables(model).forEach(x -> x.start(x.index() == 0 ? 1 : 0));
    Solver solver =
        new Solver(
            Options.defaults().threads(1),
            line -> {
              throw new OutOfMemoryError("injected");
            });
    Result result = solver.solve(model);
    assertThat(result.status()).isEqualTo(Status.MEMORY_LIMIT);
    assertThat(result.objective()).isEqualTo(model.variable(0).cost());
  }

  /** The heap is as good as full whenever a worker asks, so only the caller's thread can finish. */
  @Test
  void aSearchWhoseWorkersRunOutGoesOnWithFewer() {
    Model model = Samples.knapsacks(5, 32, 1);
    Thread caller = Thread.currentThread();
    AtomicBoolean struck = new AtomicBoolean();
    BooleanSupplier look =
        () -> {
          if (!Thread.currentThread().equals(caller)) {
            struck.set(true);
            throw new OutOfMemoryError("injected");
          }
          return false;
        };
    Solver solver = new Solver(Options.defaults().gap(0).threads(8));
    Result result = new Runner(solver, model, null).solve(Callbacks.none(), look);
    assertThat(struck).isTrue();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isEqualTo(maximum(model));
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("midpath"));
  }

  /** Presolve removes these, so a solution has them only if it went through postsolve. */
  private static Model withPresolvedColumns(Model model) {
    Variable twice = model.addContinuous("twice", 0, 10).cost(1);
    model.addRow("link").term(1, twice).term(-2, model.variable(0)).equalTo(1);
    model.addInteger("alone", 0, 3).cost(5);
    return model;
  }

  private static double maximum(Model model) {
    return new Solver(Options.defaults().gap(0).threads(1)).solve(model).objective();
  }

  private static void failEverywhere(
      Model whole, String assignments, BiFunction<Solver, BooleanSupplier, Result> solve) {
    Options options = Samples.options(assignments).gap(0).threads(1);
    double maximum = maximum(whole);
    double slack = SLACK * maximum;
    FeasibilityCheck check = new FeasibilityCheck(Samples.problem(whole), SLACK);
    List<Result> stopped = new ArrayList<>();
    for (long point = 0; ; point += 1 + point / 8) {
      Fault fault = new Fault(point);
      Result result = solve.apply(fault.solver(options), fault::pass);
      if (!fault.hasFailed()) {
        break;
      }
      assertThat(result.status()).isIn(Status.MEMORY_LIMIT, Status.OPTIMAL);
      assertThat(result.bound()).isBetween(maximum - slack, fault.bound + slack);
      assertThat(result.hasSolution() ? result.objective() : Double.NEGATIVE_INFINITY)
          .isGreaterThanOrEqualTo(fault.objective)
          .isLessThan(maximum + slack);
      if (result.hasSolution()) {
        assertThat(result.values()).hasSize(whole.variableCount());
        assertThat(check.holdsWithIntegers(result.values())).isTrue();
      }
      if (result.status() == Status.MEMORY_LIMIT) {
        stopped.add(result);
      }
    }
    assertThat(stopped).hasSizeGreaterThan(20).anyMatch(result -> Double.isFinite(result.gap()));
  }
}
