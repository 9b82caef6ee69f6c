package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Cancellation;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinearOrderingTest {
  /** A range of one makes a tournament, and a range of three many ties. */
  @Property(tries = 100, seed = "1")
  void theOrderIsAsGoodAsAny(@ForAll long seed) {
    Random random = new Random(seed);
    int items = random.nextInt(13);
    int range = new int[] {1, 3, 1000}[random.nextInt(3)];
    double unit = random.nextBoolean() ? 1 : Math.E;
    double[][] weights = new double[items][items];
    for (int i = 0; i < items; i++) {
      for (int j = 0; j <= i; j++) {
        weights[i][j] = unit * (range == 1 ? random.nextInt(2) : random.nextInt(range) - 1);
        weights[j][i] = range == 1 ? unit - weights[i][j] : unit * random.nextInt(range);
      }
    }
    agreesWithEnumeration(weights);
  }

  /** Paley's tournament, whose triangle relaxation is worth 110 / 3 against a best order of 35. */
  @Test
  void itBranchesWhereTrianglesLeaveAGap() {
    double[][] weights = new double[11][11];
    for (int i = 0; i < 11; i++) {
      for (int root = 1; root < 11; root++) {
        weights[i][(i + root * root) % 11] = 1;
      }
    }
    agreesWithEnumeration(weights);
    assertThat(new LinearOrdering(weights).solve().result().nodes()).isGreaterThan(1);
  }

  @Test
  void earlySeparationAndWarmRestartsSaveIterations() {
    LinearOrdering problem = new LinearOrdering(nearlyOrdered(40));
    Result early = problem.solve().result();
    Result cold = problem.solve(new Solver(Methods.COLD), new Cancellation()).result();

    assertThat(early.objective()).isEqualTo(cold.objective());
    assertThat((double) early.ipmIterations()).isLessThan(0.7 * (double) cold.ipmIterations());
  }

  @Test
  void thereIsAnOrderEvenWithNoTime() {
    double[][] weights = nearlyOrdered(20);
    LinearOrdering.Answer answer =
        new LinearOrdering(weights)
            .solve(new Solver(Options.defaults().timeLimit(Duration.ZERO)), new Cancellation());

    assertThat(answer.result().status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(worth(answer.order(), weights)).isEqualTo(answer.result().objective());
  }

  @Test
  void badWeightsAreRefused() {
    assertThatThrownBy(() -> new LinearOrdering(new double[][] {{0, 1}, {1}}))
        .hasMessageContaining("row 1 has 1");
    assertThatThrownBy(() -> new LinearOrdering(new double[][] {{0, Double.NaN}, {1, 0}}))
        .hasMessageContaining("items 0 and 1");
  }

  private static double[][] nearlyOrdered(int items) {
    Random random = new Random(1);
    double[][] weights = new double[items][items];
    for (int k = 0; k < items * items; k++) {
      weights[k / items][k % items] = random.nextInt(k / items < k % items ? 40 : 100);
    }
    return weights;
  }

  private static void agreesWithEnumeration(double[][] weights) {
    double best = bestOverSubsets(weights);
    for (Solver solver : Methods.ALL) {
      LinearOrdering.Answer answer = new LinearOrdering(weights).solve(solver, new Cancellation());
      assertThat(answer.result().status()).isEqualTo(Status.OPTIMAL);
      assertThat(answer.result().objective()).isCloseTo(best, within(1e-8));
      assertThat(worth(answer.order(), weights)).isCloseTo(best, within(1e-8));
    }
  }

  /** The best order of a set ends in one of its items, after the best order of the others. */
  private static double bestOverSubsets(double[][] weights) {
    double[] best = new double[1 << weights.length];
    for (int set = 1; set < best.length; set++) {
      best[set] = Double.NEGATIVE_INFINITY;
      for (int last = 0; last < weights.length; last++) {
        int others = set & ~(1 << last);
        if (others != set) {
          double sum = best[others];
          for (int i = 0; i < weights.length; i++) {
            sum += (others >> i & 1) * weights[i][last];
          }
          best[set] = Math.max(best[set], sum);
        }
      }
    }
    return best[best.length - 1];
  }

  static double worth(List<Integer> order, double[][] weights) {
    assertThat(order.stream().sorted().toList())
        .isEqualTo(IntStream.range(0, weights.length).boxed().toList());
    double sum = 0;
    for (int a = 0; a < order.size(); a++) {
      for (int b = a + 1; b < order.size(); b++) {
        sum += weights[order.get(a)][order.get(b)];
      }
    }
    return sum;
  }
}
