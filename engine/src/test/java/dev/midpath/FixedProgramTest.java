package dev.midpath;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Problem;
import dev.midpath.oracle.Models;
import dev.midpath.oracle.Problems;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FixedProgramTest {
  private static final Solver SOLVER = new Solver(Options.defaults().gap(0).threads(1));

  private final Model model = new Model();
  private final Variable base = model.addContinuous("base", 0, 80).cost(10);
  private final Variable peak = model.addContinuous("peak", 0, 50).cost(30);
  private final Row demand = model.addRow("demand", base.plus(peak).equalTo(100));

  /** The dual objective, with each integer's bounds at its value, must meet the optimum. */
  @Property(tries = 200)
  void theDualsProveTheOptimumOfWhatIsLeft(@ForAll long seed) {
    Problem problem = Problems.random(new Random(seed), 3, 4, 4);
    Result result = SOLVER.solve(Models.of(problem));
    if (result.hasSolution()) {
      Result fixed = result.withIntegersFixed();
      double[] y = fixed.duals();
      double bound = problem.offset;
      for (int i = 0; i < y.length; i++) {
        bound += priced(y[i], problem.rowLower[i], problem.rowUpper[i]);
      }
      for (int j = 0; j < problem.columns(); j++) {
        double reduced = problem.cost[j] - problem.matrix.columnDot(j, y);
        assertThat(fixed.reducedCosts()[j]).isCloseTo(reduced, within(1e-7));
        bound +=
            problem.integer[j]
                ? reduced * result.values()[j]
                : priced(reduced, problem.lower[j], problem.upper[j]);
      }
      assertThat(bound).isCloseTo(result.objective(), within(1e-5));
    }
  }

  @Test
  void thePriceIsThatOfTheMarginalUnitWhateverChangesLater() {
    Variable on = model.addBinary("on").cost(500);
    model.addRow("gate", peak.atMost(on.times(50)));
    Result result = SOLVER.solve(model);
    base.cost(99);
    model.removeRows(List.of(demand));
    assertThat(result.hasDuals()).isFalse();
    assertThatIllegalStateException()
        .isThrownBy(() -> result.dual(demand))
        .withMessageContaining("withIntegersFixed()");
    assertThat(result.withIntegersFixed().dual(demand)).isEqualTo(30);
    assertThat(result.withIntegersFixed().reducedCost(base)).isEqualTo(-20);
    assertThat(result.withIntegersFixed().objective()).isEqualTo(1900);
  }

  @Test
  void indicatorsSetsAndSemiContinuousVariablesKeepTheirCase() {
    Variable on = model.addBinary("on").cost(100);
    Row off = model.addRow("off", peak.atMost(0)).onlyIf(on, 0);
    Variable large = model.addSemiContinuous("large", 200, INF).cost(1);
    Variable rival = model.addContinuous("rival", 0, 60).cost(5);
    demand.term(1, large).term(1, rival);
    model.addSos1(base, rival).maximise(model.linearObjective().times(-1));
    Result fixed = SOLVER.solve(model).withIntegersFixed();
    assertThat(fixed.objective()).isEqualTo(-1500);
    assertThat(fixed.dual(demand)).isEqualTo(-30);
    assertThat(fixed.dual(off)).isZero();
  }

  @Test
  void aQuadraticCostHasItsSlopeForAPrice() {
    Variable on = model.addBinary("on");
    model.addRow("gate", peak.atMost(on.times(50)));
    model.minimise(peak.squared().plus(base.times(10)).plus(on));
    assertThat(SOLVER.solve(model).withIntegersFixed().dual(demand)).isCloseTo(40, within(1e-5));
  }

  @Test
  void lazyRowsGiveDualsOnlyWhileTheyDoNotBind() {
    model.addBinary("spare");
    Callbacks loose = Callbacks.none().withLazyRows(point -> List.of(base.atMost(90)));
    assertThat(SOLVER.solve(model, loose).withIntegersFixed().dual(demand)).isEqualTo(30);
    Result bound = SOLVER.solve(model, loose.withLazyRows(point -> List.of(base.atMost(70))));
    assertThatIllegalStateException()
        .isThrownBy(bound::withIntegersFixed)
        .withMessageContaining("lazy");
  }

  @Test
  void anLpIsItsOwnAndNoSolutionHasNone() {
    Result result = SOLVER.solve(model);
    assertThat(result.withIntegersFixed()).isSameAs(result);
    demand.equalTo(1000);
    assertThatIllegalStateException().isThrownBy(SOLVER.solve(model)::withIntegersFixed);
  }

  @Test
  void aResultHasItsSecondsAndWorkThatRepeats() {
    Model packing = Models.of(Problems.knapsacks(new Random(1), 20, 3));
    long began = System.nanoTime();
    Result result = SOLVER.solve(packing);
    assertThat(result.seconds()).isPositive().isLessThan((System.nanoTime() - began) * 1e-9);
    assertThat(result.work()).isPositive().isEqualTo(SOLVER.solve(packing).work());
  }

  private static double priced(double dual, double lower, double upper) {
    return Math.abs(dual) < 1e-9 ? 0 : dual * (dual > 0 ? lower : upper);
  }
}
