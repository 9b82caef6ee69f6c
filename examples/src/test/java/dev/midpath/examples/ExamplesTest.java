package dev.midpath.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.examples.FacilityLocation.Depot;
import dev.midpath.examples.FacilityLocation.Shop;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  /**
   * May lacks 100 hours, and April has 40 to spare. An hour is cheapest to store as chairs, at 1.5
   * a month, so 40 hours are held for one month and 60 for two.
   */
  @Test
  void productionPlanning() throws Exception {
    assertThat(run(ProductionPlanning.class))
        .contains("Holding costs 240.00", "make chairs in March: 90", "make tables in May: 52")
        .endsWith(
            "hours in March: one more saves 0.00",
            "hours in April: one more saves 1.50",
            "hours in May: one more saves 3.00");
  }

  @Test
  void facilityLocationMatchesEnumeration() throws Exception {
    String best =
        String.format(Locale.ROOT, "%.2f", cheapest(0, new double[FacilityLocation.DEPOTS.size()]));
    List<String> lines = run(FacilityLocation.class);
    assertThat(lines).containsSequence("Found " + best, "OPTIMAL");
    assertThat(lines.get(lines.indexOf("OPTIMAL") + 1)).startsWith("Open [").endsWith(best);
  }

  @Test
  void portfolioMatchesEnumeration() throws Exception {
    double best = Double.NEGATIVE_INFINITY;
    for (int set = 1; set < 1 << Portfolio.ASSETS.size(); set++) {
      if (Integer.bitCount(set) <= Portfolio.MOST_ASSETS) {
        best = Math.max(best, bestHolding(set));
      }
    }
    assertThat(run(Portfolio.class))
        .hasSize(Portfolio.MOST_ASSETS + 2)
        .startsWith("OPTIMAL")
        .endsWith(String.format(Locale.ROOT, "Return less the price of risk: %.3f%%", best));
  }

  @Test
  void processSelectionMatchesEnumeration() throws Exception {
    double best =
        IntStream.range(1, 1 << ProcessSelection.REACTORS.size())
            .mapToDouble(ExamplesTest::cheapestPlant)
            .min()
            .orElseThrow();
    assertThat(run(ProcessSelection.class))
        .startsWith("OPTIMAL")
        .endsWith(String.format(Locale.ROOT, "Cost: %.1f", best));
  }

  /** The relaxation's optimum is 452.25, so no plan takes fewer than 453 rolls. */
  @Test
  void cuttingStock() throws Exception {
    List<String> lines = run(CuttingStock.class);
    assertThat(lines).startsWith("4 patterns: 515.31 rolls").endsWith("Whole rolls: 453");
    assertThat(lines.get(lines.size() - 2)).endsWith("452.25 rolls");
  }

  /** Held and Karp's recursion: the shortest path from the last town through a set, to each end. */
  @Test
  void travellingSalesmanMatchesEnumeration() throws Exception {
    int home = TravellingSalesman.TOWNS.length - 1;
    double[][] path = new double[1 << home][home + 1];
    for (int set = 0; set < path.length; set++) {
      for (int end = 0; end <= home; end++) {
        path[set][end] =
            set == 0 ? TravellingSalesman.distance(home, end) : Double.POSITIVE_INFINITY;
        for (int last = 0; last < home; last++) {
          if ((set >> last & 1) == 1) {
            double length = path[set ^ (1 << last)][last] + TravellingSalesman.distance(last, end);
            path[set][end] = Math.min(path[set][end], length);
          }
        }
      }
    }
    List<String> lines = run(TravellingSalesman.class);
    assertThat(lines.get(0))
        .isEqualTo(String.format(Locale.ROOT, "OPTIMAL, length %.2f", path[path.length - 1][home]));
    assertThat(lines.get(1).split(",", -1)).hasSize(home + 1);
  }

  /** With a convex cost along a line, the k-th ton from the left goes to the k-th place. */
  @Test
  void deliveriesMatchTheSortedPlan() throws Exception {
    double[] mills = Arrays.stream(Deliveries.MILLS).sorted().toArray();
    double[] bakeries = Arrays.stream(Deliveries.BAKERIES).sorted().toArray();
    double cost = 0;
    for (int ton = 0; ton < mills.length * Deliveries.TONS_PER_MILL; ton++) {
      cost +=
          Math.pow(
              mills[ton / Deliveries.TONS_PER_MILL] - bakeries[ton / Deliveries.TONS_PER_BAKERY],
              2);
    }
    assertThat(run(Deliveries.class))
        .startsWith(String.format(Locale.ROOT, "OPTIMAL, cost %.2f", cost))
        .endsWith("Routes used: 400");
  }

  /** The least cost of supplying the shops from {@code next} on, given the depots' loads. */
  private static double cheapest(int next, double[] load) {
    if (next == FacilityLocation.SHOPS.size()) {
      return 0;
    }
    Shop shop = FacilityLocation.SHOPS.get(next);
    double least = Double.POSITIVE_INFINITY;
    for (int d = 0; d < load.length; d++) {
      Depot depot = FacilityLocation.DEPOTS.get(d);
      double cost = shop.costFrom(depot) + (load[d] == 0 ? depot.rent() : 0);
      load[d] += shop.demand();
      if (load[d] <= depot.capacity()) {
        least = Math.min(least, cost + cheapest(next + 1, load));
      }
      load[d] -= shop.demand();
    }
    return least;
  }

  /** Bisects on the product's price. Each reactor is fed until its last ton just pays at that. */
  private static double cheapestPlant(int set) {
    double low = 0;
    double high = 1000;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 60; round++) {
      double price = (low + high) / 2;
      double output = 0;
      double cost = 0;
      for (int k = 0; k < ProcessSelection.REACTORS.size(); k++) {
        if ((set >> k & 1) == 1) {
          ProcessSelection.Reactor reactor = ProcessSelection.REACTORS.get(k);
          double paying = price * reactor.scale() / reactor.feedCost() - reactor.saturation();
          double feed = Math.max(0, Math.min(ProcessSelection.MOST_FEED, paying));
          output += reactor.scale() * Math.log1p(feed / reactor.saturation());
          cost += reactor.fixedCost() + reactor.feedCost() * feed;
        }
      }
      if (output >= ProcessSelection.DEMAND) {
        high = price;
        cheapest = cost;
      } else {
        low = price;
      }
    }
    return cheapest;
  }

  /** Moves money between two of a set of assets at a time, as far as that pays. */
  private static double bestHolding(int set) {
    int[] held = IntStream.range(0, Integer.SIZE).filter(j -> (set >> j & 1) == 1).toArray();
    double[] share = new double[Portfolio.ASSETS.size()];
    share[held[0]] = 1;
    for (int round = 0; round < 50; round++) {
      for (int from : held) {
        for (int to : held) {
          // The utility is a parabola in the amount moved, so three values give its top.
          double ahead = utility(moved(share, from, to, 1));
          double behind = utility(moved(share, from, to, -1));
          double top =
              from == to ? 0 : (ahead - behind) / (4 * utility(share) - 2 * (ahead + behind));
          share = moved(share, from, to, Math.max(-share[to], Math.min(share[from], top)));
        }
      }
    }
    return utility(share);
  }

  private static double[] moved(double[] share, int from, int to, double amount) {
    double[] after = share.clone();
    after[from] -= amount;
    after[to] += amount;
    return after;
  }

  private static double utility(double[] share) {
    double utility = 0;
    double beta = 0;
    for (int j = 0; j < share.length; j++) {
      Portfolio.Asset asset = Portfolio.ASSETS.get(j);
      utility += share[j] * asset.meanReturn();
      utility -= Portfolio.RISK_AVERSION * Math.pow(share[j] * asset.ownRisk(), 2);
      beta += share[j] * asset.beta();
    }
    return utility - Portfolio.RISK_AVERSION * Math.pow(beta * Portfolio.MARKET_RISK, 2);
  }

  private static List<String> run(Class<?> example) throws Exception {
    return Programs.java(
        "-cp", Programs.pathWithCombinatorial(Programs.home(example)), example.getName());
  }
}
