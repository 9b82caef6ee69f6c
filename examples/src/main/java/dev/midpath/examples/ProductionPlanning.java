package dev.midpath.examples;

import static dev.midpath.Expression.constant;
import static dev.midpath.Expression.sum;

import dev.midpath.Expression;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A linear program: meet each month's demand from one workshop, making things early where the hours
 * run short. The duals say what one more hour would save.
 */
public final class ProductionPlanning {
  private record Product(String name, double hours, double holdingCost, List<Integer> demand) {}

  private static final List<String> MONTHS = List.of("March", "April", "May");
  private static final double HOURS_A_MONTH = 400;
  private static final List<Product> PRODUCTS =
      List.of(
          new Product("chairs", 2, 3, List.of(60, 80, 120)),
          new Product("tables", 5, 10, List.of(20, 40, 52)));

  private ProductionPlanning() {}

  /** Prints the cheapest plan. */
  public static void main(String[] arguments) {
    Model model = new Model();
    Map<Product, List<Variable>> make = new LinkedHashMap<>();
    PRODUCTS.forEach(product -> make.put(product, addProduct(model, product)));
    List<Row> workshop = new ArrayList<>();
    for (String month : MONTHS) {
      int t = MONTHS.indexOf(month);
      Expression hours = sum(PRODUCTS, product -> make.get(product).get(t).times(product.hours()));
      workshop.add(model.addRow("hours in " + month, hours.atMost(HOURS_A_MONTH)));
    }

    Result result = new Solver().solve(model);

    System.out.printf(Locale.ROOT, "Holding costs %.2f%n", result.objective());
    for (List<Variable> amounts : make.values()) {
      amounts.forEach(x -> System.out.printf(Locale.ROOT, "%s: %.0f%n", x, result.value(x)));
    }
    for (Row row : workshop) {
      System.out.printf(Locale.ROOT, "%s: one more saves %.2f%n", row, 0 - result.dual(row));
    }
  }

  /** Adds one product's stock and its balances, and returns the amounts made in each month. */
  private static List<Variable> addProduct(Model model, Product product) {
    List<Variable> make = new ArrayList<>();
    Expression opening = constant(0);
    for (int t = 0; t < MONTHS.size(); t++) {
      String name = product.name() + " in " + MONTHS.get(t);
      Variable made = model.addContinuous("make " + name, 0, Double.POSITIVE_INFINITY);
      Variable kept = model.addContinuous("keep " + name, 0, Double.POSITIVE_INFINITY);
      kept.cost(product.holdingCost());
      model.addRow(name, opening.plus(made).minus(kept).equalTo(product.demand().get(t)));
      opening = sum(kept);
      make.add(made);
    }
    return make;
  }
}
