package dev.midpath.mip.heuristic;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Gates;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.io.ModelReader;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.model.ModelData;
import dev.midpath.option.RayAim;
import dev.midpath.option.Settings;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The ray method and its parts, and coordinate search. */
class PapersHeuristicsTest {
  private static final SubSolver WHOLE_SOLVER =
      (part, cutoff, workLimit) -> Solves.solve(part, Settings.defaults());

  @Example
  void theThirdCubeOfThePapersExampleGives4961AndTheSearchEndsAt4959() throws IOException {
    Problem problem =
        ModelData.behind(ModelReader.read(Path.of("../examples/ray.mps"))).toProblem();
    Workbench bench = atOptimum(problem);
    assertThat(RayTarget.worstVertex(bench, problem.relaxed(), INF))
        .containsExactly(values(0, 523.076, 80.769), within(1e-3));
    RayMethod ray = new RayMethod(bench, WHOLE_SOLVER, RayAim.WORST_VERTEX);
    assertThat(ray.run(bench.lp.values(), 1e7)).isTrue();
    assertThat(ray.cubes()).isEqualTo(3);
    assertThat(bench.solutions.guide()).containsExactly(64, 99, 89);
    assertThat(bench.solutions.objective()).isEqualTo(4961);
    Solves.assertSolves(problem, Solves.settings("search=ray gap=0"), 4959, 1e-9);
  }

  @Example
  void theCentreOfASymmetricSetIsItsMiddle() {
    Problem square =
        Problems.of(
            values(1, 3), values(0, 0), values(8, 8), values(2, 1, 1, 14), values(-5, 1, -1, 5));
    assertThat(RayTarget.centre(atOptimum(square), square, INF))
        .containsExactly(values(4, 4), within(1e-4));
  }

  /** On a triangle the product of the three slacks is greatest at the centroid. */
  @Example
  void theCentreOfATriangleIsItsCentroid() {
    Problem triangle =
        Problems.of(values(-1, -1), values(0, 0), values(INF, INF), values(-INF, 1, 100, 900));
    assertThat(RayTarget.centre(atOptimum(triangle), triangle, INF))
        .containsExactly(values(300, 3), within(1e-3));
  }

  @Property(tries = 200, seed = "1")
  void theWalkCoversEveryPointOfTheSegment(@ForAll long seed) {
    Random random = new Random(seed);
    // Halves make ends on faces, columns that do not move, and faces crossed together.
    double[] from = random.ints(3, 0, 11).mapToDouble(k -> k / 2.0).toArray();
    double[] to = random.ints(3, 0, 11).mapToDouble(k -> k / 2.0).toArray();
    CubeWalk cube =
        new CubeWalk(new int[] {0, 1, 2}, from, to, values(0, 0, 0), values(5, 5, 5), 1e-6);
    for (boolean more = true; more; ) {
      double[] lower = cube.lower.clone();
      double[] upper = cube.upper.clone();
      double entry = cube.entry;
      more = cube.advance();
      double exit = more ? cube.entry : 1;
      assertThat(exit).isGreaterThan(entry);
      for (int j = 0; j < 3; j++) {
        assertThat(upper[j] - lower[j]).isBetween(0.0, 1.0);
        assertThat(Arrays.asList(lower[j], upper[j])).allMatch(face -> face >= 0 && face <= 5);
        for (double share : values(entry, exit)) {
          assertThat(from[j] + share * (to[j] - from[j]))
              .isBetween(lower[j] - 1e-9, upper[j] + 1e-9);
        }
      }
    }
  }

  @Property(tries = 500, seed = "2")
  void balasFindsTheBestCorner(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int columns,
      @ForAll @IntRange(max = 4) int rows) {
    Random random = new Random(seed);
    Problem problem =
        random.nextBoolean()
            ? Problems.random(random, columns, 0, rows)
            : Problems.knapsacks(random, columns, rows);
    double[] upper = new double[columns];
    Arrays.setAll(upper, j -> Math.min(problem.upper[j], problem.lower[j] + 1));
    double optimum = BruteForce.optimum(problem.withBounds(problem.lower, upper));
    Workbench bench = atOptimum(problem);
    assertThat(new Balas(bench, "").search(problem.lower, upper, INF)).isEqualTo(optimum < INF);
    assertThat(bench.solutions.objective()).isCloseTo(optimum, within(1e-9));
  }

  @Property(tries = 50, seed = "3")
  void noSingleStepImprovesOnCoordinateSearch(@ForAll long seed) {
    Problem problem = Problems.knapsacks(new Random(seed), 20, 4);
    Workbench bench = atOptimum(problem);
    assertThat(new CoordinateSearch(bench).run(bench.lp.values(), INF)).isTrue();
    for (int j = 0; j < problem.columns(); j++) {
      double[] neighbour = bench.solutions.guide().clone();
      neighbour[j] = 1 - neighbour[j];
      assertThat(bench.solutions.offer(neighbour, "")).isFalse();
    }
  }

  @Example
  void coordinateSearchLeavesEquationsAlone() {
    Problem problem =
        Problems.withIntegers(Problems.of(values(1), values(0), values(3), values(2, 1, 2)), 1);
    assertThat(new CoordinateSearch(atOptimum(problem)).run(values(2), INF)).isFalse();
  }

  private static Workbench atOptimum(Problem problem) {
    Run run = Solves.run(Settings.defaults());
    Sides sides = new Sides(problem);
    Relaxation lp = new Relaxation(problem, problem.integerColumns(), 1e-6, run);
    lp.solve(problem.lower, problem.upper, INF, Relaxation.EarlyStop.NEVER);
    Domain domain = new Domain(sides, Gates.NONE, 1e-6, null, run.meter());
    return new Workbench(problem, domain, lp, new Collector(problem), run, 1);
  }
}
