package dev.midpath.presolve;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Problem;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CongruenceTest {
  private static final String ROOT_ALONE = "gap=0 node-limit=1";

  @Property(seed = "1", tries = 500)
  void equationsWithCommonFactorsKeepTheirPoints(@ForAll long seed) {
    Random random = new Random(seed);
    int factor = random.nextInt(2, 5);
    double level = random.nextInt(-9, 10);
    double[] equation = {
      level,
      random.nextInt(-7, 8),
      factor * random.nextInt(-3, 4),
      factor * random.nextInt(1, 4),
      level
    };
    double[] other = random.ints(5, -4, 5).asDoubleStream().toArray();
    other[0] = random.nextBoolean() ? -INF : other[4];
    double[] cost = random.ints(3, -5, 6).asDoubleStream().toArray();
    Problem problem =
        Problems.withIntegers(
            Problems.of(cost, values(-7, -2, -5), values(8, 6, 4), equation, other), 3);

    Enumeration all = new Enumeration(problem);
    DebugSolution debug = all.points.isEmpty() ? null : new DebugSolution(all.best());
    all.assertMatchedBy(MipPresolve.reduce(problem, 1e-6, () -> false, Limits.NONE, debug));
    assertThat(debug == null ? null : debug.culprit()).isNull();
  }

  @Test
  void anEquationInTwoFreeIntegersNeedsNoSearch() {
    Problem problem =
        Problems.withIntegers(
            Problems.of(
                values(0, 0), values(-INF, -INF), values(INF, INF), values(1, 1234567, 7654321, 1)),
            2);
    Solves.assertSolves(problem, Solves.settings(ROOT_ALONE), 0, 0);
  }

  @Test
  void norDoesTheChineseRemainderProblem() {
    int[] moduli = {17, 37, 41, 29, 23, 13};
    int least = 11_168_558;
    double[][] rows = new double[moduli.length][moduli.length + 3];
    for (int i = 0; i < moduli.length; i++) {
      rows[i][0] = least % moduli[i];
      rows[i][1] = 1;
      rows[i][2 + i] = -moduli[i];
      rows[i][moduli.length + 2] = least % moduli[i];
    }
    double[] cost = values(1, 0, 0, 0, 0, 0, 0);
    double[] upper = values(INF, INF, INF, INF, INF, INF, INF);
    Problem problem = Problems.withIntegers(Problems.of(cost, new double[7], upper, rows), 7);
    Solves.assertSolves(problem, Solves.settings(ROOT_ALONE), least, 0);
  }
}
