package dev.midpath.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.check.ExactCheck;
import dev.midpath.core.Extension;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.exact.ExactLemke;
import dev.midpath.exact.ExactSimplex;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Random convex objectives, and their optima by exact arithmetic and enumeration. */
public final class Quadratics {
  private Quadratics() {}

  /** The lower triangle of a full symmetric matrix. */
  public static Hessian of(double[]... full) {
    Extension below = new Extension(0);
    for (int j = 0; j < full.length; j++) {
      below.addRow(0, 0);
      below.addColumn(0, 0, false, 0);
      for (int i = j + 1; i < full.length; i++) {
        if (full[i][j] != 0) {
          below.put(i, j, full[i][j]);
        }
      }
    }
    double[] diagonal = IntStream.range(0, full.length).mapToDouble(j -> full[j][j]).toArray();
    return new Hessian(diagonal, below.toProblem().matrix);
  }

  /** BᵀB for a sparse B of small whole numbers, of any rank up to full. */
  public static double[][] gram(Random random, int order) {
    double[][] full = new double[order][order];
    double density = random.nextDouble(0.1, 1);
    for (int rank = 1 + random.nextInt(order + 2); rank > 0; rank--) {
      double[] row = new double[order];
      Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextInt(-3, 4) : 0);
      for (int i = 0; i < order; i++) {
        for (int j = 0; j < order; j++) {
          full[i][j] += row[i] * row[j];
        }
      }
    }
    full[0][0]++;
    return full;
  }

  public static Problem random(Random random, int integers, int continuous, int rows) {
    return Problems.random(random, integers, continuous, rows)
        .withHessian(of(gram(random, integers + continuous)));
  }

  /** Infinite if there is none. Every integer column must be bounded. */
  public static double optimum(Problem problem) {
    for (int j : problem.integerColumns()) {
      if (problem.lower[j] < problem.upper[j]) {
        double best = Problems.INF;
        for (long value = (long) problem.lower[j]; value <= problem.upper[j]; value++) {
          Problem part = problem.withBounds(problem.lower.clone(), problem.upper.clone());
          part.lower[j] = (double) value;
          part.upper[j] = (double) value;
          best = Math.min(best, optimum(part));
        }
        return best;
      }
    }
    ExactLemke lemke = new ExactLemke(problem, Problems.INF, () -> false);
    if (lemke.solve() == ExactSimplex.Ending.OPTIMAL) {
      double optimum = new ExactCheck(problem).optimum(lemke.values(), lemke.multipliers());
      assertThat(optimum).isFinite();
      return optimum;
    }
    boolean isFeasible = BruteForce.optimum(problem.withoutObjective().relaxed()) < Problems.INF;
    return isFeasible ? -Problems.INF : Problems.INF;
  }
}
