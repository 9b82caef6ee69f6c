package dev.midpath.mip.relax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GapToleranceTest {
  @Test
  void manyLargeViolationsWidenItAndFewOrSmallOnesNarrowIt() {
    assertThat(factorAfter(500, 1)).isGreaterThan(1);
    assertThat(factorAfter(1, 1)).isLessThan(1);
    assertThat(factorAfter(500, 0.05)).isStrictlyBetween(factorAfter(0, 0), 1.0);
  }

  @Test
  void itStaysAboveTheGainOfARoundUntilNothingIsFound() {
    GapTolerance tolerance = new GapTolerance();
    tolerance.start(100);
    for (int round = 0; round < 30; round++) {
      tolerance.adapt(5 * round, 1e-6, 1, 0.5, 1000);
    }
    assertThat(tolerance.value()).isGreaterThanOrEqualTo(5);

    tolerance.adapt(150, 1e-6, 0, 0, 1000);

    assertThat(tolerance.value()).isLessThan(1e-6);
  }

  private static double factorAfter(int found, double size) {
    GapTolerance tolerance = new GapTolerance();
    tolerance.start(100);
    double before = tolerance.value();
    tolerance.adapt(0, before, found, size, 1000);
    return tolerance.value() / before;
  }
}
