package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpResultTest {
  private final Model model = new Model().maximise();
  private final Variable doors = model.addContinuous("doors", 0, 100).cost(3);
  private final Variable windows =
      model.addContinuous("windows", 0, Double.POSITIVE_INFINITY).cost(5);
  private final Variable gates = model.addContinuous("gates", 0, 100).cost(1);
  private final Row metal = model.addRow("metal").term(1, doors).atMost(4);
  private final Row wood = model.addRow("wood").term(2, windows).atMost(12);
  private final Row glass =
      model.addRow("glass").term(3, doors).term(2, windows).term(4, gates).atMost(18);

  @ParameterizedTest
  @CsvSource({"ipm,on", "ipm,off", "simplex,on", "simplex,off"})
  void dualsAndBasisAreInTheModelsOwnSense(String method, String presolve) {
    Result result =
        new Solver(Options.defaults().set("lp", method).set("presolve", presolve)).solve(model);
    assertThat(result.objective()).isCloseTo(36, within(1e-9));
    assertThat(result.activity(metal)).isCloseTo(2, within(1e-9));
    assertThat(result.dual(metal)).isZero();
    assertThat(result.dual(wood)).isCloseTo(1.5, within(1e-9));
    assertThat(result.dual(model.row("glass"))).isCloseTo(1, within(1e-9));
    assertThat(result.reducedCost(gates)).isCloseTo(-3, within(1e-9));
    assertThat(result.basisStatus(doors)).isEqualTo(BasisStatus.BASIC);
    assertThat(result.basisStatus(gates)).isEqualTo(BasisStatus.AT_LOWER);
    assertThat(result.basisStatus(metal)).isEqualTo(BasisStatus.BASIC);
    assertThat(result.basisStatus(glass)).isEqualTo(BasisStatus.AT_UPPER);
    assertThat(result.hasRay()).isFalse();
  }

  @Test
  void withoutCrossoverThereAreDualsButNoBasis() {
    Options interior =
        Options.defaults().set("lp", "ipm").set("crossover", "off").set("presolve", "off");
    Result result = new Solver(interior).solve(model);
    assertThat(result.dual(wood)).isCloseTo(1.5, within(1e-6));
    assertThat(result.hasBasis()).isFalse();
    assertThatThrownBy(() -> result.basisStatus(doors)).hasMessageContaining("no basis");
  }

  @Test
  void anInfeasibleModelNamesTheRowsAtOdds() {
    Row order = model.addRow("order").term(1, windows).atLeast(7);
    Result result = new Solver().solve(model);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.farkasRay(order)).isPositive();
    assertThat(result.farkasRay(wood)).isNegative();
    assertThat(result.hasDuals()).isFalse();
    assertThatThrownBy(() -> result.unboundedRay(doors)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void anUnboundedModelGivesItsDirection() {
    wood.atMost(Double.POSITIVE_INFINITY);
    Variable bought = model.addContinuous("bought", 0, Double.POSITIVE_INFINITY).cost(-1);
    glass.term(-1, bought);
    Result result = new Solver().solve(model);
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.unboundedRay(doors)).isZero();
    assertThat(result.unboundedRay(bought) / result.unboundedRay(windows)).isBetween(2.0, 5.0);
  }

  @Test
  void aMixedIntegerSolutionHasActivitiesAndNoDuals() {
    glass.term(1, model.addBinary("extra").cost(10));
    Result result = new Solver().solve(model);
    assertThat(result.activity(glass)).isCloseTo(18, within(1e-5));
    assertThat(result.hasDuals()).isFalse();
  }

  @Test
  void aRowAddedAfterTheSolveIsRefused() {
    Result result = new Solver().solve(model);
    Row late = model.addRow("late");
    assertThatThrownBy(() -> result.dual(late)).hasMessageContaining("row 'late'");
  }
}
