package dev.midpath.mip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.solve.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search for solutions on a second thread, while the first is still at the root. */
class ScoutTest {
  /** Dense enough for a few nodes to take many turns of the scout. */
  private static final Problem PROBLEM = Problems.knapsacks(new Random(3), 600, 150);

  /** The root's own heuristics are off, so that every solution is the scout's. */
  private static final String ROOT_ALONE =
      "node-limit=1 without=rounding,diving,feasibility-pump,feasibility-jump,neighbourhoods";

  private static final String WITHOUT_ITS_HEURISTICS =
      "without=scout,fix-and-propagate,feasibility-jump,neighbourhoods,probing";

  @Test
  void findsASolutionDuringTheRoot() {
    Problem problem = Problems.knapsacks(new Random(3), 300, 60);
    assertThat(Solves.solve(problem, Solves.settings(ROOT_ALONE + " threads=2")).x).isNotNull();
    assertThat(Solves.solve(problem, Solves.settings(ROOT_ALONE + ",scout threads=2")).x).isNull();
  }

  /** The trees are long enough for many turns, in which the scout also proves bounds. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void theOptimumIsThatOfASearchWithoutIt(int threads) {
    Problem problem = Problems.knapsacks(new Random(threads), 28, 6);
    Outcome plain = Solves.solve(problem, Solves.settings("gap=0 " + WITHOUT_ITS_HEURISTICS));
    Solves.assertSolves(
        problem, Solves.settings("gap=0 threads=" + threads), plain.objective(problem), 1e-6);
  }

  @Test
  void theSameSolutionsArriveInEveryRun() {
    List<String> first = new ArrayList<>();
    assertThat(solve("node-limit=30 threads=2", first).termination)
        .isEqualTo(Termination.NODE_LIMIT);
    for (int again = 0; again < 2; again++) {
      List<String> next = new ArrayList<>();
      solve("node-limit=30 threads=2", next);
      assertThat(next).hasSizeGreaterThan(2).isEqualTo(first);
    }
  }

  /** Collects the log's lines for solutions, without their times. */
  private static Outcome solve(String options, List<String> solutions) {
    Log log =
        new Log(
            line -> {
              if (line.startsWith("*")) {
                solutions.add(line.replaceFirst(" +[0-9.]+s ", " "));
              }
            },
            false);
    return Pipeline.solve(PROBLEM, Solves.settings(options), new Effort(), log);
  }
}
