package dev.midpath.mip.relax;

import dev.midpath.check.FarkasCheck;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.linalg.sparse.SparseVector;
import dev.midpath.simplex.InverseRow;
import dev.midpath.simplex.Simplex;
import dev.midpath.simplex.Tableau;
import java.util.Arrays;
import java.util.Objects;

/**
 * How much the objective must rise on each side of a branching (Driebeek's penalties).
 *
 * <p>A penalty is the gain of the child's first dual simplex step: the duals move from y to y + tρ,
 * where ρ gives the column's row of the tableau, until a nonbasic reduced cost reaches zero.
 * Penalties prune, so the simplex method only proposes y and ρ. The gain is that of the bound that
 * any multipliers prove, as in {@link dev.midpath.check.DualBound}, on the unscaled problem with
 * its true costs. Poor factors or perturbed costs can weaken a penalty, but not overstate it.
 *
 * <p>Columns and rows are treated alike, as terms: a reduced cost or dual times the limit that its
 * sign selects. A step changes only the terms that ρ touches. Only the growth of the LP allocates.
 */
public final class Penalties {
  /** A sum that cancels to this share of its terms' sizes may select a missing limit. */
  private static final double CANCELLED = 1e-10;

  /** An entry of the row that cancels to this share does not end the step. */
  private static final double NO_ENTRY = 1e-11;

  /** Covers the rounding of a sum, as a share of its terms' sizes. */
  private static final double ROUNDING = 1e-14;

  /** The two ratio tests and evaluations take about this many operations a term. */
  private static final double TERM_WORK = 12;

  private final Relaxation relaxation;
  private final double tolerance;
  private Problem problem;
  private int columns;
  private SparseMatrix byRow;
  private InverseRow inverse;
  private FarkasCheck farkas;
  private double[] multipliers;
  private long version = -1;

  // By term: the columns, and then the rows.
  private double[] low;
  private double[] high;
  private double[] reduced;
  private double[] reducedSize;

  /** How fast a step along ρ lowers each reduced cost. */
  private double[] rate;

  /** The sizes of the products in each rate. Its list of nonzeros serves both. */
  private SparseVector rateSize;

  private double base;
  private double down;
  private double up;

  public Penalties(Relaxation relaxation) {
    this.relaxation = relaxation;
    tolerance = relaxation.lp.tolerance;
    allocate();
  }

  private void allocate() {
    problem = relaxation.rows.padded;
    columns = problem.columns();
    byRow = relaxation.byRow();
    inverse = new InverseRow(problem.rows());
    farkas = new FarkasCheck(problem, tolerance);
    multipliers = new double[problem.rows()];
    int terms = columns + problem.rows();
    low = new double[terms];
    high = new double[terms];
    reduced = new double[terms];
    reducedSize = new double[terms];
    rate = new double[terms];
    rateSize = new SparseVector(terms);
  }

  /**
   * Takes up the optimum that the relaxation has just found under these bounds. False if it has no
   * basis or duals to read penalties from. They can be measured until it next solves or probes.
   */
  public boolean prepare(double[] lower, double[] upper) {
    Simplex simplex = relaxation.simplex();
    if (simplex == null) {
      return false;
    }
    followRows();
    simplex.copyDuals(multipliers);
    System.arraycopy(lower, 0, low, 0, columns);
    System.arraycopy(upper, 0, high, 0, columns);
    relaxation.lp.charge(problem.matrix.nonzeros() + 4.0 * low.length);
    double sum = problem.offset;
    for (int v = columns; v < low.length; v++) {
      double dual = multipliers[v - columns];
      reduced[v] = Double.isFinite(limit(v, dual)) ? dual : 0;
      reducedSize[v] = Math.abs(reduced[v]);
      sum += leastValue(v, reduced[v], reducedSize[v]);
    }
    for (int j = 0; j < columns; j++) {
      sum += price(j);
    }
    base = Math.min(sum, relaxation.bound());
    return Double.isFinite(base);
  }

  /** Measures the sides x ≤ split and x ≥ split + 1, which must both meet the column's bounds. */
  public void measure(int column, double split) {
    Tableau tableau = Objects.requireNonNull(relaxation.simplex()).tableau();
    clearRow();
    if (tableau.state[column] == Tableau.BASIC) {
      inverse.solve(tableau, column);
      combineRows();
    }
    double direction = Math.signum(rate[column]);
    double value = relaxation.values()[column];
    down = value > split ? gain(tableau, column, direction, low[column], split) : 0;
    up = value < split + 1 ? gain(tableau, column, -direction, split + 1, high[column]) : 0;
  }

  /** The bound to which penalties add: the relaxation's, or by rounding a little less. */
  public double base() {
    return base;
  }

  /** No point of the lower side is better than {@link #base} plus this. Infinity if it has none. */
  public double down() {
    return down;
  }

  /** The same for the upper side. */
  public double up() {
    return up;
  }

  private void followRows() {
    if (problem != relaxation.rows.padded) {
      allocate();
    }
    if (version != relaxation.rows.version) {
      version = relaxation.rows.version;
      System.arraycopy(problem.rowLower, 0, low, columns, problem.rows());
      System.arraycopy(problem.rowUpper, 0, high, columns, problem.rows());
      Arrays.fill(multipliers, 0);
      farkas.followRows(byRow, relaxation.stated().rows());
    }
  }

  /**
   * Sets a column's reduced cost and returns its term. One that selects a missing bound, within the
   * tolerance, is charged as the optimality check charges it, and takes no further part.
   */
  private double price(int j) {
    SparseMatrix matrix = problem.matrix;
    double cost = problem.cost[j];
    double size = Math.abs(cost);
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      double product = matrix.value[k] * reduced[columns + matrix.index[k]];
      cost -= product;
      size += Math.abs(product);
    }
    reducedSize[j] = size;
    reduced[j] = cost;
    if (Double.isFinite(limit(j, cost))) {
      return leastValue(j, cost, size);
    }
    reduced[j] = 0;
    return Math.abs(cost) <= tolerance + CANCELLED * size
        ? -Math.abs(cost * relaxation.values()[j])
        : Double.NEGATIVE_INFINITY;
  }

  private void clearRow() {
    for (int k = 0; k < rateSize.count; k++) {
      rate[rateSize.index[k]] = 0;
    }
    rateSize.clear();
  }

  private void combineRows() {
    SparseVector rho = inverse.multipliers;
    for (int place = 0; place < rho.count; place++) {
      int i = rho.index[place];
      rate[columns + i] = -rho.value[i];
      rateSize.add(columns + i, Math.abs(rho.value[i]));
      for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
        double product = rho.value[i] * byRow.value[k];
        rate[byRow.index[k]] += product;
        rateSize.add(byRow.index[k], Math.abs(product));
      }
      relaxation.lp.charge(2.0 * byRow.columnLength(i));
    }
    relaxation.lp.charge(TERM_WORK * rateSize.count);
  }

  /** The penalty for narrowing a column's bounds. A direction of zero leaves the duals alone. */
  private double gain(
      Tableau tableau, int column, double direction, double newLow, double newHigh) {
    double oldLow = low[column];
    double oldHigh = high[column];
    double gain = -mostValue(column);
    low[column] = newLow;
    high[column] = newHigh;
    double step = direction == 0 ? 0 : longestStep(tableau, direction);
    if (step == Double.POSITIVE_INFINITY) {
      gain = provesEmpty(direction) ? step : 0;
    } else {
      gain += valueAfter(column, direction * step);
      for (int k = 0; k < rateSize.count && step > 0; k++) {
        int v = rateSize.index[k];
        gain += v == column ? 0 : valueAfter(v, direction * step) - mostValue(v);
      }
      gain = Double.isFinite(gain) ? Math.max(0, gain) : 0;
    }
    low[column] = oldLow;
    high[column] = oldHigh;
    return gain;
  }

  /** The ratio test, whose result the paper calls the cost gradient. */
  private double longestStep(Tableau tableau, double direction) {
    double step = Double.POSITIVE_INFINITY;
    for (int k = 0; k < rateSize.count && step > 0; k++) {
      int v = rateSize.index[k];
      byte state = tableau.state[v];
      double falling = direction * rate[v];
      // A logical is minus its row's activity, so it moves the other way.
      boolean blocks =
          state == Tableau.FREE
              || (state != Tableau.BASIC && (v < columns ? state : -state) * falling > 0);
      if (blocks && Math.abs(falling) > NO_ENTRY * rateSize.value[v]) {
        step = Math.min(step, Math.max(0, reduced[v] / falling));
      }
    }
    return step;
  }

  private boolean provesEmpty(double direction) {
    Arrays.fill(multipliers, 0);
    SparseVector rho = inverse.multipliers;
    for (int k = 0; k < rho.count; k++) {
      multipliers[rho.index[k]] = direction * rho.value[rho.index[k]];
    }
    relaxation.lp.charge(problem.matrix.nonzeros() + 4.0 * low.length);
    return farkas.proves(multipliers, low, high);
  }

  private double valueAfter(int v, double step) {
    return leastValue(
        v, reduced[v] - step * rate[v], reducedSize[v] + Math.abs(step) * rateSize.value[v]);
  }

  /** A term, rounded down by what the sizes behind its multiplier could have cost in accuracy. */
  private double leastValue(int v, double multiplier, double size) {
    double limit = limit(v, multiplier);
    if (Double.isFinite(limit)) {
      return multiplier * limit - ROUNDING * size * Math.abs(limit);
    }
    return Math.abs(multiplier) <= CANCELLED * size ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** A term before the step, which is no less than what {@link #base} holds of it. */
  private double mostValue(int v) {
    return reduced[v] == 0 ? 0 : reduced[v] * limit(v, reduced[v]);
  }

  private double limit(int v, double multiplier) {
    return multiplier > 0 ? low[v] : multiplier < 0 ? high[v] : 0;
  }
}
