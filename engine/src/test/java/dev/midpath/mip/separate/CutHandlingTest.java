package dev.midpath.mip.separate;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.oracle.Problems;
import dev.midpath.simplex.Simplex;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Cleaning, pooling and selection, at the vertex (9, 9, 9, 0, 0, 0). */
class CutHandlingTest {
  /** Three integers, then a bounded, a half-bounded and a free continuous column. */
  private final Vertex vertex =
      vertexOf(
          Problems.withIntegers(
              Problems.of(
                  values(-1, -1, -1, 0, 1, 0),
                  values(0, 0, 0, -1e4, 0, -INF),
                  values(9, 9, 9, 0, INF, INF)),
              3));

  @Test
  void integerColumnsGetWholeCoefficientsAndARoundedLimit() {
    Cut cut = Objects.requireNonNull(clean(1.1, 1 / 3.0, 0.5, 0.25));
    assertThat(cut.value).containsExactly(4, 6, 3);
    assertThat(cut.limit).isEqualTo(13);
  }

  @Test
  void aTinyCoefficientIsPaidForByItsBound() {
    Cut cut = Objects.requireNonNull(clean(1, 1, 0, 0, 1e-8, 1));
    assertThat(cut.index).containsExactly(0, 4);
    assertThat(cut.limit).isCloseTo(1.0001, within(1e-9));
  }

  @Test
  void aTinyCoefficientGrowsIfItsBoundIsMissing() {
    assertThat(Objects.requireNonNull(clean(1, 1, 0, 0, 0, -1e-9)).value).containsExactly(1, -1e-6);
  }

  @Test
  void aTinyCoefficientOnAFreeColumnSpoilsTheCut() {
    assertThat(clean(1, 1, 0, 0, 0, 0, 1e-9)).isNull();
  }

  @Test
  void thePoolKeepsTheTightestOfParallelCutsUntilItIsOld() {
    CutPool pool = new CutPool();
    Cut tightest = cut(8, 2, 4, 6);
    List.of(cut(5, 1, 2, 3), tightest, cut(15, 3, 6, 9)).forEach(pool::add);
    assertThat(pool.violatedAt(vertex)).containsExactly(tightest);
    for (int round = 0; round < 10; round++) {
      pool.violatedAt(vertex);
      pool.forgetOld();
    }
    assertThat(pool.violatedAt(vertex)).isEmpty();
  }

  @Test
  void selectionPassesOverANearlyParallelCut() {
    Cut deep = cut(1, 5, 5, 1);
    Cut across = cut(20, 1, 1, 5);
    assertThat(CutSelection.choose(List.of(cut(9, 5, 4, 1), across, deep), vertex))
        .containsExactly(deep, across);
  }

  private static Cut cut(double limit, double... coefficients) {
    return new Cut(CutKind.MIR, new int[] {0, 1, 2}, coefficients, limit);
  }

  private @Nullable Cut clean(double limit, double... coefficients) {
    RowSum draft = new RowSum(vertex);
    draft.addConstant(-limit);
    for (int j = 0; j < coefficients.length; j++) {
      draft.add(j, coefficients[j]);
    }
    return new CutCleaner(vertex).clean(draft, CutKind.MIR);
  }

  private static Vertex vertexOf(Problem problem) {
    Simplex simplex = new Simplex(problem, 1e-7, Structures.RUN);
    simplex.solveDual(INF);
    return new Separation(problem, Implications.NONE).vertex(problem, simplex);
  }
}
