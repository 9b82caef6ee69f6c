package dev.midpath.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Extension;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriftTest {
  private static final int PERIODS = 16, MACHINES = 3;

  private final double[] series = new Random(1).doubles(3 * PERIODS, 50, 150).toArray();

  @ParameterizedTest
  @CsvSource({"1, 0, false", "1, 2, false", "8, 0, false", "3, 0, true"})
  void eachMachineIsPairedWithItselfSomePeriodsOn(int lag, double revision, boolean inCosts) {
    IntToDoubleFunction later = t -> series[t + lag] + revision * (t % 2 - 0.5);
    Drift drift = drift(later, inCosts);
    assertThat(drift).isNotNull();
    int[] origin = drift.columns().origin();
    for (int j = 0; j < origin.length; j++) {
      int period = j / (2 * MACHINES);
      assertThat(origin[j])
          .isEqualTo(period + lag < PERIODS ? j + lag * 2 * MACHINES : Renumbering.NEW);
    }
  }

  @Test
  void dataThatChangeInPlaceHaveNotDrifted() {
    assertThat(drift(t -> series[t], false)).isNull();
    assertThat(drift(t -> 1.03 * series[t], false)).isNull();
    assertThat(drift(t -> t < 5 ? series[t + 1] : series[t], false)).isNull();
  }

  @Test
  void noiseOnLevelDataIsSeldomTakenForDrift() {
    int mistaken = 0;
    for (int seed = 0; seed < 200; seed++) {
      double[] noise = new Random(seed).doubles(2 * PERIODS, 95, 105).toArray();
      Drift.Data before = new Drift.Data(plan(t -> noise[t], false));
      mistaken += Drift.since(before, plan(t -> noise[PERIODS + t], false)) == null ? 0 : 1;
    }
    assertThat(mistaken).isLessThan(10);
  }

  private @Nullable Drift drift(IntToDoubleFunction later, boolean inCosts) {
    return Drift.since(new Drift.Data(plan(t -> series[t], inCosts)), plan(later, inCosts));
  }

  /** Identical machines, which only their order tells apart, with a demand or a price to follow. */
  private static Problem plan(IntToDoubleFunction data, boolean inCosts) {
    Extension plan = new Extension(0);
    for (int t = 0; t < PERIODS; t++) {
      int demand = plan.addRow(inCosts ? 100 : data.applyAsDouble(t), Double.POSITIVE_INFINITY);
      for (int m = 0; m < MACHINES; m++) {
        int gate = plan.addRow(Double.NEGATIVE_INFINITY, 0);
        plan.put(gate, plan.addColumn(0, 1, true, 30), -60);
        int output = plan.addColumn(0, 60, false, inCosts ? data.applyAsDouble(t) : 1);
        plan.put(gate, output, 1);
        plan.put(demand, output, 1);
      }
    }
    return plan.toProblem();
  }
}
