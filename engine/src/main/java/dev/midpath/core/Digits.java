package dev.midpath.core;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a problem's numbers ask of the sixteen digits of a double. */
public final class Digits {
  /** From here on, the last place of a value is a hundredth of the usual tolerance. */
  public static final double FAR = 1e7;

  /** Beside a number of this size, the tolerances are in the last places. */
  private static final double LARGE = 1e9;

  /** Over such a range of coefficients, a tolerance on one term is a whole unit of another. */
  private static final double WIDE_RANGE = 1e6;

  /** A row links two columns in a chain if their coefficients differ by this factor. */
  private static final double LEAST_LINK = 50;

  /** So many links of that least factor make a wide range. */
  private static final int MOST_LINKS = 4;

  /** A decimal of so many digits is the result of a calculation, and not what somebody wrote. */
  private static final int CALCULATED = 15;

  /** A few roundings in a row move a value by so many units in its last place. */
  private static final double LAST_PLACES = 8;

  private Digits() {}

  /** Whether no overflow has spoilt the data, and no limits cross. */
  public static boolean areSound(Problem problem) {
    boolean sound = Double.isFinite(problem.offset);
    for (int k = 0; k < problem.matrix.nonzeros(); k++) {
      sound &= Double.isFinite(problem.matrix.value[k]);
    }
    for (int j = 0; j < problem.columns(); j++) {
      sound &= Double.isFinite(problem.cost[j]) && problem.upper[j] - problem.lower[j] >= 0;
    }
    for (int i = 0; i < problem.rows(); i++) {
      sound &= problem.rowUpper[i] - problem.rowLower[i] >= 0;
    }
    return sound;
  }

  /**
   * Whether flaws that the tolerances allow can grow into whole units of a value or a row.
   *
   * @param optimum the claimed one, if any. Large bounds that it is nowhere near stand for none.
   */
  public static boolean areWide(Problem problem, double @Nullable [] optimum) {
    SparseMatrix matrix = problem.matrix;
    double range = range(matrix.value, matrix.nonzeros());
    double largest = largest(matrix.value, matrix.nonzeros());
    boolean staysNear = optimum != null && largest(optimum, optimum.length) < FAR;
    for (double[] numbers : vectors(problem)) {
      boolean bounds = numbers == problem.lower || numbers == problem.upper;
      largest = Math.max(largest, bounds && staysNear ? 0 : largest(numbers, numbers.length));
    }
    Hessian hessian = problem.withSquaresInObjective().hessian;
    return Math.max(largest, largest(hessian.diagonal, hessian.order())) >= LARGE
        || range(hessian.diagonal, hessian.order()) >= WIDE_RANGE
        || Math.max(range, range(problem.cost, problem.columns())) >= WIDE_RANGE
        || (range >= LEAST_LINK && longestChain(matrix) >= WIDE_RANGE);
  }

  /** Whether some number looks like a rounding of what was meant, as 0.30000000000000004 does. */
  public static boolean areRounded(Problem problem) {
    return Arrays.stream(problem.matrix.value, 0, problem.matrix.nonzeros())
            .anyMatch(Digits::isRounded)
        || Arrays.stream(problem.hessian.diagonal).anyMatch(Digits::isRounded)
        || Arrays.stream(problem.hessian.below.value, 0, problem.hessian.below.nonzeros())
            .anyMatch(Digits::isRounded)
        || Arrays.stream(vectors(problem))
            .flatMapToDouble(Arrays::stream)
            .anyMatch(Digits::isRounded);
  }

  /** Whether a point's large terms cancel, so that their rounding drowns its objective. */
  public static boolean blurObjective(Problem problem, double[] x, double tolerance) {
    double blur = 0;
    for (int j = 0; j < x.length; j++) {
      boolean exact = problem.integer[j] && Math.ulp(x[j]) < 1;
      blur += exact ? 0 : Math.abs(problem.cost[j]) * Math.ulp(x[j]);
    }
    double objective = problem.objective(x);
    return !Double.isFinite(objective) || blur > tolerance * Math.max(1, Math.abs(objective));
  }

  /** What the objective's linear terms lose to rounding, if bounds or rows force values far out. */
  public static double leastBlur(Problem problem) {
    double coefficient = Math.max(1, largest(problem.matrix.value, problem.matrix.nonzeros()));
    double size =
        Math.max(
            forcedSize(problem.lower, problem.upper),
            forcedSize(problem.rowLower, problem.rowUpper) / coefficient);
    double costs = Arrays.stream(problem.cost).map(Math::abs).sum();
    return size < FAR ? 0 : LAST_PLACES * costs * Math.ulp(size);
  }

  private static double forcedSize(double[] lower, double[] upper) {
    double size = 0;
    for (int k = 0; k < lower.length; k++) {
      size = Math.max(size, Math.max(lower[k], -upper[k]));
    }
    return size;
  }

  /** The largest factor by which a chain of links carries one column's value into another's. */
  private static double longestChain(SparseMatrix matrix) {
    SparseMatrix byRow = matrix.transpose();
    double[] factor = new double[matrix.columns];
    Arrays.fill(factor, 1);
    for (int links = 0; links < MOST_LINKS; links++) {
      double[] before = factor.clone();
      for (int i = 0; i < matrix.rows; i++) {
        int top = dominantEntry(byRow, i);
        for (int k = byRow.start[i]; top >= 0 && k < byRow.start[i + 1]; k++) {
          double carried = Math.abs(byRow.value[top] / byRow.value[k]) * before[byRow.index[top]];
          factor[byRow.index[k]] = Math.max(factor[byRow.index[k]], carried);
        }
      }
    }
    return largest(factor, factor.length);
  }

  /** The row's largest entry if it dwarfs half of the others, and not just a stray one; or −1. */
  private static int dominantEntry(SparseMatrix byRow, int row) {
    int top = byRow.start[row];
    for (int k = top; k < byRow.start[row + 1]; k++) {
      top = Math.abs(byRow.value[k]) > Math.abs(byRow.value[top]) ? k : top;
    }
    int dwarfed = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      dwarfed += Math.abs(byRow.value[top] / byRow.value[k]) >= LEAST_LINK ? 1 : 0;
    }
    return dwarfed > 0 && 2 * dwarfed >= byRow.columnLength(row) - 1 ? top : -1;
  }

  private static boolean isRounded(double number) {
    return number != Math.rint(number) && BigDecimal.valueOf(number).precision() >= CALCULATED;
  }

  private static double[][] vectors(Problem problem) {
    return new double[][] {
      problem.cost, problem.lower, problem.upper, problem.rowLower, problem.rowUpper
    };
  }

  private static double largest(double[] numbers, int count) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      double size = Math.abs(numbers[k]);
      largest = size > largest && size < Double.POSITIVE_INFINITY ? size : largest;
    }
    return largest;
  }

  private static double range(double[] numbers, int count) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double size = Math.abs(numbers[k]);
      smallest = size < smallest && size > 0 ? size : smallest;
    }
    return largest(numbers, count) / smallest;
  }
}
