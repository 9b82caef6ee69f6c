package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The LP as the reductions so far have left it, with rows and columns under their original numbers.
 *
 * <p>Rules read the arrays directly and write through the methods, which keep the activity ranges
 * and the lock counts current and queue every row and column that a change may have opened to a
 * rule. A row locks a column toward a side if moving the column that way can violate the row.
 */
final class WorkingLp {
  /** A violation proves infeasibility from this many tolerances on. */
  private static final double CLEAR_MARGIN = 10;

  final int rows;
  final int columns;
  final LinkedMatrix matrix;
  final double[] cost;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;
  final boolean[] rowRemoved;
  final boolean[] columnRemoved;

  /** Whether the problem came with integer columns, so that no duals will be restored. */
  final boolean mixedInteger;

  /** These columns have whole bounds. Every rule treats the implied ones like the others. */
  final boolean[] integer;

  final boolean[] impliedInteger;

  /** Columns that now stand for something else, which voids what was known about their values. */
  final BitSet redefined = new BitSet();

  /** No entry of the row is larger in magnitude. Exact after {@link #measureRows}. */
  final double[] largest;

  final Activities activities;
  final WorkQueue changedRows;
  final WorkQueue changedColumns;
  final UndoStack undo = new UndoStack();

  /** Present if rows will be carried over. A column may then go only by an affine definition. */
  final @Nullable AffineMap map;

  final Gates gates;

  /** The columns of gates and of epigraphs, which stay in the problem even when they are fixed. */
  final boolean[] gated;

  /**
   * Those, the columns of quadratic terms, and those kept for branching. No rule may substitute for
   * them, or rescale them.
   */
  final boolean[] pinned;

  /** See {@link Limits#goneBefore}. */
  final BitSet goneBefore;

  final CurvedColumns curved;
  final EpigraphColumns epigraphs;

  final Budget budget;
  final double tolerance;
  double offset;
  int rowsLeft;
  int columnsLeft;

  /** Set by a rule that meets evidence of infeasibility or unboundedness. */
  boolean suspectsNoOptimum;

  /** Whether that evidence was of infeasibility, and whether it was clear enough to be proof. */
  boolean conflicted;

  boolean refuted;

  /** Grows with every change to the problem. */
  long changes;

  @Nullable Audit audit;

  /** By {@link Sides#slot}: whether a move toward that side can violate a gate or a lazy row. */
  private final boolean[] hiddenLock;

  /** The lower limits and the upper, so that a slot can choose between them without a branch. */
  private final double[][] limitsBySide;

  /** By {@link Sides#slot}. */
  private final int[] locks;

  /** The largest coefficient that each row ever held, and the largest shift of its limits. */
  private final double[] rowScale;

  private final double[] largestShift;
  private final double[] largestCostChange;

  /** Whether a row has ever held a continuous column, or a number that may have been rounded. */
  private final boolean[] inexact;

  /** The count of changes at which {@link #largest} was last exact. */
  private long measuredAt;

  WorkingLp(
      Problem problem,
      double tolerance,
      BooleanSupplier stop,
      Limits limits,
      @Nullable DebugSolution debug) {
    this.tolerance = tolerance;
    budget = Budget.of(problem, stop);
    rows = problem.rows();
    columns = problem.columns();
    rowsLeft = rows;
    columnsLeft = columns;
    cost = problem.cost.clone();
    offset = problem.offset;
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    rowLower = problem.rowLower.clone();
    rowUpper = problem.rowUpper.clone();
    limitsBySide = new double[][] {rowLower, rowUpper};
    rowRemoved = new boolean[rows];
    columnRemoved = new boolean[columns];
    mixedInteger = problem.integerCount() > 0;
    integer = problem.integer.clone();
    impliedInteger = new boolean[columns];
    if (mixedInteger) {
      roundIntegerBounds();
    }
    map = limits.mapsRows() ? new AffineMap(columns) : null;
    gated = new boolean[columns];
    hiddenLock = new boolean[2 * columns];
    Arrays.fill(hiddenLock, limits.rowsToCome());
    gates = limits.gates();
    loadGates();
    goneBefore = limits.goneBefore();
    pinned = gated.clone();
    limits.kept().stream().forEach(j -> pinned[j] = true);
    curved = new CurvedColumns(problem.hessian);
    curved.protect(this);
    epigraphs = new EpigraphColumns(this, problem.epigraphs);
    largest = new double[rows];
    rowScale = new double[rows];
    largestShift = new double[rows];
    inexact = new boolean[rows];
    largestCostChange = new double[columns];
    locks = new int[2 * columns];
    changedRows = new WorkQueue(rows);
    changedColumns = new WorkQueue(columns);
    matrix = new LinkedMatrix(problem.matrix);
    activities = new Activities(matrix, lower, upper);
    checkRanges(rowLower, rowUpper);
    checkRanges(lower, upper);
    changedRows.addAll();
    changedColumns.addAll();
    countEntries();
    audit = debug == null ? null : new Audit(this, debug);
  }

  /** A gate locks its binary toward the shut side, and its column wherever it can leave zero. */
  private void loadGates() {
    for (int k = 0; k < gates.count(); k++) {
      int binary = Implications.columnOf(gates.literal()[k]);
      int j = gates.column()[k];
      byte shut = Implications.isOne(gates.literal()[k]) ? Basis.AT_UPPER : Basis.AT_LOWER;
      gated[binary] = true;
      gated[j] = true;
      hiddenLock[Sides.slot(binary, shut)] = true;
      hiddenLock[Sides.slot(j, Basis.AT_LOWER)] |= lower[j] < 0;
      hiddenLock[Sides.slot(j, Basis.AT_UPPER)] |= upper[j] > 0;
    }
  }

  /** Forbids substituting for a column, and dual arguments to move it. */
  void pin(int j) {
    pinned[j] = true;
    hiddenLock[Sides.slot(j, Basis.AT_LOWER)] = true;
    hiddenLock[Sides.slot(j, Basis.AT_UPPER)] = true;
  }

  /** Makes a column like any other, once the functions that it served are constants. */
  void release(int j) {
    gated[j] = false;
    pinned[j] = false;
    hiddenLock[Sides.slot(j, Basis.AT_LOWER)] = false;
    hiddenLock[Sides.slot(j, Basis.AT_UPPER)] = false;
    changedColumns.add(j);
  }

  private void roundIntegerBounds() {
    for (int j = 0; j < columns; j++) {
      if (integer[j]) {
        lower[j] = Math.ceil(lower[j] - tolerance) + 0.0;
        upper[j] = Math.floor(upper[j] + tolerance);
      }
    }
  }

  private void checkRanges(double[] from, double[] to) {
    for (int k = 0; k < from.length; k++) {
      if (!(to[k] - from[k] >= 0)) {
        conflict(from[k] - to[k] > CLEAR_MARGIN * tolerance);
      }
    }
  }

  /** A new matrix numbers its entries from zero on. */
  private void countEntries() {
    for (int e = 0; e < matrix.nonzeros; e++) {
      count(e, 1);
    }
  }

  /** Reports that no point satisfies the problem, for certain or only by a hair. */
  void conflict(boolean clear) {
    suspectsNoOptimum = true;
    conflicted = true;
    refuted |= clear;
  }

  /** Reports that every point violates row i by at least this much, which is too much. */
  void conflict(int i, double violation) {
    conflict(violation > margin(i));
  }

  /** The violation of row i that neither the tolerance nor rounding can explain. */
  double margin(int i) {
    return CLEAR_MARGIN * (tolerance + Rounding.NOISE * (rowScale[i] + largestShift[i]));
  }

  boolean isBinary(int j) {
    return integer[j] && hasUnitRange(j);
  }

  boolean hasUnitRange(int j) {
    return lower[j] == 0 && upper[j] == 1 && !columnRemoved[j];
  }

  boolean isEquation(int i) {
    return rowLower[i] == rowUpper[i];
  }

  double bound(int j, byte side) {
    return Sides.value(side, lower[j], upper[j]);
  }

  /** The bound in a {@link Sides#slot}, negated if it is the lower. */
  double outwardBound(int slot) {
    return Sides.ofSlot(slot) == Basis.AT_UPPER ? upper[slot >> 1] : -lower[slot >> 1];
  }

  /** The limit in a {@link Sides#slot}, negated if it is the lower. */
  double outwardLimit(int slot) {
    return (2 * (slot & 1) - 1) * limitsBySide[slot & 1][slot >> 1];
  }

  double limit(int i, byte side) {
    return Sides.value(side, rowLower[i], rowUpper[i]);
  }

  /** Whether only the rows in hand can object when a dual argument moves column j to a side. */
  boolean mayMove(int j, byte side) {
    return !hiddenLock[Sides.slot(j, side)];
  }

  /** Whether such a move is also free of cost, or gains. */
  boolean mayDrift(int j, byte side) {
    return Sides.outward(side) * cost[j] <= 0 && mayMove(j, side);
  }

  /** Whether no gate, quadratic term or lazy row has a say in the value of column j. */
  boolean mayMove(int j) {
    return !pinned[j] && mayMove(j, Basis.AT_LOWER) && mayMove(j, Basis.AT_UPPER);
  }

  /** Whether an entry's row locks its column toward a side. */
  boolean isLock(int e, byte side) {
    return Double.isFinite(outwardLimit(Sides.slot(matrix.row[e], side, matrix.value[e])));
  }

  int locks(int j, byte side) {
    return locks[Sides.slot(j, side)];
  }

  /** How far rounding may have moved an activity of row i that lies near {@code level}. */
  double noise(int i, double level) {
    double size = rowScale[i] + largestShift[i] + Math.abs(level);
    return Math.min(Rounding.NOISE * size, 0.01 * tolerance);
  }

  /** The violation of row i that is still taken for feasible: less for a row of small numbers. */
  double allowance(int i) {
    double share = rowScale[i] == 0 ? 1 : Math.min(1, rowScale[i]);
    boolean exact = !inexact[i] && Rounding.isExact(rowLower[i]) && Rounding.isExact(rowUpper[i]);
    return tolerance * share + (exact ? 0 : Rounding.NOISE * (rowScale[i] + largestShift[i]));
  }

  void measureRows() {
    if (measuredAt != changes) {
      measuredAt = changes;
      matrix.largestInRows(largest);
    }
  }

  /** Narrows a column's bounds. The rows learn of it at {@link #publishBounds}. */
  void tightenBounds(int j, double newLower, double newUpper) {
    lower[j] = newLower;
    upper[j] = newUpper;
    changedColumns.add(j);
    changes++;
    if (audit != null) {
      audit.changedColumns.add(j);
    }
  }

  void moveBound(int j, byte side, double bound) {
    tightenBounds(
        j, side == Basis.AT_LOWER ? bound : lower[j], side == Basis.AT_UPPER ? bound : upper[j]);
  }

  void setBounds(int j, double newLower, double newUpper) {
    tightenBounds(j, newLower, newUpper);
    publishBounds(j);
  }

  void publishBounds(int j) {
    if (activities.adopt(j, lower[j], upper[j])) {
      budget.spend(matrix.columnLength[j]);
      for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
        changedRows.add(matrix.row[e]);
      }
    }
  }

  void setLimits(int i, double newLower, double newUpper) {
    boolean locksChange =
        Double.isFinite(newLower) != Double.isFinite(rowLower[i])
            || Double.isFinite(newUpper) != Double.isFinite(rowUpper[i]);
    if (locksChange) {
      countRowLocks(i, -1);
    }
    rowLower[i] = newLower;
    rowUpper[i] = newUpper;
    if (locksChange) {
      countRowLocks(i, 1);
    }
    rewrote(i);
  }

  private void rewrote(int i) {
    changedRows.add(i);
    changes++;
    if (audit != null) {
      audit.changedRows.add(i);
    }
  }

  /** Moves a constant term of row i over to its limits. */
  void shiftLimits(int i, double term) {
    if (term != 0 && survives(rowLower[i], -term) && survives(rowUpper[i], -term)) {
      largestShift[i] = Math.max(largestShift[i], Math.abs(term));
      inexact[i] |= !Rounding.isExact(term);
      rowLower[i] = Rounding.cleaned(rowLower[i] - term, largestShift[i]);
      rowUpper[i] = Rounding.cleaned(rowUpper[i] - term, largestShift[i]);
    }
  }

  /** Whether a number can take a change without overflow. If not, presolve is given up. */
  private boolean survives(double number, double change) {
    boolean fits = Double.isFinite(Double.isInfinite(number) ? change : number + change);
    if (!fits) {
      conflict(false);
    }
    return fits;
  }

  /** Takes {@code price} times equation i out of the objective, lowering its dual by as much. */
  void priceOut(int i, double price) {
    if (price == 0) {
      return;
    }
    offset += price * rowLower[i];
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      int j = matrix.column[e];
      double change = price * matrix.value[e];
      if (!survives(cost[j], -change)) {
        return;
      }
      largestCostChange[j] = Math.max(largestCostChange[j], Math.abs(change));
      cost[j] = Rounding.cleaned(cost[j] - change, largestCostChange[j]);
      changedColumns.add(j);
    }
  }

  void addToEntry(int i, int j, double change) {
    int e = matrix.find(i, j);
    if (!survives(e >= 0 ? matrix.value[e] : 0, change)) {
      return;
    }
    double sum = matrix.valueAfter(e, change);
    if (e >= 0) {
      removeEntry(e);
    }
    if (sum != 0) {
      count(matrix.insert(i, j, sum), 1);
      changedColumns.add(j);
    }
    rewrote(i);
  }

  /** Gives an entry another value or, for zero, removes it. A loop may be standing on it. */
  void setEntry(int e, double value) {
    if (value == 0) {
      removeEntry(e);
    } else {
      count(e, -1);
      matrix.value[e] = value;
      count(e, 1);
    }
    changedColumns.add(matrix.column[e]);
    rewrote(matrix.row[e]);
  }

  void removeRow(int i) {
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      removeEntry(e);
    }
    rowRemoved[i] = true;
    rowsLeft--;
    changes++;
  }

  void emptyColumn(int j) {
    for (int e = matrix.firstInColumn[j]; e >= 0; e = matrix.nextInColumn[e]) {
      removeEntry(e);
    }
  }

  void removeColumn(int j) {
    emptyColumn(j);
    columnRemoved[j] = true;
    columnsLeft--;
    changes++;
  }

  private void removeEntry(int e) {
    count(e, -1);
    changedRows.add(matrix.row[e]);
    changedColumns.add(matrix.column[e]);
    matrix.remove(e);
    budget.spend(1);
  }

  private void count(int e, int sign) {
    activities.count(e, sign);
    countLocks(e, sign);
    if (sign > 0) {
      measure(e);
    }
  }

  private void measure(int e) {
    int i = matrix.row[e];
    double size = Math.abs(matrix.value[e]);
    inexact[i] |= !integer[matrix.column[e]] || !Rounding.isExact(size);
    if (size > largest[i]) {
      largest[i] = size;
      rowScale[i] = Math.max(rowScale[i], size);
    }
  }

  private void countRowLocks(int i, int sign) {
    budget.spend(matrix.rowLength[i]);
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      countLocks(e, sign);
      changedColumns.add(matrix.column[e]);
    }
  }

  private void countLocks(int e, int sign) {
    int i = matrix.row[e];
    int slot = Sides.slot(matrix.column[e], Basis.AT_LOWER, matrix.value[e]);
    locks[slot] += rowLower[i] > Double.NEGATIVE_INFINITY ? sign : 0;
    locks[slot ^ 1] += rowUpper[i] < Double.POSITIVE_INFINITY ? sign : 0;
  }
}
