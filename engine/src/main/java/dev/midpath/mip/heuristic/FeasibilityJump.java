package dev.midpath.mip.heuristic;

import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.mip.search.Heuristic;

/**
 * A local search that needs no LP (Luteberget and Sartor).
 *
 * <p>It lowers a weighted sum of the rows' violations by moving one column at a time to its
 * <em>jump value</em>, the best value other than its present one. Candidates are sampled from
 * violated rows. At a local minimum, the violated rows' weights rise.
 */
public final class FeasibilityJump implements Heuristic {
  private static final int SAMPLES = 20;

  /** A jump is sought across at most this many of its column's breakpoints. */
  private static final int MOST_BREAKPOINTS = 6;

  private final Workbench bench;
  private final Assignment point;
  private final SparseMatrix matrix;
  private final double[] weight;

  public FeasibilityJump(Workbench bench) {
    this.bench = bench;
    point = new Assignment(bench);
    matrix = bench.problem.matrix;
    weight = point.unit.clone();
  }

  /** The values need not be an LP's, but those of integer columns must be whole. */
  @Override
  public boolean run(double[] x, double budget) {
    double limit = bench.work() + budget;
    point.startAt(x);
    while (point.violatedCount > 0 && bench.hasTime(limit)) {
      step();
    }
    return point.violatedCount == 0 && bench.solutions.offer(point.x, "feasibility jump");
  }

  private void step() {
    int best = -1;
    double bestGain = 1e-9;
    double bestValue = 0;
    SparseMatrix byRow = point.byRow;
    for (int sample = 0; sample < SAMPLES; sample++) {
      int row = point.anyViolated();
      if (byRow.columnLength(row) == 0) {
        continue;
      }
      int k = byRow.start[row] + bench.random.nextInt(byRow.columnLength(row));
      int j = byRow.index[k];
      double value =
          jumpValue(j, byRow.value[k] * point.shortfall(row, point.activity[row]) > 0 ? 1 : -1);
      double gain = value == point.x[j] ? 0 : gain(j, value - point.x[j]);
      if (gain > bestGain) {
        best = j;
        bestGain = gain;
        bestValue = value;
      }
    }
    bench.spend(20.0 * SAMPLES);
    if (best >= 0) {
      point.move(best, bestValue);
      return;
    }
    for (int k = 0; k < point.violatedCount; k++) {
      weight[point.violated[k]] += point.unit[point.violated[k]];
    }
    bench.spend(point.violatedCount);
  }

  /** Walks from breakpoint to breakpoint while the weighted violation, which is convex, falls. */
  private double jumpValue(int j, int direction) {
    double value = point.x[j];
    if (bench.problem.integer[j] && bench.domain.upper[j] - bench.domain.lower[j] <= 1) {
      return bench.domain.clamp(j, value + direction);
    }
    double gain = Double.NEGATIVE_INFINITY;
    for (int passed = 0; passed < MOST_BREAKPOINTS; passed++) {
      double next = value + direction * distanceToBreakpoint(j, direction, value - point.x[j]);
      next = bench.reaching(j, next, direction > 0);
      double nextGain =
          Double.isFinite(next) ? gain(j, next - point.x[j]) : Double.NEGATIVE_INFINITY;
      if (nextGain <= gain) {
        break;
      }
      value = next;
      gain = nextGain;
    }
    return value;
  }

  /** How much farther a column must go, having moved so far, before some row meets a limit. */
  private double distanceToBreakpoint(int j, int direction, double moved) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      int i = matrix.index[k];
      double activity = point.activity[i] + matrix.value[k] * moved;
      double toLower = (bench.problem.rowLower[i] - activity) / (direction * matrix.value[k]);
      double toUpper = (bench.problem.rowUpper[i] - activity) / (direction * matrix.value[k]);
      nearest = toLower > 1e-8 && toLower < nearest ? toLower : nearest;
      nearest = toUpper > 1e-8 && toUpper < nearest ? toUpper : nearest;
    }
    bench.spend(6.0 * matrix.columnLength(j));
    return nearest;
  }

  private double gain(int j, double step) {
    bench.spend(5.0 * matrix.columnLength(j));
    return -point.weightedChange(j, step, weight);
  }
}
