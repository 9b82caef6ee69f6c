package dev.midpath.mip;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.Domain;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The default search, with its root's cuts and all that it does at a node. */
class SteadyStateTest {
  private static final int NODES_PER_STRETCH = 200;
  private static final int STRETCHES = 30;

  /** A better solution is copied, and a buffer that grows is replaced. Neither happens often. */
  @Test
  void longStretchesOfNodesAllocateNothing() {
    Problem problem = Problems.knapsacks(new Random(5), 80, 8);
    Stage stage =
        new Stage(
            problem,
            new boolean[problem.columns()],
            Implications.NONE,
            Gates.NONE,
            new AsGiven(problem),
            null,
            null,
            Problems.INF);
    Run run = Solves.run(Solves.settings("gap=0"));
    Root root = new Root(stage, new Legacy(), 5, run, shown -> {});
    assertThat(root.strengthen()).isTrue();
    assertThat(root.stage.problem().rows()).as("rows with cuts").isGreaterThan(problem.rows());
    Searcher searcher = root.searcher;
    searcher.openRoot(root.lpBound);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    int clean = 0;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      int nodes = 0;
      while (nodes < NODES_PER_STRETCH && searcher.step()) {
        nodes++;
      }
      clean += threads.getCurrentThreadAllocatedBytes() == before ? 1 : 0;
      assertThat(nodes).isEqualTo(NODES_PER_STRETCH);
    }

    assertThat(clean).isGreaterThan(STRETCHES / 3);
  }

  private record AsGiven(Problem problem) implements Origin {
    @Override
    public Solution lift(double[] x, String source, Run run) {
      return new Solution(x.clone(), problem.objective(x), source);
    }

    @Override
    public Outcome anySolution(Domain domain, Run run) {
      throw new IllegalStateException("there are no gates");
    }

    @Override
    public double[] project(Solution solution) {
      return solution.x;
    }
  }
}
