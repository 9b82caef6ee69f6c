package dev.midpath.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The contract of {@link DenseKernels}, held against the definitions written as plain sums. The
 * native bridge runs it too.
 */
public abstract class DenseKernelsContract {
  private static final int TRIALS = 60;

  /** Longer than the side of a block, in Java or on the way to a native library. */
  private static final int LONG = 530;

  final Random random = new Random(1992);
  protected final Kernels kernels;
  private final DenseKernels dense;

  protected DenseKernelsContract(Kernels kernels) {
    this.kernels = kernels;
    dense = kernels.newDense();
  }

  @Test
  void gemmSubtractsTheScaledProduct() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Block c = new Block(random, side(trial, 0), side(trial, 1));
      Block a = new Block(random, c.rows, side(trial, 2));
      Block b = new Block(random, c.columns, a.columns);
      Block d = pivots(a.columns);
      Block expected = new Block(c);
      for (int j = 0; j < c.columns; j++) {
        for (int i = 0; i < c.rows; i++) {
          expected.set(i, j, c.get(i, j) - product(a, i, d, b, j));
        }
      }
      gemm(dense, 0, c.columns, a, d, b, c);
      c.assertMatches(expected);
    }
  }

  @Test
  void syrkUpdatesOrOverwritesOnlyTheLowerTrapezoid() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Block c = trial == 0 ? new Block(random, LONG + 9, LONG) : trapezoid();
      Block a = new Block(random, c.rows, side(trial, 2));
      Block d = pivots(a.columns);
      Block fresh = new Block(c);
      Block expected = new Block(c);
      Block expectedFresh = new Block(c);
      for (int j = 0; j < c.columns; j++) {
        for (int i = j; i < c.rows; i++) {
          double product = product(a, i, d, a, j);
          expected.set(i, j, c.get(i, j) - product);
          expectedFresh.set(i, j, -product);
          fresh.set(i, j, Double.NaN);
        }
      }
      dense.syrk(
          c.rows, c.columns, a.columns, a.data, a.offset, a.step, d.data, d.offset, c.data,
          c.offset, c.step);
      c.assertMatches(expected);
      dense.syrkOverwrite(
          c.rows,
          c.columns,
          a.columns,
          a.data,
          a.offset,
          a.step,
          d.data,
          d.offset,
          fresh.data,
          c.offset,
          c.step);
      fresh.assertMatches(expectedFresh);
    }
  }

  /** Each thread has its own columns of one array, as in a large front. */
  @Test
  void threadsAtOnceGetTheBitsOfOneThreadAlone() {
    int parts = 4;
    Block a = new Block(random, 150, 100);
    Block b = new Block(random, 60 * parts, 100);
    Block d = pivots(100);
    Block alone = new Block(random, a.rows, b.rows);
    Block together = new Block(alone);
    IntStream.range(0, parts).forEach(part -> subtractOften(60 * part, 60, a, d, b, alone));
    IntStream.range(0, parts)
        .mapToObj(
            part ->
                CompletableFuture.runAsync(
                    () -> subtractOften(60 * part, 60, a, d, b, together),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(together.data).isEqualTo(alone.data);
  }

  private void subtractOften(int first, int columns, Block a, Block d, Block b, Block c) {
    DenseKernels own = kernels.newDense();
    for (int repeat = 0; repeat < 20; repeat++) {
      gemm(own, first, columns, a, d, b, c);
    }
  }

  @Test
  void trsmUndoesTheProductWithTheFactor() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Block solution = new Block(random, size(), size());
      int n = solution.columns;
      Block l = unitLower(new Block(random, n, n));
      Block d = pivots(n);
      Block b = new Block(solution);
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < b.rows; i++) {
          b.set(i, j, product(solution, i, d, l, j));
        }
      }
      l = strictlyLower(l);
      dense.trsm(b.rows, n, l.data, l.offset, l.step, d.data, d.offset, b.data, b.offset, b.step);
      b.assertMatches(solution);
    }
  }

  @Test
  void factorRecoversTheFactorsOfASignedProduct() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Block a = trapezoid();
      Block l = unitLower(new Block(a));
      Block d = pivots(a.columns);
      Block expected = new Block(a);
      Block found = new Block(d);
      for (int j = 0; j < a.columns; j++) {
        found.set(j, 0, Double.NaN);
        for (int i = j; i < a.rows; i++) {
          a.set(i, j, product(l, i, d, l, j));
          expected.set(i, j, i == j ? d.get(j, 0) : l.get(i, j));
        }
      }
      double[] replacement = Arrays.stream(d.data).map(Math::signum).toArray();
      int replaced =
          dense.factor(
              a.rows,
              a.columns,
              a.data,
              a.offset,
              a.step,
              found.data,
              d.offset,
              new double[d.data.length],
              replacement);
      assertThat(replaced).isZero();
      a.assertMatches(expected);
      found.assertMatches(d);
    }
  }

  @Test
  void factorReplacesPivotsThatAreSmallWronglySignedOrNaN() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Block a = unitLower(trapezoid());
      int n = a.columns;
      double[] floor = new double[n];
      double[] replacement = new double[n];
      for (int j = 0; j < n; j++) {
        double sign = random.nextBoolean() ? 1 : -1;
        double[] diagonals = {2 * sign, 3 * sign, -2 * sign, 0, Double.NaN};
        a.set(j, j, diagonals[random.nextInt(diagonals.length)]);
        floor[j] = random.nextBoolean() ? 0.5 : 2.5;
        replacement[j] = sign * (random.nextBoolean() ? 1e128 : 4);
      }
      Block expected = new Block(a);
      int expectedCount = eliminate(expected, floor, replacement);
      double[] d = new double[n];
      assertThat(dense.factor(a.rows, n, a.data, a.offset, a.step, d, 0, floor, replacement))
          .isEqualTo(expectedCount);
      a.assertMatches(expected);
      for (int j = 0; j < n; j++) {
        assertThat(d[j]).isEqualTo(a.get(j, j));
      }
    }
  }

  @Test
  void factorReplacesAPivotOnItsFloorAndDividesByASubnormalOne() {
    double[] a = {1e-310, 2e-310, 0, 0};
    double[] d = new double[2];
    assertThat(dense.factor(2, 1, a, 0, 2, d, 0, new double[1], new double[] {1})).isZero();
    assertThat(a[1]).isCloseTo(2, within(1e-12));
    assertThat(dense.factor(1, 1, a, 3, 2, d, 1, new double[2], new double[] {1, -7})).isOne();
    assertThat(d).containsExactly(1e-310, -7);
  }

  @Test
  void gemvAndItsTransposeSubtractTheProducts() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Block a = new Block(random, side(trial, 0), side(trial, 1));
      Block x = new Block(random, a.columns, 1);
      Block y = new Block(random, a.rows, 1);
      Block z = new Block(random, a.columns, 1);
      Block expectedY = new Block(y);
      Block expectedZ = new Block(z);
      for (int i = 0; i < a.rows; i++) {
        for (int j = 0; j < a.columns; j++) {
          expectedY.set(i, 0, expectedY.get(i, 0) - a.get(i, j) * x.get(j, 0));
          expectedZ.set(j, 0, expectedZ.get(j, 0) - a.get(i, j) * y.get(i, 0));
        }
      }
      dense.gemvTransposed(
          a.rows, a.columns, a.data, a.offset, a.step, y.data, y.offset, z.data, z.offset);
      dense.gemv(a.rows, a.columns, a.data, a.offset, a.step, x.data, x.offset, y.data, y.offset);
      y.assertMatches(expectedY);
      z.assertMatches(expectedZ);
    }
  }

  @Test
  void forwardAndBackwardUndoTheProductsWithTheFactor() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Block l = unitLower(trapezoid());
      int n = l.columns;
      Block solution = new Block(random, l.rows, 1);
      Block x = new Block(solution);
      Block y = new Block(solution);
      for (int j = 0; j < n; j++) {
        for (int i = j + 1; i < l.rows; i++) {
          x.set(i, 0, x.get(i, 0) + l.get(i, j) * solution.get(j, 0));
          y.set(j, 0, y.get(j, 0) + l.get(i, j) * solution.get(i, 0));
        }
      }
      l = strictlyLower(l);
      dense.forward(l.rows, n, l.data, l.offset, l.step, x.data, x.offset);
      dense.backward(l.rows, n, l.data, l.offset, l.step, y.data, y.offset);
      x.assertMatches(solution);
      y.assertMatches(solution);
    }
  }

  /** The product for some of the columns of C. */
  static void gemm(DenseKernels with, int first, int columns, Block a, Block d, Block b, Block c) {
    with.gemm(
        c.rows,
        columns,
        a.columns,
        a.data,
        a.offset,
        a.step,
        d.data,
        d.offset,
        b.data,
        b.offset + first,
        b.step,
        c.data,
        c.offset + first * c.step,
        c.step);
  }

  /** Right-looking elimination, entry by entry. */
  private static int eliminate(Block a, double[] floor, double[] replacement) {
    int replaced = 0;
    for (int p = 0; p < a.columns; p++) {
      if (Double.isNaN(a.get(p, p)) || Math.signum(replacement[p]) * a.get(p, p) <= floor[p]) {
        a.set(p, p, replacement[p]);
        replaced++;
      }
      for (int i = a.rows - 1; i > p; i--) {
        double multiplier = a.get(i, p) / a.get(p, p);
        for (int j = p + 1; j <= i && j < a.columns; j++) {
          a.set(i, j, a.get(i, j) - multiplier * a.get(j, p));
        }
        a.set(i, p, multiplier);
      }
    }
    return replaced;
  }

  /** Entry (i, j) of A diag(d) Bᵀ. */
  private static double product(Block a, int i, Block d, Block b, int j) {
    double sum = 0;
    for (int p = 0; p < a.columns; p++) {
      sum += a.get(i, p) * d.get(p, 0) * b.get(j, p);
    }
    return sum;
  }

  private int size() {
    return random.nextInt(random.nextBoolean() ? 13 : 90);
  }

  /** Each of the first three trials is long on one side. */
  private int side(int trial, int side) {
    if (trial < 3) {
      return trial == side ? LONG : 35;
    }
    return size();
  }

  private Block trapezoid() {
    int n = size();
    return new Block(random, n + size(), n);
  }

  Block pivots(int n) {
    Block d = new Block(random, n, 1);
    for (int j = 0; j < n; j++) {
      d.set(j, 0, d.get(j, 0) + Math.copySign(1, d.get(j, 0)));
    }
    return d;
  }

  /** Makes a block unit lower, with multipliers small enough to be well conditioned. */
  private static Block unitLower(Block l) {
    for (int j = 0; j < l.columns; j++) {
      for (int i = 0; i < l.rows; i++) {
        l.set(i, j, i > j ? l.get(i, j) / 8 : i == j ? 1 : 0);
      }
    }
    return l;
  }

  /** A copy with NaN on and above the diagonal, where the kernels must not look. */
  private static Block strictlyLower(Block l) {
    Block copy = new Block(l);
    for (int j = 0; j < l.columns; j++) {
      for (int i = 0; i <= j; i++) {
        copy.set(i, j, Double.NaN);
      }
    }
    return copy;
  }
}
