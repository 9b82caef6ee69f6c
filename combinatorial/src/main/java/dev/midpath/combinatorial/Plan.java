package dev.midpath.combinatorial;

import dev.midpath.combinatorial.Transportation.Shipment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Shipments that are chosen one by one, and never exceed a supply or a demand. */
final class Plan {
  /** Sums of fractions leave this much of a demand unmet, and this share of it. */
  private static final double SHORTFALL = 1e-9;

  private static final double ROUNDING = 1e-12;

  /** For each source and sink, the closed routes that {@link #finish} may try. */
  private static final int CLOSED_ROUTES = 16;

  /** A route may be here twice. */
  final List<Shipment> shipments = new ArrayList<>();

  private final double[] demands;
  private final Costs costs;
  private final double[] left;
  private final double[] wanted;
  private double total;

  Plan(double[] supplies, double[] demands, Costs costs) {
    this.demands = demands;
    this.costs = costs;
    left = supplies.clone();
    wanted = demands.clone();
  }

  /** Sends as much as both ends allow, up to a limit. */
  void ship(int source, int sink, double most) {
    double amount = Math.min(most, Math.min(left[source], wanted[sink]));
    if (amount > 0) {
      shipments.add(new Shipment(source, sink, amount));
      total += amount * costs.between(source, sink);
      left[source] -= amount;
      wanted[sink] -= amount;
    }
  }

  /** Fills each sink from the cheapest sources that have anything left. */
  void fillGreedily(Watch watch) {
    for (int sink = 0; sink < wanted.length; sink++) {
      while (wanted[sink] > 0) {
        int source = cheapestSource(sink, watch);
        if (source < 0) {
          break;
        }
        ship(source, sink, Double.POSITIVE_INFINITY);
      }
    }
  }

  /**
   * Meets the other demands by the north-west corner rule, in linear time, and offers the plan.
   * Closed routes may keep it from one, even though one exists.
   */
  void finish(Search<List<Shipment>> search) {
    long tries = CLOSED_ROUTES * ((long) left.length + wanted.length);
    // The sources with anything left form a list, which begins at the place beyond the last.
    int end = left.length;
    int[] next = new int[end + 1];
    Arrays.setAll(next, source -> source == end ? 0 : source + 1);
    for (int sink = 0; sink < wanted.length; sink++) {
      for (int before = end; !isMet(sink); ) {
        int source = next[before];
        if (source == end || tries < 0) {
          return;
        } else if (left[source] == 0) {
          next[before] = next[source];
        } else if (costs.between(source, sink) < Double.POSITIVE_INFINITY) {
          ship(source, sink, Double.POSITIVE_INFINITY);
        } else {
          before = source;
          tries--;
        }
      }
    }
    search.offer(shipments, total);
  }

  private boolean isMet(int sink) {
    return wanted[sink] <= SHORTFALL + ROUNDING * demands[sink];
  }

  /** Returns −1 if no source that can reach the sink has anything left. */
  private int cheapestSource(int sink, Watch watch) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int source = 0; source < left.length; source++) {
      watch.spend(1);
      double cost = left[source] > 0 ? costs.between(source, sink) : Double.POSITIVE_INFINITY;
      if (cost < least) {
        least = cost;
        best = source;
      }
    }
    return best;
  }
}
