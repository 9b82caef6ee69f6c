package dev.midpath.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.Variable;
import dev.midpath.core.DebugSolution;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A stop may cut short the table of cliques or a pass of probing. */
class StoppedPresolveTest {
  private static final int ROWS = 120;
  private static final int ROWS_PER_COLUMN = 6;
  private static final int PLANTED = ROWS / ROWS_PER_COLUMN;

  @Test
  void theOptimumOfAPartitioningSurvivesAStopAnywhere() {
    Problem problem = partitioning(4000);
    double[] optimum = new double[problem.columns()];
    Arrays.fill(optimum, 0, PLANTED, 1);
    int stops = 0;
    for (int looks = 0; looks < 150; looks += 1 + looks / 16) {
      AtomicInteger left = new AtomicInteger(looks);
      DebugSolution debug = new DebugSolution(optimum);
      ReducedMip reduced =
          MipPresolve.reduce(problem, 1e-6, () -> left.getAndDecrement() <= 0, Limits.NONE, debug);
      assertThat(reduced.infeasible()).isFalse();
      assertThat(debug.culprit()).isNull();
      stops += left.get() < 0 ? 1 : 0;
    }
    assertThat(stops).isGreaterThan(20);
  }

  /** The first columns cost nothing and cover each row once, so they are the only optimum. */
  private static Problem partitioning(int columns) {
    Random random = new Random(1);
    Model model = new Model();
    for (int i = 0; i < ROWS; i++) {
      model.addRow("r" + i).between(1, 1);
    }
    for (int j = 0; j < columns; j++) {
      Variable x = model.addBinary("x" + j).cost(j < PLANTED ? 0 : 1 + random.nextInt(9));
      int[] rows = random.ints(0, ROWS).distinct().limit(ROWS_PER_COLUMN).toArray();
      for (int k = 0; k < ROWS_PER_COLUMN; k++) {
        model.row(j < PLANTED ? ROWS_PER_COLUMN * j + k : rows[k]).term(1, x);
      }
    }
    return ModelData.behind(model).toProblem();
  }
}
