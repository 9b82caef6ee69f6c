package dev.midpath.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.midpath.oracle.Graphs;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
  private static final int COLUMNS = 3;
  private static final double STEP = 1e-5;

  private final Evaluator evaluator = new Evaluator();

  @Property(tries = 2000, seed = "50")
  void derivativesAgreeWithFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Tape tape = new Tape(Graphs.any(random, COLUMNS, 3), new int[] {0, 1, 2});
    double[] x = random.doubles(COLUMNS, 0.5, 3).toArray();
    double[] gradient = gradient(tape, x);
    double[][] hessian = hessian(tape);
    double size = Math.abs(evaluator.value(tape, x)) + Arrays.stream(gradient).map(Math::abs).sum();
    size += Arrays.stream(hessian).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
    // Near a pole, differences tell nothing.
    Assume.that(size < 1e3);

    for (int j = 0; j < COLUMNS; j++) {
      double[] above = x.clone();
      double[] below = x.clone();
      above[j] += STEP;
      below[j] -= STEP;
      double rise = evaluator.value(tape, above) - evaluator.value(tape, below);
      assertThat(gradient[j]).isCloseTo(rise / (2 * STEP), within(1e-5 * (1 + size)));
      for (int i = j; i < COLUMNS; i++) {
        double change = gradient(tape, above)[i] - gradient(tape, below)[i];
        assertThat(hessian[i][j]).isCloseTo(change / (2 * STEP), within(1e-3 * (1 + size)));
      }
    }
  }

  @Test
  void aSumOfSeparateTermsHasASparseHessian() {
    Node x = Node.variable(0);
    Node sum =
        new Node.Sum().add(1, x.exp()).add(1, Node.variable(1).times(Node.variable(2))).toNode();

    HessianPattern pattern = new Tape(sum, new int[] {0, 1, 2}).hessianPattern();

    assertThat(pattern.start).containsExactly(0, 1, 2, 2);
    assertThat(pattern.row).containsExactly(0, 2);
  }

  @Test
  void aWarmEvaluatorAllocatesNothing() {
    Tape tape = new Tape(Graphs.any(new Random(51), COLUMNS, 4), new int[] {0, 1, 2});
    double[] x = {1, 2, 3};
    double[] gradient = gradient(tape, x);
    double[] entries = new double[tape.hessianPattern().row.length];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    for (int k = 0; k < 1000; k++) {
      evaluator.value(tape, x);
      evaluator.gradient(tape, gradient);
      evaluator.hessian(tape, entries);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1000);
  }

  @Test
  void flatteningKeepsAFunctionsDomain() {
    Node x = Node.variable(0);
    double[] negative = {-2};

    assertThat(Graphs.value(x.power(2).power(0.5), negative)).isEqualTo(2);
    assertThat(Graphs.value(x.power(0.5).power(2), negative)).isNaN();
    assertThat(Graphs.value(x.power(0.5).times(x.power(0.5)), negative)).isNaN();
    assertThat(Graphs.value(x.over(x), new double[] {0})).isNaN();
  }

  private double[] gradient(Tape tape, double[] x) {
    double[] gradient = new double[COLUMNS];
    evaluator.value(tape, x);
    evaluator.gradient(tape, gradient);
    return gradient;
  }

  private double[][] hessian(Tape tape) {
    HessianPattern pattern = tape.hessianPattern();
    double[] entries = new double[pattern.row.length];
    evaluator.hessian(tape, entries);
    double[][] full = new double[COLUMNS][COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      for (int e = pattern.start[j]; e < pattern.start[j + 1]; e++) {
        full[pattern.row[e]][j] = entries[e];
      }
    }
    return full;
  }
}
