package dev.midpath.bench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** A planning problem that goes on for ever: the same decisions and rules in every period. */
final class Plant {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** The data repeat after this many periods, which is more than any study takes. */
  private static final int PERIODS = 1200;

  /** A variable of each period, from zero up. */
  record Decision(double upper, boolean integer, double cost) {}

  /** A multiple of a decision that was taken so many periods before. */
  record Term(double coefficient, int decision, int lag) {}

  /** A row of each period, whose limits are measured from that period's level. */
  record Rule(List<Term> terms, double below, double above, IntToDoubleFunction level) {}

  final List<Decision> decisions = new ArrayList<>();
  final List<Rule> rules = new ArrayList<>();

  private Plant() {}

  /**
   * Thermal units of three classes, in the three-binary form with Rajan and Takriti's minimum up
   * and down times. They meet an hourly demand with a daily cycle, and hold a tenth in reserve.
   */
  static Plant unitCommitment(int units, Random random) {
    Plant plant = new Plant();
    List<Term> supply = new ArrayList<>();
    List<Term> running = new ArrayList<>();
    double fleet = 0;
    for (int g = 0; g < units; g++) {
      int type = g % 3;
      double most = Math.rint(new double[] {430, 175, 55}[type] * random.nextDouble(0.85, 1.15));
      double least = Math.rint(most * (type == 0 ? 0.4 : 0.25));
      double fuel = new double[] {16, 21, 29}[type] * random.nextDouble(0.9, 1.1);
      int on = plant.decide(1, true, fuel * least + most * random.nextDouble(2.5, 3.5));
      int starts = plant.decide(1, true, most * new double[] {12, 6, 1.5}[type]);
      int stops = plant.decide(1, true, 0);
      int extra = plant.decide(INF, false, fuel);
      plant.rule(0, 0, List.of(now(1, on), new Term(-1, on, 1), now(-1, starts), now(1, stops)));
      plant.rule(-INF, 0, List.of(now(1, extra), now(least - most, on)));
      int hours = new int[] {8, 4, 1}[type];
      plant.rule(-INF, 0, lately(starts, hours, now(-1, on)));
      plant.rule(-INF, 1, lately(stops, hours, now(1, on)));
      double ramp = Math.rint(most * new double[] {0.25, 0.5, 1}[type]);
      plant.rule(-ramp, ramp, List.of(now(1, extra), new Term(-1, extra, 1)));
      supply.addAll(List.of(now(least, on), now(1, extra)));
      running.add(now(most, on));
      fleet += most;
    }
    double[] demand = new double[PERIODS];
    for (int t = 0; t < PERIODS; t++) {
      double cycle = 0.62 + 0.19 * StrictMath.sin(Math.PI * (t - 2) / 12);
      demand[t] = Math.rint(fleet * cycle * random.nextDouble(0.97, 1.03));
    }
    plant.rules.add(new Rule(supply, 0, 0, t -> demand[t % PERIODS]));
    plant.rules.add(new Rule(running, 0, INF, t -> Math.rint(1.1 * demand[t % PERIODS])));
    return plant;
  }

  /** Items that share one machine, with set-up costs and times, stock, and dear overtime. */
  static Plant lotSizing(int items, Random random) {
    Plant plant = new Plant();
    List<Term> load = new ArrayList<>();
    double capacity = 135.0 * items;
    for (int i = 0; i < items; i++) {
      int setUp = plant.decide(1, true, random.nextInt(200, 1000));
      int made = plant.decide(INF, false, 0);
      int stock = plant.decide(INF, false, random.nextInt(1, 6));
      double[] demand = random.ints(PERIODS, 20, 181).asDoubleStream().toArray();
      List<Term> balance = List.of(new Term(1, stock, 1), now(1, made), now(-1, stock));
      plant.rules.add(new Rule(balance, 0, 0, t -> demand[t % PERIODS]));
      plant.rule(-INF, 0, List.of(now(1, made), now(-capacity, setUp)));
      load.addAll(List.of(now(1, made), now(random.nextInt(10, 51), setUp)));
    }
    load.add(now(-1, plant.decide(INF, false, 50)));
    plant.rule(-INF, capacity, load);
    return plant;
  }

  private int decide(double upper, boolean integer, double cost) {
    decisions.add(new Decision(upper, integer, cost));
    return decisions.size() - 1;
  }

  private void rule(double lower, double upper, List<Term> terms) {
    rules.add(new Rule(terms, lower, upper, period -> 0));
  }

  private static Term now(double coefficient, int decision) {
    return new Term(coefficient, decision, 0);
  }

  /** The sum of a decision over the last periods, and one more term. */
  private static List<Term> lately(int decision, int periods, Term other) {
    List<Term> terms = new ArrayList<>(List.of(other));
    for (int lag = 0; lag < periods; lag++) {
      terms.add(new Term(1, decision, lag));
    }
    return terms;
  }
}
