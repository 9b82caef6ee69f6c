package dev.midpath.propagate;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.WorkMeter;
import dev.midpath.oracle.Problems;
import org.junit.jupiter.api.Test;

class TrialTest {
  /** Binaries a to d, of which a excludes b, and one of b and c is needed, as is one of a and d. */
  private static final Problem CHAIN =
      Problems.withIntegers(
          Problems.of(
              new double[4],
              new double[4],
              values(1, 1, 1, 1),
              values(-INF, 1, 1, 0, 0, 1),
              values(1, 0, 1, 1, 0, INF),
              values(1, 1, 0, 0, 1, INF),
              values(-INF, -1, 0, 0, 1, 0)),
          4);

  private final Domain domain = Domain.exact(new Sides(CHAIN), row -> 1e-6, null, new WorkMeter());

  @Test
  void onlyWhatTakesTwoRowsIsNews() {
    assertThat(domain.propagate()).isTrue();
    Trial trial = new Trial(domain);

    assertThat(trial.assume(Implications.literal(0, true))).isTrue();
    assertThat(domain.upper[1]).isZero();
    assertThat(trial.isNews(Domain.slot(1, true))).isFalse();
    assertThat(domain.lower[2]).isOne();
    assertThat(trial.isNews(Domain.slot(2, false))).isTrue();
  }

  @Test
  void aLiteralThatContradictsItselfFails() {
    assertThat(domain.propagate()).isTrue();
    assertThat(new Trial(domain).assume(Implications.literal(0, false))).isFalse();
  }
}
