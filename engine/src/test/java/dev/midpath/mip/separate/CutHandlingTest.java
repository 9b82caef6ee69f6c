package dev.midpath.mip.separate;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.WorkMeter;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.CutPool;
import dev.midpath.oracle.Problems;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Cleaning, pooling and selection, at the vertex (9, 9, 9, 0, 0, 0). */
class CutHandlingTest {
  /** Three integers, then a bounded, a half-bounded and a free continuous column. */
  private final CutRounds rounds =
      new CutRounds(
          Problems.withIntegers(
              Problems.of(
                  values(-1, -1, -1, 0, 1, 0),
                  values(0, 0, 0, -1e4, 0, -INF),
                  values(9, 9, 9, 0, INF, INF)),
              3));

  private final Vertex vertex = new Vertex(rounds.lp, 10, new WorkMeter());
  private final CutCleaner cleaner = new CutCleaner(vertex);
  private final CutPool pool = rounds.lp.pool();

  @BeforeEach
  void moveToTheOptimum() {
    vertex.load(rounds.domain);
  }

  @Test
  void integerColumnsGetWholeCoefficientsAndARoundedLimit() {
    assertThat(clean(1.1, 1 / 3.0, 0.5, 0.25)).containsExactly(4, 6, 3);
    assertThat(cleaner.limit).isEqualTo(13);
  }

  @Test
  void aTinyCoefficientIsPaidForByItsBound() {
    assertThat(clean(1, 1, 0, 0, 1e-8, 1)).containsExactly(1, 1);
    assertThat(cleaner.index).startsWith(0, 4);
    assertThat(cleaner.limit).isCloseTo(1.0001, within(1e-9));
  }

  @Test
  void aTinyCoefficientGrowsIfItsBoundIsMissing() {
    assertThat(clean(1, 1, 0, 0, 0, -1e-9)).containsExactly(1, -1e-6);
  }

  @Test
  void aTinyCoefficientOnAFreeColumnSpoilsTheCut() {
    assertThat(clean(1, 1, 0, 0, 0, 0, 1e-9)).isEmpty();
  }

  @Test
  void thePoolKeepsTheTightestOfParallelCutsUntilItIsOld() {
    cut(5, 1, 2, 3);
    int tightest = cut(8, 2, 4, 6);
    cut(15, 3, 6, 9);
    pool.age(1);
    assertThat(rounds.found()).containsExactly(tightest);
    assertThat(pool.upper(tightest)).isEqualTo(8);
    pool.age(1);
    assertThat(rounds.found()).isEmpty();
  }

  @Test
  void selectionPassesOverANearlyParallelCut() {
    cut(9, 5, 4, 1);
    int across = cut(20, 1, 1, 5);
    int deep = cut(1, 5, 5, 1);
    assertThat(new CutSelection(vertex, rounds.lp).addBest(1)).isEqualTo(2);
    assertThat(List.of(rounds.lp.cutAt(0), rounds.lp.cutAt(1))).containsExactly(deep, across);
  }

  private int cut(double limit, double... coefficients) {
    return pool.add(new int[] {0, 1, 2}, coefficients, 3, -INF, limit, CutKind.MIR, null);
  }

  /** The coefficients of the cleaned cut, or none if it is rejected. */
  private double[] clean(double limit, double... coefficients) {
    RowSum draft = new RowSum(vertex);
    draft.addConstant(-limit);
    for (int j = 0; j < coefficients.length; j++) {
      draft.add(j, coefficients[j]);
    }
    return cleaner.clean(draft) ? Arrays.copyOf(cleaner.value, cleaner.count) : new double[0];
  }
}
