package dev.midpath.convex;

import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Hessian;
import dev.midpath.core.Run;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Quadratics;
import dev.midpath.oracle.Solves;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConvexityTest {
  private final Run run = Solves.run(Settings.defaults());

  @Property(tries = 200, seed = "30")
  void aGramMatrixPassesInAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    int order = 1 + random.nextInt(30);
    double[] units = random.doubles(order, -15, 15).map(Math::exp).toArray();

    Convexity convexity =
        Convexity.of(Quadratics.of(Quadratics.gram(random, order)).scaled(units, 1), run);

    assertThat(convexity.holds()).isTrue();
    assertThat(convexity.isRounded()).isFalse();
  }

  @Property(tries = 200, seed = "31")
  void aDirectionThatBendsDownIsFound(@ForAll long seed) {
    Random random = new Random(seed);
    int order = 2 + random.nextInt(20);
    double[][] full = Quadratics.gram(random, order);
    int i = 1 + random.nextInt(order - 1);
    // The objective then falls along the first axis less the i-th.
    full[i][0] = Math.floor((full[0][0] + full[i][i]) / 2) + 1;

    assertThat(Convexity.of(Quadratics.of(full), run).holds()).isFalse();
  }

  @Test
  void theWitnessLiesInTheBlockThatFails() {
    Hessian hessian =
        Quadratics.of(
            values(2, 1, 0, 0), values(1, 2, 0, 0), values(0, 0, 1, 2), values(0, 0, 2, 1));

    assertThat(Convexity.of(hessian, run).witness()).isIn(2, 3);
  }

  @Test
  void onlyFractionsAreAllowedTheirSixthDigit() {
    Convexity rounded = Convexity.of(Quadratics.of(values(3, 1), values(1, 0.333333)), run);

    assertThat(rounded.holds()).isTrue();
    assertThat(rounded.isRounded()).isTrue();
    assertThat(Convexity.of(Quadratics.of(values(3, 1), values(1, 0.3333)), run).holds()).isFalse();
    assertThat(Convexity.of(Quadratics.of(values(3e6, 1e6), values(1e6, 333333)), run).holds())
        .isFalse();
  }

  @Property(tries = 200, seed = "32")
  void theSquaresAddUpToTheMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    int order = 1 + random.nextInt(25);
    Hessian hessian = Quadratics.of(Quadratics.gram(random, order));
    double[] x = random.doubles(order, -1, 1).toArray();
    double[] product = new double[order];
    hessian.addProduct(x, product);

    List<SumOfSquares.Term> terms = SumOfSquares.of(hessian, run.deadline());

    assertThat(terms).allMatch(term -> term.weight() > 0);
    assertThat(terms.stream().mapToDouble(t -> t.weight() * t.at(x) * t.at(x)).sum())
        .isCloseTo(
            IntStream.range(0, order).mapToDouble(j -> x[j] * product[j]).sum(), within(1e-9));
  }

  @Test
  void theSeparablePartOfAFactorModelIsNearlyItsSpecificRisk() {
    Random random = new Random(33);
    int order = 60;
    double[] loading = random.doubles(order, -5, 5).toArray();
    double[] specific = random.doubles(order, 1, 10).toArray();
    double[][] full = new double[order][order];
    for (int i = 0; i < order; i++) {
      int row = i;
      Arrays.setAll(full[i], j -> loading[row] * loading[j] + (row == j ? specific[j] : 0));
    }

    double[] taken = SeparablePart.of(Quadratics.of(full), j -> j > 0, run);

    assertThat(taken[0]).isZero();
    assertThat(Arrays.stream(taken).sum())
        .isGreaterThan(0.9 * Arrays.stream(specific).skip(1).sum());
    IntStream.range(0, order).forEach(j -> full[j][j] -= taken[j]);
    assertThat(Convexity.of(Quadratics.of(full), run)).isEqualTo(new Convexity(-1, false));
  }
}
