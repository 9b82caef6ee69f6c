package dev.midpath.mip.separate;

import static dev.midpath.mip.separate.Structures.RUN;
import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.DebugSolution;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CutGeneratorTest {
  /** Two customers and one site, tied only by its capacity. The relaxation barely opens it. */
  private static final Problem SITE =
      Problems.withIntegers(
          Problems.of(
              values(10, -8, 0),
              values(0, 0, 0),
              values(1, INF, INF),
              values(-INF, -10, 1, 1, 0),
              values(-INF, 0, 1, 0, 1),
              values(-INF, 0, 0, 1, 1)),
          1);

  @Property(tries = 400, seed = "2")
  void theCutsKeepEverySolutionWithinTheRootsBounds(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Structures.withRandomCosts(Structures.any(random), random);
    CutRounds rounds = new CutRounds(problem);
    double[] upper = problem.upper.clone();
    for (int k = 0; k < 10 && rounds.round(); k++) {
      int j = random.nextInt(4 * upper.length);
      if (j < upper.length && problem.integer[j] && upper[j] > problem.lower[j]) {
        rounds.domain.tighten(j, true, --upper[j], Cause.SHARED);
      }
    }
    Problem strengthened = rounds.lp.toProblem(problem.lower, upper);
    List<double[]> corners = BruteForce.corners(problem.withBounds(problem.lower, upper));
    assertThat(corners).allMatch(new FeasibilityCheck(strengthened, 1e-7)::holdsWithIntegers);
    if (!corners.isEmpty() && rounds.lp.cuts() > 0) {
      Simplex fresh = new Simplex(strengthened, 1e-7, RUN);
      assertThat(fresh.solveDual(INF)).isEqualTo(Ending.OPTIMAL);
      assertThat(rounds.solve()).isTrue();
      assertThat(rounds.lp.estimate())
          .isCloseTo(problem.objective(fresh.solution().x), within(1e-5));
    }
  }

  @Example
  void droppingTheSlackCutsKeepsTheBasisOptimal() {
    Run counted = Solves.run(Settings.defaults());
    Problem problem = Problems.knapsacks(new Random(4), 30, 4);
    CutRounds rounds = new CutRounds(problem, Implications.NONE, null, counted);
    double uncut = rounds.lp.estimate();
    assertThat(rounds.round()).isTrue();
    assertThat(rounds.round() && rounds.solve()).isTrue();
    double bound = rounds.lp.estimate();
    long pivots = counted.effort().simplexIterations;

    assertThat(rounds.lp.dropCuts(0)).isPositive();

    assertThat(rounds.solve()).isTrue();
    assertThat(rounds.lp.estimate()).isGreaterThan(uncut).isCloseTo(bound, within(1e-9));
    assertThat(counted.effort().simplexIterations).isEqualTo(pivots);
  }

  @Example
  void aDebugSolutionNamesTheCutThatExcludesIt() {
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
    new CutRounds(triangle, Implications.NONE, honest, RUN).round();
    new CutRounds(triangle, Implications.NONE, fractional, RUN).round();
    assertThat(honest.culprit()).isNull();
    assertThat(fractional.culprit()).isEqualTo("cut: clique");
  }

  /**
   * Binary 0 opens a site only through binary 1, which is no variable bound of any one row. The
   * relaxation opens both by a tenth.
   */
  @Example
  void probingAFractionalBinaryFindsTheBoundsThatItImplies() {
    Problem chain =
        Problems.withIntegers(
            Problems.of(
                values(10, 0, -8, 0),
                values(0, 0, 0, 0),
                values(1, 1, 1, 9),
                values(-INF, -1, 1, 0, 0, 0),
                values(-INF, -5, -5, 1, 1, 0)),
            2);
    CutRounds rounds = new CutRounds(chain);
    Vertex vertex = new Vertex(rounds.lp, 10, RUN.meter());
    Domain global = Domain.exact(new Sides(chain), row -> 1e-6, null, RUN.meter());
    vertex.load(global);
    new FractionalProbing(global, RUN.meter()).teach(vertex, INF);
    assertThat(vertex.isGated(2, true)).isTrue();
    assertThat(vertex.variableUpper.trigger[2]).isEqualTo(Implications.literal(0, false));
    assertThat(vertex.variableUpper.distance[2]).isCloseTo(-0.9, within(1e-9));
  }

  /** A demand of 9 needs two modules of 7 or one of 31, where the relaxation takes 9/31 of one. */
  @Example
  void modulesOfCapacityAreRoundedUpToTheDemand() {
    Problem links =
        Problems.withIntegers(
            Problems.of(
                values(3, 10, 3, 10, 0, 0),
                values(0, 0, 0, 0, 0, 0),
                values(9, 9, 9, 9, INF, INF),
                values(-INF, -7, -31, 0, 0, 1, 0, 0),
                values(-INF, 0, 0, -7, -31, 0, 1, 0),
                values(9, 0, 0, 0, 0, 1, 1, 9)),
            4);
    CutRounds rounds = new CutRounds(links);
    Vertex vertex = new Vertex(rounds.lp, 10, RUN.meter());
    vertex.load(Domain.exact(new Sides(links), row -> 1e-6, null, RUN.meter()));
    CutCollector collector = new CutCollector(vertex, rounds.lp.pool(), RUN.deadline());
    MirRounding rounding = new MirRounding(vertex, collector);
    collector.collect(
        new DicutSeparator(vertex, collector, new RowSum(vertex), new FlowNode(vertex), rounding),
        INF);
    Arrays.stream(rounds.found()).forEach(rounds.lp::addCut);
    assertThat(rounds.solve()).isTrue();
    assertThat(rounds.lp.estimate()).isBetween(3.8, 6.0);
  }

  @Example
  void boundsThatOnlyRowsImplyGiveCuts() {
    CutRounds rounds = new CutRounds(SITE);
    assertThat(rounds.round() && rounds.solve()).isTrue();
    assertThat(rounds.lp.estimate()).isCloseTo(0, within(1e-9));
  }
}
