package dev.midpath.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.option.DualUpdate;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Without crossover no other method may help, and the count of pivots shows that none did. */
class ProjectiveTest {
  private static final String ALONE = "lp=projective crossover=off presolve=off ";

  @Provide
  Arbitrary<String> variants() {
    return Arbitraries.of(
        "projective-form=primal",
        "projective-form=dual",
        "projective-form=dual-qr",
        "shifted-barrier=on");
  }

  @Property(tries = 2000, seed = "1")
  void everyVariantAgreesWithVertexEnumeration(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int columns,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll("variants") String variant,
      @ForAll DualUpdate update) {
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    Settings settings = Solves.settings(ALONE + variant).with(OptionTable.DUAL_UPDATE, update);
    assertSolvesAlone(problem, settings, BruteForce.optimum(problem));
  }

  @Property(tries = 300, seed = "2")
  void everyVariantAgreesWithTheSimplexMethod(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 40) int columns,
      @ForAll @IntRange(min = 3, max = 25) int rows,
      @ForAll("variants") String variant) {
    Problem problem = Problems.random(new Random(seed), 0, columns, rows);
    Outcome first = Solves.solve(problem, Solves.settings("lp=simplex"));
    double optimum = first.x == null ? first.bound : problem.objective(first.x);
    assertSolvesAlone(problem, Solves.settings(ALONE + variant), optimum);
  }

  /** Each row multiplies by ten, so the optimum and its duals lie far beyond the first limits. */
  @Property
  void ceilingsAndTheArtificialsCostGiveWay(@ForAll("variants") String variant) {
    int length = 8;
    double[][] rows = new double[2 * length - 1][length + 2];
    for (int i = 0; i < length - 1; i++) {
      rows[i][1 + i] = -10;
      rows[i][2 + i] = 1;
      rows[length + i][1 + i] = 1;
      rows[length + i][2 + i] = 1;
    }
    rows[length - 1][0] = 1;
    rows[length - 1][1] = 1;
    Arrays.stream(rows).forEach(row -> row[length + 1] = Problems.INF);
    double[] cost = new double[length];
    cost[length - 1] = 1;
    double[] upper = new double[length];
    Arrays.fill(upper, Problems.INF);
    Problem chain = Problems.of(cost, new double[length], upper, rows);
    assertSolvesAlone(chain, Solves.settings(ALONE + variant), 1e7);
  }

  @Example
  void theQrGivesWayToTheSparseFactorBeyondItsLimit() {
    for (int rows : new int[] {20, 2000}) {
      Problem problem = Problems.covering(new Random(1), rows, 0).relaxed();
      Run run = Solves.run(Solves.settings(ALONE + "projective-form=dual-qr"));
      InteriorPoint.chosen(new InteriorPlan(problem, run), run);
      assertThat(run.effort().factor.equals("qr")).isEqualTo(rows == 20);
    }
  }

  private static void assertSolvesAlone(Problem problem, Settings settings, double optimum) {
    assertThat(Solves.assertSolves(problem, settings, optimum, 1e-6).simplexIterations).isZero();
  }
}
