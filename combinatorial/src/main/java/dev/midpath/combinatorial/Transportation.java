package dev.midpath.combinatorial;

import static dev.midpath.combinatorial.Arguments.given;

import dev.midpath.Callbacks;
import dev.midpath.Cancellation;
import dev.midpath.Result;
import dev.midpath.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The transportation problem: meet each sink's demand from the sources' supplies at least cost. It
 * is immutable.
 *
 * <p>An optimum uses no more routes than there are sources and sinks, so the model begins with a
 * few cheap routes for each, and the others are priced.
 */
public final class Transportation {
  /**
   * What one route carries.
   *
   * @param source numbered from zero
   * @param sink numbered from zero
   * @param amount above zero
   */
  public record Shipment(int source, int sink, double amount) {}

  /**
   * What a solve found. At a limit there is a plan too, unless closed routes make one hard to find.
   *
   * @param result the status, the objective, the bound and the counts
   * @param shipments by source and then by sink; none if there is no solution
   */
  public record Answer(Result result, List<Shipment> shipments) {}

  private final double[] supplies;
  private final double[] demands;
  private final Costs costs;

  /**
   * Takes what each source can send, what each sink must receive, and the cost of a unit from a
   * source to a sink. A cost of infinity closes the route. The arrays are not kept.
   *
   * @throws IllegalArgumentException if a supply or a demand is negative or not finite
   */
  public Transportation(double[] supplies, double[] demands, Costs costs) {
    this.supplies = checked(given(supplies, "supplies"), "supply");
    this.demands = checked(given(demands, "demands"), "demand");
    this.costs = given(costs, "costs");
  }

  /** Solves with the default options. */
  public Answer solve() {
    return solve(new Solver(), new Cancellation());
  }

  /**
   * Solves with a solver's options and listeners. The time limit covers the set-up too.
   *
   * @throws IllegalArgumentException if a cost is NaN or minus infinity
   */
  public Answer solve(Solver solver, Cancellation cancellation) {
    Search<List<Shipment>> search = new Search<>(solver, cancellation, false, List.of());
    Result result = search.run(() -> generateRoutes(search));
    return new Answer(result, result.hasSolution() ? byRoute(search.best()) : List.of());
  }

  private void generateRoutes(Search<List<Shipment>> search) {
    RouteModel routes = new RouteModel(supplies, demands, this::cost, search);
    Callbacks callbacks = Callbacks.none().withPricer(routes).withHeuristic(routes);
    search.solve(routes.model, callbacks, routes::shipments);
  }

  private double cost(int source, int sink) {
    double cost = costs.between(source, sink);
    if (!(cost > Double.NEGATIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the cost from source " + source + " to sink " + sink + " is " + cost);
    }
    return cost;
  }

  /** Sorts shipments, and joins those on the same route. */
  private static List<Shipment> byRoute(List<Shipment> shipments) {
    List<Shipment> sorted = new ArrayList<>(shipments);
    sorted.sort(Comparator.comparingInt(Shipment::source).thenComparingInt(Shipment::sink));
    List<Shipment> joined = new ArrayList<>();
    for (Shipment next : sorted) {
      int last = joined.size() - 1;
      if (last >= 0
          && joined.get(last).source == next.source
          && joined.get(last).sink == next.sink) {
        joined.set(
            last, new Shipment(next.source, next.sink, joined.get(last).amount + next.amount));
      } else {
        joined.add(next);
      }
    }
    return List.copyOf(joined);
  }

  private static double[] checked(double[] amounts, String kind) {
    for (int k = 0; k < amounts.length; k++) {
      if (!(amounts[k] >= 0 && Double.isFinite(amounts[k]))) {
        throw new IllegalArgumentException(kind + " " + k + " is " + amounts[k]);
      }
    }
    return amounts.clone();
  }
}
