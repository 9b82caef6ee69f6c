package dev.midpath.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LinkedMatrixTest {
  /** The larger orders fill up enough for the hash table to take over from scanning. */
  @Property(seed = "1", tries = 20)
  void agreesWithADenseMatrix(@ForAll @IntRange(min = 1, max = 70) int order, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] dense = new double[order][order];
    for (int step = 0; step < order; step++) {
      dense[random.nextInt(order)][random.nextInt(order)] = 1;
    }
    LinkedMatrix matrix = new LinkedMatrix(PlantedLp.sparse(dense));
    for (int step = 0; step < 6 * order * order; step++) {
      int i = random.nextInt(order);
      int j = random.nextInt(order);
      double change = random.nextBoolean() ? 1 : -1;
      if (random.nextInt(order) == 0) {
        matrix.expectSearches(i, order);
      }
      matrix.add(i, j, change);
      dense[i][j] += change;
    }
    double[][] byRows = new double[order][order];
    double[][] byColumns = new double[order][order];
    for (int line = 0; line < order; line++) {
      for (int e = matrix.firstInRow[line]; e >= 0; e = matrix.nextInRow[e]) {
        byRows[line][matrix.column[e]] += matrix.value[e];
      }
      for (int e = matrix.firstInColumn[line]; e >= 0; e = matrix.nextInColumn[e]) {
        byColumns[matrix.row[e]][line] += matrix.value[e];
      }
    }
    assertThat(byRows).isDeepEqualTo(dense);
    assertThat(byColumns).isDeepEqualTo(dense);
    assertThat(matrix.nonzeros).isEqualTo(PlantedLp.sparse(dense).nonzeros());
  }

  @Property(seed = "2", tries = 300)
  void noParallelLineIsScreenedOut(@ForAll long seed, @ForAll boolean ofRows) {
    LinkedMatrix matrix = new LinkedMatrix(new PlantedLp(seed).problem.matrix);
    for (int e = matrix.firstInRow[0]; e >= 0; e = matrix.nextInRow[e]) {
      matrix.remove(e);
    }
    Directions directions = new Directions(matrix, ofRows);
    BitSet sharing = directions.sharingPatterns();
    int[] length = ofRows ? matrix.rowLength : matrix.columnLength;
    for (int line = 0; line < length.length; line++) {
      for (int other = 0; other < length.length; other++) {
        if (other != line && length[line] > 0 && directions.factor(line, other) != 0) {
          assertThat(sharing.get(line)).isTrue();
        }
      }
    }
  }
}
