package dev.midpath.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SlicedMatrixTest {
  /** The data are small integers, so every order of summation gives the same bits. */
  @Property(tries = 200, seed = "1")
  void productsMatchThePlainOnes(
      @ForAll long seed,
      @ForAll @IntRange(max = 120) int rows,
      @ForAll @IntRange(max = 9000) int columns) {
    Random random = new Random(seed);
    int[] start = new int[columns + 1];
    for (int j = 0; j < columns; j++) {
      int longest = random.nextInt(10) == 0 ? rows : Math.min(rows, 4);
      start[j + 1] = start[j] + random.nextInt(longest + 1);
    }
    int[] index = new int[start[columns]];
    for (int j = 0; j < columns; j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        index[k] = (j + k) % rows;
      }
    }
    double[] value = random.ints(index.length, 1, 9).asDoubleStream().toArray();
    SparseMatrix matrix = new SparseMatrix(rows, columns, start, index, value);
    double[] y = random.ints(rows, -9, 9).asDoubleStream().toArray();
    double[] expected = new double[columns];
    matrix.multiplyTransposed(y, expected);

    double[] product = new double[columns];
    Arrays.fill(product, Double.NaN);
    try (Team team = new Team(3)) {
      SlicedMatrix sliced = new SlicedMatrix(matrix, team);
      sliced.chunks.run((chunk, from, to) -> sliced.dots(chunk, y, product));
    }
    assertThat(product).isEqualTo(expected);
  }
}
