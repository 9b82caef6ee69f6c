package dev.midpath.simplex;

import dev.midpath.core.Convergence;
import dev.midpath.core.Deadline;
import dev.midpath.linalg.lu.BasisFactor;
import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A basis with its factors, values and reduced costs: the state that all simplex steps share.
 *
 * <p>The costs and bounds here are working copies, which a method may perturb or replace for a
 * while. Arrays by position follow the order of {@link #basic}, which every factorisation changes.
 */
public final class Tableau implements Convergence {
  /** A nonbasic state is also the sign of the direction in which the variable may move. */
  public static final byte AT_LOWER = 1;

  public static final byte AT_UPPER = -1;
  public static final byte FIXED = 0;

  /** Nonbasic and able to move either way. */
  public static final byte FREE = 2;

  public static final byte BASIC = 3;

  /** The pivot from the row and the pivot from the column may differ by this share. */
  private static final double PIVOT_AGREEMENT = 1e-7;

  /** Recomputing values and reduced costs takes about this many operations an entry. */
  private static final double REFRESH_WORK = 4;

  private static final double SOLVES_PER_UPDATE = 2;

  /** The operations of pricing and the ratio test for each entry of the row or column. */
  private static final double STEP_WORK = 6;

  private static final double LEAST_STEP_WORK = 300;

  /** From this size on, the rounding errors of the duals come near the tolerance. */
  private static final double LARGE_DUAL = 1e6;

  /** A reduced cost below this share of its terms is rounding, here as in the final check. */
  private static final double CANCELLED = 1e-12;

  public final SimplexForm form;
  public final byte[] state;
  public final int[] basic;

  /** Where each basic variable stands in {@link #basic}. */
  public final int[] positionOf;

  /** The solved entering column, by position. */
  public final SparseVector column;

  public final PivotRow row;
  final BasisFactor factor;
  final double[] cost;
  final double[] lower;
  final double[] upper;
  final double[] reduced;

  /** The values of the nonbasic variables. */
  final double[] value;

  final double[] basicValue;
  final double[] basicLower;
  final double[] basicUpper;
  final double[] basicTolerance;

  /** The duals as of the last {@link #computeDuals}. */
  final SparseVector duals;

  /** By position, the squared norm of that row of B⁻¹, or a guess at it. */
  final double[] rowWeight;

  private final ExtensibleMatrix matrix;
  final Deadline deadline;
  private final SparseVector scratch;
  private final double[] weightOfVariable;
  private final Refinement refinement;
  private boolean factored;
  private double stepWork;

  Tableau(SimplexForm form, Deadline deadline) {
    this.form = form;
    this.deadline = deadline;
    matrix = form.matrix;
    int rows = matrix.rowCapacity;
    int variables = form.cost.length;
    factor = new BasisFactor(matrix, rows);
    state = new byte[variables];
    cost = new double[variables];
    lower = new double[variables];
    upper = new double[variables];
    reduced = new double[variables];
    value = new double[variables];
    weightOfVariable = new double[variables];
    basic = new int[rows];
    positionOf = new int[variables];
    basicValue = new double[rows];
    basicLower = new double[rows];
    basicUpper = new double[rows];
    basicTolerance = new double[rows];
    rowWeight = new double[rows];
    column = new SparseVector(rows);
    duals = new SparseVector(rows);
    scratch = new SparseVector(rows);
    row = new PivotRow(matrix, state);
    refinement = new Refinement(this, scratch);
    restoreCosts();
    restoreBounds();
  }

  /** Takes the basis from {@link #state}, which must mark one variable a row as basic. */
  void adoptStates() {
    int count = 0;
    stepWork += REFRESH_WORK * matrix.nonzeros();
    for (int j = 0; j < form.variables(); j++) {
      if (state[j] == BASIC) {
        place(count++, j, 1);
      }
    }
    factored = false;
    row.partition();
  }

  /**
   * As {@link #adoptStates}, for a basis that is near the present one: the variables that stay keep
   * their weights, and the copy by rows is mended in place.
   */
  void adoptNearbyStates() {
    int vacant = 0;
    for (int j = 0; j < form.variables(); j++) {
      int at = positionOf[j];
      if (state[j] == BASIC && (at >= form.rows() || basic[at] != j)) {
        while (state[basic[vacant]] == BASIC) {
          vacant++;
        }
        row.follow(basic[vacant]);
        row.follow(j);
        place(vacant, j, 1);
        factored = false;
      }
    }
  }

  /** Makes as many candidates basic as are safely independent, and logicals for the rest. */
  public void adoptBestOf(IntPredicate isCandidate, double leastPivot) {
    restoreBounds();
    int rows = form.rows();
    int[] wanted = IntStream.range(0, form.variables()).filter(isCandidate).toArray();
    int count = wanted.length;
    int[] candidates = Arrays.copyOf(wanted, form.variables());
    new BasisFactor(matrix, Math.max(rows, count)).select(candidates, count, leastPivot, deadline);
    for (int j = 0; j < form.variables(); j++) {
      rest(j, false);
    }
    for (int r = 0; r < rows; r++) {
      state[candidates[r]] = BASIC;
    }
    adoptStates();
    refactor();
  }

  /**
   * Makes the logicals of the rows from {@code first} on basic. The other rows of B⁻¹ only gain
   * zeros, so their weights stay exact.
   */
  void adoptNewRows(int first) {
    for (int r = first; r < form.rows(); r++) {
      state[form.columns + r] = BASIC;
      place(r, form.columns + r, 1);
    }
    followMatrix();
  }

  /** Removes rows whose logicals are basic, which leaves the other rows of B⁻¹ as they are. */
  void keepRows(int[] newRow, int kept) {
    int columns = form.columns;
    for (int i = 0, count = 0; i < form.rows(); i++) {
      int j = basic[i];
      if (j < columns || newRow[j - columns] >= 0) {
        place(count++, j < columns ? j : columns + newRow[j - columns], rowWeight[i]);
      }
      if (newRow[i] >= 0) {
        state[columns + newRow[i]] = state[columns + i];
      }
    }
    form.keepRows(newRow, kept);
    followMatrix();
  }

  /** Takes the basis and weights of a tableau with the same rows, and no more columns. */
  void adopt(Tableau other) {
    int columns = other.form.columns;
    System.arraycopy(other.state, 0, state, 0, columns);
    Arrays.fill(state, columns, form.columns, AT_LOWER);
    System.arraycopy(other.state, columns, state, form.columns, form.rows());
    for (int r = 0; r < form.rows(); r++) {
      int j = other.basic[r];
      place(r, j < columns ? j : j - columns + form.columns, other.rowWeight[r]);
    }
    followMatrix();
  }

  private void place(int position, int variable, double weight) {
    basic[position] = variable;
    positionOf[variable] = position;
    rowWeight[position] = weight;
  }

  private void followMatrix() {
    stepWork += REFRESH_WORK * matrix.nonzeros();
    restoreBounds();
    factored = false;
    row.invalidate();
  }

  void restoreCosts() {
    System.arraycopy(form.cost, 0, cost, 0, form.variables());
  }

  /** Goes back to the true bounds, and puts every nonbasic variable exactly on one. */
  void restoreBounds() {
    System.arraycopy(form.lower, 0, lower, 0, form.variables());
    System.arraycopy(form.upper, 0, upper, 0, form.variables());
    settleNonbasics();
  }

  void settleNonbasics() {
    for (int j = 0; j < form.variables(); j++) {
      if (state[j] != BASIC) {
        rest(j, state[j] == AT_UPPER);
      }
    }
  }

  /** Puts a variable on the wanted bound, or on the one it has, or at zero if it has none. */
  public void rest(int j, boolean preferUpper) {
    boolean hasLower = lower[j] > Double.NEGATIVE_INFINITY;
    if (upper[j] < Double.POSITIVE_INFINITY && (preferUpper || !hasLower)) {
      state[j] = lower[j] == upper[j] ? FIXED : AT_UPPER;
      value[j] = upper[j];
    } else if (hasLower) {
      state[j] = lower[j] == upper[j] ? FIXED : AT_LOWER;
      value[j] = lower[j];
    } else {
      state[j] = FREE;
      value[j] = 0;
    }
  }

  /** Whether the factors carry no updates, so that what they give can be trusted. */
  public boolean fresh() {
    return factored && factor.updates() == 0;
  }

  void discardFactors() {
    factored = false;
  }

  boolean isFactored() {
    return factored;
  }

  /** Factors the basis unless its factors are usable. */
  void ensureFactored() {
    if (!factored) {
      refactor();
    }
  }

  /** Factors the basis afresh. Dependent columns leave it, and logicals take their place. */
  public void refactor() {
    if (fresh()) {
      return;
    }
    int rows = form.rows();
    for (int r = 0; r < rows; r++) {
      weightOfVariable[basic[r]] = rowWeight[r];
    }
    if (factor.factor(basic, deadline) > 0) {
      factor.tighten();
      followRepair();
    }
    for (int r = 0; r < rows; r++) {
      rowWeight[r] = weightOfVariable[basic[r]];
      positionOf[basic[r]] = r;
    }

    factored = true;
    row.ensurePartitioned();
  }

  private void followRepair() {
    for (int j = 0; j < form.variables(); j++) {
      if (state[j] == BASIC) {
        rest(j, false);
      } else {
        weightOfVariable[j] = 1;
      }
    }
    for (int r = 0; r < form.rows(); r++) {
      state[basic[r]] = BASIC;
    }
    row.partition();
  }

  /** Whether enough updates have piled up that factoring again pays. */
  public boolean worn() {
    return factor.worn(REFRESH_WORK * (matrix.nonzeros() + form.variables()), SOLVES_PER_UPDATE);
  }

  /** Computes the basic values from the nonbasic ones. */
  void computeValues() {
    stepWork += STEP_WORK * form.variables();
    scratch.clear();
    for (int j = 0; j < form.variables(); j++) {
      if (value[j] != 0 && state[j] != BASIC) {
        matrix.addColumn(j, -value[j], scratch);
      }
    }
    factor.solve(scratch);
    for (int r = 0; r < form.rows(); r++) {
      basicValue[r] = scratch.value[r];
      copyBasicBounds(r);
    }
  }

  void refineValues() {
    refinement.refineValues();
  }

  /** Computes the duals and reduced costs from the working costs. */
  void computeDuals() {
    solveDuals(cost);
    boolean large = false;
    for (int k = 0; k < duals.count; k++) {
      large |= Math.abs(duals.value[duals.index[k]]) > LARGE_DUAL;
    }
    if (large) {
      refineDuals();
    } else {
      price();
    }
  }

  void solveDuals(double[] costs) {
    duals.clear();
    for (int r = 0; r < form.rows(); r++) {
      if (costs[basic[r]] != 0) {
        duals.add(r, costs[basic[r]]);
      }
    }
    factor.solveTransposed(duals);
  }

  /** Refines the duals, after which what cancels in a reduced cost is taken as zero. */
  void refineDuals() {
    refinement.refineDuals();
    price();
    for (int j = 0; j < form.columns; j++) {
      if (attractive(j) && Math.abs(reduced[j]) <= CANCELLED * termSizes(j)) {
        reduced[j] = 0;
      }
    }
  }

  private double termSizes(int j) {
    double sizes = Math.abs(cost[j]);
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      sizes += Math.abs(matrix.value[k] * duals.value[matrix.index[k]]);
    }
    return sizes;
  }

  private void price() {
    stepWork += matrix.nonzeros();
    for (int j = 0; j < form.variables(); j++) {
      reduced[j] = !row.isWanted(j) ? 0 : cost[j] - matrix.columnDot(j, duals.value);
    }
  }

  /** The working objective at the current values. */
  double objective() {
    double sum = 0;
    for (int j = 0; j < form.variables(); j++) {
      sum += state[j] == BASIC ? 0 : cost[j] * value[j];
    }
    for (int r = 0; r < form.rows(); r++) {
      sum += cost[basic[r]] * basicValue[r];
    }
    return sum;
  }

  /** How far a position lies above its upper bound, or (negative) below its lower, or zero. */
  double violation(int position) {
    double below = basicValue[position] - basicLower[position];
    if (below < -basicTolerance[position]) {
      return below;
    }
    double above = basicValue[position] - basicUpper[position];
    return above > basicTolerance[position] ? above : 0;
  }

  /** Whether moving a nonbasic variable would lower the objective by more than the tolerance. */
  boolean attractive(int j) {
    return gain(j) > form.dualTolerance[j];
  }

  /** The rate at which moving a variable off its bound would lower the objective. */
  double gain(int j) {
    double gain = state[j] == FREE ? Math.abs(reduced[j]) : -state[j] * reduced[j];
    return state[j] == BASIC ? 0 : gain;
  }

  @Override
  public double primalInfeasibility() {
    double sum = 0;
    for (int r = 0; r < form.rows(); r++) {
      sum += Math.abs(violation(r));
    }
    return sum;
  }

  @Override
  public double dualInfeasibility() {
    double sum = 0;
    for (int j = 0; j < form.variables(); j++) {
      sum += attractive(j) ? Math.abs(reduced[j]) : 0;
    }
    return sum;
  }

  /** All work so far, in units of about one sparse multiply-add. */
  public double work() {
    return factor.work() + row.work + stepWork;
  }

  boolean dualFeasible() {
    for (int j = 0; j < form.variables(); j++) {
      if (attractive(j)) {
        return false;
      }
    }
    return true;
  }

  /** Sets {@link #column} to B⁻¹ times a variable's column. */
  public void solveColumn(int variable) {
    column.clear();
    matrix.addColumn(variable, 1, column);
    factor.solveEntering(column);
  }

  /** Sets {@link #row} to one row of the tableau. */
  public void solveRow(int position) {
    factor.solveLeaving(position, row.multipliers);
    row.compute();
  }

  /** Solves a column only as far as an exchange needs, and leaves {@link #column} empty. */
  public void prepareColumn(int variable) {
    column.clear();
    matrix.addColumn(variable, 1, column);
    factor.prepareEntering(column);
  }

  /** Solves a row only as far as an exchange needs, and leaves the {@link #row} empty. */
  public void prepareRow(int position) {
    row.entries.clear();
    factor.prepareLeaving(position);
  }

  /** Whether the row and the column, as far as an exchange needs them, give this pivot. */
  public boolean confirmsPivot(double pivot) {
    return Math.abs(pivot - factor.preparedPivot()) < PIVOT_AGREEMENT * Math.abs(pivot);
  }

  /** Whether the row and the column agree on their common entry, as they do while B is accurate. */
  boolean pivotsAgree(int position, int entering) {
    double pivot = column.value[position];
    return Math.abs(pivot - row.entries.value[entering]) < PIVOT_AGREEMENT * Math.abs(pivot);
  }

  /** Subtracts a multiple of the pivot row from the reduced costs. */
  void shiftReducedCosts(double step) {
    SparseVector entries = row.entries;
    for (int k = 0; k < entries.count; k++) {
      int j = entries.index[k];
      reduced[j] -= step * entries.value[j];
    }
  }

  /** Exchanges a position's variable for another, after its row and their column were solved. */
  public void exchange(int position, int entering, double pivot, boolean leavesAtUpper) {
    int leaving = basic[position];
    stepWork += LEAST_STEP_WORK + STEP_WORK * (column.count + row.entries.count);
    factor.update(position, pivot);
    rest(leaving, leavesAtUpper);
    state[entering] = BASIC;
    row.follow(entering);
    row.follow(leaving);
    basic[position] = entering;
    positionOf[entering] = position;
    reduced[entering] = 0;
    copyBasicBounds(position);
  }

  private void copyBasicBounds(int position) {
    basicLower[position] = lower[basic[position]];
    basicUpper[position] = upper[basic[position]];
    basicTolerance[position] = form.primalTolerance[basic[position]];
  }
}
