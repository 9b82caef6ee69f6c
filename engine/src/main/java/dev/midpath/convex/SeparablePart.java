package dev.midpath.convex;

import dev.midpath.core.DisjointSets;
import dev.midpath.core.Hessian;
import dev.midpath.core.Run;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds a large diagonal D for which Q − D stays positive semidefinite. On a binary, a square of
 * its own is linear, and on a column that a binary switches off it has a perspective, so whatever
 * moves to D tightens the relaxation (Frangioni and Gentile).
 *
 * <p>Column j alone could give up 1 / (Q⁻¹)ⱼⱼ, which in a covariance matrix is its variance given
 * all the others. Each round moves along these amounts, as far as bisection finds room. The early
 * rounds go only part of the way, so that the later ones can still turn.
 */
public final class SeparablePart {
  private static final int ROUNDS = 4, BISECTIONS = 8;
  private static final double EARLY_SHARE = 0.6;

  /** The inverse is not worth more multiplications than this, and Q's diagonal then stands in. */
  private static final double MOST_INVERSE_WORK = 2e8;

  /** A block that cannot spare this share of its diagonal is taken to be singular. */
  private static final double LEAST_SHARE = 1e-6;

  private SeparablePart() {}

  /**
   * D on the wanted columns that Q couples, and zero elsewhere.
   *
   * @throws Pace.Stopped at the deadline
   */
  public static double[] of(Hessian hessian, IntPredicate isWanted, Run run) {
    double[] taken = new double[hessian.order()];
    for (int[] block : blocks(hessian)) {
      if (Arrays.stream(block).anyMatch(isWanted)) {
        Hessian part = hessian.restrictedTo(block);
        double[] left = leastDiagonal(part, k -> isWanted.test(block[k]), run);
        for (int k = 0; k < block.length; k++) {
          taken[block[k]] = part.diagonal[k] - left[k];
        }
      }
    }
    return taken;
  }

  private static List<int[]> blocks(Hessian hessian) {
    DisjointSets sets = new DisjointSets(hessian.order());
    SparseMatrix below = hessian.below;
    for (int j = 0; j < hessian.order(); j++) {
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        sets.join(j, below.index[k]);
      }
    }
    boolean[] coupled = hessian.coupled(hessian.order());
    Map<Integer, IntStream.Builder> members = new LinkedHashMap<>();
    for (int j = 0; j < coupled.length; j++) {
      if (coupled[j]) {
        members.computeIfAbsent(sets.find(j), root -> IntStream.builder()).add(j);
      }
    }
    return members.values().stream().map(block -> block.build().toArray()).toList();
  }

  private static double[] leastDiagonal(Hessian block, IntPredicate isWanted, Run run) {
    ShiftedCholesky cholesky = new ShiftedCholesky(block, run);
    double[] left = block.diagonal;
    double[] all = new double[left.length];
    Arrays.setAll(all, k -> isWanted.test(k) ? block.diagonal[k] : 0);
    if (!cholesky.isDefinite(moved(left, LEAST_SHARE, all))) {
      return left;
    }
    double inverseWork = 2.0 * block.order() * cholesky.analysis.factorNonzeros();
    int rounds = (int) Math.min(ROUNDS, MOST_INVERSE_WORK / inverseWork);
    if (rounds == 0) {
      return moved(left, room(cholesky, left, all), all);
    }
    for (int round = 1; round <= rounds && cholesky.isDefinite(left); round++) {
      double[] inverse = cholesky.inverseDiagonal();
      double[] amounts = new double[left.length];
      Arrays.setAll(amounts, k -> isWanted.test(k) ? 1 / inverse[k] : 0);
      double step = room(cholesky, left, amounts);
      left = moved(left, round < rounds ? EARLY_SHARE * step : step, amounts);
    }
    return left;
  }

  /** Nearly the largest multiple of the amounts, below one, that the diagonal can spare. */
  private static double room(ShiftedCholesky cholesky, double[] diagonal, double[] amounts) {
    double width = 0.5;
    while (!cholesky.isDefinite(moved(diagonal, width, amounts))) {
      width /= 2;
      if (width < LEAST_SHARE) {
        return 0;
      }
    }
    double room = width;
    for (int k = 0; k < BISECTIONS; k++) {
      width /= 2;
      room += cholesky.isDefinite(moved(diagonal, room + width, amounts)) ? width : 0;
    }
    return room;
  }

  private static double[] moved(double[] diagonal, double step, double[] amounts) {
    double[] less = new double[diagonal.length];
    Arrays.setAll(less, k -> diagonal[k] - step * amounts[k]);
    return less;
  }
}
