package dev.midpath;

import static dev.midpath.Expression.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChangesTest {
  private final Model model = new Model().maximise();
  private final Variable x = model.addInteger("x", 0, 9).cost(3);
  private final Variable y = model.addContinuous("y", 0, 8).cost(2);
  private final Row first = model.addRow("first", sum(x).atMost(1));
  private final Row second = model.addRow("second", x.times(2).plus(y).atMost(5));

  @Test
  void aTermIsReplacedWhetherOrNotASolveCameBetween() {
    second.setTerm(7, x).term(1, x);
    assertThat(Samples.matrix(model)[1]).containsExactly(8, 1);
    second.term(5, y).setTerm(0, y).setTerm(-1, x);
    assertThat(Samples.matrix(model)[1]).containsExactly(-1, 0);
    assertThat(Samples.problem(model).matrix.nonzeros()).isEqualTo(2);
  }

  @Test
  void handlesAndResultsOutliveARemoval() {
    Result before = new Solver().solve(model);
    model.removeRows(List.of(first)).removeVariables(List.of(x));
    Variable again = model.addContinuous("x", 0, 1.5);
    assertThat(y.index()).isZero();
    assertThat(model.row(0)).isEqualTo(second).isEqualTo(model.row("second"));
    assertThat(again).isNotEqualTo(x).isEqualTo(model.variable(1));
    assertThat(again.cost()).isZero();
    assertThat(again.isInteger()).isFalse();
    assertThat(Samples.matrix(model)).isDeepEqualTo(new double[][] {{1, 0}});
    assertThat(before.value(x)).isZero();
    assertThat(before.value(y)).isEqualTo(5);
    assertThat(before.activity(second)).isEqualTo(5);
    assertThatIllegalArgumentException().isThrownBy(() -> before.value(again));
    assertThatIllegalArgumentException().isThrownBy(() -> new Solver().solve(model).value(x));
  }

  @Test
  void whatIsRemovedCannotBeUsed() {
    model.removeRows(List.of(first, first)).removeVariables(List.of(x));
    assertThatIllegalStateException().isThrownBy(() -> first.atMost(3));
    assertThatIllegalStateException().isThrownBy(() -> x.cost(3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> second.term(1, x))
        .withMessage("in row 'second', a variable was removed from the model");
    assertThatIllegalArgumentException().isThrownBy(() -> model.removeRows(List.of(second, first)));
    assertThat(model.rowCount()).isEqualTo(1);
  }

  @Test
  void conditionsFollowARemoval() {
    Variable gone = model.addSemiContinuous("gone", 1, 2).start(1);
    Variable on = model.addBinary("on").cost(10);
    Variable semi = model.addSemiContinuous("semi", 4, 6).cost(-1);
    Variable other = model.addContinuous("other", 0, 1).cost(1);
    model.addRow("cap", sum(y).atMost(2)).onlyIf(on, 1);
    model.addSos1(y, other);
    model.removeRows(List.of(first)).removeVariables(List.of(x, gone));
    Result result = new Solver().solve(model);
    assertThat(result.objective()).isEqualTo(14);
    assertThat(result.value(semi)).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> model.removeVariables(List.of(on)));
    assertThatIllegalArgumentException().isThrownBy(() -> model.removeVariables(List.of(other)));
    assertThatIllegalArgumentException().isThrownBy(() -> on.bounds(0, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> on.integer(false));
    model.removeRows(List.of(model.row("cap"))).removeVariables(List.of(on));
    assertThat(new Solver().solve(model).objective()).isEqualTo(10);
  }
}
