package dev.midpath.examples;

import dev.midpath.Result;
import dev.midpath.combinatorial.Costs;
import dev.midpath.combinatorial.Transportation;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * Column generation: a transportation problem of 60,000 routes, of which few are ever written down.
 *
 * <p>Mills and bakeries stand along one road, and a ton costs the square of the distance that it is
 * carried.
 */
public final class Deliveries {
  static final double[] MILLS = new Random(1).doubles(200, 0, 100).toArray();
  static final double[] BAKERIES = new Random(2).doubles(300, 0, 100).toArray();
  static final int TONS_PER_MILL = 3;
  static final int TONS_PER_BAKERY = 2;

  private Deliveries() {}

  /** Prints the least cost, and how many routes were considered and used. */
  public static void main(String[] arguments) {
    double[] supplies = new double[MILLS.length];
    double[] demands = new double[BAKERIES.length];
    Arrays.fill(supplies, TONS_PER_MILL);
    Arrays.fill(demands, TONS_PER_BAKERY);
    Costs perTon = (mill, bakery) -> Math.pow(MILLS[mill] - BAKERIES[bakery], 2);

    Transportation.Answer plan = new Transportation(supplies, demands, perTon).solve();

    Result result = plan.result();
    System.out.printf(Locale.ROOT, "%s, cost %.2f%n", result.status(), result.objective());
    System.out.println("Routes in the model: " + result.values().length);
    System.out.println("Routes used: " + plan.shipments().size());
  }
}
