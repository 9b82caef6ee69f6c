package dev.midpath.combinatorial;

import dev.midpath.Callbacks;
import dev.midpath.Cancellation;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Least-cost perfect matching: split an even number of points into pairs. Any two may be paired. It
 * is immutable.
 *
 * <p>The model begins with the edges to each point's ten nearest neighbours. Edmonds's odd-set
 * inequalities are separated as cuts, and the other edges are priced.
 */
public final class PerfectMatching {
  private static final int NEIGHBOURS = 10;

  /**
   * Two points that are matched, numbered from zero.
   *
   * @param first the one with the lower number
   * @param second the other
   */
  public record Pair(int first, int second) {}

  /**
   * What a solve found. There is a matching even at a limit.
   *
   * @param result the status, the objective, the bound and the counts
   * @param pairs in the order of their first points
   */
  public record Answer(Result result, List<Pair> pairs) {}

  private final int points;
  private final Costs costs;

  /**
   * Takes the number of points, and finite costs. They are asked for with the lower number first.
   *
   * @throws IllegalArgumentException if the number is odd or negative
   */
  public PerfectMatching(int points, Costs costs) {
    if (points < 0 || points % 2 != 0) {
      throw new IllegalArgumentException(
          "a perfect matching needs an even number of points, and there are " + points);
    }
    this.points = points;
    this.costs = Objects.requireNonNull(costs, "costs");
  }

  /** Solves to a gap of zero, with the other options at their defaults. */
  public Answer solve() {
    return solve(new Solver(Options.defaults().gap(0)), new Cancellation());
  }

  /**
   * Solves with a solver's options, its gap included, and its listeners. There are no pairs only if
   * the options' cutoff rules out all matchings that were found.
   *
   * @throws IllegalArgumentException if a cost is not finite
   */
  public Answer solve(Solver solver, Cancellation cancellation) {
    EdgeModel graph = new EdgeModel(points, costs);
    addGreedyMatching(graph);
    addNearestNeighbours(graph);
    OddSets oddSets = new OddSets(graph);
    Callbacks callbacks =
        Callbacks.none().withCuts(oddSets).withPricer(new EdgePricer(graph, oddSets));
    Result result = solver.solve(graph.model, callbacks, cancellation);
    List<Pair> pairs =
        graph.edges.stream()
            .filter(edge -> result.hasSolution() && result.value(edge.variable()) > 0.5)
            .map(edge -> new Pair(edge.one(), edge.other()))
            .sorted(Comparator.comparingInt(Pair::first))
            .toList();
    return new Answer(result, pairs);
  }

  /** The first incumbent. Nearest neighbours alone need not hold a perfect matching. */
  private void addGreedyMatching(EdgeModel graph) {
    boolean[] taken = new boolean[points];
    for (int u = 0; u < points; u++) {
      if (!taken[u]) {
        Cheapest nearest = new Cheapest(1);
        for (int v = u + 1; v < points; v++) {
          if (!taken[v]) {
            nearest.offer(v, graph.cost(u, v));
          }
        }
        int partner = nearest.items()[0];
        taken[partner] = true;
        graph.add(u, partner).start(1);
      }
    }
  }

  private void addNearestNeighbours(EdgeModel graph) {
    for (int u = 0; u < points; u++) {
      Cheapest nearest = new Cheapest(NEIGHBOURS);
      // Counting on from u spreads the edges among points that coincide.
      for (int k = 1; k < points; k++) {
        int v = u + k < points ? u + k : u + k - points;
        nearest.offer(v, graph.cost(u, v));
      }
      for (int v : nearest.items()) {
        if (!graph.has(u, v)) {
          graph.add(u, v).start(0);
        }
      }
    }
  }
}
