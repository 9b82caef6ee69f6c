package dev.midpath.bench.study;

import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Objectives;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.core.Conditions;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.SearchCounts;
import dev.midpath.core.Termination;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.solve.Pipeline;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * One solve with the counts that the public API does not give.
 *
 * @param objective in the model's own sense; NaN without a solution
 * @param gap its relative distance from the bound
 */
record CountedSolve(
    Termination ending, double objective, double gap, Effort effort, double seconds) {
  private static final MathContext DIGITS = new MathContext(9);
  private static final long POLL_MILLIS = 50;

  static CountedSolve of(ModelData model, MidpathOptions options) {
    Settings given = options.settings();
    Settings settings = given.with(OptionTable.CUTOFF, model.signed(given.get(OptionTable.CUTOFF)));
    return of(model.toProblem(), model.toConditions(), settings, model::signed);
  }

  static CountedSolve of(Problem problem, MidpathOptions options) {
    return of(problem, Conditions.NONE, options.settings(), objective -> objective);
  }

  private static CountedSolve of(
      Problem problem, Conditions conditions, Settings settings, DoubleUnaryOperator signed) {
    Effort effort = new Effort();
    long began = System.nanoTime();
    Outcome outcome = Pipeline.solve(problem, conditions, null, settings, effort, Log.SILENT);
    double least = outcome.x == null ? Double.NaN : problem.objective(outcome.x);
    double gap = (least - outcome.bound) / Math.max(1, Math.abs(least));
    return new CountedSolve(
        outcome.termination,
        signed.applyAsDouble(least),
        gap,
        effort,
        Stopwatch.secondsSince(began));
  }

  /**
   * A solve on one thread that is timed and limited by that thread's CPU time, which leaves out the
   * compiler, the collector and other programs.
   */
  static CountedSolve onCpuTime(ModelData model, MidpathOptions options, double seconds) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    MidpathOptions unlimited = options.with("threads", 1).with("time-limit", Integer.MAX_VALUE);
    FutureTask<CountedSolve> task =
        new FutureTask<>(
            () -> {
              CountedSolve solve = of(model, unlimited);
              return new CountedSolve(
                  solve.ending,
                  solve.objective,
                  solve.gap,
                  solve.effort,
                  1e-9 * clock.getCurrentThreadCpuTime());
            });
    Thread solver = new Thread(task);
    solver.start();
    try {
      while (solver.isAlive() && 1e-9 * clock.getThreadCpuTime(solver.getId()) < seconds) {
        solver.join(POLL_MILLIS);
      }
      solver.interrupt();
      return task.get();
    } catch (InterruptedException | ExecutionException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Why solves of one model cannot be compared, or nothing if they reached the same optimum. */
  static String flaw(List<CountedSolve> solves, MidpathOptions options) {
    if (!solves.stream().allMatch(CountedSolve::isOptimal)) {
      return solves.stream().map(CountedSolve::status).collect(Collectors.joining(" / "));
    }
    double gap = options.settings().get(OptionTable.GAP);
    return solves.stream()
            .allMatch(solve -> Objectives.agree(solve.objective, solves.get(0).objective, gap))
        ? ""
        : "DISAGREE: " + solves.stream().map(CountedSolve::objectiveText).toList();
  }

  SearchCounts counts() {
    return effort.search;
  }

  long iterations() {
    return effort.simplexIterations + effort.ipmIterations;
  }

  boolean isOptimal() {
    return ending == Termination.OPTIMAL;
  }

  boolean deniesOptimum() {
    return ending == Termination.INFEASIBLE || ending == Termination.UNBOUNDED;
  }

  String secondsAndNodes() {
    return Table.figure(seconds) + " / " + effort.nodes;
  }

  String objectiveText() {
    return Double.isNaN(objective)
        ? "-"
        : new BigDecimal(objective, DIGITS).stripTrailingZeros().toPlainString();
  }

  String status() {
    return ending.name().toLowerCase(Locale.ROOT);
  }
}
