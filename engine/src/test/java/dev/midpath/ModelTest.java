package dev.midpath;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ModelTest {
  private final Model model = new Model();

  @Test
  void maximisingNegatesTheCostsAndTheConstant() {
    model.maximise().objectiveConstant(7).addContinuous("x", 0, 1).cost(3);
    assertThat(problem(model).cost).containsExactly(-3);
    assertThat(problem(model).offset).isEqualTo(-7);
    assertThat(problem(model.minimise()).cost).containsExactly(3);
  }

  @Test
  void limitsCombineAndHugeOnesAreInfinite() {
    model.addRow("band").atLeast(1).atMost(2);
    model.addRow("equation").equalTo(3);
    model.addRow("free").between(-1e20, Double.MAX_VALUE);
    assertThat(problem(model).rowLower).containsExactly(1, 3, NEGATIVE_INFINITY);
    assertThat(problem(model).rowUpper).containsExactly(2, 3, POSITIVE_INFINITY);
  }

  @Test
  void aBadValueIsRefusedByNameAndChangesNothing() {
    Variable make = model.addContinuous("make", 0, 1);
    Row gate = model.addRow("gate");
    Variable foreign = new Model().addBinary("foreign");
    assertRefused(() -> model.addContinuous("bad", NaN, 1), "bad", "NaN");
    assertRefused(() -> model.addBinary("make"), "make", "already");
    assertRefused(() -> model.addRow("gate"), "gate", "already");
    assertRefused(() -> model.objectiveConstant(NaN), "constant");
    assertRefused(() -> model.variable("absent"), "absent");
    assertRefused(() -> make.cost(POSITIVE_INFINITY), "make");
    assertRefused(() -> gate.term(NaN, make), "gate", "make", "NaN");
    assertRefused(() -> gate.term(1, foreign), "gate", "foreign", "another model");
    assertRefused(() -> gate.atMost(NaN), "gate", "NaN");
    assertThat(model.variableCount()).isEqualTo(1);
    assertThat(model.rowCount()).isEqualTo(1);
    assertThat(problem(model).matrix.nonzeros()).isZero();
  }

  @Test
  void everyVariableIsFoundByNameAndByIndex() {
    for (int j = 0; j < 5000; j++) {
      model.addBinary("größe" + j);
    }
    for (int j = 0; j < 5000; j++) {
      assertThat(model.variable("größe" + j)).isEqualTo(model.variable(j)).hasToString("größe" + j);
    }
  }

  @Property(tries = 50, seed = "1")
  void termsInAnyOrderAddUpAsInADenseMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 5;
    Model built = new Model();
    Row[] rows = new Row[size];
    for (int k = 0; k < size; k++) {
      built.addBinary("x" + k);
      rows[k] = built.addRow("r" + k);
    }
    double[][] byColumn = new double[size][size];
    for (int term = 0; term < 40; term++) {
      int row = random.nextInt(size);
      int column = random.nextInt(size);
      double coefficient = random.nextInt(5) - 2;
      rows[row].term(coefficient, built.variable(column));
      byColumn[column][row] += coefficient;
    }
    var matrix = problem(built).matrix;
    int nonzeros = 0;
    for (int j = 0; j < size; j++) {
      double[] column = new double[size];
      matrix.addColumn(j, 1, column);
      assertThat(column).containsExactly(byColumn[j]);
      for (double value : column) {
        nonzeros += value == 0 ? 0 : 1;
      }
    }
    assertThat(matrix.nonzeros()).isEqualTo(nonzeros);
  }

  private static Problem problem(Model model) {
    return ModelData.behind(model).toProblem();
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }
}
