package dev.midpath.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Problem;
import dev.midpath.option.DualUpdate;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** The dual updates at random interior points of LPs in standard form. */
class BoundSearchTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double CLOSE = 1e-7;

  /** Minimise cᵀx with Ax = Ae and x ≥ 0, so that the point is e. Its dual is feasible. */
  private static final class Scaled {
    final double[][] rows;
    final double[] cost;
    final double optimum;
    final double objective;

    Scaled(Random random, int rowCount, int columns) {
      rows = new double[rowCount][];
      Arrays.setAll(rows, i -> random.doubles(columns, -1, 2).toArray());
      // The wider the reduced costs are spread, the farther the point is from the central path.
      double spread = 4 * random.nextDouble();
      cost = random.doubles(columns, -spread, 0).map(Math::exp).toArray();
      double[][] limited = new double[rowCount][];
      for (int i = 0; i < rowCount; i++) {
        add(random.nextGaussian(), rows[i], cost);
        limited[i] = between(sum(rows[i]), rows[i], sum(rows[i]));
      }
      objective = sum(cost);
      optimum = least(cost, 0, limited);
    }

    BoundSearch search() {
      BoundSearch search = new BoundSearch(cost.length);
      double[] centring = projected(filled(cost.length, 1), rows);
      System.arraycopy(projected(cost, rows), 0, search.p, 0, cost.length);
      Arrays.setAll(search.r, j -> 1 - centring[j]);
      search.load(cost.length);
      return search;
    }

    /** The rows after Karmarkar's transformation. */
    double[][] homogeneous() {
      return Arrays.stream(rows).map(row -> with(row, -sum(row))).toArray(double[][]::new);
    }
  }

  @Property(tries = 600, seed = "1")
  void everyBoundIsValidAndToddsIsGonzagas(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll @IntRange(min = 1, max = 8) int spare) {
    Random random = new Random(seed);
    Scaled lp = new Scaled(random, rows, rows + spare);
    double known = lp.objective - lp.optimum + 5 * random.nextDouble();
    BoundSearch search = lp.search();
    double gonzaga = search.find(DualUpdate.GONZAGA, known);
    double todd = search.find(DualUpdate.TODD, known);
    double toddBurrell = search.find(DualUpdate.TODD_BURRELL, known);

    boolean exists = !Double.isNaN(gonzaga);
    Statistics.collect(exists);
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 30));
    assertThat(Double.isNaN(todd)).isEqualTo(!exists);
    if (exists) {
      assertThat(todd).isCloseTo(gonzaga, within(CLOSE));
      assertThat(lp.objective - gonzaga).isLessThanOrEqualTo(lp.optimum + CLOSE);
    }
    if (!Double.isNaN(toddBurrell)) {
      assertThat(toddBurrell).isGreaterThanOrEqualTo(gonzaga - CLOSE);
    }
  }

  /** The two small LPs are written out in the transformed space, and go to the simplex method. */
  @Property(tries = 300, seed = "2")
  void eachUpdateSolvesItsPapersProblem(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll @IntRange(min = 1, max = 8) int spare) {
    Scaled lp = new Scaled(new Random(seed), rows, rows + spare);
    int n = lp.cost.length;
    double[] u = projected(with(lp.cost, 0), lp.homogeneous());
    double[] g = with(new double[n], 1);
    double[] v = projected(g, lp.homogeneous());
    double[][] oneVariable = new double[n + 1][];
    double[][] twoVariables = new double[n + 1][];
    for (int k = 0; k <= n; k++) {
      oneVariable[k] = new double[] {-INF, v[k], u[k]};
      twoVariables[k] = new double[] {-INF, g[k], v[k] - g[k], u[k]};
    }
    double known = lp.objective - lp.optimum + 1;

    assertGap(
        lp.search().find(DualUpdate.TODD_BURRELL, known),
        lp.objective + least(new double[] {-1}, -INF, oneVariable));
    assertGap(
        lp.search().find(DualUpdate.GONZAGA, known),
        lp.objective + least(new double[] {-1, 0}, -INF, twoVariables));
  }

  @Property(tries = 200, seed = "3")
  void theRankOneUpdateGivesKarmarkarsDirection(@ForAll long seed) {
    Scaled lp = new Scaled(new Random(seed), 3, 8);
    double bound = lp.optimum - 1;
    double[] descent = projected(with(lp.cost, -bound), lp.homogeneous());
    BoundSearch search = lp.search();
    double weight = search.centringWeight(lp.objective - bound);

    for (int j = 0; j < 8; j++) {
      // Undoing the transformation subtracts the homogenising variable's change.
      assertThat(weight * (1 - search.r[j]) - search.p[j])
          .isCloseTo(descent[8] - descent[j], within(CLOSE));
    }
  }

  private static void assertGap(double found, double expected) {
    if (Double.isFinite(expected)) {
      assertThat(found).isCloseTo(expected, within(1e-6 * (1 + expected)));
    } else {
      assertThat(found).isNaN();
    }
  }

  /** Infinite if there is no feasible point. */
  private static double least(double[] cost, double lower, double[][] rows) {
    Problem problem = Problems.of(cost, filled(cost.length, lower), filled(cost.length, INF), rows);
    return Solves.solve(problem, Solves.settings("lp=simplex")).objective(problem);
  }

  /** Onto the null space of the rows, by Gram and Schmidt. */
  private static double[] projected(double[] vector, double[][] rows) {
    double[] rest = vector.clone();
    for (int i = 0; i < rows.length; i++) {
      double[] normal = projected(rows[i], Arrays.copyOf(rows, i));
      add(-dot(rest, normal) / dot(normal, normal), normal, rest);
    }
    return rest;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
  }

  private static void add(double factor, double[] term, double[] sum) {
    Arrays.setAll(sum, k -> sum[k] + factor * term[k]);
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  private static double[] filled(int length, double value) {
    return IntStream.range(0, length).mapToDouble(k -> value).toArray();
  }

  private static double[] with(double[] values, double last) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = last;
    return longer;
  }

  private static double[] between(double lower, double[] terms, double upper) {
    double[] row = new double[terms.length + 2];
    row[0] = lower;
    System.arraycopy(terms, 0, row, 1, terms.length);
    row[terms.length + 1] = upper;
    return row;
  }
}
