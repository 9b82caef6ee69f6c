package dev.midpath.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Run;
import dev.midpath.function.Node;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Graphs;
import dev.midpath.oracle.Solves;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CurvatureTest {
  private static final int COLUMNS = 3;

  private final Run run = Solves.run(Settings.defaults());

  /** A chord's midpoint lies above a convex function, and within its domain. */
  @Test
  void nothingThatIsProvedConvexRisesAboveAChord() {
    int tries = Integer.getInteger("midpath.tries", 20_000);
    int proved = 0;
    for (int seed = 0; seed < tries; seed++) {
      Random random = new Random(31L * seed * seed + seed);
      Node function =
          Graphs.any(random, COLUMNS, 1 + random.nextInt(3)).times(random.nextBoolean() ? 1 : -1);
      List<Interval> box = Stream.generate(() -> Graphs.box(random)).limit(COLUMNS).toList();
      if (proves(function, box)) {
        proved++;
        for (int k = 0; k < 60; k++) {
          assertChord(function, point(random, box), point(random, box), box);
        }
      }
    }
    assertThat(proved).isGreaterThan(tries / 10);
  }

  @Test
  void theUsualConvexFunctionsAreProved() {
    Node x = Node.variable(0);
    Node y = Node.variable(1);
    Node shifted = new Node.Sum().add(1).add(1, x.over(y)).toNode();
    List<Interval> box = List.of(new Interval(0, 5), new Interval(0.001, 1));

    assertThat(
            List.of(
                x.power(2).over(y),
                x.power(0.3).times(y.power(0.7)).times(-1),
                x.times(y).power(-1),
                x.times(y).power(0.5).times(-1),
                x.over(new Node.Sum().add(1).add(1, x).toNode()).times(-1),
                x.times(x.log()),
                x.times(x.over(y).log()),
                shifted.log().times(y).times(-1),
                x.exp().times(y.exp()),
                Node.constant(2).power(x),
                new Node.Sum().add(1, x.exp()).add(3, y.exp()).toNode().log(),
                new Node.Sum().add(1, x.power(3)).add(1, y.power(3)).toNode().power(1 / 3.0),
                new Node.Sum()
                    .add(1, x.power(2))
                    .add(-1, x.times(y))
                    .add(1, y.power(2))
                    .toNode()
                    .power(0.5)))
        .allMatch(function -> proves(function, box));
  }

  private boolean proves(Node function, List<Interval> box) {
    Ranges ranges = new Ranges(box::get);
    Curvature curvature = new Curvature(ranges, run);
    Node simple;
    try {
      simple = new Identities(ranges, curvature).simplified(function);
    } catch (ArithmeticException undefinedEverywhere) {
      return false;
    }
    return curvature.proves(simple, 1);
  }

  private static double[] point(Random random, List<Interval> box) {
    return box.stream()
        .mapToDouble(range -> random.nextDouble(range.least(), range.most()))
        .toArray();
  }

  private static void assertChord(Node function, double[] one, double[] other, List<Interval> box) {
    double[] middle = new double[COLUMNS];
    Arrays.setAll(middle, j -> (one[j] + other[j]) / 2);
    double first = Graphs.value(function, one);
    double second = Graphs.value(function, other);
    double size = Math.abs(first) + Math.abs(second);
    double between = Graphs.value(function, middle);
    // Under a root, x / x − 1 is zero or undefined as the rounding falls.
    if (size > 1e-6 && size < 1e100 && !(between <= (first + second) / 2 + 1e-9 * (1 + size))) {
      throw new AssertionError(
          function + " over " + box + " is " + between + " between " + first + " and " + second);
    }
  }
}
