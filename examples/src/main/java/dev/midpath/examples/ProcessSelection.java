package dev.midpath.examples;

import static dev.midpath.Expression.sum;
import static dev.midpath.Formula.log;

import dev.midpath.Formula;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.List;
import java.util.Locale;

/**
 * A convex mixed-integer nonlinear model: which reactors to build, and how much to feed each, when
 * every further ton of feed yields less than the last.
 *
 * <p>A reactor's output is at most its yield, not equal to it. The equation would not be convex,
 * and the optimum wastes nothing anyway.
 */
public final class ProcessSelection {
  /** A reactor that turns a feed f into {@code scale * log(1 + f / saturation)} of the product. */
  record Reactor(String name, double fixedCost, double feedCost, double scale, double saturation) {}

  static final List<Reactor> REACTORS =
      List.of(
          new Reactor("batch", 20, 2.0, 8, 9),
          new Reactor("stirred", 35, 1.6, 14, 16),
          new Reactor("tubular", 60, 1.2, 22, 24),
          new Reactor("fluidised", 90, 1.0, 30, 35),
          new Reactor("membrane", 45, 2.4, 18, 19));

  static final double DEMAND = 55;
  static final double MOST_FEED = 80;

  private ProcessSelection() {}

  /** Prints the cheapest plant that meets the demand. */
  public static void main(String[] arguments) {
    Model model = model();
    Result result = new Solver().solve(model);

    System.out.println(result.status());
    for (Reactor reactor : REACTORS) {
      if (result.value(model.variable("build " + reactor.name())) == 1) {
        double feed = result.value(model.variable("feed " + reactor.name()));
        System.out.printf(Locale.ROOT, "%s: feed %.0f%n", reactor.name(), feed);
      }
    }
    System.out.printf(Locale.ROOT, "Cost: %.1f%n", result.objective());
  }

  static Model model() {
    Model model = new Model();
    Row demand = model.addRow("demand").atLeast(DEMAND);
    for (Reactor reactor : REACTORS) {
      String name = reactor.name();
      Variable build = model.addBinary("build " + name).cost(reactor.fixedCost());
      Variable feed = model.addContinuous("feed " + name, 0, MOST_FEED).cost(reactor.feedCost());
      Variable output = model.addContinuous("output " + name, 0, DEMAND);
      Formula made = log(feed.times(1 / reactor.saturation()).plus(1)).times(reactor.scale());
      model.addRow("yield " + name, made.atLeast(sum(output)));
      model.addRow("gate " + name, sum(feed).atMost(build.times(MOST_FEED)));
      demand.term(1, output);
    }
    return model;
  }
}
