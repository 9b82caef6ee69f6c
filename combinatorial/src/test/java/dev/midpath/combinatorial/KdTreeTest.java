package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KdTreeTest {
  private static final int WANTED = 10;

  @Property(tries = 150, seed = "1")
  void theNeighboursAreAsNearAsAny(@ForAll long seed) {
    Random random = new Random(seed);
    PointSet set = Layouts.any(random.nextInt(200), random);
    KdTree tree = new KdTree(set.size(), set.space(), new Watch(() -> false));
    tree.build();
    for (int k = 0; k < set.size(); k++) {
      int u = k;
      double[] found =
          IntStream.of(nearest(tree, set, u)).mapToDouble(v -> set.between(u, v)).toArray();
      double[] least =
          IntStream.range(0, set.size())
              .filter(v -> v != u)
              .mapToDouble(v -> set.between(u, v))
              .sorted()
              .limit(WANTED)
              .toArray();
      assertThat(found).isEqualTo(least);
    }
  }

  /** Trying every pair would take 20,000 units of work for each point. */
  @ParameterizedTest
  @EnumSource
  void noLayoutMakesTheWorkQuadraticOrOnePointEveryonesNeighbour(Layouts layout) {
    PointSet set = layout.of(20_000, Metric.EUC_2D, new Random(1));
    AtomicLong looks = new AtomicLong();
    KdTree tree = new KdTree(set.size(), set.space(), new Watch(() -> looks.incrementAndGet() < 0));
    tree.build();
    int[] chosen = new int[set.size()];
    for (int u = 0; u < set.size(); u++) {
      IntStream.of(nearest(tree, set, u)).forEach(v -> chosen[v]++);
    }

    assertThat(looks.get() * Watch.WORK_BETWEEN_LOOKS / set.size()).isLessThan(500);
    assertThat(IntStream.of(chosen).max().orElseThrow()).isLessThan(10 * WANTED);
  }

  private static int[] nearest(KdTree tree, PointSet set, int u) {
    Cheapest best = new Cheapest(WANTED);
    tree.search(
        u,
        new KdTree.Ranking() {
          @Override
          public double of(int v) {
            return set.between(u, v);
          }

          @Override
          public double floor(int cell, double leastCost) {
            return leastCost;
          }
        },
        best);
    return best.items();
  }
}
