package dev.midpath.presolve;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Problem;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;

/** All the rules together, on mixed-integer problems. */
class MipPresolveTest {
  private static final double TOLERANCE = 1e-6;

  @Property(seed = "1", tries = 1000)
  void keepsTheOptimumAndRestoresEveryPoint(@ForAll long seed) {
    Problem problem = StructuredMip.of(seed);
    Limits limits = new Limits(seed % 4 != 0, false, false, Gates.NONE);
    new Enumeration(problem)
        .assertMatchedBy(MipPresolve.reduce(problem, TOLERANCE, () -> false, limits, null));
  }

  @Property(seed = "2", tries = 500)
  void agreesWithBruteForceOnWhetherThereIsAnOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problems.random(random, 4, random.nextInt(3), random.nextInt(1, 5));
    double optimum = BruteForce.optimum(problem);
    ReducedMip reduced = reduce(problem, null);
    if (reduced.infeasible()) {
      assertThat(optimum).isEqualTo(INF);
    } else if (reduced.suspectsUnbounded()) {
      assertThat(optimum).isInfinite();
    } else if (optimum > -INF) {
      assertThat(new Enumeration(reduced.problem()).optimum()).isCloseTo(optimum, within(1e-6));
    }
  }

  @Property(seed = "3", tries = 500)
  void carriesAnOptimumAlongWithoutFalseAlarm(@ForAll long seed) {
    Problem problem = StructuredMip.of(seed);
    Enumeration all = new Enumeration(problem);
    if (all.points.isEmpty()) {
      return;
    }
    DebugSolution debug = new DebugSolution(all.best());
    ReducedMip reduced = reduce(problem, debug);
    assertThat(debug.culprit()).isNull();
    DebugSolution carried = reduced.debug();
    if (carried != null) {
      double[] x = new double[reduced.problem().columns()];
      Arrays.setAll(x, carried::value);
      assertThat(Enumeration.isFeasible(reduced.problem(), x)).isTrue();
      assertThat(reduced.problem().objective(x)).isCloseTo(all.optimum(), within(1e-6));
    }
  }

  @Property(seed = "5", tries = 300)
  void keepsTheOptimumWhateverTheScaleOfTheRows(@ForAll long seed) {
    Problem problem = StructuredMip.of(seed);
    Random random = new Random(seed);
    double[] rowFactor = random.doubles(problem.rows(), -2, 6).map(p -> Math.pow(10, p)).toArray();
    double[] same = new double[problem.columns()];
    Arrays.fill(same, 1);
    Problem scaled =
        Problems.withIntegers(Problems.rescaled(problem, rowFactor, same), problem.integerCount());
    new Enumeration(problem).assertMatchedBy(reduce(scaled, null));
  }

  @Property(seed = "4", tries = 100)
  void whatIsDoneWhenStoppedStands(@ForAll long seed) {
    Problem problem = StructuredMip.of(seed);
    AtomicInteger polls = new AtomicInteger(Math.floorMod(seed, 5));
    new Enumeration(problem)
        .assertMatchedBy(
            MipPresolve.reduce(
                problem, TOLERANCE, () -> polls.getAndDecrement() <= 0, Limits.NONE, null));
  }

  @Example
  void namesTheRuleThatExcludesTheWitness() {
    DebugSolution debug = new DebugSolution(values(3));
    reduce(oneInteger(5, values(-INF, 2, 5)), debug);
    assertThat(debug.culprit()).isEqualTo("presolve: SingletonRow on row 0");
  }

  @Example
  void roundsBoundsInTheUnitsOfTheRow() {
    ReducedMip reduced = reduce(oneInteger(5, values(1, 1e7, INF)), null);
    assertThat(reduced.restore(values())).containsExactly(1);
  }

  @Example
  void claimsInfeasibilityOnlyByAClearMargin() {
    ReducedMip marginal = reduce(oneInteger(5, values(5 + 3 * TOLERANCE, 1, INF)), null);
    assertThat(marginal.infeasible()).isFalse();
    assertThat(marginal.problem().rows()).isEqualTo(1);
    assertThat(reduce(oneInteger(5, values(5.001, 1, INF)), null).infeasible()).isTrue();
  }

  @Example
  void refutesAnOddSumOfEvenTerms() {
    Problem problem =
        Problems.of(
            values(0, 0, 0),
            values(-INF, -INF, -INF),
            values(INF, INF, INF),
            values(0.7, 0.6, 1.0, -1.4, 0.7));
    assertThat(reduce(Problems.withIntegers(problem, 3), null).infeasible()).isTrue();
  }

  /**
   * A step of the middle column is a tiny share of one of the last, which cannot make up for it.
   */
  @Example
  void aColumnIsNoMultipleOfAHugeOne() {
    Problem problem =
        Problems.of(
            values(3, 0, -2),
            values(-4, -1, 2),
            values(INF, INF, INF),
            values(139999999999972.0, -8, 6, 7e13, 139999999999975.0));
    assertThat(reduce(Problems.withIntegers(problem, 3), null).problem().columns()).isEqualTo(3);
  }

  @Example
  void suspectsAnUnboundedProblem() {
    Problem problem = Problems.of(values(-1), values(0), values(INF), values(1, 2, INF));
    assertThat(reduce(Problems.withIntegers(problem, 1), null).suspectsUnbounded()).isTrue();
  }

  /** In x ≤ 10z, four would do, since x + 6z ≤ 10. */
  @Example
  void probingShrinksACoefficientByWhatOtherRowsImply() {
    Problem problem =
        Problems.withIntegers(
            Problems.of(
                values(0, 0),
                values(0, 0),
                values(1, 10),
                values(-INF, -10, 1, 0),
                values(-INF, 6, 1, 10)),
            1);
    WorkingLp lp = new WorkingLp(problem, TOLERANCE, () -> false, Limits.NONE, null);
    new Probe(lp, new Deductions(lp), new ProbingDomain(lp)).apply(0);
    assertThat(lp.matrix.value[lp.matrix.find(0, 0)]).isEqualTo(-4);
    assertThat(lp.upper[1]).isEqualTo(4);
  }

  @Example
  void mergesTheEdgesOfACompleteGraphIntoOneRow() {
    int size = 6;
    double[][] edges = new double[size * (size - 1) / 2][size + 2];
    for (int j = 0, i = 0; j < size; j++) {
      for (int k = 0; k < j; k++, i++) {
        edges[i][0] = -INF;
        edges[i][j + 1] = 1;
        edges[i][k + 1] = 1;
        edges[i][size + 1] = 1;
      }
    }
    Problem problem =
        Problems.withIntegers(
            Problems.of(new double[size], new double[size], values(1, 1, 1, 1, 1, 1), edges), size);
    WorkingLp lp = new WorkingLp(problem, TOLERANCE, () -> false, Limits.NONE, null);
    Rule merging = new CliqueMerging(lp, new Deductions(lp));
    merging.prepare();
    merging.apply(0);
    assertThat(lp.rowsLeft).isEqualTo(1);
    assertThat(lp.matrix.rowLength[0]).isEqualTo(size);
  }

  private static Problem oneInteger(double upper, double[] row) {
    return Problems.withIntegers(Problems.of(values(1), values(0), values(upper), row), 1);
  }

  private static ReducedMip reduce(Problem problem, @Nullable DebugSolution debug) {
    return MipPresolve.reduce(problem, TOLERANCE, () -> false, Limits.NONE, debug);
  }
}
