package dev.midpath.mip;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Effort;
import dev.midpath.core.Extension;
import dev.midpath.core.Hessian;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Quadratics;
import dev.midpath.oracle.Solves;
import dev.midpath.solve.Pipeline;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraticSearchTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "node-lp=simplex",
        "node-lp=simplex presolve=off",
        "node-lp=ipm",
        "node-lp=ipm early-branching=off presolve=off",
        "search=borchers-mitchell",
        "search=dkw",
        "search=zabinyako"
      })
  void eachSearchAgreesWithEnumeration(String options) {
    Random random = new Random(40);
    for (int k = 0; k < 40; k++) {
      Problem problem = Quadratics.random(random, 3, random.nextInt(3), 1 + random.nextInt(3));
      assertSolves(problem, options, Quadratics.optimum(problem));
    }
  }

  /** Twelve binaries make too few products to be made convex, and eighteen too many for rows. */
  @ParameterizedTest
  @ValueSource(ints = {4, 12, 18})
  void productsOfBinariesMayHaveAnySigns(int count) {
    Random random = new Random(count);
    Extension binaries = new Extension(0);
    double[][] full = new double[count][count];
    for (int i = 0; i < count; i++) {
      binaries.addColumn(0, 1, true, random.nextInt(-40, 5));
      Arrays.setAll(full[i], j -> random.nextInt(-4, 16));
    }
    Problem problem = binaries.toProblem().withHessian(Quadratics.of(full));
    double best = INF;
    double[] x = new double[count];
    for (int bits = 0; bits < 1 << count; bits++) {
      int own = bits;
      Arrays.setAll(x, j -> own >> j & 1);
      best = Math.min(best, problem.objective(x));
    }

    assertSolves(problem, "presolve=on", best);
  }

  @Property(tries = 60, seed = "41")
  void aBinaryMayMultiplyAnyColumn(@ForAll long seed) {
    Random random = new Random(seed);
    Problem given = Problems.random(random, 2, 2, 2);
    double[][] full = Quadratics.gram(random, 4);
    for (int j = 0; j < 2; j++) {
      given.lower[j] = 0;
      given.upper[j] = 1;
      for (int i = j; i < 4; i++) {
        full[i][j] = random.nextInt(-5, 6);
      }
    }
    Problem problem = given.withHessian(Quadratics.of(full));

    assertSolves(problem, "presolve=on", Quadratics.optimum(problem));
  }

  /** Sharing one unit among k equal squares costs 1 / k, and each that is opened costs 1 / 16. */
  @Test
  void thePerspectiveGivesTheRootItsConvexHull() {
    int count = 12;
    Extension shares = new Extension(0);
    int whole = shares.addRow(1, 1);
    double[] diagonal = new double[2 * count];
    for (int k = 0; k < count; k++) {
      int share = shares.addColumn(0, 1, false, 0);
      int gate = shares.addRow(-INF, 0);
      shares.put(whole, share, 1);
      shares.put(gate, share, 1);
      shares.put(gate, shares.addColumn(0, 1, true, 1 / 16.0), -1);
      diagonal[share] = 2;
    }
    Problem problem = shares.toProblem().withHessian(Hessian.ofDiagonal(diagonal));

    assertThat(Solves.solve(problem, Solves.settings("node-limit=1")).bound).isBetween(0.49, 0.5);
    assertThat(Solves.solve(problem, Solves.settings("node-limit=1 without=cuts")).bound)
        .isLessThan(0.25);
  }

  private static void assertSolves(Problem problem, String options, double optimum) {
    Effort effort = new Effort();
    Outcome outcome =
        Pipeline.solve(problem, Solves.settings("gap=0 " + options), effort, Log.SILENT);

    Solves.assertAnswers(problem, outcome, optimum, 1e-6);
    assertThat(effort.overruled).isZero();
  }
}
