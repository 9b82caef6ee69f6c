package dev.midpath.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SparseFactorTest {
  private static final int[] START = {0, 2, 4, 5};
  private static final int[] INDEX = {0, 1, 1, 2, 2};
  private static final double[] VALUES = {4, 1, 3, 1, 2};

  private record Entry(int row, int column, double value) {}

  /** A diagonally dominant matrix, as a triangle whose entries are shuffled and may repeat. */
  private static final class Sample {
    final List<Entry> entries = new ArrayList<>();
    final boolean[] negative;
    final int[] start;
    final int[] index;
    final double[] values;

    Sample(int order, int links, boolean upper, boolean signed, Random random) {
      negative = new boolean[order];
      for (int j = 0; j < order; j++) {
        negative[j] = signed && random.nextBoolean();
        addDiagonal(j, 0.1);
      }
      for (int k = 0; k < links && order > 1; k++) {
        int high = random.nextInt(1, order);
        int low = random.nextInt(high);
        double value = random.nextDouble(-1, 1);
        entries.add(upper ? new Entry(low, high, value) : new Entry(high, low, value));
        addDiagonal(low, Math.abs(value));
        addDiagonal(high, Math.abs(value));
      }
      Collections.shuffle(entries, random);
      entries.sort(Comparator.comparingInt(Entry::column));
      start = new int[order + 1];
      entries.forEach(entry -> start[entry.column + 1]++);
      for (int j = 0; j < order; j++) {
        start[j + 1] += start[j];
      }
      index = entries.stream().mapToInt(Entry::row).toArray();
      values = entries.stream().mapToDouble(Entry::value).toArray();
    }

    private void addDiagonal(int j, double size) {
      entries.add(new Entry(j, j, negative[j] ? -size : size));
    }

    double[] times(double[] x) {
      double[] product = new double[x.length];
      for (Entry entry : entries) {
        product[entry.row] += entry.value * x[entry.column];
        product[entry.column] += entry.row == entry.column ? 0 : entry.value * x[entry.row];
      }
      return product;
    }
  }

  @Property(tries = 200, seed = "7")
  void recoversAKnownSolution(@ForAll long seed, @ForAll boolean upper, @ForAll boolean signed) {
    Random random = new Random(seed);
    int order = random.nextInt(60);
    Sample matrix = new Sample(order, random.nextInt(1 + 8 * order), upper, signed, random);
    SparseFactor factor = SparseAnalysis.of(matrix.start, matrix.index).newFactor();
    if (signed) {
      factor.factorQuasiDefinite(matrix.values, matrix.negative);
    } else {
      factor.factor(matrix.values);
    }
    double[] known = random.doubles(order, -1, 1).toArray();
    double[] x = matrix.times(known);
    factor.solve(x);
    assertThat(x).containsExactly(known, within(1e-11));
  }

  @Test
  void threadsChangeNoBitAndAreGoneAfterEachCall() {
    Random random = new Random(1);
    Sample matrix = new Sample(1500, 10_000, false, false, random);
    SparseAnalysis analysis = SparseAnalysis.of(matrix.start, matrix.index);
    assertThat(analysis.flops()).isGreaterThan(1e8);
    double[] known = random.doubles(analysis.order(), -1, 1).toArray();
    double[] alone = matrix.times(known);
    SparseFactor single = analysis.newFactor();
    single.factor(matrix.values);
    single.solve(alone);
    assertThat(alone).containsExactly(known, within(1e-11));

    SparseFactor shared = analysis.newFactor(3);
    for (int round = 0; round < 2; round++) {
      double[] together = matrix.times(known);
      shared.factor(matrix.values);
      shared.solve(together);
      assertThat(together).isEqualTo(alone);
      assertThat(Thread.getAllStackTraces().keySet())
          .noneMatch(thread -> thread.getName().startsWith("midpath-worker"));
    }
  }

  @Test
  void aTridiagonalMatrixHasNoFill() {
    SparseAnalysis analysis = SparseAnalysis.of(START, INDEX);
    SparseFactor factor = analysis.newFactor();
    factor.factor(VALUES);
    double[] x = {6, 10, 8};
    factor.solve(x);
    assertThat(x).containsExactly(new double[] {1, 2, 3}, within(1e-14));
    assertThat(analysis.factorNonzeros()).isEqualTo(5);
  }

  @Test
  void aFailedFactorisationLeavesNothingToSolveWithUntilTheNext() {
    SparseFactor factor = SparseAnalysis.of(START, INDEX).newFactor();
    double[][] unfit = {{1, 2, 1, 0, 1}, {0.1, 0.3, 0.9, 0, 1}, {-4, 1, 3, 1, 2}, new double[5]};
    for (double[] values : unfit) {
      factor.factor(VALUES);
      factor.solve(new double[3]);
      assertThatThrownBy(() -> factor.factor(values))
          .isInstanceOf(ArithmeticException.class)
          .hasMessage("the matrix is not positive definite");
      assertThatThrownBy(() -> factor.solve(new double[3]))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> SparseAnalysis.of(new int[0], INDEX)).hasMessageContaining("starts");
    assertThatThrownBy(() -> SparseAnalysis.of(new int[] {0, 2, 1}, INDEX))
        .hasMessageContaining("column 1 runs from 2 to 1");
    assertThatThrownBy(() -> SparseAnalysis.of(START, new int[] {0, 1, 1, 3, 2}))
        .hasMessageContaining("column 1 has row 3");
    assertThatThrownBy(() -> SparseAnalysis.of(START, new int[] {0, 1, 0, 1, 2}))
        .hasMessageContaining("row 0 of column 1 lies in a second triangle");
    SparseAnalysis analysis = SparseAnalysis.of(START, INDEX);
    assertThatThrownBy(() -> analysis.newFactor(0)).hasMessageContaining("at least 1");
    SparseFactor factor = analysis.newFactor();
    assertThatThrownBy(() -> factor.factor(new double[4])).hasMessageContaining("4 values for 5");
    assertThatThrownBy(() -> factor.factor(new double[] {4, 1, Double.NaN, 1, 2}))
        .hasMessageContaining("value 2");
    assertThatThrownBy(() -> factor.factorQuasiDefinite(VALUES, new boolean[2]))
        .hasMessageContaining("order 3");
    assertThatThrownBy(() -> factor.solve(new double[4])).hasMessageContaining("order 3");
  }

  @Test
  void anInterruptCancelsAndStaysSet() {
    SparseFactor factor = SparseAnalysis.of(START, INDEX).newFactor();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> factor.factor(VALUES)).isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> SparseAnalysis.of(START, INDEX))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
