package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.mip.search.Heuristic;
import java.util.Arrays;

/**
 * Rounds the fractional columns one at a time, and repairs each row that this violates by shifting
 * one of its columns, whole and continuous ones too (Berthold). Each move is the one that the
 * fewest rows can object to.
 */
public final class Shifting implements Heuristic {
  /** It gives up after this many repairs in a row that round nothing. */
  private static final int MOST_IDLE_REPAIRS = 50;

  private final Workbench bench;
  private final Assignment point;

  /** By column: the last direction moved in this run, which is never reversed. */
  private final byte[] moved;

  public Shifting(Workbench bench) {
    this.bench = bench;
    point = new Assignment(bench);
    moved = new byte[bench.problem.columns()];
  }

  @Override
  public boolean run(double[] x, double budget) {
    double limit = bench.work() + budget;
    point.startAt(x);
    Arrays.fill(moved, (byte) 0);
    MinHeap fractional = bench.heap;
    fractional.clear();
    for (int j : bench.integers) {
      if (bench.isFractional(x[j])) {
        fractional.add(j, -Math.max(bench.sides.locks(j, true), bench.sides.locks(j, false)));
      }
    }
    while (!fractional.isEmpty()) {
      int j = fractional.take();
      if (bench.isFractional(point.x[j])) {
        int lockDifference = bench.sides.locks(j, true) - bench.sides.locks(j, false);
        boolean up = lockDifference == 0 ? Math.rint(point.x[j]) > point.x[j] : lockDifference < 0;
        move(j, up ? Math.ceil(point.x[j]) : Math.floor(point.x[j]));
      }
      for (int repairs = 0; point.violatedCount > 0; repairs++) {
        if (repairs == MOST_IDLE_REPAIRS || bench.work() > limit || !repair(point.anyViolated())) {
          return false;
        }
      }
    }
    return bench.solutions.offer(point.x, "shifting");
  }

  private boolean repair(int row) {
    SparseMatrix byRow = point.byRow;
    double shortfall = point.shortfall(row, point.activity[row]);
    int best = -1;
    double bestScore = Double.POSITIVE_INFINITY;
    double bestValue = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      int j = byRow.index[k];
      double step = shortfall / byRow.value[k];
      double value = bench.reaching(j, point.x[j] + step, step > 0);
      if (Math.abs(value - point.x[j]) > 1e-9 && moved[j] * step >= 0) {
        double costliness = bench.problem.cost[j] * step;
        double score =
            bench.sides.locks(j, step > 0)
                + 0.4 * costliness / (1 + Math.abs(costliness))
                - (bench.problem.integer[j] && bench.isFractional(point.x[j]) ? 1e6 : 0);
        if (score < bestScore) {
          best = j;
          bestScore = score;
          bestValue = value;
        }
      }
    }
    bench.spend(8.0 * byRow.columnLength(row));
    if (best >= 0) {
      move(best, bestValue);
    }
    return best >= 0;
  }

  private void move(int column, double value) {
    moved[column] = (byte) Math.signum(value - point.x[column]);
    point.move(column, value);
  }
}
