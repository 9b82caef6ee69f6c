package dev.midpath.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** All the rules together. */
class PresolveTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Property(seed = "1", tries = 3000)
  void restoresTheOptimum(@ForAll long seed) {
    PlantedLp planted = new PlantedLp(seed);
    new RoundTrip(planted.problem)
        .assertRestores(reduce(planted.problem), planted.optimum, new Random(seed));
  }

  @Property(seed = "2", tries = 2000)
  void restoresTheOptimumWhateverTheScaleOfTheRows(@ForAll long seed) {
    PlantedLp planted = new PlantedLp(seed);
    Random random = new Random(seed);
    double[] choices = {1e-10, 0.1, 1, 7.3, 1e8};
    double[] factor = new double[planted.problem.rows()];
    Arrays.setAll(factor, i -> choices[random.nextInt(choices.length)]);
    new RoundTrip(planted.problem, factor)
        .assertRestores(reduce(scaleRows(planted.problem, factor)), planted.optimum, random);
  }

  /** Random costs and limits leave most of these LPs infeasible or unbounded. */
  @Property(seed = "3", tries = 3000)
  void neitherInventsNorLosesAnOptimum(@ForAll long seed) {
    Problem problem = new PlantedLp(seed).problem;
    Random random = new Random(seed);
    problem.cost[random.nextInt(problem.columns())] += random.nextInt(9) - 4;
    int i = random.nextInt(problem.rows());
    int shift = random.nextInt(5) - 2;
    problem.rowLower[i] += shift;
    problem.rowUpper[i] += shift;
    LpSolution direct = TextbookSimplex.solve(problem, random);
    Reduced reduced = reduce(problem);
    if (direct != null) {
      new RoundTrip(problem).assertRestores(reduced, problem.objective(direct.x), random);
    } else if (!reduced.suspectsNoOptimum()) {
      assertThat(TextbookSimplex.solve(reduced.problem(), random)).isNull();
    }
  }

  /** In this LP a dual bound that should be zero comes out as 2e-16. */
  @Example
  void doesNotTakeRoundingForUnboundedness() {
    restoresTheOptimum(51_045);
  }

  @Example
  void keepsATinyCoefficientThatMatters() {
    Problem problem =
        new Problem(
            PlantedLp.sparse(new double[][] {{1e-13, 1}}),
            new double[] {-1, 0},
            0,
            new double[2],
            new double[] {INFINITY, 1},
            new double[] {-INFINITY},
            new double[] {5e-13},
            new boolean[2]);
    assertThat(reduce(problem).problem().offset).isCloseTo(-5, within(1e-12));
  }

  /** Most rows are combinations of a few, so the dependencies overlap. */
  @Property(seed = "4", tries = 500)
  void removesNoEquationThatTheOthersDoNotImply(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = 12;
    double[][] dense = new double[10][columns];
    double[] level = new double[dense.length];
    for (int i = 0; i < dense.length; i++) {
      for (int k = 0; k < (i < 4 ? 3 : 2); k++) {
        double[] source = new double[columns];
        source[random.nextInt(columns)] = 1;
        source = i < 4 ? source : dense[random.nextInt(i)];
        int factor = random.nextInt(5) - 2;
        for (int j = 0; j < columns; j++) {
          dense[i][j] += factor * source[j];
        }
      }
      level[i] = Arrays.stream(dense[i]).sum();
    }
    double[] cost = random.ints(columns, -3, 4).asDoubleStream().toArray();
    double[] upper = random.ints(columns, 2, 5).asDoubleStream().toArray();
    Problem problem =
        new Problem(
            PlantedLp.sparse(dense),
            cost,
            0,
            new double[columns],
            upper,
            level,
            level,
            new boolean[columns]);
    WorkingLp lp = new WorkingLp(problem, RoundTrip.TOLERANCE, () -> false, Limits.NONE, null);
    Rule rule = new DependentEquations(lp);
    rule.prepare();
    for (int i = 0; i < dense.length; i++) {
      rule.apply(i);
    }
    double optimum =
        problem.objective(Objects.requireNonNull(TextbookSimplex.solve(problem, random)).x);
    new RoundTrip(problem).assertRestores(new Reduced(problem, lp), optimum, random);
  }

  /** Quadratic work would exhaust the budget and leave rows behind. */
  @Example
  void collapsesALongChainThatCrossesALongRow() {
    Reduced reduced = reduce(chain(50_000));
    assertThat(reduced.summary())
        .isEqualTo("Presolve: rows 50000 to 0, columns 50000 to 0, nonzeros 149998 to 0");
    double[] x = reduced.restore(new LpSolution(new double[0], new double[0], null)).x;
    assertThat(Arrays.stream(x).distinct().toArray()).containsExactly(2);
  }

  @Example
  void returnsWhatItHasWhenStopped() {
    Problem chain = chain(50_000);
    AtomicInteger polls = new AtomicInteger();
    Reduced partial = Presolve.reduce(chain, 1e-7, () -> polls.incrementAndGet() > 2);
    assertThat(polls).hasValue(3);
    assertThat(partial.problem().rows()).isStrictlyBetween(0, chain.rows());
    double[] x = new double[partial.problem().columns()];
    Arrays.fill(x, 2);
    LpSolution point = new LpSolution(x, new double[partial.problem().rows()], null);
    assertThat(Arrays.stream(partial.restore(point).x).distinct().toArray()).containsExactly(2);
    assertThat(partial.problem().objective(x)).isEqualTo(2.0 * chain.columns());
  }

  @Example
  void suspectsCrossedBounds() {
    Problem crossed = chain(3).withBounds(new double[] {0, 4, 0}, new double[] {9, 3, 9});
    assertThat(reduce(crossed).suspectsNoOptimum()).isTrue();
  }

  @Example
  void refusesIntegerColumns() {
    Problem problem = chain(3);
    problem.integer[1] = true;
    assertThatIllegalArgumentException().isThrownBy(() -> reduce(problem));
  }

  private static Reduced reduce(Problem problem) {
    return Presolve.reduce(problem, RoundTrip.TOLERANCE, () -> false);
  }

  /** Minimises the sum of columns that each equal the next, and add up to twice their number. */
  private static Problem chain(int size) {
    int[] start = new int[size + 1];
    int[] index = new int[3 * size - 2];
    double[] value = new double[index.length];
    Arrays.fill(value, 1);
    for (int i = 0; i < size - 1; i++) {
      index[2 * i] = i;
      index[2 * i + 1] = i + 1;
      value[2 * i + 1] = -1;
      start[i + 1] = 2 * i + 2;
    }
    for (int j = 0; j < size; j++) {
      index[2 * size - 2 + j] = j;
    }
    start[size] = index.length;
    double[] cost = new double[size];
    Arrays.fill(cost, 1);
    double[] upper = new double[size];
    Arrays.fill(upper, INFINITY);
    double[] level = new double[size];
    level[size - 1] = 2.0 * size;
    SparseMatrix matrix = new SparseMatrix(size, size, start, index, value).transpose();
    return new Problem(matrix, cost, 0, new double[size], upper, level, level, new boolean[size]);
  }

  private static Problem scaleRows(Problem problem, double[] factor) {
    SparseMatrix matrix = problem.matrix;
    double[] value = new double[matrix.nonzeros()];
    Arrays.setAll(value, k -> matrix.value[k] * factor[matrix.index[k]]);
    double[] rowLower = new double[matrix.rows];
    Arrays.setAll(rowLower, i -> problem.rowLower[i] * factor[i]);
    double[] rowUpper = new double[matrix.rows];
    Arrays.setAll(rowUpper, i -> problem.rowUpper[i] * factor[i]);
    return new Problem(
        new SparseMatrix(matrix.rows, matrix.columns, matrix.start, matrix.index, value),
        problem.cost,
        problem.offset,
        problem.lower,
        problem.upper,
        rowLower,
        rowUpper,
        problem.integer);
  }
}
