package dev.midpath;

import static dev.midpath.Expression.sum;
import static dev.midpath.Formula.exp;
import static dev.midpath.Formula.log;
import static dev.midpath.Formula.sqrt;
import static dev.midpath.oracle.Bodies.activities;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Functions;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** How a model takes, keeps and refuses functions. */
class NonlinearModelTest {
  private final Model model = new Model();
  private final Variable spare = model.addBinary("spare");
  private final Variable x = model.addContinuous("x", 1, 9);
  private final Variable y = model.addContinuous("y", 1, 9);

  @Test
  void eachOperationHasItsValue() {
    List<Formula> formulas =
        List.of(
            exp(x),
            log(sum(x, y)),
            sqrt(x.squared().plus(y.squared())),
            Formula.of(x).dividedBy(y),
            Formula.of(y).dividedBy(log(x).dividedBy(sum(x, y))),
            x.squared().times(y).times(sum(y).plus(1)),
            Formula.of(x).pow(-1.5).times(2));
    formulas.forEach(formula -> model.addRow("r" + model.rowCount(), formula.atMost(0)));
    double[] values = {Math.exp(4), Math.log(7), 5, 4.0 / 3, 21 / Math.log(4), 192, 0.25};
    assertThat(activities(problem(), 0, 4, 3)).containsExactly(values, within(1e-12));
    assertThat(formulas.get(4)).hasToString("y / (log(x) / (x + y))");
  }

  @Test
  void aRowsLinearPartBecomesItsTermsAndLimits() {
    Row row = model.addRow("r", log(x).plus(y.times(2)).plus(3).atLeast(sum(x).plus(10)));
    assertThat(row.lower()).isEqualTo(7);
    assertThat(row.upper()).isInfinite();
    assertThat(problem().matrix.value).containsExactly(-1, 2);
    assertThat(problem().functions.parts.get(0).columns).containsExactly(x.index());
    model.removeRows(List.of(row)).addRow("linear", Formula.of(x).times(2).equalTo(4));
    assertThat(problem().functions).isSameAs(Functions.NONE);
  }

  @Test
  void anObjectiveIsReplacedWholeAndNegatedWhenMaximised() {
    model.minimise(y.squared().plus(spare));
    model.maximise(log(x).plus(y).plus(2));
    assertThat(problem().isQuadratic()).isFalse();
    assertThat(problem().objective(new double[] {1, Math.E, 3})).isEqualTo(-6);
    assertThat(y.cost()).isEqualTo(1);
    model.minimise();
    assertThat(problem().objective(new double[] {1, Math.E, 3})).isEqualTo(6);
    model.minimise(sum(x));
    assertThat(problem().isLinear()).isTrue();
  }

  @Test
  void aQuadraticObjectiveGoesToTheHessianHoweverItIsWritten() {
    model.minimise(Formula.of(x).minus(y).plus(1).pow(2));
    assertThat(problem().functions.isEmpty()).isTrue();
    assertThat(problem().hessian.diagonal).containsExactly(0, 2, 2);
    assertThat(problem().objective(new double[] {0, 5, 2})).isEqualTo(16);
  }

  @Test
  void functionsFollowRemovalsAndAreOtherwiseKept() {
    Row first = model.addRow("first", exp(y).atMost(9));
    model.addRow("second", x.times(y).atMost(9));
    model.maximise(sqrt(y));
    Functions before = problem().functions;
    Variable late = model.addBinary("late").cost(2);
    Row extra = model.addRow("extra").term(1, late);
    first.atMost(8).term(1, x);
    model.removeRows(List.of(extra)).removeVariables(List.of(late));
    assertThat(problem().functions).isSameAs(before);

    model.removeRows(List.of(first)).removeVariables(List.of(spare));
    assertThat(activities(problem(), 3, 4)).containsExactly(12);
    assertThat(problem().objective(new double[] {3, 4})).isEqualTo(-2);
  }

  @Test
  void longChainsAndSharedPartsTakeLinearTime() {
    Formula sum = exp(x);
    Formula product = Formula.of(x);
    for (int k = 0; k < 100_000; k++) {
      sum = sum.plus(log(y)).plus(x);
      product = product.times(y).times(-1);
    }
    Formula doubled = exp(x);
    for (int k = 0; k < 100; k++) {
      doubled = doubled.plus(doubled);
    }
    model.addRow("sum", sum.atMost(0));
    model.addRow("product", product.atMost(0));
    model.addRow("doubled", doubled.atMost(0));
    assertThat(activities(problem(), 0, 1, 1))
        .containsExactly(new double[] {100_000 + Math.E, 1, 0x1p100 * Math.exp(1)}, within(1e-9));
  }

  @Test
  void badInputIsRefusedAndChangesNothing() {
    Row row = model.addRow("r", exp(x).atMost(9));
    model.minimise(log(y).plus(x));
    Functions before = problem().functions;
    Variable foreign = new Model().addBinary("foreign");
    Formula nested = Formula.of(x);
    for (int k = 0; k < 10_000; k++) {
      nested = exp(nested);
    }
    Formula deep = nested;
    assertRefused(() -> model.addRow("r", exp(y).atMost(1)), "already has a row 'r'");
    assertRefused(() -> model.addRow("s", exp(y).atMost(Double.NaN)), "a limit is NaN");
    assertRefused(
        () -> model.addRow("s", exp(foreign).atMost(1)), "in row 's', variable 'foreign'");
    assertRefused(() -> model.addRow("s", log(sum()).atMost(1)), "no finite value");
    assertRefused(() -> model.maximise(deep), "in the objective, a function is nested");
    assertRefused(() -> model.maximise(Formula.of(x).plus(0).pow(2).times(1e308)), "overflows");
    assertRefused(() -> exp(x).pow(Double.NaN), "an exponent in a formula is NaN");
    assertRefused(() -> row.onlyIf(spare, 1), "there can be no indicator");
    assertRefused(() -> model.removeVariables(List.of(x)), "in the function of row 'r'");
    assertRefused(() -> model.removeVariables(List.of(y)), "in the function of the objective");
    assertThat(model.rowCount()).isEqualTo(1);
    assertThat(problem().cost).containsExactly(0, 1, 0);
    assertThat(problem().functions).isSameAs(before);
  }

  @Test
  void explanationsHandleAFunctionOrRefuseIt() {
    Result linear = new Solver().solve(model);
    model.minimise(exp(x)).addRow("high").term(1, x).atLeast(10);
    assertThat(InfeasibleSubset.of(model, new Solver()).members()).hasSize(2);
    assertThatIllegalStateException()
        .isThrownBy(() -> Ranging.of(model, linear))
        .withMessageEndingWith("the objective is nonlinear");
    model.addRow("steep", exp(y.times(1e12)).atMost(1));
    assertThatIllegalStateException()
        .isThrownBy(() -> InfeasibleSubset.of(model, new Solver()))
        .withMessageEndingWith("row 'steep' is nonlinear");
    assertThat(ScalingWarning.of(model).toString()).contains("in the function of row 'steep'");
  }

  private Problem problem() {
    return ModelData.behind(model).toProblem();
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
