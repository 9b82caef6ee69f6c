package dev.midpath.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Certificates;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResourcesTest {
  @Test
  void anyNumberOfThreadsGivesTheSameBitsAndLeavesNoThread() {
    Problem problem = Problems.covering(new Random(1), 1800, 0);
    Outcome alone = Solves.solve(problem, Solves.settings("lp=ipm crossover=off threads=1"));
    Certificates.assertProves(problem, alone);
    for (int threads : new int[] {2, 5}) {
      Outcome shared =
          Solves.solve(problem, Solves.settings("lp=ipm crossover=off threads=" + threads));
      assertThat(shared.x).isEqualTo(alone.x);
      assertThat(shared.lp.y).isEqualTo(alone.lp.y);
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("midpath"));
  }

  /** A dense factor of order 200,000 would take 160 GB. */
  @Test
  void aFactorThatCannotFitLeadsToSimplexOrToTheMemoryLimit() {
    Problem problem = Problems.covering(new Random(2), 500, 200_000);
    Settings settings = Solves.settings("factor=dense presolve=off");
    List<String> lines = new ArrayList<>();
    Outcome outcome = Pipeline.solve(problem, settings, new Effort(), new Log(lines::add, false));
    Certificates.assertProves(problem, outcome);
    assertThat(lines)
        .anyMatch(line -> line.startsWith("No room") && line.contains("The factor needs"));
    assertThat(Solves.solve(problem, settings.with(OptionTable.LP, LpMethod.IPM)).termination)
        .isEqualTo(Termination.MEMORY_LIMIT);
  }

  @Test
  void autoLeavesAHardBasisToTheInteriorPointAndAnEasyOneToSimplex() {
    Effort hard = new Effort();
    Pipeline.solve(Problems.covering(new Random(3), 600, 0), Settings.defaults(), hard, Log.SILENT);
    assertThat(hard.ipmIterations).isPositive();
    Effort easy = new Effort();
    Pipeline.solve(Problems.covering(new Random(3), 30, 0), Settings.defaults(), easy, Log.SILENT);
    assertThat(easy.ipmIterations).isZero();
    assertThat(easy.simplexIterations).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lp=auto",
        "lp=ipm",
        "lp=simplex",
        "lp=ipm presolve=off",
        "lp=simplex presolve=off"
      })
  void aTimeLimitOfZeroClaimsNothing(String route) {
    Outcome outcome =
        Solves.solve(
            Problems.covering(new Random(4), 100, 0), Solves.settings(route + " time-limit=0"));
    assertThat(outcome.termination).isEqualTo(Termination.TIME_LIMIT);
    assertThat(outcome.x).isNull();
  }
}
