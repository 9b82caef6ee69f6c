package dev.midpath;

import static dev.midpath.Expression.constant;
import static dev.midpath.Expression.dot;
import static dev.midpath.Expression.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExpressionTest {
  private final Model model = new Model();
  private final Variable x = model.addContinuous("x", 0, 10);
  private final Variable y = model.addContinuous("y", 0, 10);

  @Test
  void aConstraintsConstantsMoveToItsLimits() {
    Row row = model.addRow("r", sum(x, y, x).plus(3).atMost(y.times(4).minus(2)));
    assertThat(Samples.matrix(model)[0]).containsExactly(2, -3);
    assertThat(row.lower()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(row.upper()).isEqualTo(-5);
    assertThat(model.addRow("open", sum(x).plus(1e19).between(0, 1e20)).upper()).isInfinite();
  }

  @Test
  void anObjectiveReplacesTheLast() {
    x.cost(100);
    Expression profit = sum(List.of(1, 2), k -> y.times(k)).plus(constant(7));
    Result result = new Solver().solve(model.maximise(profit));
    assertThat(x.cost()).isZero();
    assertThat(result.objective()).isEqualTo(37);
    assertThat(result.value(profit)).isEqualTo(37);
  }

  @Test
  void expressionsThatShareAPastDoNotDisturbEachOther() {
    Random random = new Random(1);
    List<Expression> built = new ArrayList<>(List.of(sum()));
    List<double[]> expected = new ArrayList<>(List.of(new double[2]));
    for (int step = 0; step < 400; step++) {
      int left = Math.max(0, built.size() - 1 - random.nextInt(4));
      int right = random.nextInt(built.size());
      double[] value = expected.get(left).clone();
      if (random.nextInt(4) == 0) {
        built.add(built.get(left).minus(built.get(right)));
        Arrays.setAll(value, j -> value[j] - expected.get(right)[j]);
      } else {
        built.add(built.get(left).plus(model.variable(right % 2)));
        value[right % 2]++;
      }
      expected.add(value);
    }
    built.forEach(expression -> model.addRow("r" + model.rowCount(), expression.equalTo(0)));
    assertThat(Samples.matrix(model)).isDeepEqualTo(expected.toArray(double[][]::new));
  }

  @Test
  void aRecurrenceDoesNotDoubleInLength() {
    Expression balance = sum(x);
    for (int year = 0; year < 200; year++) {
      balance = balance.plus(balance.times(0.05));
    }
    model.minimise(balance);
    assertThat(x.cost()).isCloseTo(Math.pow(1.05, 200), withinPercentage(1e-9));
  }

  @Test
  void faultsAreRefusedByNameAndChangeNothing() {
    Variable stranger = new Model().addBinary("z");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.addRow("r", sum(x, stranger).atMost(1)))
        .withMessage("in row 'r', variable 'z' belongs to another model");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.addRow("r", sum(x).atLeast(Double.NaN)))
        .withMessage("in row 'r', a limit is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.addRow("r", x.times(1e300).times(1e300).equalTo(0)))
        .withMessage("in row 'r', the coefficient of 'x' is Infinity");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.maximise(sum(x, stranger)))
        .withMessageContaining("objective");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> y.times(Double.NaN))
        .withMessageContaining("'y'");
    assertThatIllegalArgumentException().isThrownBy(() -> dot(new double[3], List.of(x, y)));
    assertThat(model.rowCount()).isZero();
    assertThat(x.cost()).isZero();
  }
}
