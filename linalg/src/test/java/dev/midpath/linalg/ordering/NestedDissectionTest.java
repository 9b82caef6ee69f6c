package dev.midpath.linalg.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Graph;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NestedDissectionTest {
  @Property(seed = "1", tries = 30)
  void givesAPermutation(@ForAll @IntRange(max = 1500) int order, @ForAll long seed) {
    assertOrders(Graph.random(order, new Random(seed)));
  }

  @Example
  void ordersEmptyDiagonalAndFullPatterns() {
    assertOrders(new Graph(0).pattern());
    assertOrders(new Graph(1000).pattern());
    assertOrders(cliques(1, 300));
    assertOrders(cliques(20, 50));
  }

  @Example
  void putsDenseRowsLast() {
    Graph graph = new Graph(2000);
    for (int j = 0; j < 2000; j++) {
      graph.join(j, 7);
      graph.join(j, (j + 1) % 2000);
    }
    assertThat(order(graph.pattern())).endsWith(7);
  }

  @Example
  void gainsOnMinimumDegreeAsGridsGrow() {
    double small = flopsOverMinimumDegree(cubes(1, 10));
    double large = flopsOverMinimumDegree(cubes(1, 26));
    assertThat(large).isLessThan(small).isLessThan(0.6);
    assertThat(flopsOverMinimumDegree(Graph.grid(150))).isLessThan(0.85);
  }

  @Example
  void dissectsEveryComponent() {
    assertThat(flopsOverMinimumDegree(cubes(3, 16))).isLessThan(0.7);
  }

  @Example
  void givesTheSameOrderWithAnyThreads() {
    SymmetricPattern pattern = cubes(2, 15);
    int[] expected = order(pattern);
    for (int threads : new int[] {2, 3, 8}) {
      try (Team team = new Team(threads)) {
        assertThat(NestedDissection.order(pattern, () -> false, team)).isEqualTo(expected);
      }
    }
  }

  @Property(seed = "2", tries = 20)
  void givesAPermutationWheneverStopped(@ForAll @IntRange(max = 60) int allowed) {
    SymmetricPattern grid = Graph.grid(60);
    AtomicInteger polls = new AtomicInteger();
    int[] order = NestedDissection.order(grid, () -> polls.incrementAndGet() > allowed);
    assertThat(Arrays.stream(order).sorted().toArray()).isEqualTo(Graph.naturalOrder(grid.order));
    assertThat(polls.get()).isBetween(allowed + 1, allowed + 20);
  }

  private static int[] order(SymmetricPattern pattern) {
    return NestedDissection.order(pattern, () -> false);
  }

  private static void assertOrders(SymmetricPattern pattern) {
    int[] order = order(pattern);
    Arrays.sort(order);
    assertThat(order).isEqualTo(Graph.naturalOrder(pattern.order));
  }

  private static double flopsOverMinimumDegree(SymmetricPattern pattern) {
    return Analysis.of(pattern, order(pattern)).flops()
        / Analysis.of(pattern, MinimumDegree.order(pattern, () -> false)).flops();
  }

  private static SymmetricPattern cliques(int count, int size) {
    Graph graph = new Graph(count * size);
    for (int j = 0; j < count * size; j++) {
      for (int i = j - j % size; i < j; i++) {
        graph.join(i, j);
      }
    }
    return graph.pattern();
  }

  /** Disjoint copies of the seven-point stencil on a cube. */
  private static SymmetricPattern cubes(int count, int side) {
    int order = count * side * side * side;
    Graph graph = new Graph(order);
    for (int stride : new int[] {1, side, side * side}) {
      for (int j = 0; j < order; j++) {
        graph.join(j, j / stride % side == 0 ? j : j - stride);
      }
    }
    return graph.pattern();
  }
}
