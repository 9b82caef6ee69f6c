package dev.midpath.linalg.profile;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Backend;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The linear algebra of one interior-point iteration, on a generated positive definite matrix. */
final class SparseTrial {
  /** A predictor, a corrector, and a refinement or further corrector for each. */
  private static final int SOLVES = 4;

  /** Enough columns for a run to take much longer than reading the clock. */
  private static final int GRID_POINTS = 6000;

  private static final int RANDOM_ORDER = 700;

  final Analysis analysis;
  private final double[] values;
  private final double[] ones;
  private final double[] zeros;

  /** {@code below} gives the rows under the diagonal of each column. */
  private SparseTrial(int order, IntFunction<IntStream> below) {
    int[] start = new int[order + 1];
    IntStream.Builder index = IntStream.builder();
    for (int j = 0; j < order; j++) {
      int[] rows = below.apply(j).toArray();
      index.add(j);
      Arrays.stream(rows).forEach(index);
      start[j + 1] = start[j] + 1 + rows.length;
    }
    SymmetricPattern pattern = new SymmetricPattern(order, start, index.build().toArray());
    analysis = Analysis.of(pattern, MinimumDegree.order(pattern, () -> false));
    values = laplacian(pattern);
    ones = new double[order];
    Arrays.fill(ones, 1);
    zeros = new double[order];
  }

  /** Disjoint square grids. The flops per entry of L grow with the side. */
  static SparseTrial grids(int side) {
    int points = side * side;
    return new SparseTrial(
        Math.max(1, GRID_POINTS / points) * points,
        j ->
            IntStream.concat(
                (j + 1) % side > 0 ? IntStream.of(j + 1) : IntStream.empty(),
                j % points + side < points ? IntStream.of(j + side) : IntStream.empty()));
  }

  /** A random graph. Its share of a full triangle's flops grows with the mean degree. */
  static SparseTrial random(int degree) {
    Random random = new Random(degree);
    return new SparseTrial(
        RANDOM_ORDER,
        j ->
            IntStream.range(j + 1, RANDOM_ORDER)
                .filter(i -> random.nextInt(RANDOM_ORDER) < degree));
  }

  /** The graph's Laplacian, shifted only a little so that no entry of L decays to a subnormal. */
  private static double[] laplacian(SymmetricPattern pattern) {
    double[] values = new double[pattern.nonzeros()];
    for (int j = 0; j < pattern.order; j++) {
      values[pattern.start[j]] += 0.01;
      for (int k = pattern.start[j] + 1; k < pattern.start[j + 1]; k++) {
        values[k] = -1;
        values[pattern.start[j]]++;
        values[pattern.start[pattern.index[k]]]++;
      }
    }
    return values;
  }

  Race.Rival on(Backend backend, Kernels kernels) {
    Ldl factor = analysis.newFactor(backend, kernels);
    double[] rhs = ones.clone();
    return () -> {
      long began = System.nanoTime();
      factor.factor(values, zeros, ones, () -> false);
      for (int solve = 0; solve < SOLVES; solve++) {
        System.arraycopy(ones, 0, rhs, 0, rhs.length);
        factor.solve(rhs);
      }
      return Race.since(began);
    };
  }
}
