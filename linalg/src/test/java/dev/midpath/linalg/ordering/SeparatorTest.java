package dev.midpath.linalg.ordering;

import static dev.midpath.linalg.ordering.Separator.LEFT;
import static dev.midpath.linalg.ordering.Separator.MIDDLE;
import static dev.midpath.linalg.ordering.Separator.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.linalg.sparse.Graph;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SeparatorTest {
  private static final Pace NEVER = new Pace(() -> false);

  @Property(seed = "1", tries = 60)
  void leavesNoEdgeBetweenTheSides(
      @ForAll @IntRange(min = 1, max = 1200) int order,
      @ForAll("attempts") int attempt,
      @ForAll long seed) {
    WeightedGraph graph =
        new Compression(graphOf(Graph.random(order, new Random(seed))), NEVER).graph;
    Separator separator = Bisection.separate(graph, seed, attempt, () -> false);
    BitSet reached = new BitSet();
    IntStream.range(0, graph.size)
        .filter(v -> separator.side[v] == LEFT)
        .forEach(v -> reached.or(closedNeighbourhood(graph, v)));
    assertThat(reached.stream().filter(v -> separator.side[v] == RIGHT)).isEmpty();
    assertThat(separator.weight).isEqualTo(new Separator(graph, separator.side).weight);
    assertThat(Arrays.stream(separator.weight).sum()).isEqualTo(order);
  }

  @Property(seed = "2", tries = 12)
  void cutsAGridAboutAsWellAsAStraightLine(@ForAll("attempts") int attempt, @ForAll long seed) {
    Separator separator = Bisection.separate(graphOf(Graph.grid(50)), seed, attempt, () -> false);
    assertThat(separator.divides()).isTrue();
    assertThat(separator.weight[MIDDLE]).isLessThanOrEqualTo(55);
  }

  @Example
  void findsTheCentreOfAStarOfStars() {
    Graph stars = new Graph(1641);
    for (int j = 1; j < 1641; j++) {
      stars.join(j, (j - 1) / 40);
    }
    Separator separator = Bisection.separate(graphOf(stars.pattern()), 1, 0, () -> false);
    assertThat(separator.side[0]).isEqualTo(MIDDLE);
    assertThat(separator.weight[MIDDLE]).isEqualTo(1);
  }

  @Property(seed = "3", tries = 60)
  void compressionMergesExactlyTheTwins(@ForAll @IntRange(max = 200) int order, @ForAll long seed) {
    WeightedGraph graph = graphOf(Graph.random(order, new Random(seed)));
    List<BitSet> closed =
        IntStream.range(0, order).mapToObj(v -> closedNeighbourhood(graph, v)).toList();
    List<BitSet> classes = closed.stream().distinct().toList();
    assertThat(new Compression(graph, NEVER).vertexOf)
        .isEqualTo(closed.stream().mapToInt(classes::indexOf).toArray());
  }

  @Provide
  Arbitrary<Integer> attempts() {
    return Arbitraries.integers().between(0, Bisection.METHODS - 1);
  }

  private static BitSet closedNeighbourhood(WeightedGraph graph, int vertex) {
    BitSet closed = new BitSet();
    closed.set(vertex);
    Arrays.stream(graph.neighbour, graph.start[vertex], graph.start[vertex + 1])
        .forEach(closed::set);
    return closed;
  }

  private static WeightedGraph graphOf(SymmetricPattern pattern) {
    return WeightedGraph.of(pattern, new DenseRows(pattern, 10, NEVER));
  }
}
