package dev.midpath.bench.model;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.util.Random;

/**
 * Multicommodity flow on a square grid, whose edges' capacities the commodities share.
 *
 * <p>Each commodity has one source and a demand at every other node. The capacities are those of a
 * planted routing plus a margin, so the model is feasible and many of them bind. The factor of AΘAᵀ
 * has supernodes of all sizes.
 */
final class GridFlow {
  private final Model model = new Model();
  private final int side;
  private final Random random;

  /** The balance of each commodity at each node; node v lies in row v / side, column v % side. */
  private final Row[][] balance;

  /** The planted load of the edge from each node to the next in its row, and in its column. */
  private final double[] acrossLoad;

  private final double[] downLoad;

  private GridFlow(int side, int commodities, Random random) {
    this.side = side;
    this.random = random;
    int nodes = Math.multiplyExact(side, side);
    balance = new Row[commodities][nodes];
    acrossLoad = new double[nodes];
    downLoad = new double[nodes];
  }

  static Model generate(int side, int commodities, Random random) {
    GridFlow grid = new GridFlow(side, commodities, random);
    for (int k = 0; k < commodities; k++) {
      grid.addCommodity(k);
    }
    for (int v = 0; v < side * side; v++) {
      if (v % side + 1 < side) {
        grid.addEdge(v, v + 1, grid.acrossLoad[v]);
      }
      if (v / side + 1 < side) {
        grid.addEdge(v, v + side, grid.downLoad[v]);
      }
    }
    return grid.model;
  }

  /** The source's row is left free, since the other rows imply its balance. */
  private void addCommodity(int k) {
    int source = random.nextInt(side * side);
    for (int v = 0; v < side * side; v++) {
      balance[k][v] = model.addRow("balance" + k + "_" + v);
      if (v != source) {
        double demand = random.nextInt(1, 10);
        balance[k][v].equalTo(demand);
        plantPath(source, v, demand);
      }
    }
  }

  /** Routes along a random shortest path. */
  private void plantPath(int from, int to, double amount) {
    for (int v = from; v != to; ) {
      int across = Integer.signum(to % side - v % side);
      int down = Integer.signum(to / side - v / side);
      boolean goesAcross = down == 0 || (across != 0 && random.nextBoolean());
      int next = v + (goesAcross ? across : down * side);
      double[] load = goesAcross ? acrossLoad : downLoad;
      load[Math.min(v, next)] += amount;
      v = next;
    }
  }

  private void addEdge(int v, int w, double plantedLoad) {
    Row capacity = model.addRow("edge" + v + "_" + w).atMost(plantedLoad + random.nextInt(1, 10));
    for (int k = 0; k < balance.length; k++) {
      capacity.term(1, addArc(k, v, w)).term(1, addArc(k, w, v));
    }
  }

  private Variable addArc(int k, int from, int to) {
    Variable flow =
        model.addContinuous("flow" + k + "_" + from + "_" + to, 0, Double.POSITIVE_INFINITY);
    balance[k][from].term(-1, flow);
    balance[k][to].term(1, flow);
    return flow.cost(random.nextInt(1, 100));
  }
}
