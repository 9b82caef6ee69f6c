package dev.midpath.exact;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.midpath.core.Basis;
import dev.midpath.core.Fractions;
import dev.midpath.core.Problem;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The primal simplex method on a {@link WholeTableau}, started from a basis that floating point has
 * found, as Applegate, Cook, Dash and Espinoza do.
 *
 * <p>One row at a time is the goal: a basic variable outside its limits while there is one, and
 * then the objective. What is within its limits stays there. Steps take the steepest entry of the
 * goal's row, and after one of no length Bland's rule, which cannot cycle. A column may rest at
 * zero between its bounds, so that it goes out to a far one only if that pays.
 */
public final class ExactSimplex {
  /** How a solve ended. */
  public enum Ending {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    STOPPED
  }

  private static final int NONE = -1;

  private final WholeForm form;
  private final WholeTableau tableau;
  private final BooleanSupplier stop;

  /** By variable, for the nonbasic ones. */
  private final BigInteger[] value;

  /** By row, the basic value times the row's denominator; null when it must be summed again. */
  private final @Nullable BigInteger[] sum;

  /** The row that is being driven, and which way. */
  private int goal;

  private int aim;

  /** The slot that moves, and which way. */
  private int slot;

  private int direction;
  private boolean stalled;

  /** No limits of the problem may cross. */
  public ExactSimplex(Problem problem, double workLimit, BooleanSupplier deadline) {
    form = new WholeForm(problem);
    WholeTableau own = new WholeTableau(form.coefficients, form.columns);
    tableau = own;
    stop = () -> own.work > workLimit || deadline.getAsBoolean();
    value = new BigInteger[form.columns + form.rows];
    sum = new BigInteger[form.rows + 1];
  }

  public double work() {
    return tableau.work;
  }

  /** Solves once. The basis is a hint, and may be singular. */
  public Ending solve(Basis start) {
    if (!adopt(start)) {
      return Ending.STOPPED;
    }
    goal = form.rows;
    while (!stop.getAsBoolean()) {
      chooseGoal();
      if (!chooseSlot()) {
        return goal == form.rows ? Ending.OPTIMAL : Ending.INFEASIBLE;
      }
      Ending ending = step();
      if (ending != null) {
        return ending;
      }
    }
    return Ending.STOPPED;
  }

  private boolean adopt(Basis start) {
    for (int j = 0; j < form.columns; j++) {
      int row = 0;
      while (start.column[j] == Basis.BASIC && row < form.rows && !mayLeaveFor(start, row, j)) {
        row++;
      }
      if (start.column[j] == Basis.BASIC && row < form.rows && !tableau.pivot(row, j, stop)) {
        return false;
      }
    }
    for (int v : tableau.nonbasic) {
      byte status = v < form.columns ? start.column[v] : start.row[v - form.columns];
      BigInteger limit = status == Basis.AT_UPPER ? form.upper[v] : form.lower[v];
      boolean rests = status == Basis.AT_UPPER || status == Basis.AT_LOWER;
      value[v] = rests && limit != null ? limit : nearestZero(v);
    }
    return true;
  }

  private boolean mayLeaveFor(Basis start, int row, int column) {
    return tableau.basic[row] >= form.columns
        && start.row[row] != Basis.BASIC
        && tableau.entry[row][column].signum() != 0;
  }

  private BigInteger nearestZero(int variable) {
    BigInteger least = form.lower[variable];
    BigInteger most = form.upper[variable];
    return least != null && least.signum() > 0 ? least : most == null ? ZERO : most.min(ZERO);
  }

  /** Keeps to a row until its variable is within its limits. */
  private void chooseGoal() {
    if (excess(goal) == 0) {
      goal = 0;
      while (goal < form.rows && excess(goal) == 0) {
        goal++;
      }
    }
    aim = goal == form.rows ? -1 : -excess(goal);
  }

  /** False if no nonbasic variable can move the goal its way. */
  private boolean chooseSlot() {
    BigInteger[] row = tableau.entry[goal];
    slot = NONE;
    for (int s = 0; s < row.length; s++) {
      int v = tableau.nonbasic[s];
      int way = aim * row[s].signum();
      if (way != 0
          && !value[v].equals(limit(v, way))
          && (slot == NONE
              || (stalled
                  ? v < tableau.nonbasic[slot]
                  : row[s].abs().compareTo(row[slot].abs()) > 0))) {
        slot = s;
        direction = way;
      }
    }
    return slot != NONE;
  }

  /** Moves the chosen variable until it or a basic one meets a limit. Null if the solve goes on. */
  private @Nullable Ending step() {
    int entering = tableau.nonbasic[slot];
    BigInteger reached = limit(entering, direction);
    // The length of the step is room / rate.
    BigInteger room = reached == null ? ONE : reached.subtract(value[entering]).abs();
    BigInteger rate = reached == null ? ZERO : ONE;
    int blocking = NONE;
    for (int i = 0; i < form.rows; i++) {
      BigInteger limit = limitAhead(i);
      if (limit != null) {
        BigInteger ownRoom = tableau.times(limit, tableau.denominator[i]).subtract(sum(i)).abs();
        BigInteger ownRate = tableau.entry[i][slot].abs();
        int order = tableau.times(ownRoom, rate).compareTo(tableau.times(room, ownRate));
        if (order < 0
            || (order == 0 && blocking != NONE && tableau.basic[i] < tableau.basic[blocking])) {
          room = ownRoom;
          rate = ownRate;
          reached = limit;
          blocking = i;
        }
      }
    }
    if (reached == null) {
      return Ending.UNBOUNDED;
    }
    stalled = room.signum() == 0;
    for (int i = 0; i < sum.length; i++) {
      sum[i] = tableau.entry[i][slot].signum() == 0 ? sum[i] : null;
    }
    value[blocking == NONE ? entering : tableau.basic[blocking]] = reached;
    return blocking == NONE || tableau.pivot(blocking, slot, stop) ? null : Ending.STOPPED;
  }

  /** The goal stops at the limit that it violates. Others outside their limits do not stop. */
  private @Nullable BigInteger limitAhead(int row) {
    int way = direction * tableau.entry[row][slot].signum();
    if (way == 0 || (row != goal && excess(row) != 0)) {
      return null;
    }
    return limit(tableau.basic[row], row == goal ? -way : way);
  }

  private @Nullable BigInteger limit(int variable, int side) {
    return side > 0 ? form.upper[variable] : form.lower[variable];
  }

  /** On which side of its limits a row's variable lies, or zero. */
  private int excess(int row) {
    for (int side = -1; side <= 1; side += 2) {
      BigInteger limit = limit(tableau.basic[row], side);
      if (limit != null
          && side * sum(row).compareTo(tableau.times(limit, tableau.denominator[row])) > 0) {
        return side;
      }
    }
    return 0;
  }

  private BigInteger sum(int row) {
    BigInteger total = sum[row];
    if (total == null) {
      total = ZERO;
      for (int s = 0; s < form.columns; s++) {
        total = total.add(tableau.times(tableau.entry[row][s], value[tableau.nonbasic[s]]));
      }
      sum[row] = total;
    }
    return total;
  }

  /** The columns' values, which are feasible after an optimal or an unbounded ending. */
  public Fractions values() {
    BigInteger determinant = tableau.determinant;
    BigDecimal[] x = zeros(form.columns);
    for (int v : tableau.nonbasic) {
      if (v < form.columns) {
        x[v] = new BigDecimal(value[v].multiply(determinant), form.valueDigits);
      }
    }
    for (int i = 0; i < form.rows; i++) {
      if (tableau.basic[i] < form.columns) {
        x[tableau.basic[i]] = new BigDecimal(overDeterminant(sum(i), i), form.valueDigits);
      }
    }
    return new Fractions(x, new BigDecimal(determinant));
  }

  /** The duals after an optimal ending, and a Farkas ray after an infeasible one. */
  public Fractions multipliers() {
    BigDecimal[] y = zeros(form.rows);
    BigInteger sign = BigInteger.valueOf(-aim);
    for (int s = 0; s < form.columns; s++) {
      setMultiplier(y, tableau.nonbasic[s], tableau.entry[goal][s].multiply(sign));
    }
    if (goal < form.rows) {
      setMultiplier(y, tableau.basic[goal], tableau.denominator[goal].multiply(sign).negate());
    }
    return new Fractions(y, new BigDecimal(tableau.denominator[goal], -form.rowDigits[form.rows]));
  }

  private void setMultiplier(BigDecimal[] y, int variable, BigInteger multiplier) {
    int row = variable - form.columns;
    if (row >= 0) {
      y[row] = new BigDecimal(multiplier, -form.rowDigits[row]);
    }
  }

  /** After an unbounded ending: the direction of the step that nothing stopped. */
  public Fractions descentRay() {
    BigDecimal[] ray = zeros(form.columns);
    BigInteger sign = BigInteger.valueOf(direction);
    if (tableau.nonbasic[slot] < form.columns) {
      ray[tableau.nonbasic[slot]] = new BigDecimal(tableau.determinant.multiply(sign));
    }
    for (int i = 0; i < form.rows; i++) {
      if (tableau.basic[i] < form.columns) {
        ray[tableau.basic[i]] =
            new BigDecimal(overDeterminant(tableau.entry[i][slot].multiply(sign), i));
      }
    }
    BigDecimal largest =
        Arrays.stream(ray).map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::max);
    return new Fractions(ray, largest);
  }

  public Basis basis() {
    Basis basis = new Basis(new byte[form.columns], new byte[form.rows]);
    for (int s = 0; s < form.columns; s++) {
      int v = tableau.nonbasic[s];
      boolean atLower = value[v].equals(form.lower[v]);
      boolean atUpper =
          value[v].equals(form.upper[v]) && !(atLower && tableau.entry[goal][s].signum() >= 0);
      byte status = atUpper ? Basis.AT_UPPER : atLower ? Basis.AT_LOWER : Basis.FREE;
      if (v < form.columns) {
        basis.column[v] = status;
      } else {
        basis.row[v - form.columns] = status;
      }
    }
    return basis;
  }

  private BigInteger overDeterminant(BigInteger numerator, int row) {
    return numerator.multiply(tableau.determinant).divide(tableau.denominator[row]);
  }

  private static BigDecimal[] zeros(int length) {
    BigDecimal[] zeros = new BigDecimal[length];
    Arrays.fill(zeros, BigDecimal.ZERO);
    return zeros;
  }
}
