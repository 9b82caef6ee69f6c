package dev.midpath.mip.constraint;

import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.GeneratedRow;
import dev.midpath.core.SparseRow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of the loop that change its speed and not its answers. */
class MitchellsRulesTest {
  @Test
  void aRoundTakesTheMostViolatedRowsThatShareNoColumn() {
    List<GeneratedRow> violated =
        Stream.of(atMostOne(0, 1), atMostOne(1, 2), atMostOne(2, 3), atMostOne(0, 3))
            .map(row -> new GeneratedRow(row, ""))
            .toList();
    double[] x = {0.6, 0.9, 1, 0.7};
    List<GeneratedRow> taken = new ArrayList<>();

    DisjointRows.take(violated, x, 100, taken::add);
    assertThat(taken).containsExactlyInAnyOrderElementsOf(violated);

    taken.clear();
    DisjointRows.take(violated, x, 0, taken::add);
    assertThat(taken).containsExactly(violated.get(1), violated.get(3));

    taken.clear();
    DisjointRows.take(violated, x, 0, row -> !row.equals(violated.get(1)) && taken.add(row));
    assertThat(taken).containsExactly(violated.get(2), violated.get(0));
  }

  @Test
  void theInnerPointFollowsTheIterateAndStaysInside() {
    InnerPoint inner = new InnerPoint(values(0.25, 0.25, 0.25, 0.25));

    inner.approach(values(1, 1, 1, 1), List.of(atMostOne(0, 1)));
    assertThat(atMostOne(0, 1).slack(inner.values())).isStrictlyBetween(0.0, 0.1);

    inner.approach(values(0, 0, 1, 1), List.of());
    assertThat(atMostOne(2, 3).slack(inner.values())).isNegative();
    inner.approach(values(0, 0, 1, 1), List.of(atMostOne(2, 3)));
    assertThat(atMostOne(2, 3).slack(inner.values())).isPositive();
  }

  private static SparseRow atMostOne(int one, int other) {
    return new SparseRow(new int[] {one, other}, values(1, 1), Double.NEGATIVE_INFINITY, 1);
  }
}
