package dev.midpath.examples;

import static dev.midpath.examples.UnitCommitment.DEMAND;
import static dev.midpath.examples.UnitCommitment.HOURS_IN_VIEW;
import static dev.midpath.examples.UnitCommitment.STATIONS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.examples.UnitCommitment.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Rolls the same horizon by enumeration, with dispatch and prices by the order of fuel costs. */
class UnitCommitmentTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** By hour, the stations that run, as bits. */
  private final int[] running = new int[DEMAND.length];

  private record Dispatch(double cost, String text) {}

  @Test
  void plansAndPricesMatchEnumeration() throws Exception {
    List<String> expected = new ArrayList<>();
    double total = 0;
    for (int now = 0; now < DEMAND.length; now++) {
      int end = Math.min(now + HOURS_IN_VIEW, DEMAND.length);
      double least = cheapest(now, end);
      running[now] = 0;
      while (cost(now) + cheapest(now + 1, end) > least) {
        running[now]++;
      }
      total += cost(now);
      expected.add("Hour " + now + ": " + dispatch(now).text());
    }
    expected.add(String.format(Locale.ROOT, "Cost of the day: %.0f", total));
    assertThat(
            Programs.java(
                "-cp",
                Programs.pathWithCombinatorial(Programs.home(UnitCommitment.class)),
                UnitCommitment.class.getName()))
        .isEqualTo(expected);
  }

  private double cheapest(int hour, int end) {
    double least = hour == end ? 0 : INF;
    for (int set = 0; hour < end && set < 1 << STATIONS.size(); set++) {
      running[hour] = set;
      double cost = cost(hour);
      least = cost < INF ? Math.min(least, cost + cheapest(hour + 1, end)) : least;
    }
    return least;
  }

  private double cost(int hour) {
    double cost = dispatch(hour).cost();
    for (int s = 0; s < STATIONS.size(); s++) {
      cost += starts(s, hour) ? STATIONS.get(s).startUp() : 0;
      for (int ago = 1; ago < STATIONS.get(s).leastHours(); ago++) {
        cost = starts(s, hour - ago) && !runs(s, hour) ? INF : cost;
      }
    }
    return cost;
  }

  /** The stations are listed cheapest first, and the last that rises sets the price. */
  private Dispatch dispatch(int hour) {
    double left = DEMAND[hour];
    for (int s = 0; s < STATIONS.size(); s++) {
      left -= runs(s, hour) ? STATIONS.get(s).least() : 0;
    }
    boolean isTooMuch = left < 0;
    double cost = 0;
    double price = 0;
    StringJoiner text = new StringJoiner(", ");
    for (int s = 0; s < STATIONS.size(); s++) {
      Station station = STATIONS.get(s);
      if (runs(s, hour)) {
        double extra = Math.min(left, station.most() - station.least());
        left -= extra;
        price = extra > 0 ? station.fuel() : price;
        cost += station.fuel() * (station.least() + extra);
        text.add(station.name() + " " + Math.round(station.least() + extra));
      }
    }
    return new Dispatch(
        isTooMuch || left > 0 ? INF : cost,
        String.format(Locale.ROOT, "%s; price %.2f", text, price));
  }

  private boolean runs(int station, int hour) {
    return hour >= 0 && (running[hour] >> station & 1) == 1;
  }

  private boolean starts(int station, int hour) {
    return runs(station, hour) && !runs(station, hour - 1);
  }
}
