package dev.midpath.linalg.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Graph;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The contract that every backend keeps. */
class LdlTest {
  private static final double ROUNDING = 1e-13;

  @Property(seed = "1", tries = 120)
  void solvesAndRefactorsRandomMatrices(
      @ForAll @IntRange(max = 250) int order, @ForAll boolean vector, @ForAll long seed) {
    Random random = new Random(seed);
    SymmetricPattern pattern = Graph.random(order, random);
    Analysis analysis =
        random.nextInt(4) == 0
            ? Analysis.of(pattern, Graph.randomOrder(order, random))
            : ordered(pattern);
    for (Backend backend : Backend.values()) {
      Ldl ldl = analysis.newFactor(backend, vector ? Kernels.vector() : Kernels.scalar());
      assertSolves(ldl, new SignedMatrix(pattern, false, random), random);
      assertSolves(ldl, new SignedMatrix(pattern, true, random), random);
    }
  }

  @Property(seed = "2")
  void solvesWithTallPanelsAndRecoversFromAStop(@ForAll Backend backend) {
    Random random = new Random(2);
    SymmetricPattern pattern = blocksUnderABorder(random);
    SignedMatrix matrix = new SignedMatrix(pattern, true, random);
    Ldl ldl =
        Analysis.of(pattern, Graph.naturalOrder(pattern.order))
            .newFactor(backend, Kernels.vector());
    assertThat(ldl.factor(matrix.values, matrix.floor, matrix.replacement, () -> true)).isFalse();
    assertSolves(ldl, matrix, random);
  }

  @Property(seed = "7", tries = 12)
  void anyNumberOfThreadsGivesTheSameBits(
      @ForAll Backend backend, @ForAll boolean grid, @ForAll long seed) {
    Random random = new Random(seed);
    Kernels kernels = random.nextBoolean() ? Kernels.vector() : Kernels.scalar();
    SymmetricPattern pattern =
        grid ? Graph.grid(backend == Backend.DENSE ? 30 : 110) : blocksUnderABorder(random);
    SignedMatrix matrix = new SignedMatrix(pattern, true, random);
    Analysis analysis = ordered(pattern);
    double[] rhs = random.doubles(pattern.order).toArray();
    double[] expected = null;
    for (int threads : new int[] {1, 2, 5}) {
      try (Team team = new Team(threads)) {
        Ldl ldl = analysis.newFactor(backend, kernels, team);
        ldl.factor(matrix.values, matrix.floor, matrix.replacement, () -> true);
        assertSolves(ldl, matrix, random);
        double[] solution = rhs.clone();
        ldl.solve(solution);
        expected = expected == null ? solution : expected;
        assertThat(solution).isEqualTo(expected);
      }
    }
  }

  @Property(seed = "8")
  void noForecastGainsMoreThanItsThreads(@ForAll Backend backend) {
    Forecast forecast = ordered(Graph.grid(70)).forecast(backend, Kernels.scalar());
    for (int threads : new int[] {2, 8, 32}) {
      assertThat(forecast.factorNanos(1) / forecast.factorNanos(threads))
          .isBetween(1.0, (double) threads);
      assertThat(forecast.solveNanos(1) / forecast.solveNanos(threads))
          .isBetween(1.0, (double) threads);
    }
  }

  /** A graph Laplacian is A Aᵀ of a network, with one dependent row in each component. */
  @Property(seed = "3", tries = 60)
  void dropsDependentRows(
      @ForAll Backend backend, @ForAll @IntRange(max = 150) int order, @ForAll long seed) {
    Random random = new Random(seed);
    SymmetricPattern pattern = Graph.random(order, random);
    SignedMatrix laplacian = new SignedMatrix(pattern, false, random);
    for (int j = 0; j < order; j++) {
      laplacian.values[pattern.start[j]] -= 0.1;
      for (int k = pattern.start[j] + 1; k < pattern.start[j + 1]; k++) {
        laplacian.values[k] = -Math.abs(laplacian.values[k]);
      }
    }
    int components = 0;
    for (BitSet column : Graph.eliminate(pattern, Graph.naturalOrder(order))) {
      components += column.isEmpty() ? 1 : 0;
    }
    Ldl ldl = ordered(pattern).newFactor(backend, Kernels.scalar());
    laplacian.factorInto(ldl);
    assertThat(ldl.replacedPivots()).isEqualTo(components);
    assertThat(laplacian.residual(ldl, random)).isLessThan(1e-11);
  }

  @Property(seed = "4")
  void replacesPivotsThatAreSmallOrOfTheWrongSignOrNaN(@ForAll Backend backend) {
    Ldl ldl =
        Analysis.of(new Graph(6).pattern(), new int[] {3, 5, 0, 2, 4, 1})
            .newFactor(backend, Kernels.scalar());
    double[] diagonal = {2, -2, 3, 0.5, Double.NaN, -4};
    double[] floor = {1, 0, 0, 0.5, 0, 1};
    double[] replacement = {9, 4, -5, 10, -8, -9};
    ldl.factor(diagonal, floor, replacement, () -> false);
    double[] rhs = {1, 1, 1, 1, 1, 1, 77};
    ldl.solve(rhs);
    assertThat(ldl.replacedPivots()).isEqualTo(4);
    assertThat(rhs)
        .containsExactly(new double[] {0.5, 0.25, -0.2, 0.1, -0.125, -0.25, 77}, within(1e-16));
  }

  @Property(seed = "5")
  void forgetsValuesThatWereNotNumbers(@ForAll Backend backend) {
    Random random = new Random(5);
    SymmetricPattern pattern = Graph.grid(20);
    Ldl ldl = ordered(pattern).newFactor(backend, Kernels.scalar());
    SignedMatrix broken = new SignedMatrix(pattern, false, random);
    Arrays.fill(broken.values, Double.NaN);
    broken.factorInto(ldl);
    assertThat(ldl.replacedPivots()).isEqualTo(pattern.order);
    assertSolves(ldl, new SignedMatrix(pattern, true, random), random);
  }

  @Property(seed = "6")
  void allocatesNothingOnceWarm(@ForAll Backend backend) {
    SymmetricPattern pattern = Graph.grid(20);
    SignedMatrix matrix = new SignedMatrix(pattern, true, new Random(6));
    Ldl ldl = ordered(pattern).newFactor(backend, Kernels.scalar());
    double[] rhs = new double[pattern.order];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The first round grows the kernels' buffers, and the JIT may allocate in a later one.
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      matrix.factorInto(ldl);
      ldl.solve(rhs);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  private static void assertSolves(Ldl ldl, SignedMatrix matrix, Random random) {
    assertThat(matrix.factorInto(ldl)).isTrue();
    assertThat(ldl.replacedPivots()).isZero();
    assertThat(matrix.residual(ldl, random)).isLessThan(ROUNDING);
  }

  private static Analysis ordered(SymmetricPattern pattern) {
    return Analysis.of(pattern, MinimumDegree.order(pattern, () -> false));
  }

  /**
   * Cliques of many widths, each joined to its own share of a border that is wider than two panels,
   * so that updates take every route and need more than one block of rows.
   */
  private static SymmetricPattern blocksUnderABorder(Random random) {
    int inner = 500;
    int order = inner + 3 * Panel.WIDEST;
    Graph graph = new Graph(order);
    int first = 0;
    while (first < inner) {
      int end = Math.min(inner, first + 1 + random.nextInt(random.nextInt(4) == 0 ? 60 : 2));
      double share = random.nextBoolean() ? 0.01 : 0.8 * random.nextDouble();
      for (int row = first; row < order; row++) {
        if (row < end || (row >= inner && random.nextDouble() < share)) {
          graph.join(first, row);
        }
      }
      first = end;
    }
    return graph.pattern();
  }
}
