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
 */
final class ExactLp {
  private final int columns;
  private final Rational[][] tableau;
  private final int[] basic;
  private final Rational[] cost;
  private final @Nullable Rational[] lower;
  private final @Nullable Rational[] upper;
  private final Rational[] value;

  ExactLp(double[] costs, double[] columnLower, double[] columnUpper, List<Constraint> rows) {
    columns = costs.length;
    int size = columns + rows.size();
    cost = filled(size);
    value = filled(size);
    lower = new Rational[size];
    upper = new Rational[size];
    for (int j = 0; j < columns; j++) {
      cost[j] = Rational.of(costs[j]);
      setLimits(j, columnLower[j], columnUpper[j]);
      value[j] = Rational.of(Math.max(columnLower[j], Math.min(columnUpper[j], 0)));
    }
    tableau = new Rational[rows.size()][];
    basic = new int[rows.size()];
    for (int i = 0; i < basic.length; i++) {
      basic[i] = columns + i;
      setLimits(basic[i], rows.get(i).lower, rows.get(i).upper);
      tableau[i] = filled(size);
      for (int j = 0; j < columns; j++) {
        tableau[i][j] = Rational.of(rows.get(i).coefficient[j]);
        value[basic[i]] = value[basic[i]].plus(tableau[i][j].times(value[j]));
      }
    }
  }

  /** No limits may cross. Unless the LP is infeasible, it ends at a feasible point. */
  Status solve() {
    while (true) {
      boolean feasible = Arrays.stream(basic).allMatch(j -> excessSign(j) == 0);
      int entering = 0;
      int direction = 0;
      while (entering < value.length && (direction = descent(entering, feasible)) == 0) {
        entering++;
      }
      if (direction == 0) {
        return feasible ? Status.OPTIMAL : Status.INFEASIBLE;
      }
      if (!move(entering, direction)) {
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
      sum = sum.plus(cost[j].times(value[j]));
    }
    return sum;
  }

  /** The direction in which a variable lowers the objective and has room to move, or zero. */
  private int descent(int variable, boolean feasible) {
    Rational slope = feasible ? cost[variable] : Rational.ZERO;
    for (int i = 0; i < basic.length; i++) {
      if (basic[i] == variable) {
        return 0;
      }
      Rational weight = feasible ? cost[basic[i]] : Rational.of(excessSign(basic[i]));
      if (weight.sign() != 0) {
        slope = slope.plus(weight.times(tableau[i][variable]));
      }
    }
    Rational limit = slope.sign() < 0 ? upper[variable] : lower[variable];
    return value[variable].equals(limit) ? 0 : -slope.sign();
  }

  /** Moves until some variable reaches a limit; false if none ever does. */
  private boolean move(int entering, int direction) {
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
    if (step == null) {
      return false;
    }
    value[entering] = value[entering].plus(step);
    for (int i = 0; i < basic.length; i++) {
      value[basic[i]] = value[basic[i]].plus(step.times(tableau[i][entering]));
    }
    if (leaving >= 0) {
      pivot(leaving, entering);
    }
    return true;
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
      for (int j = 0; j < other.length && multiple.sign() != 0; j++) {
        other[j] = solved[j].sign() == 0 ? other[j] : other[j].plus(multiple.times(solved[j]));
      }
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

  private static Rational[] filled(int size) {
    Rational[] zeros = new Rational[size];
    Arrays.fill(zeros, Rational.ZERO);
    return zeros;
  }
}
