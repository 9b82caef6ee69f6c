package dev.midpath.generation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of the loop that change its speed and not its answers. */
class MitchellsRulesTest {
  private final Master master = new Master(new FourColumns(), false);

  private static final class FourColumns implements Oracle {
    private final Problem stated =
        new Problem(
            new SparseMatrix(0, 4, new int[5], new int[0], new double[0]),
            new double[4],
            0,
            new double[4],
            new double[] {1, 1, 1, 1},
            new double[0],
            new double[0],
            new boolean[4]);

    @Override
    public Problem stated() {
      return stated;
    }

    @Override
    public double[] centre() {
      return new double[4];
    }

    @Override
    public boolean hasLazyRows() {
      return false;
    }

    @Override
    public boolean prices() {
      return false;
    }

    @Override
    public List<GeneratedRow> lazyRows(double[] x, Stage stage) {
      return List.of();
    }

    @Override
    public List<GeneratedRow> cuts(double[] x, Stage stage) {
      return List.of();
    }

    @Override
    public List<double[]> round(double[] x, Stage stage) {
      return List.of();
    }

    @Override
    public void price(double[] y, List<GeneratedRow> rows, double costWeight) {}
  }

  @Test
  void aRoundTakesTheMostViolatedRowsThatShareNoColumn() {
    double[] x = {0.6, 0.9, 1, 0.7};
    List<GeneratedRow> violated =
        List.of(atMostOne(0, 1), atMostOne(1, 2), atMostOne(2, 3), atMostOne(3, 0));

    assertThat(master.select(violated, x)).containsExactly(atMostOne(1, 2), atMostOne(0, 3));
    master.revise(x, true, List.of(atMostOne(2, 1)));
    assertThat(master.select(violated, x)).containsExactly(atMostOne(2, 3), atMostOne(0, 1));
  }

  @Test
  void aRowThatStaysFarFromTightIsDropped() {
    double[] x = {0.1, 0.1, 0.5, 0.5};
    master.revise(x, true, List.of(atMostOne(0, 1), atMostOne(2, 3)));
    master.revise(x, true, List.of());
    master.revise(x, false, List.of());
    assertThat(master.generatedRows()).isEqualTo(2);

    double[] duals = master.revise(x, true, List.of(atMostOne(1, 2))).carry(new double[] {5, 7}, 0);
    assertThat(duals).containsExactly(7, 0);
  }

  @Test
  void theInnerPointFollowsTheIterateAndStaysInside() {
    InnerPoint inner = new InnerPoint(new double[] {0.25, 0.25, 0.25, 0.25});
    inner.approach(new double[] {1, 1, 1, 1}, List.of(atMostOne(0, 1)));
    assertThat(atMostOne(0, 1).slack(inner.values())).isStrictlyBetween(0.0, 0.1);

    inner.approach(new double[] {0, 0, 1, 1}, List.of());
    assertThat(atMostOne(2, 3).slack(inner.values())).isNegative();
    inner.approach(new double[] {0, 0, 1, 1}, List.of(atMostOne(2, 3)));
    assertThat(atMostOne(2, 3).slack(inner.values())).isPositive();
  }

  @Test
  void manyLargeViolationsWidenTheToleranceAndFewOrSmallOnesNarrowIt() {
    assertThat(factorAfter(500, 1)).isGreaterThan(1);
    assertThat(factorAfter(1, 1)).isLessThan(1);
    assertThat(factorAfter(500, 0.05)).isStrictlyBetween(factorAfter(0, 0), 1.0);
  }

  private static double factorAfter(int found, double size) {
    GapTolerance tolerance = new GapTolerance();
    tolerance.start(100);
    double before = tolerance.value();
    tolerance.adapt(before, found, size, 1000);
    return tolerance.value() / before;
  }

  private static GeneratedRow atMostOne(int one, int other) {
    GeneratedRow row = new GeneratedRow("", 2, Double.NEGATIVE_INFINITY, 1);
    row.addTerm(one, 1);
    row.addTerm(other, 1);
    return row;
  }
}
