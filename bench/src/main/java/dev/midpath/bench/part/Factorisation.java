package dev.midpath.bench.part;

import dev.midpath.core.KernelSelection;
import dev.midpath.core.Run;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Backend;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * A sparse factor of a positive definite matrix with a given pattern.
 *
 * <p>The values are the pattern's graph Laplacian plus a small multiple of the identity. That is
 * definite for any pattern, an augmented system's too. Its diagonal dominates only just: under a
 * strong one the fill would decay into subnormal numbers, whose arithmetic is slow.
 */
public final class Factorisation {
  private static final double SHIFT = 1e-2;

  private final double[] values;
  private final double[] pivotFloor;
  private final double[] pivotReplacement;
  private final double[] solution;
  private final KernelSelection selection;
  private final Ldl ldl;

  /** The backend, the kernels and the threads are those that the run's options give. */
  public Factorisation(SymmetricPattern pattern, Analysis analysis, Run run) {
    values = shiftedLaplacian(pattern);
    pivotFloor = new double[pattern.order];
    pivotReplacement = new double[pattern.order];
    Arrays.fill(pivotReplacement, 1);
    solution = new double[pattern.order];
    selection = KernelSelection.of(analysis, false, run);
    ldl = analysis.newFactor(selection.backend(), selection.kernels(), run.team());
  }

  /** The lower triangle, parallel to the pattern's indices. */
  public double[] values() {
    return values;
  }

  public Backend backend() {
    return selection.backend();
  }

  public Kernels kernels() {
    return selection.kernels();
  }

  public void factor() {
    ldl.factor(values, pivotFloor, pivotReplacement, () -> false);
  }

  /** Solves for a vector of ones. A Laplacian's rows sum to zero, which leaves the shift. */
  public double[] solve() {
    Arrays.fill(solution, SHIFT);
    ldl.solve(solution);
    return solution;
  }

  public double solveError() {
    return Arrays.stream(solve()).map(x -> Math.abs(x - 1)).max().orElse(0);
  }

  private static double[] shiftedLaplacian(SymmetricPattern pattern) {
    double[] values = new double[pattern.nonzeros()];
    for (int j = 0; j < pattern.order; j++) {
      int diagonal = pattern.start[j];
      values[diagonal] += SHIFT;
      for (int k = diagonal + 1; k < pattern.start[j + 1]; k++) {
        values[k] = -1;
        values[diagonal]++;
        values[pattern.start[pattern.index[k]]]++;
      }
    }
    return values;
  }
}
