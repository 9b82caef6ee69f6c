package dev.midpath.exact;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An LP in whole numbers. Each double is read as the decimal that a file would show for it, so that
 * 0.1 and 0.2 make 0.3, and powers of ten clear the fractions.
 *
 * <p>The variables are the columns, then each row's activity, and last the objective.
 */
final class WholeForm {
  final int columns;
  final int rows;

  /** The rows' coefficients and then the costs. */
  final BigInteger[][] coefficients;

  /** Each of those was multiplied by ten to this power. */
  final int[] rowDigits;

  /** Limits and values are counted in units of ten to the minus this. */
  final int valueDigits;

  /** Null where there is no limit. */
  final @Nullable BigInteger[] lower;

  final @Nullable BigInteger[] upper;

  WholeForm(Problem problem) {
    columns = problem.columns();
    rows = problem.rows();
    SparseMatrix matrix = problem.matrix;
    rowDigits = new int[rows + 1];
    rowDigits[rows] = mostDecimals(problem.cost);
    for (int k = 0; k < matrix.nonzeros(); k++) {
      rowDigits[matrix.index[k]] = Math.max(rowDigits[matrix.index[k]], decimals(matrix.value[k]));
    }
    valueDigits =
        Math.max(
            Math.max(mostDecimals(problem.lower), mostDecimals(problem.upper)),
            Math.max(mostDecimals(problem.rowLower), mostDecimals(problem.rowUpper)));
    coefficients = new BigInteger[rows + 1][columns];
    for (BigInteger[] row : coefficients) {
      Arrays.fill(row, BigInteger.ZERO);
    }
    lower = new BigInteger[columns + rows + 1];
    upper = new BigInteger[columns + rows + 1];
    for (int j = 0; j < columns; j++) {
      coefficients[rows][j] = whole(problem.cost[j], rowDigits[rows]);
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        coefficients[matrix.index[k]][j] = whole(matrix.value[k], rowDigits[matrix.index[k]]);
      }
      setLimits(j, problem.lower[j], problem.upper[j], valueDigits);
    }
    for (int i = 0; i < rows; i++) {
      setLimits(columns + i, problem.rowLower[i], problem.rowUpper[i], valueDigits + rowDigits[i]);
    }
  }

  private void setLimits(int variable, double least, double most, int digits) {
    lower[variable] = Double.isFinite(least) ? whole(least, digits) : null;
    upper[variable] = Double.isFinite(most) ? whole(most, digits) : null;
  }

  private static BigInteger whole(double number, int digits) {
    return BigDecimal.valueOf(number).movePointRight(digits).toBigIntegerExact();
  }

  private static int mostDecimals(double[] numbers) {
    return Arrays.stream(numbers).mapToInt(WholeForm::decimals).max().orElse(0);
  }

  private static int decimals(double number) {
    return number == Math.rint(number) ? 0 : BigDecimal.valueOf(number).scale();
  }
}
