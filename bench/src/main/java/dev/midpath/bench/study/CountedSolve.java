package dev.midpath.bench.study;

import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Objectives;
import dev.midpath.bench.support.Stopwatch;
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
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * One solve with the counts that the public API does not give.
 *
 * @param objective in the model's own sense; NaN without a solution
 */
record CountedSolve(Termination ending, double objective, Effort effort, double seconds) {
  private static final MathContext DIGITS = new MathContext(9);

  static CountedSolve of(ModelData model, MidpathOptions options) {
    Settings given = options.settings();
    Settings settings = given.with(OptionTable.CUTOFF, model.signed(given.get(OptionTable.CUTOFF)));
    Problem problem = model.toProblem();
    Effort effort = new Effort();
    long began = System.nanoTime();
    Outcome outcome =
        Pipeline.solve(problem, model.toConditions(), null, settings, effort, Log.SILENT);
    double objective = outcome.x == null ? Double.NaN : model.signed(problem.objective(outcome.x));
    return new CountedSolve(outcome.termination, objective, effort, Stopwatch.secondsSince(began));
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

  String objectiveText() {
    return Double.isNaN(objective)
        ? "-"
        : new BigDecimal(objective, DIGITS).stripTrailingZeros().toPlainString();
  }

  String status() {
    return ending.name().toLowerCase(Locale.ROOT);
  }
}
