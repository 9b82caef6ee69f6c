package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.propagate.Domain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * In which order to fix the integer columns, and at which values (Salvagnin, Roberti and
 * Fischetti). The strategies take turns.
 */
final class FixingOrder {
  private enum Strategy {
    /** In each row that needs one of its binaries raised, the best one is. Short rows go first. */
    CLIQUES,
    /** Each column goes the way that fewer rows can object to, the most one-sided first. */
    LOCKS,
    /** At the best solution's or else the LP's values, the clearest raised columns first. */
    POINT,
    /** In the model's own order, which often follows time, and at the cheaper bound. */
    COSTS
  }

  private static final Strategy[] STRATEGIES = Strategy.values();

  private final Workbench bench;
  private final Problem problem;
  private final Domain domain;
  private final double[] priority;
  private final double[] wanted;

  /**
   * @param priority receives numbers from zero to one; the highest column is to be fixed first
   * @param wanted receives finite whole values
   */
  FixingOrder(Workbench bench, double[] priority, double[] wanted) {
    this.bench = bench;
    this.priority = priority;
    this.wanted = wanted;
    problem = bench.problem;
    domain = bench.domain;
  }

  /**
   * @param x an LP's values, if there are any yet
   */
  void draw(int turn, double @Nullable [] x) {
    double[] guide = bench.solutions.guide();
    double[] point = guide != null ? guide : x;
    // The first time round follows each rule strictly.
    double noise = turn < STRATEGIES.length ? 1e-6 : 0.1;
    Strategy strategy = STRATEGIES[turn % STRATEGIES.length];
    for (int j : bench.integers) {
      byLocks(j);
      if (strategy == Strategy.POINT && point != null) {
        wanted[j] = Math.rint(point[j]);
        priority[j] = (wanted[j] > domain.lower[j] ? 1 : 0.5) - Math.abs(point[j] - wanted[j]);
      } else if (strategy == Strategy.POINT) {
        priority[j] = bench.random.nextDouble();
      } else if (strategy == Strategy.COSTS) {
        wanted[j] = boundOrZero(j, problem.cost[j] < 0);
        priority[j] = 1 - (double) j / priority.length;
      }
      priority[j] *= 1 - noise * bench.random.nextDouble();
    }
    if (strategy == Strategy.CLIQUES) {
      byCliques(x, noise);
    }
    bench.spend(30.0 * bench.integers.length);
  }

  private void byLocks(int j) {
    int up = bench.sides.locks(j, true);
    int down = bench.sides.locks(j, false);
    wanted[j] = boundOrZero(j, up == down ? problem.cost[j] < 0 : up < down);
    priority[j] = 1 - 1.0 / (2 + Math.abs(up - down));
  }

  private double boundOrZero(int j, boolean upper) {
    double bound = upper ? domain.upper[j] : domain.lower[j];
    return Math.abs(bound) < 1e6 ? bound : domain.clamp(j, 0);
  }

  /** The columns of such rows come before all others, and each is wanted at one. */
  private void byCliques(double @Nullable [] x, double noise) {
    for (int j : bench.integers) {
      priority[j] /= 2;
    }
    SparseMatrix byRow = problem.matrix.transpose();
    double dearest = Arrays.stream(problem.cost).map(Math::abs).max().orElse(0) + 1e-9;
    for (int i = 0; i < problem.rows(); i++) {
      if (isChoice(i, byRow)) {
        double urgency = (1 + noise * bench.random.nextDouble()) / byRow.columnLength(i);
        for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
          int j = byRow.index[k];
          double merit = (1 - problem.cost[j] / dearest) / 2 + noise * bench.random.nextDouble();
          double rank = x != null ? x[j] + 0.01 * merit : urgency * (1 + merit);
          wanted[j] = 1;
          priority[j] = Math.max(priority[j], 0.5 + 0.25 * rank);
        }
      }
    }
    bench.spend(10.0 * byRow.nonzeros());
  }

  /** Whether a row says that exactly one of some binaries is 1. */
  private boolean isChoice(int row, SparseMatrix byRow) {
    double side = problem.rowLower[row];
    boolean holds = side == problem.rowUpper[row];
    for (int k = byRow.start[row]; k < byRow.start[row + 1] && holds; k++) {
      int j = byRow.index[k];
      holds = byRow.value[k] == side && problem.integer[j] && problem.lower[j] == 0;
    }
    return holds;
  }
}
