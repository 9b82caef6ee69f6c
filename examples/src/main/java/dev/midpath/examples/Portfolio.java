package dev.midpath.examples;

import static dev.midpath.Expression.sum;

import dev.midpath.Expression;
import dev.midpath.Formula;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A mixed-integer quadratic model: Markowitz's balance of return and variance, with a limit on the
 * number of assets held.
 *
 * <p>Returns are in percent. The solver's gap is relative to an objective of at least one, so in
 * fractions it would be a hundred times as coarse.
 */
public final class Portfolio {
  /**
   * An asset whose return moves with the market's, times its beta, and apart from that on its own.
   *
   * @param ownRisk the standard deviation of that second part
   */
  record Asset(String name, double meanReturn, double beta, double ownRisk) {}

  static final List<Asset> ASSETS =
      List.of(
          new Asset("bonds", 3.0, 0.1, 6),
          new Asset("gold", 4.0, -0.2, 16),
          new Asset("utilities", 6.0, 0.5, 12),
          new Asset("food", 6.5, 0.6, 11),
          new Asset("health", 8.5, 0.8, 14),
          new Asset("property", 7.5, 0.9, 15),
          new Asset("energy", 9.0, 1.0, 22),
          new Asset("banks", 9.5, 1.2, 16),
          new Asset("mining", 10.0, 1.3, 25),
          new Asset("software", 12.5, 1.4, 20));

  /** The standard deviation of the market's return. */
  static final double MARKET_RISK = 15;

  /** The return that is given up to lower the variance by one. */
  static final double RISK_AVERSION = 0.015;

  static final int MOST_ASSETS = 4;

  private Portfolio() {}

  /** Prints the best portfolio. */
  public static void main(String[] arguments) {
    Model model = model();
    Result result = new Solver().solve(model);

    System.out.println(result.status());
    for (Asset asset : ASSETS) {
      if (result.value(model.variable("hold " + asset.name())) == 1) {
        double percent = 100 * result.value(model.variable(asset.name()));
        System.out.printf(Locale.ROOT, "%s: %.0f%%%n", asset.name(), percent);
      }
    }
    System.out.printf(Locale.ROOT, "Return less the price of risk: %.3f%%%n", result.objective());
  }

  static Model model() {
    Model model = new Model();
    Row budget = model.addRow("budget").equalTo(1);
    Row count = model.addRow("count").atMost(MOST_ASSETS);
    for (Asset asset : ASSETS) {
      Variable share = model.addContinuous(asset.name(), 0, 1);
      Variable hold = model.addBinary("hold " + asset.name());
      model.addRow(asset.name(), sum(share).atMost(sum(hold)));
      budget.term(1, share);
      count.term(1, hold);
    }

    Function<Asset, Variable> share = asset -> model.variable(asset.name());
    Expression mean = sum(ASSETS, asset -> share.apply(asset).times(asset.meanReturn()));
    Expression beta = sum(ASSETS, asset -> share.apply(asset).times(asset.beta()));
    Formula variance =
        Formula.sum(ASSETS, asset -> share.apply(asset).times(asset.ownRisk()).squared())
            .plus(beta.times(MARKET_RISK).squared());
    return model.maximise(variance.times(-RISK_AVERSION).plus(mean));
  }
}
