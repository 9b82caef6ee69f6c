package dev.midpath.combinatorial;

import dev.midpath.Pricer;
import dev.midpath.Prices;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Prices every omitted edge, and adds the best at each point.
 *
 * <p>An edge is worth the duals of its two points, of each inner row whose set holds both, and of
 * each other row whose set holds just one. That is a potential for each end, plus a correction for
 * the sets that hold both, which is gathered for one point at a time.
 */
final class EdgePricer implements Pricer {
  private final EdgeModel graph;
  private final OddSets oddSets;

  EdgePricer(EdgeModel graph, OddSets oddSets) {
    this.graph = graph;
    this.oddSets = oddSets;
  }

  @Override
  public void price(Prices prices) {
    List<OddSets.OddSet> sets = prices.separatedRows().stream().map(oddSets::behind).toList();
    double[] potential = graph.degrees.stream().mapToDouble(prices::dual).toArray();
    List<List<Integer>> holding =
        Stream.<List<Integer>>generate(ArrayList::new).limit(graph.points).toList();
    for (int s = 0; s < sets.size(); s++) {
      double dual = prices.separatedDual(s);
      if (dual != 0) {
        for (int u : sets.get(s).members()) {
          potential[u] += sets.get(s).inner() ? 0 : dual;
          holding.get(u).add(s);
        }
      }
    }
    double[] worth = new double[graph.points];
    for (int u = 0; u < graph.points; u++) {
      System.arraycopy(potential, 0, worth, 0, graph.points);
      for (int s : holding.get(u)) {
        double correction = prices.separatedDual(s) * (sets.get(s).inner() ? 1 : -2);
        for (int v : sets.get(s).members()) {
          worth[v] += correction;
        }
      }
      for (int v : bestPartners(u, potential[u], worth, prices)) {
        Variable edge = graph.add(u, v);
        for (int s = 0; s < sets.size(); s++) {
          if (sets.get(s).contains(u, v)) {
            prices.addSeparatedTerm(s, 1, edge);
          }
        }
      }
    }
  }

  /** Among the later points, since the earlier have had their turn. */
  private int[] bestPartners(int u, double own, double[] worth, Prices prices) {
    Cheapest best = new Cheapest(1);
    for (int v = u + 1; v < graph.points; v++) {
      double gain = prices.gain(graph.cost(u, v), own + worth[v]);
      if (gain > 0 && !graph.has(u, v)) {
        best.offer(v, -gain);
      }
    }
    return best.items();
  }
}
