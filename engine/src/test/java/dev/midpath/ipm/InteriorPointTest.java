package dev.midpath.ipm;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Solves;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InteriorPointTest {
  private static final double GAP = 1e-8;

  /** An LP built around a point and multipliers that are optimal, with an objective of zero. */
  private static Problem planted(
      Random random, int rows, int columns, IntUnaryOperator length, double costSize) {
    int[] start = new int[columns + 1];
    for (int j = 0; j < columns; j++) {
      start[j + 1] = start[j] + length.applyAsInt(j);
    }
    int[] index = new int[start[columns]];
    for (int j = 0; j < columns; j++) {
      int first = (int) ((long) j * rows / columns);
      int count = start[j + 1] - start[j];
      int[] steps = random.ints(1, Math.min(rows, 4 * count)).distinct().limit(count).toArray();
      for (int k = 0; k < count; k++) {
        index[start[j] + k] = (first + (k == 0 ? 0 : steps[k])) % rows;
      }
    }
    double[] value = random.doubles(index.length, -1, 2).toArray();
    SparseMatrix matrix = new SparseMatrix(rows, columns, start, index, value);
    double[] y = random.doubles(rows, -costSize, costSize).toArray();
    double[] x = new double[columns];
    double[] cost = new double[columns];
    double[] upper = new double[columns];
    double objective = 0;
    for (int j = 0; j < columns; j++) {
      boolean atBound = random.nextBoolean();
      x[j] = atBound ? 0 : 1 + random.nextDouble();
      cost[j] = matrix.columnDot(j, y) + (atBound ? costSize * random.nextDouble() : 0);
      upper[j] = j % 3 == 0 ? 5 : INF;
      objective += cost[j] * x[j];
    }
    double[] rhs = new double[rows];
    matrix.multiply(x, rhs);
    return new Problem(
        matrix, cost, -objective, new double[columns], upper, rhs, rhs, new boolean[columns]);
  }

  private static InteriorPoint converged(Problem problem, Team team) {
    Run run = Solves.run(Settings.defaults()).with(team);
    InteriorPoint ipm = new InteriorPoint(new InteriorPlan(problem, run), run);
    ipm.startCold();
    while (!(ipm.error() <= GAP) && !ipm.stalled()) {
      ipm.iterate();
    }
    assertThat(ipm.error()).isLessThanOrEqualTo(GAP);
    return ipm;
  }

  private static LpSolution solution(Problem problem, InteriorPoint ipm) {
    LpSolution point =
        new LpSolution(new double[problem.columns()], new double[problem.rows()], null);
    ipm.copyValues(point.x);
    ipm.copyDuals(point.y);
    return point;
  }

  @Example
  void passesInManyChunksReachTheOptimumWithTheSameBitsOnAnyTeam() {
    Problem problem = planted(new Random(1), 9000, 20_000, j -> j % 5000 == 0 ? 2000 : 3, 1e-3);
    InteriorPoint alone = converged(problem, new Team(1));
    assertThat(alone.sweeps.columns.areShared() && alone.sweeps.rows.areShared()).isTrue();
    LpSolution expected = solution(problem, alone);
    assertThat(new OptimalityCheck(problem, 1e-6).certify(expected, 1e-6)).isNotNull();
    assertThat(problem.objective(expected.x)).isCloseTo(0, within(1e-6));
    try (Team team = new Team(3)) {
      LpSolution shared = solution(problem, converged(problem, team));
      assertThat(shared.x).isEqualTo(expected.x);
      assertThat(shared.y).isEqualTo(expected.y);
    }
  }

  @Property(tries = 10, seed = "2")
  void convergesThoughTheObjectiveIsLostInTheRoundingOfItsTerms(@ForAll long seed) {
    Problem problem = planted(new Random(seed), 200, 500, j -> 3, 1e9);
    double[] x = solution(problem, converged(problem, new Team(1))).x;
    double terms = IntStream.range(0, 500).mapToDouble(j -> Math.abs(problem.cost[j] * x[j])).sum();
    assertThat(problem.objective(x)).isCloseTo(0, within(1e-11 * terms));
  }

  @Property(tries = 5, seed = "3")
  void convergesWhereRowsHaveOnlyKeptColumnsAndTheseAreDependent(@ForAll long seed) {
    Problem problem = planted(new Random(seed), 900, 150, j -> 200, 1);
    SparseMatrix matrix = problem.matrix;
    for (int j = 1; j < matrix.columns; j += 2) {
      System.arraycopy(matrix.index, matrix.start[j - 1], matrix.index, matrix.start[j], 200);
      System.arraycopy(matrix.value, matrix.start[j - 1], matrix.value, matrix.start[j], 200);
      problem.cost[j] = problem.cost[j - 1];
    }
    double[] ones = DoubleStream.generate(() -> 1).limit(matrix.columns).toArray();
    matrix.multiply(ones, problem.rowLower);
    double[] x = solution(problem, converged(problem, new Team(1))).x;
    assertThat(problem.objective(x)).isCloseTo(problem.objective(ones), within(1e-4));
  }

  @Property(tries = 20, seed = "4")
  void patternSizesAreExactForFewRowsAndCloseForMany(@ForAll long seed, @ForAll boolean few) {
    Random random = new Random(seed);
    int rows = few ? 150 : 2000;
    Problem problem = planted(random, rows, 2 * rows, j -> 1 + random.nextInt(1 + j % 70), 1);
    StandardForm form = new StandardForm(problem);
    Pace pace = new Pace(() -> false);
    double[] entries = new PatternSizes(form.byRow, form.matrix, pace).entries;
    for (int choice = 0; choice < entries.length; choice++) {
      int[] kept =
          KktPlan.kept(
              PatternSizes.longestEliminated(choice), form.matrix, new boolean[form.columns]);
      double exact =
          new KktMatrix(form.byRow, form.matrix, form.hessian, kept, pace).pattern.nonzeros();
      assertThat(entries[choice]).isCloseTo(exact, within(few ? 0 : exact / 10));
    }
  }
}
