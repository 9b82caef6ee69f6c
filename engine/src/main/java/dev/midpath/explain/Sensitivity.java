package dev.midpath.explain;

import dev.midpath.core.Basis;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.sparse.SparseVector;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.simplex.Simplex;
import dev.midpath.simplex.Tableau;
import java.util.concurrent.CancellationException;

/**
 * How far one cost or one limit can move while a basis stays optimal.
 *
 * <p>Moving the limit at which a nonbasic variable rests moves the basic ones along its column of
 * the tableau, until one meets a limit. Moving a basic variable's cost moves the reduced costs
 * along its row, until one changes sign. Each is one solve and one ratio test. Variables are
 * numbered as in {@link Vertex}, and one thread may ask at a time.
 */
public final class Sensitivity {
  private static final double INF = Double.POSITIVE_INFINITY;

  /**
   * An entry of the scaled tableau below this share of its row's or column's largest is taken for
   * rounding error. At a degenerate variable it would shrink the range to a point.
   */
  private static final double NOISE = 1e-11;

  private final Vertex vertex;
  private final Tableau tableau;

  /** The least and the greatest change, between which zero lies. */
  public static final class Steps {
    public double least = -INF;
    public double most = INF;

    /** Keeps to the steps t for which slack + t × rate stays at zero or above. */
    private void keeping(double slack, double rate) {
      double step = Math.max(0, slack) / Math.abs(rate);
      if (rate > 0) {
        least = Math.max(least, -step);
      } else {
        most = Math.min(most, step);
      }
    }
  }

  /**
   * @throws IllegalArgumentException if the basis is singular
   */
  public Sensitivity(Problem problem, Vertex vertex) {
    this.vertex = vertex;
    Run idle = new Run(Settings.defaults(), new Deadline(INF), new Effort(), Log.SILENT);
    Simplex simplex = new Simplex(problem, OptionTable.LP_FEASIBILITY.defaultValue(), idle);
    tableau = simplex.tableau();
    simplex.startFrom(vertex.basis);
    tableau.refactor();
    for (int k = 0; k < vertex.value.length; k++) {
      if ((vertex.status(k) == Basis.BASIC) != (tableau.state[k] == Tableau.BASIC)) {
        throw idle.deadline().reached()
            ? new CancellationException("the ranging was interrupted")
            : new IllegalArgumentException("the result's basis is singular in this model");
      }
    }
  }

  public Steps ofCost(int column) {
    Steps steps = new Steps();
    if (vertex.status(column) != Basis.BASIC) {
      keepPriced(column, 1, steps);
      return steps;
    }
    tableau.solveRow(tableau.positionOf[column]);
    SparseVector row = tableau.row.entries;
    double noise = noise(row);
    for (int k = 0; k < row.count; k++) {
      int nonbasic = row.index[k];
      if (Math.abs(row.value[nonbasic]) > noise) {
        keepPriced(nonbasic, rate(column, nonbasic, row.value[nonbasic]), steps);
      }
    }
    return steps;
  }

  /** The values that one limit may take, as {from, to}. Limits that are equal move together. */
  public double[] ofLimit(int variable, boolean upper) {
    double value = vertex.value[variable];
    double limit = upper ? vertex.upper[variable] : vertex.lower[variable];
    boolean fixed = vertex.isFixed(variable);
    byte status = vertex.status(variable);
    if (fixed && status == Basis.BASIC) {
      return new double[] {limit, limit};
    }
    if (!fixed && status != (upper ? Basis.AT_UPPER : Basis.AT_LOWER)) {
      return upper
          ? new double[] {Math.min(value, limit), INF}
          : new double[] {-INF, Math.max(value, limit)};
    }
    Steps steps = ofMoving(variable);
    if (!fixed) {
      steps.keeping(vertex.upper[variable] - vertex.lower[variable], upper ? 1 : -1);
    }
    return new double[] {limit + steps.least, limit + steps.most};
  }

  private Steps ofMoving(int nonbasic) {
    Steps steps = new Steps();
    tableau.solveColumn(nonbasic);
    SparseVector column = tableau.column;
    double noise = noise(column);
    for (int k = 0; k < column.count; k++) {
      double entry = column.value[column.index[k]];
      if (Math.abs(entry) > noise) {
        int basic = tableau.basic[column.index[k]];
        double rate = rate(basic, nonbasic, entry);
        steps.keeping(vertex.value[basic] - vertex.lower[basic], rate);
        steps.keeping(vertex.upper[basic] - vertex.value[basic], -rate);
      }
    }
    return steps;
  }

  /** Keeps a reduced cost that changes at this rate on the side that its variable rests on. */
  private void keepPriced(int nonbasic, double rate, Steps steps) {
    if (vertex.isFixed(nonbasic)) {
      return;
    }
    if (vertex.status(nonbasic) != Basis.AT_UPPER) {
      steps.keeping(vertex.price[nonbasic], rate);
    }
    if (vertex.status(nonbasic) != Basis.AT_LOWER) {
      steps.keeping(-vertex.price[nonbasic], -rate);
    }
  }

  /** The change of a basic variable for each unit of a nonbasic one, in the problem's units. */
  private double rate(int basic, int nonbasic, double scaledEntry) {
    return -scaledEntry * tableau.form.unit[basic] / tableau.form.unit[nonbasic];
  }

  private static double noise(SparseVector entries) {
    double largest = 1;
    for (int k = 0; k < entries.count; k++) {
      largest = Math.max(largest, Math.abs(entries.value[entries.index[k]]));
    }
    return NOISE * largest;
  }
}
