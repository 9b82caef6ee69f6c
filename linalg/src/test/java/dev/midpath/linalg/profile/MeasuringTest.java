package dev.midpath.linalg.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the tuner makes of given timings. Nothing here depends on a clock. */
final class MeasuringTest {
  @Test
  void aCrossingIsInterpolatedBetweenItsNeighbours() {
    assertThat(crossing(0.3, 0.5, 2, 3)).isCloseTo(25, within(1e-12));
    assertThat(crossing(0.3, 0.5, 8, 9)).isCloseTo(22.5, within(1e-12));
  }

  @Test
  void oneNoisyRaceDoesNotMoveACrossing() {
    assertThat(crossing(1.05, 0.5, 0.8, 1.25, 2, 0.95)).isCloseTo(35, within(1e-12));
  }

  @Test
  void aCrossingStaysWithinTheSamples() {
    assertThat(crossing(2, 3, 4)).isEqualTo(10);
    assertThat(crossing(0.5, 0.9, 1)).isEqualTo(30);
  }

  @Test
  void aColdFirstRunDoesNotCount() {
    double[] next = {100};
    Race.Rival warming = () -> next[0] /= 10;
    assertThat(Race.seconds(List.of(warming, () -> 2), 0)).containsExactly(1, 2);
  }

  /** The speed-ups at 10, 20, 30 and so on. */
  private static double crossing(double... speedUps) {
    return Crossing.of(
        IntStream.range(0, speedUps.length)
            .mapToObj(s -> new Crossing.Sample(10 * (s + 1), speedUps[s]))
            .toList());
  }
}
