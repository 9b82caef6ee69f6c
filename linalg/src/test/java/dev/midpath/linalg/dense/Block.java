package dev.midpath.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;

/** A random matrix inside a larger array. It may end flush with the array, to catch overreach. */
final class Block {
  final int rows;
  final int columns;
  final int offset;
  final int step;
  final double[] data;

  /** Everything around the matrix is NaN or noise, which spoils any result that depends on it. */
  Block(Random random, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    offset = random.nextInt(4);
    step = rows + random.nextInt(3);
    data = new double[offset + Math.max(0, columns - 1) * step + rows + 40 * random.nextInt(2)];
    for (int at = 0; at < data.length; at++) {
      data[at] = random.nextBoolean() ? Double.NaN : random.nextGaussian();
    }
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        set(i, j, random.nextDouble(-1, 1));
      }
    }
  }

  Block(Block other) {
    rows = other.rows;
    columns = other.columns;
    offset = other.offset;
    step = other.step;
    data = other.data.clone();
  }

  double get(int i, int j) {
    return data[offset + i + j * step];
  }

  void set(int i, int j, double value) {
    data[offset + i + j * step] = value;
  }

  /** Compares the whole arrays, so that a write outside the matrix shows too. */
  void assertMatches(Block expected) {
    for (int at = 0; at < data.length; at++) {
      double wanted = expected.data[at];
      if (Double.compare(data[at], wanted) != 0
          && !(Math.abs(data[at] - wanted) <= 1e-11 * (1 + Math.abs(wanted)))) {
        assertThat(data[at])
            .as("place %d of a %d x %d block at %d by %d", at, rows, columns, offset, step)
            .isEqualTo(wanted);
      }
    }
  }
}
