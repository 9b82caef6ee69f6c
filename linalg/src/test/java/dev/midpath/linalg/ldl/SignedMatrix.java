package dev.midpath.linalg.ldl;

import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.Random;

/** Random values on a pattern, diagonally dominant, so that every order of pivots is stable. */
final class SignedMatrix {
  final SymmetricPattern pattern;
  final double[] values;
  final double[] floor;
  final double[] replacement;

  /** Positive definite, or if {@code quasiDefinite} with about half the pivots negative. */
  SignedMatrix(SymmetricPattern pattern, boolean quasiDefinite, Random random) {
    this.pattern = pattern;
    values = random.doubles(pattern.nonzeros(), -1, 1).toArray();
    floor = new double[pattern.order];
    replacement = new double[pattern.order];
    Arrays.fill(floor, 1e-9);
    double[] rowSum = new double[pattern.order];
    for (int j = 0; j < pattern.order; j++) {
      for (int k = pattern.start[j] + 1; k < pattern.start[j + 1]; k++) {
        rowSum[j] += Math.abs(values[k]);
        rowSum[pattern.index[k]] += Math.abs(values[k]);
      }
      double sign = quasiDefinite && random.nextBoolean() ? -1 : 1;
      values[pattern.start[j]] = sign * (rowSum[j] + 0.1);
      replacement[j] = sign * 1e128;
    }
  }

  boolean factorInto(Ldl ldl) {
    return ldl.factor(values, floor, replacement, () -> false);
  }

  double[] times(double[] x) {
    double[] product = new double[pattern.order];
    for (int j = 0; j < pattern.order; j++) {
      product[j] += values[pattern.start[j]] * x[j];
      for (int k = pattern.start[j] + 1; k < pattern.start[j + 1]; k++) {
        product[pattern.index[k]] += values[k] * x[j];
        product[j] += values[k] * x[pattern.index[k]];
      }
    }
    return product;
  }

  /** The relative residual that {@code ldl} leaves on a random system that has a solution. */
  double residual(Ldl ldl, Random random) {
    double[] rhs = times(random.doubles(pattern.order, -1, 1).toArray());
    double[] solution = rhs.clone();
    ldl.solve(solution);
    double[] product = times(solution);
    double worst = 0;
    double scale = 1;
    for (int i = 0; i < pattern.order; i++) {
      worst = Math.max(worst, Math.abs(product[i] - rhs[i]));
      scale = Math.max(scale, Math.abs(rhs[i]));
    }
    return worst / scale;
  }
}
