package dev.midpath.presolve;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Implications;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Carries a known optimum through the reductions, and names the first that wrongly excludes it.
 *
 * <p>After each rule, the point is moved into any bounds that have changed and is held against the
 * rows that have. A rule that must keep every solution is blamed for any move or violation. One
 * that may discard solutions is never blamed: if the moved point is infeasible or dearer, the audit
 * ends there.
 */
final class Audit {
  final WorkQueue changedRows;
  final WorkQueue changedColumns;
  private final WorkingLp lp;
  private final DebugSolution debug;
  private final double[] x;
  private boolean moved;
  private double addedCost;

  Audit(WorkingLp lp, DebugSolution debug) {
    this.lp = lp;
    this.debug = debug;
    x = new double[lp.columns];
    Arrays.setAll(x, debug::value);
    changedRows = new WorkQueue(lp.rows);
    changedColumns = new WorkQueue(lp.columns);
  }

  double value(int j) {
    return x[j];
  }

  void move(int j, double value) {
    if (!DebugSolution.fits(value, x[j], value, Math.abs(value))) {
      moved = true;
      addedCost += lp.cost[j] * (value - x[j]);
      changedColumns.add(j);
      for (int e = lp.matrix.firstInColumn[j]; e >= 0; e = lp.matrix.nextInColumn[e]) {
        changedRows.add(lp.matrix.row[e]);
      }
    }
    x[j] = value;
  }

  /** Moves an entry's column until its row, which has become an equation, holds. */
  void solveFor(int pivot) {
    LinkedMatrix matrix = lp.matrix;
    double residual = lp.rowLower[matrix.row[pivot]];
    for (int e = matrix.firstInRow[matrix.row[pivot]]; e >= 0; e = matrix.nextInRow[e]) {
      residual -= matrix.value[e] * x[matrix.column[e]];
    }
    int j = matrix.column[pivot];
    move(j, x[j] + residual / matrix.value[pivot]);
    changedColumns.add(j);
  }

  /** Column {@code kept} stands for kept + factor·gone from now on. */
  void merge(int kept, int gone, double factor) {
    x[kept] += factor * x[gone];
  }

  /** Column j stands for (x − residue) / step from now on. */
  void stretch(int j, double residue, double step) {
    x[j] = (x[j] - residue) / step;
  }

  /** Judges what a rule has just done at a row or column. */
  void review(Rule rule, boolean onRow, int index) {
    while (!changedColumns.isEmpty()) {
      int j = changedColumns.remove();
      if (!lp.columnRemoved[j]) {
        double value = lp.integer[j] ? Math.rint(x[j]) : x[j];
        move(j, Math.max(lp.lower[j], Math.min(lp.upper[j], value)));
      }
    }
    boolean feasible = !lp.refuted;
    while (!changedRows.isEmpty()) {
      feasible &= satisfies(changedRows.remove());
    }
    if (rule.mayDiscardSolutions()) {
      if (!feasible || addedCost > lp.tolerance) {
        lp.audit = null;
      }
    } else if (!feasible || moved) {
      blame(rule.getClass().getSimpleName() + (onRow ? " on row " : " on column ") + index);
    }
    moved = false;
    addedCost = 0;
  }

  /**
   * The debug solution in the columns that are left, unless one of their implications excludes it.
   */
  @Nullable DebugSolution conclude(Remainder remainder, Implications implications) {
    DebugSolution reduced = debug.in(remainder.ofColumns(x));
    for (int k = 0; k < implications.cliques(); k++) {
      int holding = 0;
      for (int p = implications.cliqueStart()[k]; p < implications.cliqueStart()[k + 1]; p++) {
        holding += holds(reduced, implications.cliqueLiteral()[p]) ? 1 : 0;
      }
      if (holding > 1) {
        blame("clique " + k);
        return null;
      }
    }
    for (int k = 0; k < implications.trigger().length; k++) {
      double bound = implications.bound()[k];
      double excess =
          (reduced.value(implications.column()[k]) - bound) * (implications.isUpper()[k] ? 1 : -1);
      if (holds(reduced, implications.trigger()[k])
          && !DebugSolution.fits(Double.NEGATIVE_INFINITY, excess, 0, Math.abs(bound))) {
        blame("implication " + k);
        return null;
      }
    }
    return reduced;
  }

  private static boolean holds(DebugSolution point, int literal) {
    return (point.value(Implications.columnOf(literal)) > 0.5) == Implications.isOne(literal);
  }

  private boolean satisfies(int i) {
    LinkedMatrix matrix = lp.matrix;
    double activity = 0;
    double size = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      double term = matrix.value[e] * x[matrix.column[e]];
      activity += term;
      size = Math.max(size, Math.max(Math.abs(term), Math.abs(matrix.value[e])));
    }
    return lp.rowRemoved[i] || DebugSolution.fits(lp.rowLower[i], activity, lp.rowUpper[i], size);
  }

  private void blame(String step) {
    debug.excludedBy("presolve: " + step);
    lp.audit = null;
  }
}
