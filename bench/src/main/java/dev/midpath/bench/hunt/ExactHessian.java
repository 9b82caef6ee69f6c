package dev.midpath.bench.hunt;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A specimen's Q in fractions. That of a linear model has no rows. */
final class ExactHessian {
  static final ExactHessian NONE = new ExactHessian(new double[0][]);

  private final Rational[][] entry;

  ExactHessian(double[][] decimals) {
    entry =
        Arrays.stream(decimals)
            .map(row -> Arrays.stream(row).mapToObj(Rational::of).toArray(Rational[]::new))
            .toArray(Rational[][]::new);
  }

  boolean isZero() {
    return IntStream.range(0, entry.length).noneMatch(this::involves);
  }

  boolean involves(int column) {
    return Arrays.stream(entry[column]).anyMatch(value -> value.sign() != 0);
  }

  /** The product has one entry for each row of Q. */
  Rational[] times(Rational[] x) {
    Rational[] product = new Rational[entry.length];
    for (int i = 0; i < entry.length; i++) {
      product[i] = Rational.ZERO;
      for (int j = 0; j < entry.length; j++) {
        product[i] = product[i].plus(entry[i][j].times(x[j]));
      }
    }
    return product;
  }

  /**
   * Whether Q is positive semidefinite on some columns. It is just when elimination meets no
   * negative pivot, and no zero pivot with anything else in its row.
   */
  boolean isConvexIn(IntPredicate chosen) {
    int[] columns = IntStream.range(0, entry.length).filter(chosen).toArray();
    Rational[][] rest = Arrays.stream(entry).map(Rational[]::clone).toArray(Rational[][]::new);
    for (int k = 0; k < columns.length; k++) {
      Rational[] pivotRow = rest[columns[k]];
      Rational pivot = pivotRow[columns[k]];
      if (pivot.sign() < 0) {
        return false;
      }
      for (int i = k + 1; i < columns.length; i++) {
        if (pivotRow[columns[i]].sign() == 0) {
          continue;
        }
        if (pivot.sign() == 0) {
          return false;
        }
        Rational multiple = pivotRow[columns[i]].over(pivot);
        Rational[] row = rest[columns[i]];
        for (int j = i; j < columns.length; j++) {
          row[columns[j]] = row[columns[j]].minus(multiple.times(pivotRow[columns[j]]));
        }
      }
    }
    return true;
  }
}
