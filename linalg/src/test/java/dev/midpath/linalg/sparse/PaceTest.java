package dev.midpath.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Backend;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.ordering.NestedDissection;
import dev.midpath.linalg.parallel.Team;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The passes over a pattern of a million entries can be stopped before they end. */
class PaceTest {
  private static final int ORDER = 6000;
  private static final int WIDTH = 200;

  private final SymmetricPattern band = band();
  private final int[] identity = IntStream.range(0, ORDER).toArray();

  @Test
  void anAnalysisAndALayoutStop() {
    Pace stopping = new Pace(() -> true);
    assertThatThrownBy(() -> Analysis.of(band, identity, stopping))
        .isInstanceOf(Pace.Stopped.class);
    Analysis analysis = Analysis.of(band, identity);
    assertThatThrownBy(
            () -> analysis.newFactor(Backend.SUPERNODAL, Kernels.scalar(), new Team(1), stopping))
        .isInstanceOf(Pace.Stopped.class);
  }

  @Test
  void anAnalysisAsksInEachOfItsPasses() {
    AtomicInteger asked = new AtomicInteger();
    Analysis.of(band, identity, new Pace(() -> asked.incrementAndGet() < 0));
    assertThat(asked).hasValueGreaterThanOrEqualTo(6);
  }

  @Test
  void minimumDegreeGivesAPermutationWhereverItStops() {
    stopEverywhere(stop -> MinimumDegree.order(band, stop));
  }

  @Test
  void dissectionGivesAPermutationWhereverItStops() {
    stopEverywhere(stop -> NestedDissection.order(band, stop));
  }

  private void stopEverywhere(Function<BooleanSupplier, int[]> ordering) {
    for (int looks = 0; looks < 50; looks += 1 + looks / 2) {
      AtomicInteger left = new AtomicInteger(looks);
      int[] order = ordering.apply(() -> left.getAndDecrement() <= 0);
      Arrays.sort(order);
      assertThat(order).isEqualTo(identity);
    }
  }

  private static SymmetricPattern band() {
    int[] start = new int[ORDER + 1];
    IntStream.Builder index = IntStream.builder();
    for (int j = 0; j < ORDER; j++) {
      int end = Math.min(ORDER, j + WIDTH);
      IntStream.range(j, end).forEach(index);
      start[j + 1] = start[j] + end - j;
    }
    return new SymmetricPattern(ORDER, start, index.build().toArray());
  }
}
