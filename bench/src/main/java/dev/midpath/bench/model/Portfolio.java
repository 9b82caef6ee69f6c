package dev.midpath.bench.model;

import dev.midpath.Model;
import dev.midpath.Row;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Markowitz's long-only portfolio: minimise the variance less the expected return, with the whole
 * budget spent. The covariances come from factors and specific risks, but the model holds only the
 * full matrix, as one estimated from returns would.
 */
public final class Portfolio {
  /** Yearly standard deviations: of the market, and of all the other factors together. */
  private static final double MARKET_RISK = 0.15, FACTOR_RISK = 0.15;

  private final int assets;
  private final double[] covariance;
  private final double[] expectedReturn;

  public Portfolio(int assets, int factors, Random random) {
    this.assets = assets;
    double[][] loading = new double[assets][factors];
    for (double[] row : loading) {
      Arrays.setAll(row, k -> FACTOR_RISK / Math.sqrt(factors) * random.nextGaussian());
      row[0] = MARKET_RISK * (1 + 0.3 * random.nextGaussian());
    }
    covariance = new double[assets * assets];
    for (int j = 0; j < assets; j++) {
      for (int i = j; i < assets; i++) {
        covariance[i + j * assets] = dot(loading[i], loading[j]);
        covariance[j + i * assets] = covariance[i + j * assets];
      }
      double specificRisk = random.nextDouble(0.1, 0.4);
      covariance[j + j * assets] += specificRisk * specificRisk;
    }
    expectedReturn = new double[assets];
    Arrays.setAll(expectedReturn, j -> 0.3 * loading[j][0] + 0.01 * random.nextGaussian());
  }

  /** Both triangles, by columns. It is positive definite. */
  public double[] covariance() {
    return covariance.clone();
  }

  public Model toModel() {
    Model model = new Model();
    Row budget = model.addRow("budget").between(1, 1);
    for (int j = 0; j < assets; j++) {
      budget.term(
          1, model.addContinuous("x" + j, 0, Double.POSITIVE_INFINITY).cost(-expectedReturn[j]));
    }
    return model.addQuadraticTerms(
        IntStream.range(0, covariance.length).map(k -> k % assets).toArray(),
        IntStream.range(0, covariance.length).map(k -> k / assets).toArray(),
        covariance);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }
}
