package dev.midpath.linalg.lu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BasisFactorTest {
  /** Short columns leave only singletons, longer ones a nucleus, and the longest a dense tail. */
  @Property(tries = 150, seed = "1")
  void solvesStayExactThroughExchanges(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 150) int rows,
      @ForAll @IntRange(min = 1, max = 12) int columnLength) {
    Random random = new Random(seed);
    ExtensibleMatrix matrix =
        new ExtensibleMatrix(randomMatrix(random, rows, 2 * rows, columnLength), 0, 0);
    BasisFactor factor = new BasisFactor(matrix, rows);
    int[] basis = random.ints(0, 3 * rows).distinct().limit(rows).toArray();
    factor.select(basis, rows, 1e-2, () -> false);
    assertSolves(matrix, factor, basis, random);
    SparseVector column = new SparseVector(rows);
    SparseVector row = new SparseVector(rows);
    for (int exchange = 0; exchange < 30; exchange++) {
      int entering = random.nextInt(3 * rows);
      column.clear();
      matrix.addColumn(entering, 1, column);
      factor.solveEntering(column);
      int position = 0;
      for (int r = 0; r < rows; r++) {
        position = Math.abs(column.value[r]) > Math.abs(column.value[position]) ? r : position;
      }
      double pivot = column.value[position];
      if (random.nextBoolean()) {
        factor.solveLeaving(position, row);
      } else {
        column.clear();
        matrix.addColumn(entering, 1, column);
        factor.prepareEntering(column);
        factor.prepareLeaving(position);
      }
      assertThat(Math.abs(factor.preparedPivot() / pivot - 1)).isLessThan(1e-9);
      factor.update(position, pivot);
      basis[position] = entering;
      assertSolves(matrix, factor, basis, random);
    }
  }

  /** A cycle has no singleton, so the full columns beside it reach the nucleus at full length. */
  @Property(tries = 10, seed = "4")
  void longColumnsCatchUpWithTheOthers(@ForAll long seed, @ForAll boolean twins) {
    Random random = new Random(seed);
    int rows = 600;
    int full = 4;
    int[] start = new int[rows + 1];
    int[] index = new int[rows * (full + 3)];
    double[] value = random.doubles(index.length, -1, 1).toArray();
    for (int j = 0; j < rows; j++) {
      start[j + 1] = start[j] + (j < full ? rows : 3);
      for (int k = start[j]; k < start[j + 1]; k++) {
        index[k] = ((j < full ? 0 : j) + k - start[j]) % rows;
      }
      value[start[j]] += 3;
    }
    if (twins) {
      System.arraycopy(value, 0, value, rows, rows);
    }
    ExtensibleMatrix matrix =
        new ExtensibleMatrix(new SparseMatrix(rows, rows, start, index, value), 0, 0);
    BasisFactor factor = new BasisFactor(matrix, rows);
    int[] basis = IntStream.range(0, rows).toArray();
    assertThat(factor.factor(basis, () -> false)).isEqualTo(twins ? 1 : 0);
    assertSolves(matrix, factor, basis, random);
  }

  @Property(tries = 50, seed = "2")
  void dependentColumnsGiveWayToUnitColumns(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int rank) {
    Random random = new Random(seed);
    int rows = 2 * rank;
    int[] start = IntStream.rangeClosed(0, rows).map(j -> j * rows).toArray();
    int[] index = IntStream.range(0, rows * rows).map(k -> k % rows).toArray();
    double[] value = random.doubles((long) rows * rows, -1, 1).toArray();
    for (int k = rank * rows; k < value.length; k++) {
      value[k] = 2 * value[k - rank * rows] - value[k % rows];
    }
    ExtensibleMatrix matrix =
        new ExtensibleMatrix(new SparseMatrix(rows, rows, start, index, value), 0, 0);
    BasisFactor factor = new BasisFactor(matrix, rows);
    int[] basis = IntStream.range(0, rows).toArray();
    assertThat(factor.factor(basis, () -> false)).isEqualTo(rows - rank);
    assertThat(basis).doesNotHaveDuplicates();
    assertSolves(matrix, factor, basis, random);
  }

  @Property(tries = 50, seed = "3")
  void rowsThatGoAndComeAgainJoinTheirColumns(@ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix given = randomMatrix(random, 5, 9, 3);
    ExtensibleMatrix matrix = new ExtensibleMatrix(given, 1, 0);
    int kept = random.nextInt(5);
    matrix.keepRows(IntStream.range(0, 5).map(i -> i < kept ? i : -1).toArray(), kept);
    matrix.appendRows(given.transpose(), 5);
    double[] y = random.ints(5, 0, 9).asDoubleStream().toArray();
    for (int j = 0; j < 9; j++) {
      assertThat(Math.abs(matrix.columnDot(j, y) - given.columnDot(j, y))).isLessThan(1e-12);
    }
  }

  private static void assertSolves(
      ExtensibleMatrix matrix, BasisFactor factor, int[] basis, Random random) {
    int rows = matrix.rows;
    SparseVector rhs = new SparseVector(rows);
    for (int k = random.nextBoolean() ? 1 : rows; k > 0; k--) {
      rhs.add(random.nextInt(rows), random.nextDouble(1, 2));
    }
    SparseVector x = new SparseVector(rows);
    SparseVector y = new SparseVector(rows);
    x.copyFrom(rhs);
    y.copyFrom(rhs);
    factor.solve(x);
    factor.solveTransposed(y);
    SparseVector product = new SparseVector(rows);
    for (int k = 0; k < x.count; k++) {
      matrix.addColumn(basis[x.index[k]], x.value[x.index[k]], product);
    }
    double worst = 0;
    for (int r = 0; r < rows; r++) {
      worst = Math.max(worst, Math.abs(product.value[r] - rhs.value[r]));
      worst = Math.max(worst, Math.abs(matrix.columnDot(basis[r], y.value) - rhs.value[r]));
    }
    assertThat(worst).isLessThan(1e-9 * Math.sqrt(1 + x.squaredNorm() + y.squaredNorm()));
  }

  private static SparseMatrix randomMatrix(Random random, int rows, int columns, int longest) {
    int[] start = new int[columns + 1];
    int[] index = new int[columns * longest];
    for (int j = 0; j < columns; j++) {
      int[] picked = random.ints(1 + random.nextInt(longest), 0, rows).distinct().toArray();
      System.arraycopy(picked, 0, index, start[j], picked.length);
      start[j + 1] = start[j] + picked.length;
    }
    double[] value =
        random.doubles(index.length, -1, 1).map(v -> v + Math.copySign(0.5, v)).toArray();
    return new SparseMatrix(rows, columns, start, index, value);
  }
}
