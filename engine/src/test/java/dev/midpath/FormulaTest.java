package dev.midpath;

import static dev.midpath.oracle.Hessians.dense;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What a quadratic objective becomes in the model, without solving it. */
class FormulaTest {
  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", 0, 1);
  private final Variable y = model.addContinuous("y", 0, 1);

  @Test
  void productsAreMultipliedOut() {
    // (x + 2y − 3)² + (y + 1)(x − 2) − 3xy + 2x(y + 4) − x + 7
    model.minimise(
        x.times(1)
            .plus(y.times(2))
            .minus(3)
            .squared()
            .plus(y.times(1).plus(1).times(x.times(1).minus(2)))
            .minus(y.times(3).times(x))
            .plus(x.times(y.times(1).plus(4)).times(2))
            .minus(x)
            .plus(7));
    assertThat(dense(model)).isEqualTo(new double[][] {{2, 4}, {4, 8}});
    assertThat(problem().cost).containsExactly(2, -14);
    assertThat(problem().offset).isEqualTo(14);
  }

  @Test
  void maximisingNegatesAndEachObjectiveReplacesTheLast() {
    model.minimise(x.times(y).plus(y).plus(1));
    model.maximise(x.squared().times(-1).minus(y.times(2)).plus(x.times(3)).minus(4));
    assertThat(dense(model)).isEqualTo(new double[][] {{2, 0}, {0, 0}});
    assertThat(problem().cost).containsExactly(-3, 2);
    assertThat(problem().offset).isEqualTo(4);
    model.maximise(x.times(1));
    assertThat(problem().hessian).isSameAs(Hessian.NONE);
  }

  @Test
  void termsThatCancelLeaveALinearModel() {
    model.maximise(x.times(y).minus(y.times(x)).plus(Formula.sum(List.of(), item -> x.squared())));
    assertThat(problem().hessian).isSameAs(Hessian.NONE);
  }

  @Test
  void aDeepSumNeedsNoStack() {
    Formula leftDeep = x.squared();
    Formula rightDeep = y.squared();
    for (int k = 1; k < 100_000; k++) {
      leftDeep = leftDeep.plus(x.squared());
      rightDeep = y.squared().plus(rightDeep);
    }
    model.minimise(leftDeep.plus(rightDeep));
    assertThat(problem().hessian.diagonal).containsExactly(200_000, 200_000);
    assertThat(leftDeep.toString()).startsWith("x * x + x * x").endsWith("...");
  }

  @Test
  void aSharedPartIsExpandedOnce() {
    Formula doubled = x.times(y);
    for (int k = 0; k < 200; k++) {
      doubled = doubled.plus(doubled);
    }
    model.minimise(doubled);
    assertThat(dense(model)[0][1]).isEqualTo(0x1p200);
    assertThat(doubled.toString()).hasSizeLessThan(1100);
  }

  @Test
  void aLongFitTakesMemoryByItsVariables() {
    List<Variable> more = model.addVariables("v", new double[99], new double[99], new double[99]);
    Expression sum = Expression.sum(more);
    model.minimise(
        Formula.sum(IntStream.range(0, 500).boxed().toList(), k -> sum.minus(k).squared()));
    assertThat(ModelData.behind(model).quadratic.size()).isLessThan(1_200_000);
    assertThat(problem().hessian.below.value).hasSize(99 * 49).containsOnly(1000);
  }

  @Test
  void aFormulaReadsAsItWasBuilt() {
    assertThat(x.times(y).times(2).plus(y.times(3).times(x)).plus(y))
        .hasToString("2 * x * y + (3 y) * x + y");
  }

  @Test
  void tripletsAddProductsToTheObjective() {
    Variable z = model.addContinuous("z", 0, 1);
    model.minimise(z.squared());
    model.addQuadraticTerms(
        new int[] {2, 0, 1, 0, 2}, new int[] {0, 1, 0, 0, 2}, new double[] {7, 1, 2, 3, 4});
    assertThat(dense(model)).isEqualTo(new double[][] {{6, 3, 7}, {3, 0, 0}, {7, 0, 10}});
    assertThat(problem().hessian.below.index).containsExactly(1, 2);
  }

  @Test
  void theHessianIsTheSameObjectUntilItsTermsOrTheSenseChange() {
    model.maximise(x.times(y));
    Hessian first = problem().hessian;
    Variable z = model.addBinary("z").cost(1);
    Row row = model.addRow("r").term(1, z);
    ScalingWarning.of(model);
    assertThat(problem().hessian).isSameAs(first);
    model.removeRows(List.of(row)).removeVariables(List.of(z));
    assertThat(problem().hessian).isSameAs(first);
    assertThat(dense(model.minimise())[0][1]).isEqualTo(1);
    model.addQuadraticTerms(new int[1], new int[] {1}, new double[] {2});
    assertThat(dense(model.maximise())[0][1]).isEqualTo(-3);
    assertThat(first.below.value).containsExactly(-1);
  }

  @Test
  void termsFollowTheRemovalOfVariables() {
    Variable z = model.addContinuous("z", 0, 1);
    model.minimise(x.times(y).plus(y.times(z).times(3)).plus(z.squared()));
    model.removeVariables(List.of(x));
    assertThat(dense(model)).isEqualTo(new double[][] {{0, 3}, {3, 2}});
    model.removeVariables(List.of(z)).addBinary("w");
    assertThat(problem().hessian).isSameAs(Hessian.NONE);
  }

  @Test
  void badInputIsNamedAndChangesNothing() {
    Variable gone = model.addBinary("gone");
    Variable foreign = new Model().addBinary("foreign");
    model.removeVariables(List.of(gone)).minimise(x.times(y).times(1e308).plus(x));
    Hessian before = problem().hessian;
    Formula huge = x.times(y).times(1e308);
    assertRefused(() -> x.squared().times(Double.NaN), "a factor in a formula is NaN");
    assertRefused(() -> x.squared().plus(Double.POSITIVE_INFINITY), "is Infinity");
    assertRefused(() -> model.maximise(x.times(foreign)), "'foreign' belongs to another model");
    assertRefused(() -> model.maximise(gone.squared().times(0)), "was removed");
    assertRefused(() -> model.maximise(huge.plus(huge)), "'x' times 'y' overflows");
    assertRefused(() -> model.maximise(x.times(1e200).squared()), "'x' times 'x' overflows");
    assertRefused(() -> model.maximise(x.times(1).plus(1e200).squared()), "the constant is");
    assertRefused(() -> model.maximise(x.times(1e200).times(Expression.constant(1e200))), "'x'");
    assertRefused(() -> addAfterAGoodTerm(2, 0, 1), "term 1, in variable 2 and variable 'x', lies");
    assertRefused(() -> addAfterAGoodTerm(0, -1, 1), "outside the model's 2 variables");
    assertRefused(() -> addAfterAGoodTerm(0, 1, Double.NaN), "is NaN");
    assertRefused(() -> addAfterAGoodTerm(0, 1, 1e308), "overflow");
    assertRefused(() -> addAfterAGoodTerm(1, 1, 1e308), "overflow");
    assertRefused(() -> model.addQuadraticTerms(new int[1], new int[2], new double[1]), "'second'");
    assertThat(problem().hessian).isSameAs(before);
    assertThat(problem().cost).containsExactly(1, 0);
  }

  @Test
  void extremeTermsAreWarnedOf() {
    model.maximise(x.squared().times(-1e10).plus(x.times(y).times(1e-9)));
    assertThat(ScalingWarning.of(model))
        .satisfiesExactly(
            small -> assertThat(small.message()).contains("variable 'x' times variable 'y'"),
            large -> assertThat(large.message()).contains("-1.0e+10, of variable 'x' squared"));
  }

  @Test
  void rangingRefusesAQuadraticObjective() {
    Result linear = new Solver().solve(model);
    model.minimise(x.squared());
    assertThatIllegalStateException()
        .isThrownBy(() -> Ranging.of(model, linear))
        .withMessageContaining("quadratic");
  }

  @Test
  void anInfeasibleSubsetIgnoresEvenANonconvexObjective() {
    model.minimise(x.times(y)).addRow("r").term(1, x).atLeast(2);
    assertThat(InfeasibleSubset.of(model, new Solver()).members())
        .extracting(InfeasibleSubset.Member::name)
        .containsExactly("r", "x");
  }

  private void addAfterAGoodTerm(int first, int second, double coefficient) {
    model.addQuadraticTerms(
        new int[] {0, first}, new int[] {0, second}, new double[] {1, coefficient});
  }

  private Problem problem() {
    return ModelData.behind(model).toProblem();
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}
