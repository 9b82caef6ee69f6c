package dev.midpath.bench.hunt;

import dev.midpath.Status;
import dev.midpath.bench.hunt.Specimen.Constraint;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The simplex method in fractions, on a dense tableau with Bland's rule.
 *
 * <p>Each row's activity is a variable too, and row i of the tableau gives the i-th basic variable
 * in terms of the others. While some basic variable lies outside its limits, the objective is the
 * sum of those excesses.
 *
 * <p>A convex quadratic objective is minimised by Beale's method. The gradient takes the place of
 * the costs, and a move may end where the objective's slope along it is zero. That slope, which is
 * linear in the columns, then becomes a free nonbasic variable, so that later moves keep it zero.
 * Such variables enter before all others. So the others enter only at the minimum over a face, and
 * no face comes twice.
 */
final class ExactSimplex {
  private final int columns;
  private final Rational[][] tableau;
  private final int[] basic;
  private final ExactHessian hessian;
  private final Rational[] cost;
  private final Rational[] gradient;

  /** The variables from here on are for Beale's slopes. One that is basic is not in use. */
  private final int firstSlope;

  private final @Nullable Rational[] lower;
  private final @Nullable Rational[] upper;
  private final Rational[] value;

  ExactSimplex(
      double[] costs,
      ExactHessian hessian,
      double[] columnLower,
      double[] columnUpper,
      List<Constraint> rows) {
    columns = costs.length;
    this.hessian = hessian;
    firstSlope = columns + rows.size();
    // Every nonbasic variable may be a slope when one more is needed.
    int size = firstSlope + (hessian.isZero() ? 0 : columns + 1);
    cost = filled(size);
    value = filled(size);
    lower = new Rational[size];
    upper = new Rational[size];
    for (int j = 0; j < columns; j++) {
      cost[j] = Rational.of(costs[j]);
      setLimits(j, columnLower[j], columnUpper[j]);
      value[j] = Rational.of(Math.max(columnLower[j], Math.min(columnUpper[j], 0)));
    }
    tableau = new Rational[size - columns][];
    basic = new int[tableau.length];
    for (int i = 0; i < basic.length; i++) {
      basic[i] = columns + i;
      tableau[i] = filled(size);
    }
    for (int i = 0; i < rows.size(); i++) {
      setLimits(basic[i], rows.get(i).lower, rows.get(i).upper);
      for (int j = 0; j < columns; j++) {
        tableau[i][j] = Rational.of(rows.get(i).coefficient[j]);
        value[basic[i]] = value[basic[i]].plus(tableau[i][j].times(value[j]));
      }
    }
    gradient = cost.clone();
    addMultiple(gradient, Rational.ONE, hessian.times(value));
  }

  /**
   * No limits may cross, and the objective must be convex in the columns that are not fixed. Unless
   * the model is infeasible, it ends at a feasible point.
   */
  Status solve() {
    while (true) {
      boolean feasible = Arrays.stream(basic).allMatch(j -> excessSign(j) == 0);
      int entering = 0;
      int direction = 0;
      for (int k = 0; k < value.length && direction == 0; k++) {
        entering = (firstSlope + k) % value.length;
        direction = descent(entering, feasible);
      }
      if (direction == 0) {
        return feasible ? Status.OPTIMAL : Status.INFEASIBLE;
      }
      if (!move(entering, direction, feasible)) {
        return Status.UNBOUNDED;
      }
    }
  }

  Rational value(int column) {
    return value[column];
  }

  Rational objective() {
    Rational sum = Rational.ZERO;
    for (int j = 0; j < columns; j++) {
      sum = sum.plus(cost[j].plus(gradient[j]).times(value[j]));
    }
    return sum.over(Rational.of(2));
  }

  /** The direction in which a variable lowers the objective and has room to move, or zero. */
  private int descent(int variable, boolean feasible) {
    if (isBasic(variable)) {
      return 0;
    }
    Rational slope = feasible ? gradient[variable] : Rational.ZERO;
    for (int i = 0; i < basic.length; i++) {
      Rational weight = feasible ? gradient[basic[i]] : Rational.of(excessSign(basic[i]));
      if (weight.sign() != 0) {
        slope = slope.plus(weight.times(tableau[i][variable]));
      }
    }
    Rational limit = slope.sign() < 0 ? upper[variable] : lower[variable];
    return value[variable].equals(limit) ? 0 : -slope.sign();
  }

  private boolean isBasic(int variable) {
    for (int other : basic) {
      if (other == variable) {
        return true;
      }
    }
    return false;
  }

  /** Moves until some variable reaches a limit or the objective its least; false if never. */
  private boolean move(int entering, int direction, boolean feasible) {
    Rational own = direction > 0 ? upper[entering] : lower[entering];
    Rational step = own == null ? null : own.minus(value[entering]);
    int leaving = -1;
    for (int i = 0; i < basic.length; i++) {
      Rational limit = limitAhead(basic[i], direction * tableau[i][entering].sign());
      if (limit != null) {
        Rational reach = limit.minus(value[basic[i]]).over(tableau[i][entering]);
        int order = step == null ? -1 : direction * reach.compareTo(step);
        if (order < 0 || (order == 0 && leaving >= 0 && basic[i] < basic[leaving])) {
          step = reach;
          leaving = i;
        }
      }
    }
    Rational[] edge = edge(entering);
    Rational[] bend = hessian.times(edge);
    Rational curvature = dot(bend, edge);
    if (feasible && curvature.sign() > 0) {
      Rational reach = dot(edge, gradient).over(curvature).negated();
      if (step == null || direction * reach.compareTo(step) < 0) {
        step = reach;
        leaving = addSlope(bend);
      }
    }
    if (step == null) {
      return false;
    }
    addMultiple(gradient, step, bend);
    value[entering] = value[entering].plus(step);
    for (int i = 0; i < basic.length; i++) {
      value[basic[i]] = value[basic[i]].plus(step.times(tableau[i][entering]));
    }
    if (leaving >= 0) {
      pivot(leaving, entering);
      if (entering >= firstSlope) {
        Arrays.fill(tableau[leaving], Rational.ZERO);
      }
    }
    return true;
  }

  /** How the columns change as a nonbasic variable rises by one. */
  private Rational[] edge(int entering) {
    Rational[] edge = new Rational[columns];
    Arrays.setAll(edge, j -> j == entering ? Rational.ONE : Rational.ZERO);
    for (int i = 0; i < basic.length; i++) {
      if (basic[i] < columns) {
        edge[basic[i]] = tableau[i][entering];
      }
    }
    return edge;
  }

  /** Makes an unused variable the sum of the columns with these weights, and returns its row. */
  private int addSlope(Rational[] weights) {
    int row = 0;
    while (basic[row] < firstSlope) {
      row++;
    }
    System.arraycopy(weights, 0, tableau[row], 0, weights.length);
    for (int i = 0; i < basic.length; i++) {
      if (basic[i] < weights.length) {
        tableau[row][basic[i]] = Rational.ZERO;
        addMultiple(tableau[row], weights[basic[i]], tableau[i]);
      }
    }
    return row;
  }

  /** A variable outside its limits stops at the one it violates, or moves away freely. */
  private @Nullable Rational limitAhead(int variable, int direction) {
    int excess = excessSign(variable);
    if (direction == 0 || direction == excess) {
      return null;
    }
    return (direction > 0) == (excess == 0) ? upper[variable] : lower[variable];
  }

  private void pivot(int row, int entering) {
    Rational[] solved = tableau[row];
    Rational divisor = solved[entering].negated();
    solved[entering] = Rational.ZERO;
    solved[basic[row]] = Rational.ONE.negated();
    Arrays.setAll(solved, j -> solved[j].over(divisor));
    basic[row] = entering;
    for (Rational[] other : tableau) {
      Rational multiple = other[entering];
      other[entering] = Rational.ZERO;
      addMultiple(other, multiple, solved);
    }
  }

  private int excessSign(int variable) {
    Rational least = lower[variable];
    Rational most = upper[variable];
    if (least != null && value[variable].compareTo(least) < 0) {
      return -1;
    }
    return most != null && value[variable].compareTo(most) > 0 ? 1 : 0;
  }

  private void setLimits(int variable, double least, double most) {
    lower[variable] = Double.isFinite(least) ? Rational.of(least) : null;
    upper[variable] = Double.isFinite(most) ? Rational.of(most) : null;
  }

  private static void addMultiple(Rational[] sum, Rational multiple, Rational[] vector) {
    for (int j = 0; j < vector.length && multiple.sign() != 0; j++) {
      sum[j] = sum[j].plus(multiple.times(vector[j]));
    }
  }

  /** The second vector may be the longer. */
  private static Rational dot(Rational[] first, Rational[] second) {
    Rational sum = Rational.ZERO;
    for (int j = 0; j < first.length; j++) {
      sum = sum.plus(first[j].times(second[j]));
    }
    return sum;
  }

  private static Rational[] filled(int size) {
    Rational[] zeros = new Rational[size];
    Arrays.fill(zeros, Rational.ZERO);
    return zeros;
  }
}
