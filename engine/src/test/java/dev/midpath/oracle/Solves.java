package dev.midpath.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.solve.Pipeline;
import java.util.Objects;

/** Runs the solver in tests, and holds its outcome against a known optimum. */
public final class Solves {
  private Solves() {}

  public static Run run(Settings settings) {
    return new Run(settings, new Deadline(Double.POSITIVE_INFINITY), new Effort(), Log.SILENT);
  }

  /** Settings from words such as "lp=ipm crossover=off". */
  public static Settings settings(String assignments) {
    Settings settings = Settings.defaults();
    for (String assignment : assignments.split(" ", -1)) {
      String[] parts = assignment.split("=", -1);
      settings = settings.withText(OptionTable.named(parts[0]), parts[1]);
    }
    return settings;
  }

  public static Outcome solve(Problem problem, Settings settings) {
    return Pipeline.solve(problem, settings, new Effort(), Log.SILENT);
  }

  /**
   * The chosen methods must give the answer themselves, with no review to the rescue. An infinite
   * optimum stands for infeasible or unbounded, as in {@link BruteForce}.
   *
   * @return what the solve took
   */
  public static Effort assertSolves(
      Problem problem, Settings settings, double optimum, double gap) {
    Effort effort = new Effort();
    assertAnswers(problem, Pipeline.solve(problem, settings, effort, Log.SILENT), optimum, gap);
    assertThat(effort.overruled).as("answers overruled").isZero();
    return effort;
  }

  public static void assertAnswers(Problem problem, Outcome outcome, double optimum, double gap) {
    assertThat(outcome.termination).isEqualTo(BruteForce.termination(optimum));
    if (problem.integerCount() == 0) {
      Certificates.assertProves(problem, outcome);
    }
    if (Double.isFinite(optimum)) {
      double[] x = Objects.requireNonNull(outcome.x);
      double allowed = gap * Math.max(1, Math.abs(optimum));
      assertThat(new FeasibilityCheck(problem, 1e-6).holdsWithIntegers(x)).isTrue();
      assertThat(problem.objective(x)).isCloseTo(optimum, within(allowed));
      assertThat(outcome.bound).isCloseTo(optimum, within(allowed));
    }
  }
}
