package dev.midpath.linalg.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.linalg.sparse.Graph;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MinimumDegreeTest {
  @Property(seed = "1", tries = 150)
  void givesAPermutation(@ForAll @IntRange(max = 300) int order, @ForAll long seed) {
    assertIsPermutation(order(Graph.random(order, new Random(seed))), order);
  }

  @Property(seed = "2", tries = 100)
  void leavesForestsWithoutFill(@ForAll @IntRange(max = 300) int order, @ForAll long seed) {
    Random random = new Random(seed);
    int[] label = Graph.randomOrder(order, random);
    Graph forest = new Graph(order);
    for (int j = 0; j < order; j++) {
      forest.join(label[j], label[random.nextInt(j + 1)]);
    }
    SymmetricPattern pattern = forest.pattern();
    assertThat(factorEntries(pattern, order(pattern))).isEqualTo(pattern.nonzeros());
  }

  @Example
  void halvesTheFillOfAGrid() {
    SymmetricPattern grid = Graph.grid(40);
    assertThat(factorEntries(grid, order(grid)))
        .isLessThan(factorEntries(grid, Graph.naturalOrder(grid.order)) / 2);
  }

  @Example
  void comesCloseToExactMinimumDegree() {
    Random random = new Random(3);
    long approximate = 0;
    long exact = 0;
    for (int trial = 0; trial < 30; trial++) {
      SymmetricPattern pattern = Graph.random(150, random);
      approximate += factorEntries(pattern, order(pattern));
      exact += exactMinimumDegreeEntries(pattern);
    }
    assertThat((double) approximate).isLessThan(1.02 * exact);
  }

  /** Hubs just too light to be set aside have long lists, whose pruning is put off. */
  @Property(seed = "5", tries = 20)
  void comesCloseToExactMinimumDegreeAroundHubs(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = new Graph(400);
    for (int j = 12; j < 400; j++) {
      graph.join(j, random.nextInt(j));
      for (int hub : random.ints(3, 0, 12).toArray()) {
        graph.join(j, hub);
      }
    }
    SymmetricPattern pattern = graph.pattern();
    assertIsPermutation(order(pattern), pattern.order);
    assertThat((double) factorEntries(pattern, order(pattern)))
        .isLessThan(1.05 * exactMinimumDegreeEntries(pattern));
  }

  @Example
  void putsDenseRowsLastAndTheDensestAtTheEnd() {
    Graph graph = new Graph(1000);
    for (int j = 0; j < 1000; j++) {
      graph.join(j, 7);
      graph.join(j / 2, 300);
      graph.join(j, (j + 1) % 1000);
    }
    assertThat(order(graph.pattern())).endsWith(300, 7);
  }

  @Example
  void givesAPermutationWhenStopped() {
    Random random = new Random(4);
    Graph graph = new Graph(5000);
    for (int edge = 0; edge < 50_000; edge++) {
      graph.join(random.nextInt(5000), random.nextInt(5000));
    }
    AtomicInteger polls = new AtomicInteger();
    assertIsPermutation(
        MinimumDegree.order(graph.pattern(), () -> polls.incrementAndGet() > 0), 5000);
    assertThat(polls).hasValue(1);
  }

  @Example
  void keepsALaterStageWaiting() {
    SymmetricPattern grid = Graph.grid(21);
    int[] stage = new int[grid.order];
    Arrays.fill(stage, 10 * 21, grid.order, 5);
    int[] order =
        MinimumDegree.order(
            grid, new DenseRows(grid, 10, new Pace(() -> false)), stage, () -> false);
    assertIsPermutation(order, grid.order);
    assertThat(Arrays.stream(order).map(j -> stage[j]).toArray()).isSorted();
  }

  private static int[] order(SymmetricPattern pattern) {
    return MinimumDegree.order(pattern, () -> false);
  }

  private static void assertIsPermutation(int[] order, int size) {
    assertThat(Arrays.stream(order).sorted().toArray()).isEqualTo(Graph.naturalOrder(size));
  }

  private static int factorEntries(SymmetricPattern pattern, int[] order) {
    return order.length
        + Arrays.stream(Graph.eliminate(pattern, order)).mapToInt(BitSet::cardinality).sum();
  }

  private static int exactMinimumDegreeEntries(SymmetricPattern pattern) {
    BitSet[] reach = new BitSet[pattern.order];
    Arrays.setAll(reach, j -> new BitSet());
    for (int j = 0; j < pattern.order; j++) {
      for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
        reach[j].set(pattern.index[k]);
        reach[pattern.index[k]].set(j);
      }
    }
    BitSet left = new BitSet();
    left.set(0, pattern.order);
    int entries = 0;
    while (!left.isEmpty()) {
      int pivot =
          left.stream()
              .reduce((a, b) -> reach[b].cardinality() < reach[a].cardinality() ? b : a)
              .orElseThrow();
      entries += reach[pivot].cardinality();
      left.clear(pivot);
      for (int neighbour : reach[pivot].stream().toArray()) {
        reach[neighbour].or(reach[pivot]);
        reach[neighbour].and(left);
      }
    }
    return entries;
  }
}
