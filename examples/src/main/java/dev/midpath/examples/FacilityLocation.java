package dev.midpath.examples;

import static dev.midpath.Expression.sum;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solution;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A mixed-integer model: which depots to open so that every shop is supplied. A listener hears of
 * each better plan, and the pool keeps the runners-up.
 */
public final class FacilityLocation {
  record Depot(String name, double x, double y, double rent, double capacity) {}

  record Shop(String name, double x, double y, double demand) {
    double costFrom(Depot depot) {
      return demand * Math.hypot(x - depot.x(), y - depot.y());
    }
  }

  static final List<Depot> DEPOTS =
      List.of(
          new Depot("north", 5, 9, 300, 90),
          new Depot("east", 9, 5, 260, 70),
          new Depot("south", 5, 1, 320, 100),
          new Depot("west", 1, 5, 240, 60),
          new Depot("centre", 5, 5, 520, 120));

  static final List<Shop> SHOPS =
      List.of(
          new Shop("harbour", 1, 8, 25),
          new Shop("hill", 4, 10, 15),
          new Shop("station", 8, 8, 30),
          new Shop("airport", 10, 3, 20),
          new Shop("market", 6, 4, 35),
          new Shop("mill", 3, 2, 25),
          new Shop("bridge", 0, 3, 20));

  private FacilityLocation() {}

  /** Prints the best plans. */
  public static void main(String[] arguments) {
    Model model = model();
    Options options = Options.defaults().timeLimit(Duration.ofSeconds(10)).poolSize(3);
    Result result =
        new Solver(options)
            .withIncumbentListener(
                found -> System.out.printf(Locale.ROOT, "Found %.2f%n", found.objective()))
            .solve(model);

    System.out.println(result.status());
    for (Solution plan : result.solutions()) {
      List<String> open =
          DEPOTS.stream()
              .map(Depot::name)
              .filter(name -> plan.value(model.variable(name)) == 1)
              .toList();
      System.out.printf(Locale.ROOT, "Open %s for %.2f%n", open, plan.objective());
    }
  }

  /** Each shop has a single supplier. */
  static Model model() {
    Model model = new Model();
    List<Row> supplied = new ArrayList<>();
    SHOPS.forEach(shop -> supplied.add(model.addRow(shop.name()).equalTo(1)));
    for (Depot depot : DEPOTS) {
      Variable open = model.addBinary(depot.name()).cost(depot.rent());
      Row load = model.addRow("load of " + depot.name()).term(-depot.capacity(), open).atMost(0);
      for (int s = 0; s < SHOPS.size(); s++) {
        Shop shop = SHOPS.get(s);
        String route = depot.name() + " to " + shop.name();
        Variable serves = model.addBinary(route).cost(shop.costFrom(depot));
        model.addRow(route, sum(serves).atMost(sum(open)));
        load.term(shop.demand(), serves);
        supplied.get(s).term(1, serves);
      }
    }
    return model;
  }
}
