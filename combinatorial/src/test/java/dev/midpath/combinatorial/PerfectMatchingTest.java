package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PerfectMatchingTest {
  /** On a grid of two or four lines, most points coincide and most distances tie. */
  @Property(tries = 100, seed = "1")
  void theMatchingIsAsCheapAsAny(@ForAll long seed) {
    Random random = new Random(seed);
    int points = 2 * random.nextInt(9);
    int grid = new int[] {2, 4, 1000}[random.nextInt(3)];
    PointSet set =
        new PointSet(
            random.ints(points, 0, grid).asDoubleStream().toArray(),
            random.ints(points, 0, grid).asDoubleStream().toArray(),
            random.nextBoolean() ? Metric.EXACT : Metric.EUC_2D,
            List.of());
    double[] least = new double[1 << points];
    for (int rest = 1; rest < least.length; rest++) {
      int u = Integer.numberOfTrailingZeros(rest);
      least[rest] = Double.POSITIVE_INFINITY;
      for (int v = u + 1; v < points; v++) {
        if ((rest >> v & 1) == 1) {
          least[rest] =
              Math.min(least[rest], set.between(u, v) + least[rest ^ (1 << u) ^ (1 << v)]);
        }
      }
    }
    everyMethodFinds(least[least.length - 1], points, set);
  }

  /** No point of a cluster has a neighbour in another, so the edges between them must be priced. */
  @Property(tries = 8, seed = "2")
  void oddClustersAgreeWithTheFullModel(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 13;
    int points = 4 * size;
    int spread = random.nextBoolean() ? 2 : 50;
    double[] centres = random.ints(8, 0, 2000).asDoubleStream().toArray();
    double[] x = new double[points];
    double[] y = new double[points];
    Arrays.setAll(x, k -> centres[k % 4] + random.nextInt(spread));
    Arrays.setAll(y, k -> centres[4 + k % 4] + random.nextInt(spread));
    PointSet set = new PointSet(x, y, Metric.EUC_2D, List.of());

    Model full = new Model();
    List<Row> degrees =
        IntStream.range(0, points).mapToObj(u -> full.addRow("p" + u).equalTo(1)).toList();
    List<Row> clusters =
        IntStream.range(0, 4).mapToObj(c -> full.addRow("c" + c).atLeast(1)).toList();
    for (int u = 0; u < points; u++) {
      for (int v = 0; v < u; v++) {
        Variable edge = full.addBinary(u + "-" + v).cost(set.between(u, v));
        for (int end : new int[] {u, v}) {
          degrees.get(end).term(1, edge);
          clusters.get(end % 4).term(u % 4 == v % 4 ? 0 : 1, edge);
        }
      }
    }
    everyMethodFinds(new Solver(Methods.EXACT).solve(full).objective(), points, set);
  }

  /** Costs that hide their points are priced by trying every pair. */
  @Property(tries = 40, seed = "4")
  void theTreeMissesNoEdge(@ForAll long seed) {
    Random random = new Random(seed);
    PointSet set = Layouts.any(2 * (20 + random.nextInt(50)), random);
    Solver solver = Methods.ALL.get(random.nextInt(2));
    Result scanned =
        new PerfectMatching(set.size(), (u, v) -> set.between(u, v))
            .solve(solver, new Cancellation())
            .result();
    Result indexed =
        new PerfectMatching(set.size(), set).solve(solver, new Cancellation()).result();

    assertThat(indexed.status()).isEqualTo(Status.OPTIMAL);
    assertThat(indexed.objective()).isCloseTo(scanned.objective(), within(1e-6));
  }

  @Property(tries = 2000, seed = "3")
  void aCutTreeHoldsALeastOddCut(@ForAll long seed) {
    Random random = new Random(seed);
    int nodes = 2 + 2 * random.nextInt(5);
    Watch watch = new Watch(() -> false);
    FlowNetwork network = new FlowNetwork(nodes, watch);
    double[] cut = new double[1 << nodes];
    for (int edge = 0; edge < 2 * nodes; edge++) {
      int u = random.nextInt(nodes);
      int v = random.nextInt(nodes);
      double capacity = random.nextInt(5) / 4.0;
      network.addEdge(u, v, capacity);
      Arrays.setAll(cut, set -> cut[set] + ((set >> u ^ set >> v) & 1) * capacity);
    }
    double least =
        IntStream.range(0, cut.length)
            .filter(set -> Integer.bitCount(set) % 2 == 1)
            .mapToDouble(set -> cut[set])
            .min()
            .orElseThrow();
    double limit = least + 0.1 + random.nextInt(3);

    assertThat(new CutTree(network, limit, watch).sidesOfSmallCuts())
        .anyMatch(
            side ->
                side.length % 2 == 1 && cut[IntStream.of(side).map(u -> 1 << u).sum()] == least);
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(() -> new PerfectMatching(7, (u, v) -> 1))
        .hasMessage("a perfect matching needs an even number of points, and there are 7");
    assertThatThrownBy(() -> new PerfectMatching(2, (u, v) -> Double.NaN).solve())
        .hasMessageContaining("points 0 and 1");
    assertThatThrownBy(() -> PointSet.of(new double[] {Double.NaN}, new double[1]))
        .hasMessage("point 0 is at NaN, 0.0");
  }

  private static void everyMethodFinds(double least, int points, Costs costs) {
    for (Solver solver : Methods.ALL) {
      PerfectMatching.Answer answer =
          new PerfectMatching(points, costs).solve(solver, new Cancellation());
      List<PerfectMatching.Pair> pairs = answer.pairs();

      assertThat(answer.result().status()).isEqualTo(Status.OPTIMAL);
      assertThat(answer.result().objective()).isCloseTo(least, within(1e-8));
      assertThat(
              pairs.stream().mapToDouble(pair -> costs.between(pair.first(), pair.second())).sum())
          .isCloseTo(least, within(1e-8));
      assertThat(
              pairs.stream()
                  .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                  .sorted()
                  .toList())
          .isEqualTo(IntStream.range(0, points).boxed().toList());
    }
  }
}
