package dev.midpath.examples;

import static dev.midpath.Expression.dot;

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

/**
 * A re-solve loop: Gilmore and Gomory's column generation, which cuts wide rolls into the widths
 * that were ordered.
 *
 * <p>The master LP gains a cutting pattern in each round, and restarts from its last basis. The
 * knapsack that finds the pattern gets new costs, and restarts from its last solution.
 */
public final class CuttingStock {
  private static final double ROLL = 100;
  private static final double[] WIDTHS = {45, 36, 31, 14};
  private static final double[] ORDERS = {97, 610, 395, 211};

  /** A pattern is worth adding if its pieces, priced at the duals, are worth more than a roll. */
  private static final double WORTH_ADDING = 1 + 1e-6;

  private final Model master = new Model();
  private final Model knapsack = new Model().maximise();
  private final List<Row> orders = new ArrayList<>();
  private final List<Variable> pieces = new ArrayList<>();
  private final List<Variable> patterns = new ArrayList<>();

  private CuttingStock() {
    for (int i = 0; i < WIDTHS.length; i++) {
      orders.add(master.addRow("order " + i).atLeast(ORDERS[i]));
      pieces.add(knapsack.addInteger("pieces " + i, 0, ROLL / WIDTHS[i]));
      orders.get(i).term(Math.floor(ROLL / WIDTHS[i]), addPattern());
    }
    knapsack.addRow("roll", dot(WIDTHS, pieces).atMost(ROLL));
  }

  /** Prints each round, and then the number of whole rolls. */
  public static void main(String[] arguments) {
    new CuttingStock().run();
  }

  private void run() {
    Solver solver = new Solver(Options.defaults().gap(0));
    IncrementalSolver planner = solver.incremental(master);
    IncrementalSolver pricer = solver.incremental(knapsack);
    while (true) {
      Result plan = planner.solve();
      System.out.printf(
          Locale.ROOT, "%d patterns: %.2f rolls%n", patterns.size(), plan.objective());
      Result best = price(plan, pricer);
      if (best.objective() < WORTH_ADDING) {
        break;
      }
      Variable pattern = addPattern();
      for (int i = 0; i < WIDTHS.length; i++) {
        orders.get(i).term(best.value(pieces.get(i)), pattern);
      }
    }
    patterns.forEach(pattern -> pattern.integer(true));
    System.out.printf(Locale.ROOT, "Whole rolls: %.0f%n", planner.solve().objective());
  }

  private Result price(Result plan, IncrementalSolver pricer) {
    for (int i = 0; i < WIDTHS.length; i++) {
      pieces.get(i).cost(plan.dual(orders.get(i)));
    }
    return pricer.solve();
  }

  private Variable addPattern() {
    Variable rolls =
        master.addContinuous("pattern " + patterns.size(), 0, Double.POSITIVE_INFINITY);
    patterns.add(rolls.cost(1));
    return rolls;
  }
}
