package dev.midpath.exact;

import static java.math.BigDecimal.ZERO;

import dev.midpath.core.Fractions;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Solves the optimality conditions of a convex QP by Lemke's method, on a {@link WholeTableau}.
 *
 * <p>Each column that is not fixed is the difference of two parts, and each finite limit of a row
 * or such a column is an inequality with a multiplier. The conditions then ask for z ≥ 0 and w = Mz
 * + q ≥ 0 with zᵀw = 0. An artificial variable makes w feasible, and each pivot brings in the
 * complement of what the last one put out, until the artificial one leaves. The lexicographic rule
 * prevents cycles. M is positive semidefinite, so the path ends in a ray only if there is no
 * optimum.
 */
public final class ExactLemke {
  /** One finite limit: {@code sign} times a row, or times a column, is at least sign times it. */
  private record Limit(boolean ofRow, int index, int sign, double value) {}

  private static final int NONE = -1;

  private final Problem problem;
  private final int[] open;
  private final List<Limit> limits = new ArrayList<>();

  /** The number of complementary pairs. The tableau's slots are z, the artificial one, and 1. */
  private final int size;

  private final WholeTableau tableau;
  private final BooleanSupplier stop;
  private int entering;

  public ExactLemke(Problem problem, double workLimit, BooleanSupplier deadline) {
    this.problem = problem;
    open = IntStream.range(0, problem.columns()).filter(j -> !isFixed(j)).toArray();
    for (int i = 0; i < problem.rows(); i++) {
      addLimits(true, i, problem.rowLower[i], problem.rowUpper[i]);
    }
    for (int j : open) {
      addLimits(false, j, problem.lower[j], problem.upper[j]);
    }
    size = 2 * open.length + limits.size();
    BigInteger[][] rows =
        Arrays.stream(conditions()).map(ExactLemke::whole).toArray(BigInteger[][]::new);
    WholeTableau own = new WholeTableau(rows, size + 2);
    tableau = own;
    stop = () -> own.work > workLimit || deadline.getAsBoolean();
  }

  /** About the number of pairs for a problem, which is the order of the dense tableau. */
  public static double order(Problem problem) {
    return 3.5 * problem.columns() + 1.5 * problem.rows();
  }

  public double work() {
    return tableau.work;
  }

  /** Solves once. {@code UNBOUNDED} means that the problem is that if it is feasible. */
  public ExactSimplex.Ending solve() {
    entering = size;
    int row = leastRow(entering, 1);
    if (row == NONE || tableau.entry[row][size + 1].signum() >= 0) {
      return ExactSimplex.Ending.OPTIMAL;
    }
    while (row != NONE) {
      int leaving = tableau.basic[row];
      if (stop.getAsBoolean() || !tableau.pivot(row, entering, stop)) {
        return ExactSimplex.Ending.STOPPED;
      }
      if (leaving == size) {
        return ExactSimplex.Ending.OPTIMAL;
      }
      entering = slotOf(leaving < size ? leaving + size + 2 : leaving - size - 2);
      row = leastRow(entering, -1);
    }
    return ExactSimplex.Ending.UNBOUNDED;
  }

  public Fractions values() {
    return columns(along(size + 1), new BigDecimal(tableau.determinant));
  }

  /** After {@code UNBOUNDED}. */
  public Fractions descentRay() {
    return columns(along(entering), ZERO);
  }

  public Fractions multipliers() {
    BigDecimal[] z = along(size + 1);
    BigDecimal[] y = zeros(problem.rows());
    for (int k = 0; k < limits.size(); k++) {
      Limit limit = limits.get(k);
      if (limit.ofRow) {
        y[limit.index] = y[limit.index].add(signed(limit.sign, z[2 * open.length + k]));
      }
    }
    return new Fractions(y, new BigDecimal(tableau.determinant));
  }

  private void addLimits(boolean ofRow, int index, double lower, double upper) {
    if (Double.isFinite(lower)) {
      limits.add(new Limit(ofRow, index, 1, lower));
    }
    if (Double.isFinite(upper)) {
      limits.add(new Limit(ofRow, index, -1, upper));
    }
  }

  /** The rows of w: M, a place for the artificial variable, and q. */
  private BigDecimal[][] conditions() {
    BigDecimal[][] w = new BigDecimal[size][];
    Arrays.setAll(w, i -> zeros(size + 2));
    for (int p = 0; p < open.length; p++) {
      w[2 * p][size + 1] = BigDecimal.valueOf(problem.cost[open[p]]);
    }
    Hessian hessian = problem.hessian;
    for (int j = 0; j < hessian.order(); j++) {
      addSlope(w, j, j, hessian.diagonal[j]);
      for (int k = hessian.below.start[j]; k < hessian.below.start[j + 1]; k++) {
        addSlope(w, j, hessian.below.index[k], hessian.below.value[k]);
        addSlope(w, hessian.below.index[k], j, hessian.below.value[k]);
      }
    }
    SparseMatrix byRow = problem.matrix.transpose();
    for (int k = 0; k < limits.size(); k++) {
      Limit limit = limits.get(k);
      BigDecimal[] row = w[2 * open.length + k];
      row[size + 1] = BigDecimal.valueOf(-limit.sign * limit.value);
      if (limit.ofRow) {
        for (int e = byRow.start[limit.index]; e < byRow.start[limit.index + 1]; e++) {
          addTerm(row, byRow.index[e], limit.sign * byRow.value[e]);
        }
      } else {
        addTerm(row, limit.index, limit.sign);
      }
      for (int p = 0; p < open.length; p++) {
        w[2 * p][2 * open.length + k] = row[2 * p].negate();
      }
    }
    for (int p = 0; p < open.length; p++) {
      w[2 * p + 1] = Arrays.stream(w[2 * p]).map(BigDecimal::negate).toArray(BigDecimal[]::new);
    }
    return w;
  }

  private void addSlope(BigDecimal[][] w, int ofColumn, int column, double entry) {
    if (!isFixed(ofColumn)) {
      addTerm(w[2 * Arrays.binarySearch(open, ofColumn)], column, entry);
    }
  }

  private void addTerm(BigDecimal[] row, int column, double coefficient) {
    BigDecimal exact = BigDecimal.valueOf(coefficient);
    if (isFixed(column)) {
      row[size + 1] = row[size + 1].add(exact.multiply(BigDecimal.valueOf(problem.lower[column])));
    } else {
      int p = Arrays.binarySearch(open, column);
      row[2 * p] = exact;
      row[2 * p + 1] = exact.negate();
    }
  }

  /** Clears a row's fractions, and gives it the artificial variable. */
  private static BigInteger[] whole(BigDecimal[] row) {
    int digits =
        Arrays.stream(row)
            .mapToInt(entry -> entry.stripTrailingZeros().scale())
            .reduce(0, Math::max);
    BigInteger[] whole = new BigInteger[row.length];
    Arrays.setAll(whole, s -> row[s].movePointRight(digits).toBigIntegerExact());
    whole[row.length - 2] = BigInteger.ONE;
    return whole;
  }

  /** The ratio test among the rows whose entry in a slot has a sign. */
  private int leastRow(int slot, int sign) {
    int least = NONE;
    for (int i = 0; i < size; i++) {
      if (tableau.entry[i][slot].signum() == sign && (least == NONE || precedes(i, least, slot))) {
        least = i;
      }
    }
    return least;
  }

  /** Ties go to the artificial variable, and else are broken as if each q were a little larger. */
  private boolean precedes(int row, int other, int slot) {
    BigInteger[] one = tableau.entry[row];
    BigInteger[] two = tableau.entry[other];
    int order = compare(one[size + 1], one[slot], two[size + 1], two[slot]);
    if (order == 0 && (tableau.basic[row] == size || tableau.basic[other] == size)) {
      return tableau.basic[row] == size;
    }
    for (int w = size + 2; order == 0; w++) {
      order = compare(perturbation(row, w), one[slot], perturbation(other, w), two[slot]);
    }
    return order < 0;
  }

  private int compare(BigInteger value, BigInteger rate, BigInteger other, BigInteger otherRate) {
    return tableau.times(value, otherRate.abs()).compareTo(tableau.times(other, rate.abs()));
  }

  /** What a unit more in the constant of one of the w adds to a row. */
  private BigInteger perturbation(int row, int w) {
    int slot = slotOf(w);
    if (slot != NONE) {
      return tableau.entry[row][slot].negate();
    }
    return tableau.basic[row] == w ? tableau.denominator[row] : BigInteger.ZERO;
  }

  private int slotOf(int variable) {
    int slot = size;
    while (slot >= 0 && tableau.nonbasic[slot] != variable) {
      slot--;
    }
    return slot;
  }

  /** The numerators of z over the determinant, when one slot is one and the others zero. */
  private BigDecimal[] along(int slot) {
    BigDecimal[] z = zeros(2 * size + 2);
    z[tableau.nonbasic[slot]] = new BigDecimal(tableau.determinant);
    for (int i = 0; i < size; i++) {
      BigInteger scaled = tableau.entry[i][slot].multiply(tableau.determinant);
      z[tableau.basic[i]] = new BigDecimal(scaled.divide(tableau.denominator[i]));
    }
    return z;
  }

  private Fractions columns(BigDecimal[] z, BigDecimal weightOfFixed) {
    BigDecimal[] x = new BigDecimal[problem.columns()];
    for (int j = 0; j < x.length; j++) {
      int p = Arrays.binarySearch(open, j);
      x[j] =
          isFixed(j)
              ? BigDecimal.valueOf(problem.lower[j]).multiply(weightOfFixed)
              : z[2 * p].subtract(z[2 * p + 1]);
    }
    return new Fractions(x, new BigDecimal(tableau.determinant));
  }

  private boolean isFixed(int column) {
    return problem.lower[column] == problem.upper[column];
  }

  private static BigDecimal signed(int sign, BigDecimal value) {
    return sign > 0 ? value : value.negate();
  }

  private static BigDecimal[] zeros(int count) {
    BigDecimal[] zeros = new BigDecimal[count];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }
}
