package dev.midpath.lp;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Problem;
import dev.midpath.oracle.Problems;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Which LPs pay for a second opinion in exact arithmetic. */
class ConfirmationTest {
  private static final double[] ZEROS = values(0, 0, 0);
  private static final double[] OPEN = values(INF, INF, INF);

  @Example
  void aChainDoesAndRowsSideBySideDoNot() {
    double[] first = values(-INF, 1, -1e3, 0, 0);
    assertThat(Review.confirms(Problems.of(ZEROS, ZEROS, OPEN, first, values(-INF, 0, 1, -1e3, 0))))
        .isTrue();
    assertThat(Review.confirms(Problems.of(ZEROS, ZEROS, OPEN, first, values(-INF, 0, -1e3, 1, 0))))
        .isFalse();
  }

  @Example
  void aLargeBoundCountsOnlyNearTheOptimum() {
    Problem boxed = Problems.of(ZEROS, ZEROS, values(1e10, 1, 1), values(1, 1, 1, 1, INF));
    assertThat(Review.confirms(boxed, values(1, 0, 0))).isFalse();
    assertThat(Review.confirms(boxed, values(1e10, 0, 0))).isTrue();
  }

  @Property(tries = 50, seed = "1")
  void strayEntriesOfADenseMatrixMakeNoChain(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[30][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = random.doubles(32, 1e-4, 1).toArray();
      rows[i][31] = INF;
    }
    double[] ones = new double[30];
    Arrays.fill(ones, 1);
    Problem dense = Problems.of(ones, new double[30], ones, rows);
    assertThat(Review.confirms(dense)).isFalse();
    ones[0] = 1e9;
    assertThat(Review.confirms(dense)).isTrue();
  }
}
