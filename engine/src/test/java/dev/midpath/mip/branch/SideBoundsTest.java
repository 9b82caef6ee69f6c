package dev.midpath.mip.branch;

import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SideBoundsTest {
  /** Section 2.3 of the paper, with y1 at one, y2 and y4 at zero, and an incumbent of 57.4. */
  @Test
  void theSevenVariableExampleForcesY3ToZeroAndY6ToOne() {
    double[] lower = values(0, 1, 0, 0, 0, 0, 0, 0);
    double[] upper = values(0, 1, 0, 1, 0, 1, 1, 1);
    SideBounds sides = new SideBounds(new int[] {1, 2, 3, 4, 5, 6, 7}, lower, upper);
    sides.raise(3, 0, 57.20, 57.50);
    sides.raise(5, 0, 57.30, 57.35);
    sides.raise(6, 0, 58.40, 57.20);
    sides.raise(7, 0, 57.10, 57.30);
    assertThat(List.of(3, 5, 6, 7))
        .map(y -> sides.forcedSide(y, 57.4))
        .containsExactly(-1, 0, 1, 0);
    assertThat(sides.bound(lower, upper)).isEqualTo(57.30);

    upper[3] = 0;
    lower[6] = 1;
    sides.raise(5, 0, 57.37, 57.38);
    sides.raise(7, 0, 57.36, 57.32);
    assertThat(sides.bound(lower, upper)).isEqualTo(57.37);
    sides.raise(5, 0, 57.80, 57.00);
    assertThat(sides.up[5]).isEqualTo(57.38);
    assertThat(List.of(5, 7)).map(y -> sides.forcedSide(y, 57.4)).containsExactly(1, 0);
  }
}
