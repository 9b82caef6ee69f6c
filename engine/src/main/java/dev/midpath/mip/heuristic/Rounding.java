package dev.midpath.mip.heuristic;

import dev.midpath.mip.search.Heuristic;

/** Rounds each fractional column in a direction that no row can object to, if all have one. */
public record Rounding(Workbench bench) implements Heuristic {

  @Override
  public boolean run(double[] x, double budget) {
    for (int j : bench.integers) {
      if (bench.isFractional(x[j]) && !isFree(j, false) && !isFree(j, true)) {
        return false;
      }
    }
    double[] point = bench.point;
    System.arraycopy(x, 0, point, 0, x.length);
    for (int j : bench.integers) {
      if (bench.isFractional(x[j])) {
        boolean up = isFree(j, true) && (!isFree(j, false) || bench.problem.cost[j] < 0);
        point[j] = up ? Math.ceil(x[j]) : Math.floor(x[j]);
      }
    }
    return bench.solutions.offer(point, "rounding");
  }

  private boolean isFree(int column, boolean up) {
    return bench.sides.locks(column, up) == 0;
  }
}
