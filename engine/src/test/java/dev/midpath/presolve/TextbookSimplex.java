package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A dense tableau simplex on Ax − s = 0 that shares no code with the solver.
 *
 * <p>It follows Bland's rule in a random order from random bounds, so repeated solves reach
 * different optimal bases.
 */
final class TextbookSimplex {
  private static final double ZERO = 1e-9;

  private final int columns;
  private final double[][] tableau;
  private final double[] rowScale;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final double[] value;
  private final byte[] status;
  private final int[] basic;
  private final List<Integer> order = new ArrayList<>();

  private TextbookSimplex(Problem problem, Random random) {
    columns = problem.columns();
    int size = columns + problem.rows();
    tableau = new double[problem.rows()][size];
    rowScale = new double[problem.rows()];
    cost = Arrays.copyOf(problem.cost, size);
    lower = Arrays.copyOf(problem.lower, size);
    upper = Arrays.copyOf(problem.upper, size);
    value = new double[size];
    status = new byte[size];
    basic = new int[problem.rows()];
    for (int j = 0; j < columns; j++) {
      byte side = random.nextBoolean() ? Basis.AT_LOWER : Basis.AT_UPPER;
      boolean finite = Double.isFinite(Sides.value(side, lower[j], upper[j]));
      rest(j, finite ? side : Sides.resting(lower[j], upper[j]));
      for (int k = problem.matrix.start[j]; k < problem.matrix.start[j + 1]; k++) {
        tableau[problem.matrix.index[k]][j] = -problem.matrix.value[k];
      }
    }
    for (int i = 0; i < basic.length; i++) {
      addSlack(i, problem.rowLower[i], problem.rowUpper[i]);
    }
    for (int k = 0; k < size; k++) {
      order.add(k);
    }
    Collections.shuffle(order, random);
  }

  /** An optimal vertex with its basis, or null if there is none. */
  static @Nullable LpSolution solve(Problem problem, Random random) {
    return new TextbookSimplex(problem, random).run();
  }

  private void addSlack(int i, double from, double to) {
    double largest = Arrays.stream(tableau[i]).map(Math::abs).max().orElse(0);
    rowScale[i] = largest == 0 ? 1 : largest;
    basic[i] = columns + i;
    lower[columns + i] = from / rowScale[i];
    upper[columns + i] = to / rowScale[i];
    for (int j = 0; j < columns; j++) {
      tableau[i][j] /= rowScale[i];
      value[columns + i] -= tableau[i][j] * value[j];
    }
    tableau[i][columns + i] = 1;
  }

  private void rest(int k, byte side) {
    status[k] = side;
    value[k] = Sides.value(side, lower[k], upper[k]);
  }

  private @Nullable LpSolution run() {
    while (true) {
      double[] violation = new double[value.length];
      Arrays.setAll(violation, this::violation);
      boolean feasible = Arrays.stream(violation).allMatch(sign -> sign == 0);
      double[] reduced = reducedCosts(feasible ? cost : violation);
      int entering = order.stream().filter(k -> improves(k, reduced[k])).findFirst().orElse(-1);
      if (entering < 0) {
        return feasible ? solution(reduced) : null;
      }
      if (!step(entering, -Math.signum(reduced[entering]))) {
        return null;
      }
    }
  }

  private double violation(int k) {
    return (value[k] > upper[k] + ZERO ? 1 : 0) - (value[k] < lower[k] - ZERO ? 1 : 0);
  }

  private double[] reducedCosts(double[] objective) {
    double[] reduced = objective.clone();
    for (int i = 0; i < basic.length; i++) {
      subtract(reduced, objective[basic[i]], tableau[i]);
    }
    return reduced;
  }

  private boolean improves(int k, double reduced) {
    return status[k] != Basis.BASIC
        && ((reduced < -ZERO && value[k] < upper[k]) || (reduced > ZERO && value[k] > lower[k]));
  }

  private boolean step(int entering, double direction) {
    double length = upper[entering] - lower[entering];
    int leaving = entering;
    byte side = direction > 0 ? Basis.AT_UPPER : Basis.AT_LOWER;
    for (int k : order) {
      double rate = status[k] == Basis.BASIC ? -direction * tableau[rowOf(k)][entering] : 0;
      if (Math.abs(rate) > ZERO && violation(k) * rate <= 0) {
        byte met = (rate > 0) == (violation(k) == 0) ? Basis.AT_UPPER : Basis.AT_LOWER;
        double room = (Sides.value(met, lower[k], upper[k]) - value[k]) / rate;
        if (room < length - 1e-12) {
          length = room;
          leaving = k;
          side = met;
        }
      }
    }
    if (Double.isInfinite(length)) {
      return false;
    }
    value[entering] += direction * length;
    for (int i = 0; i < basic.length; i++) {
      value[basic[i]] -= direction * length * tableau[i][entering];
    }
    if (leaving != entering) {
      pivot(rowOf(leaving), entering);
    }
    rest(leaving, side);
    return true;
  }

  private int rowOf(int k) {
    int i = 0;
    while (basic[i] != k) {
      i++;
    }
    return i;
  }

  private void pivot(int row, int entering) {
    eliminate(tableau, row, entering);
    basic[row] = entering;
    status[entering] = Basis.BASIC;
  }

  /** One Gauss-Jordan step, which leaves a unit vector in the column. */
  static void eliminate(double[][] matrix, int row, int column) {
    double pivot = matrix[row][column];
    Arrays.setAll(matrix[row], k -> matrix[row][k] / pivot);
    for (int i = 0; i < matrix.length; i++) {
      if (i != row) {
        subtract(matrix[i], matrix[i][column], matrix[row]);
      }
    }
  }

  private static void subtract(double[] target, double multiple, double[] source) {
    for (int k = 0; k < target.length; k++) {
      target[k] -= multiple * source[k];
    }
  }

  private LpSolution solution(double[] reduced) {
    double[] y = new double[basic.length];
    Arrays.setAll(y, i -> reduced[columns + i] / rowScale[i]);
    Basis basis =
        new Basis(
            Arrays.copyOf(status, columns), Arrays.copyOfRange(status, columns, status.length));
    return new LpSolution(Arrays.copyOf(value, columns), y, basis);
  }
}
