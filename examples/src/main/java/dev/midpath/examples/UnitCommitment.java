package dev.midpath.examples;

import static dev.midpath.Expression.sum;

import dev.midpath.IncrementalSolver;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * A rolling horizon: decide which power stations run in the next hours, carry out the first hour,
 * and plan again with one more hour in view.
 *
 * <p>One model serves throughout. An hour that has passed is fixed at what was done, and a new one
 * is added, so each solve starts from the last one's plan, pseudocosts and cuts. An hour's price is
 * what one more megawatt would cost with the same stations running: the dual of its demand once the
 * integers are fixed.
 */
public final class UnitCommitment {
  /** Output is in megawatts. A station that starts must run for {@code leastHours}. */
  record Station(
      String name, double least, double most, double fuel, double startUp, int leastHours) {}

  static final List<Station> STATIONS =
      List.of(
          new Station("coal", 150, 400, 18, 4000, 4),
          new Station("gas", 90, 250, 31, 1100, 3),
          new Station("oil", 10, 120, 57, 150, 1));

  static final double[] DEMAND = {310, 345, 430, 385, 560, 690, 720, 610, 455, 370, 415, 330};
  static final int HOURS_IN_VIEW = 5;

  /** One station in one hour. */
  private record Duty(Variable runs, Variable starts, Variable output) {}

  private record Hour(List<Duty> duties, Row demand) {}

  private final Model model = new Model();
  private final List<Hour> hours = new ArrayList<>();

  private UnitCommitment() {}

  /** Prints each hour's output and price, and then the day's cost. */
  public static void main(String[] arguments) {
    new UnitCommitment().run();
  }

  private void run() {
    // A plan within one unit of money of the best is good enough.
    Options options = Options.defaults().gap(0).absoluteGap(1);
    IncrementalSolver planner = new Solver(options).incremental(model);
    double cost = 0;
    for (int now = 0; now < DEMAND.length; now++) {
      while (hours.size() < Math.min(now + HOURS_IN_VIEW, DEMAND.length)) {
        addHour();
      }
      Result plan = planner.solve();
      print(now, plan);
      hours.get(now).duties().forEach(duty -> carryOut(duty, plan));
      cost = plan.objective();
    }
    System.out.printf(Locale.ROOT, "Cost of the day: %.0f%n", cost);
  }

  private void addHour() {
    int t = hours.size();
    Hour hour = new Hour(new ArrayList<>(), model.addRow("demand " + t).equalTo(DEMAND[t]));
    hours.add(hour);
    for (int s = 0; s < STATIONS.size(); s++) {
      Station station = STATIONS.get(s);
      String name = station.name() + " " + t;
      // Whether a station runs settles whether it starts, so that is the question to branch on.
      Variable runs = model.addBinary("runs " + name).priority(1);
      Variable starts = model.addBinary("starts " + name).cost(station.startUp());
      Variable output = model.addContinuous("output " + name, 0, station.most());
      hour.duties().add(new Duty(runs, starts, output.cost(station.fuel())));
      hour.demand().term(1, output);
      model.addRow("least " + name, output.atLeast(runs.times(station.least())));
      model.addRow("most " + name, output.atMost(runs.times(station.most())));

      Row start = model.addRow("start " + name, runs.atMost(starts));
      if (t > 0) {
        start.term(-1, hours.get(t - 1).duties().get(s).runs());
      }
      int index = s;
      List<Hour> lately = hours.subList(Math.max(0, t + 1 - station.leastHours()), t + 1);
      model.addRow(
          "keep running " + name,
          sum(lately, past -> sum(past.duties().get(index).starts())).minus(runs).atMost(0));
    }
  }

  private void print(int now, Result plan) {
    Hour hour = hours.get(now);
    StringJoiner running = new StringJoiner(", ");
    for (int s = 0; s < STATIONS.size(); s++) {
      Duty duty = hour.duties().get(s);
      if (plan.value(duty.runs()) == 1) {
        running.add(STATIONS.get(s).name() + " " + Math.round(plan.value(duty.output())));
      }
    }
    double price = plan.withIntegersFixed().dual(hour.demand());
    System.out.printf(Locale.ROOT, "Hour %d: %s; price %.2f%n", now, running, price);
  }

  private static void carryOut(Duty duty, Result plan) {
    for (Variable done : List.of(duty.runs(), duty.starts(), duty.output())) {
      done.bounds(plan.value(done), plan.value(done));
    }
  }
}
