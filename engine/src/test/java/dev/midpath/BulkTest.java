package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BulkTest {
  private static final double[][] MATRIX = {{1, 0, 2}, {0, 3, 4}};

  private final Model model = new Model();
  private final List<Variable> x =
      model.addVariables("x", values(0, 0, 0), values(9, 9, 1), values(-1, -1, -5));
  private final List<Row> rows = model.addRows("r", values(0, 0), values(4, 10));

  @Test
  void byRow() {
    model.addTermsByRow(rows, ints(0, 2, 4), ints(0, 2, 2, 1), values(1, 2, 4, 3));
    assertThat(Samples.matrix(model)).isDeepEqualTo(MATRIX);
    Result result = new Solver().solve(model);
    assertThat(result.values()).containsExactly(2, 2, 1);
    assertThat(result.duals()).containsExactly(result.dual(rows.get(0)), result.dual(rows.get(1)));
    assertThat(result.reducedCosts()).containsExactly(0, 0, result.reducedCost(x.get(2)));
    assertThat(x.get(2)).isEqualTo(model.variable("x[2]"));
  }

  @Test
  void byColumn() {
    model.addTermsByColumn(x, ints(0, 1, 2, 4), ints(0, 1, 1, 0), values(1, 3, 4, 2));
    assertThat(Samples.matrix(model)).isDeepEqualTo(MATRIX);
  }

  @Test
  void tripletsAddUp() {
    model.addTerms(ints(1, 0, 1, 0, 1), ints(2, 0, 1, 2, 2), values(1, 1, 3, 2, 3));
    assertThat(Samples.matrix(model)).isDeepEqualTo(MATRIX);
  }

  @Test
  void faultsAreRefusedByNameAndChangeNothing() {
    refuses(
        () -> model.addTerms(ints(0, 1), ints(0, 2), values(1, Double.NaN)),
        "term 1, in row 'r[1]' and variable 'x[2]', is NaN");
    refuses(
        () -> model.addTerms(ints(0, 1), ints(0, 3), values(1, 1)),
        "in row 'r[1]' and variable 3, lies outside");
    refuses(
        () -> model.addTermsByColumn(x, ints(0, 1, 1, 2), ints(0, -1), values(1, 1)),
        "in row -1 and variable 'x[2]'");
    refuses(() -> model.addTermsByRow(rows, ints(0, 1, 0), ints(0), values(1)), "row 'r[1]'");
    refuses(() -> model.addTermsByRow(rows, ints(0, 1, 2), ints(0), values(1)), "row 'r[1]'");
    refuses(() -> model.addTermsByRow(rows, ints(0, 1), ints(0), values(1)), "'start' has 2");
    refuses(
        () -> model.addTermsByRow(List.of(new Model().addRow("s")), ints(0, 0), ints(), values()),
        "row 's' belongs to another model");
    refuses(() -> model.addRows("s", values(0, Double.NaN), values(1, 1)), "row 's[1]'");
    refuses(() -> model.addRows("r", values(0), values(1)), "already has a row 'r[0]'");
    refuses(() -> model.addVariables("y", values(0), values(1), values(Double.NaN)), "'y[0]'");
    assertThat(Samples.matrix(model)).isDeepEqualTo(new double[2][3]);
  }

  @Test
  void tenMillionNonzerosTakeAtMostThirtyBytesEach() {
    int nonzeros = 10_000_000;
    long before = heapInUse();
    Model large = new Model();
    List<Row> all = large.addRows("row", new double[nonzeros / 20], new double[nonzeros / 20]);
    for (int j = 0; j < nonzeros / 10; j++) {
      Variable variable = large.addContinuous("column" + j, 0, 1);
      for (int k = 0; k < 10; k++) {
        all.get((j + 7919 * k) % all.size()).term(1, variable);
      }
    }
    assertThat((heapInUse() - before) / (double) nonzeros).as("as built").isBetween(16.0, 30.0);
    assertThat(Samples.problem(large).matrix.nonzeros()).isEqualTo(nonzeros);
    assertThat((heapInUse() - before) / (double) nonzeros).as("once solved").isBetween(12.0, 26.0);
    assertThat(large.variableCount()).isEqualTo(nonzeros / 10);
  }

  static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void refuses(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  private static int[] ints(int... ints) {
    return ints;
  }

  private static double[] values(double... values) {
    return values;
  }
}
