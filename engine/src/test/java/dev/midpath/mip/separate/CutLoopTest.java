package dev.midpath.mip.separate;

import static dev.midpath.mip.separate.Structures.RUN;
import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Basis;
import dev.midpath.core.Deadline;
import dev.midpath.core.DebugSolution;
import dev.midpath.core.Effort;
import dev.midpath.core.Implications;
import dev.midpath.core.Log;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;

class CutLoopTest {
  /** Two customers and one site, tied only by its capacity. The relaxation barely opens it. */
  private static final Problem SITE =
      Problems.withIntegers(
          Problems.of(
              values(10, 0, 0),
              values(0, 0, 0),
              values(1, INF, INF),
              values(-INF, -10, 1, 1, 0),
              values(0.5, 0, 1, 0, 1),
              values(-INF, 0, 0, 1, 1)),
          1);

  @Property(tries = 400, seed = "2")
  void theStrengthenedProblemKeepsEverySolutionWithinTheBounds(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Structures.withRandomCosts(Structures.any(random), random);
    Basis basis = Structures.rootBasis(problem);
    if (basis == null) {
      return;
    }
    double[] upper = problem.upper.clone();
    CutLoop loop = new CutLoop(problem, Implications.NONE, basis, RUN, null);
    while (loop.round()) {
      int j = random.nextInt(4 * upper.length);
      if (j < upper.length && problem.integer[j] && upper[j] > problem.lower[j]) {
        loop.tighten(j, -INF, --upper[j]);
      }
    }
    Problem strengthened = loop.strengthened();
    List<double[]> corners = BruteForce.corners(problem.withBounds(problem.lower, upper));
    assertThat(corners).allMatch(new FeasibilityCheck(strengthened, 1e-7)::holdsWithIntegers);
    if (!corners.isEmpty()) {
      Simplex simplex = new Simplex(strengthened, 1e-7, RUN);
      simplex.startFrom(loop.basis());
      assertThat(simplex.solveDual(INF)).isEqualTo(Ending.OPTIMAL);
      assertThat(problem.objective(simplex.solution().x)).isCloseTo(loop.objective(), within(1e-5));
    }
  }

  @Example
  void theBasisIsOptimalAndHasNoSlackCut() {
    Problem problem = Problems.knapsacks(new Random(4), 30, 4);
    CutLoop loop = start(problem, RUN, null);
    double before = loop.objective();
    loop.limitRounds(2);
    assertThat(loop.round()).isTrue();
    assertThat(loop.round()).isFalse();
    assertThat(loop.objective()).isGreaterThan(before);
    assertThat(loop.summary()).contains("cuts in 2 rounds: ");
    Run counted = Solves.run(Settings.defaults());
    Simplex simplex = new Simplex(loop.strengthened(), 1e-7, counted);
    simplex.startFrom(loop.basis());
    assertThat(simplex.solveDual(INF)).isEqualTo(Ending.OPTIMAL);
    assertThat(counted.effort().simplexIterations).isZero();
    byte[] rows = loop.basis().row;
    assertThat(Arrays.copyOfRange(rows, problem.rows(), rows.length))
        .isNotEmpty()
        .doesNotContain(Basis.BASIC);
  }

  @Example
  void aPassedDeadlineLeavesTheRowsAsTheyWere() {
    Run late = new Run(Settings.defaults(), new Deadline(0), new Effort(), Log.SILENT);
    CutLoop loop = start(SITE, late, null);
    assertThat(loop.round()).isFalse();
    assertThat(loop.strengthened().rows()).isEqualTo(SITE.rows());
  }

  @Example
  void aWitnessNamesTheCutThatExcludesIt() {
    Problem triangle =
        Problems.withIntegers(
            Problems.of(
                values(-1, -1, -1),
                values(0, 0, 0),
                values(1, 1, 1),
                values(-INF, 1, 1, 0, 1),
                values(-INF, 0, 1, 1, 1),
                values(-INF, 1, 0, 1, 1)),
            3);
    DebugSolution honest = new DebugSolution(values(1, 0, 0));
    DebugSolution fractional = new DebugSolution(values(0.5, 0.5, 0.5));
    start(triangle, RUN, honest).round();
    start(triangle, RUN, fractional).round();
    assertThat(honest.culprit()).isNull();
    assertThat(fractional.culprit()).isEqualTo("cut: clique in round 1");
  }

  @Example
  void boundsThatRowsImplyOpenTheSite() {
    CutLoop loop = start(SITE, RUN, null);
    assertThat(loop.round()).isFalse();
    assertThat(loop.objective()).isCloseTo(10, within(1e-9));
  }

  private static CutLoop start(Problem problem, Run run, @Nullable DebugSolution debug) {
    Basis basis = Objects.requireNonNull(Structures.rootBasis(problem));
    return new CutLoop(problem, Implications.NONE, basis, run, debug);
  }
}
