package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TransportationTest {
  /** Balanced or not, with tied costs, empty sources and closed routes. */
  @Property(tries = 80, seed = "1")
  void thePlanAgreesWithTheFullModel(@ForAll long seed) {
    Random random = new Random(seed);
    double[] supplies = random.ints(1 + random.nextInt(30), 0, 20).asDoubleStream().toArray();
    double[] demands = new double[1 + random.nextInt(30)];
    double total = Arrays.stream(supplies).sum() + new int[] {0, 0, -9, 1}[random.nextInt(4)];
    for (int unit = 0; unit < total; unit++) {
      demands[random.nextInt(demands.length)]++;
    }
    int range = random.nextBoolean() ? 3 : 100;
    double closed = random.nextBoolean() ? 0 : 0.6;
    double[][] costs = new double[supplies.length][demands.length];
    for (double[] row : costs) {
      int dearness = random.nextInt(range);
      Arrays.setAll(
          row,
          j ->
              random.nextDouble() < closed
                  ? Double.POSITIVE_INFINITY
                  : dearness * (j % 5) + random.nextInt(range) - 1);
    }
    Result full = new Solver().solve(fullModel(supplies, demands, costs));

    for (Solver solver : Methods.ALL) {
      Transportation.Answer answer =
          new Transportation(supplies, demands, (i, j) -> costs[i][j])
              .solve(solver, new Cancellation());
      assertThat(answer.result().status()).isEqualTo(full.status());
      if (full.hasSolution()) {
        double[] left = supplies.clone();
        double[] received = new double[demands.length];
        double cost = 0;
        for (Transportation.Shipment shipment : answer.shipments()) {
          left[shipment.source()] -= shipment.amount();
          received[shipment.sink()] += shipment.amount();
          cost += shipment.amount() * costs[shipment.source()][shipment.sink()];
        }
        assertThat(Arrays.stream(left).min().orElseThrow()).isGreaterThan(-1e-7);
        assertThat(received).containsExactly(demands, within(1e-7));
        assertThat(cost).isCloseTo(full.objective(), within(1e-6));
      }
    }
  }

  @Test
  void badInputIsRefused() {
    double[] one = {1};
    assertThatThrownBy(() -> new Transportation(one, new double[] {-1}, (i, j) -> 1))
        .hasMessage("demand 0 is -1.0");
    assertThatThrownBy(() -> new Transportation(one, one, (i, j) -> Double.NaN).solve())
        .hasMessageContaining("source 0 to sink 0");
  }

  private static Model fullModel(double[] supplies, double[] demands, double[][] costs) {
    Model model = new Model();
    List<Row> sources = model.addRows("source", new double[supplies.length], supplies);
    List<Row> sinks = model.addRows("sink", demands, demands);
    for (int i = 0; i < supplies.length; i++) {
      for (int j = 0; j < demands.length; j++) {
        if (Double.isFinite(costs[i][j])) {
          Variable amount =
              model.addContinuous(i + "-" + j, 0, Double.POSITIVE_INFINITY).cost(costs[i][j]);
          sources.get(i).term(1, amount);
          sinks.get(j).term(1, amount);
        }
      }
    }
    return model;
  }
}
