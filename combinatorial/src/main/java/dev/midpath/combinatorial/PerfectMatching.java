package dev.midpath.combinatorial;

import static dev.midpath.combinatorial.Arguments.given;

import dev.midpath.Callbacks;
import dev.midpath.Cancellation;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Least-cost perfect matching: split an even number of points into pairs. Any two may be paired. It
 * is immutable.
 *
 * <p>The model begins with the edges to each point's ten nearest neighbours. Edmonds's odd-set
 * inequalities are separated as cuts, and the other edges are priced. If the costs are a {@link
 * PointSet}, a k-d tree finds the neighbours and the edges to price. Any other costs are asked for
 * every pair.
 */
public final class PerfectMatching {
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
    this.costs = given(costs, "costs");
  }

  /** Solves to a gap of zero, with the other options at their defaults. */
  public Answer solve() {
    return solve(new Solver(Options.defaults().gap(0)), new Cancellation());
  }

  /**
   * Solves with a solver's options, its gap included, and its listeners. The time limit covers the
   * set-up too. There are no pairs only if the options' cutoff rules out all matchings that were
   * found.
   *
   * @throws IllegalArgumentException if a cost is not finite
   */
  public Answer solve(Solver solver, Cancellation cancellation) {
    Search<int[]> search = new Search<>(solver, cancellation, false, new int[0]);
    Result result = search.run(() -> branchCutAndPrice(search));
    int[] partner = search.best();
    List<Pair> pairs =
        IntStream.range(0, result.hasSolution() ? points : 0)
            .filter(u -> u < partner[u])
            .mapToObj(u -> new Pair(u, partner[u]))
            .toList();
    return new Answer(result, pairs);
  }

  private void branchCutAndPrice(Search<int[]> search) {
    Space space = costs instanceof PointSet set ? set.space() : Space.None.INSTANCE;
    KdTree tree = new KdTree(points, space, search.watch);
    EdgeModel graph = new EdgeModel(points, costs);
    new FirstEdges(graph, tree, search).addToModel();
    OddSets oddSets = new OddSets(graph, search.watch);
    Callbacks callbacks =
        Callbacks.none().withCuts(oddSets).withPricer(new EdgePricer(graph, oddSets, tree, search));
    search.solve(graph.model, callbacks, graph::partners);
  }
}
