package dev.midpath.mip.heuristic;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.mip.search.Heuristic;

/**
 * Opens the gates that the LP's values pass through, and rounds the other integers. It solves no
 * LP.
 *
 * <p>No row ties a gate's binary to its column, so the LP leaves that binary anywhere, and rounding
 * it says nothing. The column does: where an absolute value or a maximum is only pushed down, the
 * LP's optimum is a solution once the binaries follow it.
 */
public record GateRounding(Workbench bench, Gates gates) implements Heuristic {

  @Override
  public boolean run(double[] x, double budget) {
    double limit = bench.work() + budget;
    int level = bench.domain.level();
    for (int k = 0; k < gates.count() && bench.hasTime(limit); k++) {
      int binary = Implications.columnOf(gates.literal()[k]);
      if (Math.abs(x[gates.column()[k]]) > bench.tolerance && !bench.domain.isFixed(binary)) {
        double open = Implications.isOne(gates.literal()[k]) ? 0 : 1;
        bench.tryBetween(binary, open, open);
      }
    }
    boolean isRounded = bench.fixNear(x, false);
    System.arraycopy(x, 0, bench.point, 0, x.length);
    for (int j : bench.integers) {
      bench.point[j] = bench.domain.lower[j];
    }
    bench.domain.backtrack(level);
    return isRounded && bench.solutions.offer(bench.point, "gate rounding");
  }
}
