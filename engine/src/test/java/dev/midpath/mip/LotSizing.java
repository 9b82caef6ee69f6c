package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.oracle.Problems;
import java.util.Arrays;
import java.util.Random;

/** Uncapacitated lot sizing for several items: a weak LP, with an optimum known by recursion. */
public final class LotSizing {
  public final Problem problem;
  final double optimum;

  /** The columns are the setups, the amounts made, and the stocks. Holding a unit costs one. */
  public LotSizing(Random random, int items, int periods) {
    int size = items * periods;
    double[] demand = random.ints(size, 20, 100).asDoubleStream().toArray();
    double[] cost = new double[3 * size];
    double[] upper = new double[3 * size];
    double[][] rows = new double[2 * size][3 * size + 2];
    Arrays.fill(upper, Problems.INF);
    for (int k = 0; k < size; k++) {
      cost[k] = random.nextInt(200, 600);
      cost[2 * size + k] = 1;
      upper[k] = 1;
      double[] balance = rows[k];
      balance[0] = demand[k];
      balance[1 + size + k] = 1;
      balance[2 * size + k] = k % periods == 0 ? balance[2 * size + k] : 1;
      balance[1 + 2 * size + k] = -1;
      balance[3 * size + 1] = demand[k];
      double[] setup = rows[size + k];
      setup[0] = -Problems.INF;
      setup[1 + k] = -100.0 * periods;
      setup[1 + size + k] = 1;
    }
    problem = Problems.withIntegers(Problems.of(cost, new double[3 * size], upper, rows), size);
    double sum = 0;
    for (int first = 0; first < size; first += periods) {
      sum += cheapestPlan(cost, demand, first, periods);
    }
    optimum = sum;
  }

  /** Each lot covers a run of whole periods (Wagner and Whitin). */
  private static double cheapestPlan(double[] setup, double[] demand, int first, int periods) {
    double[] before = new double[periods + 1];
    Arrays.fill(before, 1, periods + 1, Problems.INF);
    for (int made = 0; made < periods; made++) {
      double total = before[made] + setup[first + made];
      for (int last = made; last < periods; last++) {
        total += (last - made) * demand[first + last];
        before[last + 1] = Math.min(before[last + 1], total);
      }
    }
    return before[periods];
  }
}
