package dev.midpath.combinatorial;

import dev.midpath.Heuristic;
import dev.midpath.Model;
import dev.midpath.Pricer;
import dev.midpath.Prices;
import dev.midpath.RelaxedPoint;
import dev.midpath.Row;
import dev.midpath.Variable;
import dev.midpath.combinatorial.Transportation.Shipment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A transportation problem's model over some of the routes, and the pricer of the others.
 *
 * <p>The solver has neither a solution nor a bound until the last pricing, so each round gives the
 * search both. The plan is the relaxation's point, cut down to the supplies and then filled up. The
 * bound is Lagrangian: with the sources' duals as tolls, each sink buys where it is cheapest.
 */
final class RouteModel implements Pricer, Heuristic {
  /** Each source and each sink begins with this many routes, and may gain this many in a round. */
  private static final int FIRST_ROUTES = 5;

  private static final int ROUTES_PER_ROUND = 3;

  /** An iterate's amounts below this share of the demand are on their way to zero. */
  private static final double TRICKLE = 1e-6;

  private record Route(int source, int sink) {}

  /** Less is better, and infinity is not wanted. */
  private interface Rank {
    double of(int source, int sink, double cost);
  }

  final Model model = new Model();

  private final double[] supplies;
  private final double[] demands;
  private final Costs costs;
  private final Search<List<Shipment>> search;
  private final Watch watch;
  private final List<Row> sources = new ArrayList<>();
  private final List<Row> sinks = new ArrayList<>();

  /** In the order of their variables. */
  private final List<Route> routes = new ArrayList<>();

  /** For each source, the sinks that it has a route to. */
  private final List<BitSet> served = new ArrayList<>();

  RouteModel(double[] supplies, double[] demands, Costs costs, Search<List<Shipment>> search) {
    this.supplies = supplies;
    this.demands = demands;
    this.costs = costs;
    this.search = search;
    watch = search.watch;
    Plan greedy = new Plan(supplies, demands, costs);
    try {
      greedy.fillGreedily(watch);
    } finally {
      greedy.finish(search);
    }
    for (double supply : supplies) {
      watch.spend(Watch.MODEL_ENTRY);
      sources.add(model.addRow("source " + sources.size()).atMost(supply));
      served.add(new BitSet());
    }
    for (double demand : demands) {
      watch.spend(Watch.MODEL_ENTRY);
      sinks.add(model.addRow("sink " + sinks.size()).equalTo(demand));
    }
    addBest(FIRST_ROUTES, new double[supplies.length], (i, j, cost) -> cost);
    // The cheapest routes alone need not hold a plan.
    greedy.shipments.forEach(shipment -> add(shipment.source(), shipment.sink()));
  }

  @Override
  public void price(Prices prices) {
    double[] atSource = sources.stream().mapToDouble(prices::dual).toArray();
    double[] atSink = sinks.stream().mapToDouble(prices::dual).toArray();
    Rank byGain =
        (i, j, cost) -> {
          double gain = prices.gain(cost, atSource[i] + atSink[j]);
          return gain > 0 && !served.get(i).get(j) ? -gain : Double.POSITIVE_INFINITY;
        };
    Watch.untilStopped(() -> addBest(ROUTES_PER_ROUND, atSource, byGain));
  }

  /** The plan goes to the search alone, since it may use routes that the model lacks. */
  @Override
  public Optional<double[]> round(RelaxedPoint point) {
    double[] amounts = point.values();
    Plan plan = new Plan(supplies, demands, costs);
    for (int k = 0; k < amounts.length; k++) {
      Route route = routes.get(k);
      if (amounts[k] > TRICKLE * demands[route.sink]) {
        plan.ship(route.source, route.sink, amounts[k]);
      }
    }
    for (Route route : routes) {
      plan.ship(route.source, route.sink, Double.POSITIVE_INFINITY);
    }
    plan.finish(search);
    return Optional.empty();
  }

  List<Shipment> shipments(double[] amounts) {
    return IntStream.range(0, amounts.length)
        .filter(k -> amounts[k] > 0)
        .mapToObj(k -> new Shipment(routes.get(k).source, routes.get(k).sink, amounts[k]))
        .toList();
  }

  /**
   * Adds the open routes of least finite rank at each source and at each sink, and proves a bound.
   *
   * @param duals the sources', of which none is positive
   */
  private void addBest(int count, double[] duals, Rank rank) {
    Cheapest[] bySink = new Cheapest[sinks.size()];
    Arrays.setAll(bySink, j -> new Cheapest(count));
    double[] leastPrice = new double[bySink.length];
    Arrays.fill(leastPrice, Double.POSITIVE_INFINITY);
    double bound = 0;
    for (int i = 0; i < sources.size(); i++) {
      Cheapest bySource = new Cheapest(count);
      for (int j = 0; j < bySink.length; j++) {
        watch.spend(1);
        double cost = costs.between(i, j);
        if (cost - duals[i] < leastPrice[j]) {
          leastPrice[j] = cost - duals[i];
        }
        double value = cost < Double.POSITIVE_INFINITY ? rank.of(i, j, cost) : cost;
        if (value < Double.POSITIVE_INFINITY) {
          bySource.offer(j, value);
          bySink[j].offer(i, value);
        }
      }
      bound += duals[i] * supplies[i];
      for (int j : bySource.items()) {
        add(i, j);
      }
    }
    for (int j = 0; j < bySink.length; j++) {
      bound += demands[j] > 0 ? demands[j] * leastPrice[j] : 0;
    }
    search.prove(bound);
    for (int j = 0; j < bySink.length; j++) {
      for (int i : bySink[j].items()) {
        add(i, j);
      }
    }
  }

  private void add(int source, int sink) {
    watch.spend(Watch.MODEL_ENTRY);
    if (!served.get(source).get(sink)) {
      served.get(source).set(sink);
      routes.add(new Route(source, sink));
      Variable amount =
          model
              .addContinuous(source + "-" + sink, 0, Double.POSITIVE_INFINITY)
              .cost(costs.between(source, sink));
      sources.get(source).term(1, amount);
      sinks.get(sink).term(1, amount);
    }
  }
}
