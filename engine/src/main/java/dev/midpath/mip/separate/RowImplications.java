package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Collects the cliques and the implied bounds that follow from single rows.
 *
 * <p>Here an implied bound may be on a binary too: a row Σ d·x ≤ c·y yields x ≤ y for every x, and
 * those pairs are no clique.
 */
final class RowImplications {
  /**
   * Only a row's heaviest binaries become triggers, which keeps the result linear in its length.
   */
  private static final int TRIGGERS_PER_ROW = 4;

  private final Domain domain;
  private final IntStream.Builder cliqueStart = IntStream.builder().add(0);
  private final IntStream.Builder cliqueLiteral = IntStream.builder();
  private final IntStream.Builder trigger = IntStream.builder();
  private final IntStream.Builder columnAndSide = IntStream.builder();
  private final DoubleStream.Builder bound = DoubleStream.builder();
  private int literals;

  private RowImplications(Domain domain) {
    this.domain = domain;
  }

  static Implications of(Domain domain) {
    RowImplications found = new RowImplications(domain);
    domain.sides.forEach(found::read);
    int[] packed = found.columnAndSide.build().toArray();
    boolean[] isUpper = new boolean[packed.length];
    for (int k = 0; k < packed.length; k++) {
      isUpper[k] = (packed[k] & 1) == 1;
    }
    return new Implications(
        found.cliqueStart.build().toArray(),
        found.cliqueLiteral.build().toArray(),
        found.trigger.build().toArray(),
        Arrays.stream(packed).map(entry -> entry >> 1).toArray(),
        isUpper,
        found.bound.build().toArray());
  }

  private void read(RowSide side) {
    double[] weight = new double[side.to - side.from];
    Arrays.setAll(weight, k -> side.binaryWeight(side.from + k));
    int[] order = Ranking.descending(weight, weight.length);
    int members = cliqueSize(side, weight, order);
    if (members > 1) {
      for (int k = 0; k < members; k++) {
        cliqueLiteral.add(side.literal(side.from + order[k]));
      }
      literals += members;
      cliqueStart.add(literals);
    }
    for (int t = 0; t < Math.min(TRIGGERS_PER_ROW, order.length) && weight[order[t]] > 0; t++) {
      for (int k = t < members ? members : t + 1; k < order.length; k++) {
        imply(side, side.from + order[t], side.from + order[k]);
      }
    }
  }

  /** How many of the heaviest binaries exclude each other in pairs. */
  private static int cliqueSize(RowSide side, double[] weight, int[] order) {
    double lightest = Double.POSITIVE_INFINITY;
    int members = 0;
    while (members < order.length
        && weight[order[members]] > 0
        && side.overflows(lightest + weight[order[members]])) {
      lightest = Math.min(lightest, weight[order[members++]]);
    }
    return members;
  }

  private void imply(RowSide side, int cause, int entry) {
    int j = side.column(entry);
    boolean above = side.coefficient(entry) > 0;
    double implied = side.impliedBound(entry, side.binaryWeight(cause));
    if ((above ? domain.upper[j] - implied : implied - domain.lower[j]) > Vertex.NEAR) {
      trigger.add(side.literal(cause));
      columnAndSide.add(2 * j + (above ? 1 : 0));
      bound.add(implied);
    }
  }
}
