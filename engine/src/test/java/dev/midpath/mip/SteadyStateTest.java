package dev.midpath.mip;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.midpath.core.Conditions;
import dev.midpath.core.Effort;
import dev.midpath.core.Hessian;
import dev.midpath.core.Observer;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.solve.Pipeline;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whole solves, measured from one report of progress to the next. A better solution is copied, a
 * buffer that grows is replaced, and a subproblem is a solve of its own. None of that happens
 * often.
 */
class SteadyStateTest {
  /**
   * A stretch between two reports: its nodes, the rounds of cuts at them, and what it allocated.
   */
  private record Stretch(long nodes, long cutRounds, long bytes) {}

  @Test
  void theDefaultSearchAllocatesNothingPerNodeWhileItCutsInTheTree() {
    List<Stretch> all = stretches(Problems.knapsacks(new Random(5), 80, 8), "node-limit=150000");
    List<Stretch> steady = all.subList(all.size() / 2, all.size());

    // The scout's errands end a round without nodes, and are no part of the tree.
    List<Stretch> free =
        steady.stream().filter(stretch -> stretch.bytes == 0 && stretch.nodes > 0).toList();
    assertThat(free).hasSizeGreaterThan(steady.size() / 2).allMatch(stretch -> stretch.nodes > 10);
    assertThat(free.stream().mapToLong(Stretch::cutRounds).sum()).isGreaterThan(5);
  }

  /** Scalar kernels, because vector ones allocate until the JIT has compiled them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "search=dkw node-order=depth-first",
        "search=zabinyako",
        "search=borchers-mitchell node-order=depth-first kernels=scalar",
        "node-lp=ipm warm-start-memory=4 kernels=scalar"
      })
  void soDoTheOtherSearches(String options) {
    List<Stretch> stretches =
        stretches(Problems.knapsacks(new Random(5), 80, 8), options + " node-limit=20000");

    assertThat(stretches.stream().filter(stretch -> stretch.bytes == 0 && stretch.nodes > 10))
        .hasSizeGreaterThan(stretches.size() / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"node-lp=simplex", "node-lp=ipm warm-start-memory=4 kernels=scalar"})
  void soDoesEitherRelaxationOfAnMiqp(String options) {
    Problem knapsacks = Problems.knapsacks(new Random(5), 80, 8);
    boolean[] integer = knapsacks.integer.clone();
    Arrays.fill(integer, 0, 10, false);
    double[] squares = new Random(6).doubles(10, 50, 200).toArray();
    Problem problem = knapsacks.withIntegers(integer).withHessian(Hessian.ofDiagonal(squares));

    List<Stretch> stretches = stretches(problem, options + " node-limit=30000");

    assertThat(stretches.stream().filter(stretch -> stretch.bytes == 0 && stretch.nodes > 10))
        .hasSizeGreaterThan(stretches.size() / 4);
  }

  private static List<Stretch> stretches(Problem problem, String options) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<Stretch> stretches = new ArrayList<>();
    long[] before = new long[3];
    Observer observer =
        new Observer() {
          @Override
          public void searched(Effort effort, double bound) {
            long bytes = threads.getCurrentThreadAllocatedBytes() - before[2];
            if (effort.nodes > 1) {
              long cutRounds = effort.search.nodeCutRounds - before[1];
              stretches.add(new Stretch(effort.nodes - before[0], cutRounds, bytes));
            }
            before[0] = effort.nodes;
            before[1] = effort.search.nodeCutRounds;
            before[2] = threads.getCurrentThreadAllocatedBytes();
          }
        };
    Run run = Solves.run(Solves.settings("gap=0 " + options)).with(observer);
    new Pipeline(run, null, null, null).answer(problem, Conditions.NONE, null);
    assertThat(stretches).hasSizeGreaterThan(4);
    return stretches;
  }
}
