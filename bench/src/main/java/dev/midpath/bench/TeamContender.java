package dev.midpath.bench;

import dev.midpath.linalg.dense.DenseKernels;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Backend;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.profile.ProfileSearch;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Midpath on a team of threads. The factorisation is the solver's own dense backend, which reads
 * the matrix given at construction from its packed triangle, and that loading is timed too.
 */
final class TeamContender implements Contender {
  private final int order;
  private final Team team;
  private final Kernels kernels;
  private final DenseKernels[] dense;
  private final Ldl ldl;
  private final double[] triangle;
  private final double[] ones;
  private final double[] zeros;

  TeamContender(double[] matrix, int order, Team team) {
    this(matrix, order, team, analysis -> new ProfileSearch().find().kernels());
  }

  TeamContender(double[] matrix, int order, Team team, Function<Analysis, Kernels> choice) {
    this.order = order;
    this.team = team;
    int[] start = IntStream.rangeClosed(0, order).map(j -> j * order - j * (j - 1) / 2).toArray();
    int[] index = IntStream.range(0, order).flatMap(j -> IntStream.range(j, order)).toArray();
    triangle =
        IntStream.range(0, matrix.length)
            .filter(k -> k % order >= k / order)
            .mapToDouble(k -> matrix[k])
            .toArray();
    Analysis analysis =
        Analysis.of(new SymmetricPattern(order, start, index), IntStream.range(0, order).toArray());
    kernels = choice.apply(analysis);
    kernels.warmUp();
    dense = Stream.generate(kernels::newDense).limit(team.size()).toArray(DenseKernels[]::new);
    ldl = analysis.newFactor(Backend.DENSE, kernels, team);
    ones = new double[order];
    zeros = new double[order];
    Arrays.fill(ones, 1);
  }

  /** Each thread takes a band of rows, as in the factorisation. */
  @Override
  public void gemm(double[] a, double[] b, double[] c) {
    team.run(
        team.size(),
        (band, member) -> {
          int top = band * order / team.size();
          int rows = (band + 1) * order / team.size() - top;
          dense[member].gemm(
              rows, order, order, a, top, order, ones, 0, b, 0, order, c, top, order);
        });
  }

  @Override
  public void cholesky(double[] unused) {
    ldl.factor(triangle, zeros, ones, () -> false);
    if (ldl.replacedPivots() != 0) {
      throw new IllegalStateException(ldl.replacedPivots() + " pivots were not positive");
    }
  }

  @Override
  public String toString() {
    return kernels.describe();
  }
}
