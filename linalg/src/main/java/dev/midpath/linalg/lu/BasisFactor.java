package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The factors B = L R⁻¹ U of a basis drawn from the columns of [A I], kept current as columns are
 * exchanged (Forrest and Tomlin).
 *
 * <p>Factoring reorders the basis so that position r holds the column that pivots in row r; solves
 * then need no permutation. An exchange puts the partly solved entering column into U, moves its
 * pivot last, and clears the rest of that row by one row operation, which joins R. The matrix
 * should be scaled, since the tolerances are absolute. Once its buffers have grown, nothing
 * allocates.
 */
public final class BasisFactor {
  private static final int MOST_UPDATES = 1000;
  private static final double LEAST_PIVOT = 1e-10;
  private static final double STRICTEST_THRESHOLD = 0.9;

  /** The search for a solution's pattern pays up to about this share of nonzeros. */
  private static final double HYPERSPARSE = 0.05;

  /** Building the factors costs about this many solve operations for each of their entries. */
  private static final int WORK_PER_ENTRY = 20;

  private final ExtensibleMatrix matrix;
  private final Elimination elimination;
  private final Singletons singletons;
  private final Markowitz markowitz;
  private final Triangle lowerByColumn;
  private final Triangle lowerByRow;
  private final Triangle upperByColumn;
  private final Triangle upperByRow;
  private final RowEtas etas = new RowEtas(MOST_UPDATES);
  private final double[] inversePivot;

  /** U's pivot rows in order, with a hole wherever an update took one to the end. */
  private final int[] upperOrder;

  private final int[] placeInOrder;

  /** The lines of L that have entries, in pivot order. */
  private final int[] lowerColumns;

  private final int[] lowerRows;
  private final int[] reordered;
  private final SparseVector spike;
  private final SparseVector inverseRow;
  private int size;
  private int unitPivots;
  private int lowerColumnCount;
  private int lowerRowCount;
  private double factorWork;
  private double addedEntries;
  private double addedWork;
  private double otherWork;
  private long factorisations;

  /** All that updates change, as it stood at one moment. Copying it back beats factoring again. */
  public final class Mark {
    private final PackedLists byColumn = new PackedLists(inversePivot.length);
    private final PackedLists byRow = new PackedLists(inversePivot.length);
    private final double[] pivots = new double[inversePivot.length];
    private final int[] order = new int[upperOrder.length];
    private final int[] places = new int[placeInOrder.length];
    private long factorisation = -1;
    private int updates;
    private double entries;
    private double work;

    public void set() {
      factorisation = factorisations;
      updates = updates();
      entries = addedEntries;
      work = addedWork;
      byColumn.copyFrom(upperByColumn.lines, size);
      byRow.copyFrom(upperByRow.lines, size);
      System.arraycopy(inversePivot, 0, pivots, 0, size);
      System.arraycopy(upperOrder, 0, order, 0, size + updates);
      System.arraycopy(placeInOrder, 0, places, 0, size);
    }

    /** Undoes the updates since {@link #set}; false if a factorisation has come between. */
    public boolean rollBack() {
      if (factorisation != factorisations) {
        return false;
      }
      if (updates() > updates) {
        etas.truncate(updates);
        addedEntries = entries;
        addedWork = work;
        upperByColumn.lines.copyFrom(byColumn, size);
        upperByRow.lines.copyFrom(byRow, size);
        System.arraycopy(pivots, 0, inversePivot, 0, size);
        System.arraycopy(order, 0, upperOrder, 0, size + updates);
        System.arraycopy(places, 0, placeInOrder, 0, size);
      }
      return true;
    }
  }

  /** A factor that will be offered at most {@code mostCandidates} columns at a time. */
  public BasisFactor(ExtensibleMatrix matrix, int mostCandidates) {
    this.matrix = matrix;
    int capacity = matrix.rowCapacity;
    elimination = new Elimination(capacity, mostCandidates);
    singletons = new Singletons(matrix, elimination, mostCandidates);
    markowitz = new Markowitz(matrix, elimination, mostCandidates);
    inversePivot = new double[capacity];
    double[] ones = new double[capacity];
    Arrays.fill(ones, 1);
    Triangle.Search search = new Triangle.Search(capacity);
    lowerByColumn = new Triangle(ones, search);
    lowerByRow = new Triangle(ones, search);
    upperByColumn = new Triangle(inversePivot, search);
    upperByRow = new Triangle(inversePivot, search);
    upperOrder = new int[capacity + MOST_UPDATES];
    placeInOrder = new int[capacity];
    lowerColumns = new int[capacity];
    lowerRows = new int[capacity];
    reordered = new int[capacity];
    spike = new SparseVector(capacity);
    inverseRow = new SparseVector(capacity);
  }

  /** Factors a basis, as {@link #select} does with the smallest safe pivots. */
  public int factor(int[] basis, BooleanSupplier stop) {
    return select(basis, matrix.rows, LEAST_PIVOT, stop);
  }

  /**
   * Chooses independent columns among distinct candidates, completes them to a basis with unit
   * columns, and factors it. This is also how a singular basis is repaired. If stopped, it
   * completes what it has.
   *
   * @param variables the candidates; on return, the basis by position
   * @return how many unit columns had to be added
   */
  public int select(int[] variables, int count, double leastPivot, BooleanSupplier stop) {
    size = matrix.rows;
    factorisations++;
    elimination.reset(size, count);
    elimination.leastPivot = leastPivot;
    unitPivots = singletons.eliminate(variables, count);
    markowitz.eliminate(variables, count, stop);
    int placed = elimination.pivots;
    System.arraycopy(elimination.order, 0, upperOrder, 0, placed);
    for (int r = 0; r < size; r++) {
      boolean missing = elimination.rowIsActive(r);
      reordered[r] = missing ? matrix.columns + r : variables[elimination.columnOfRow[r]];
      inversePivot[r] = missing ? 1 : 1 / elimination.pivot[r];
      if (missing) {
        upperOrder[placed++] = r;
      }
    }
    System.arraycopy(reordered, 0, variables, 0, size);
    loadTriangles();
    return size - elimination.pivots;
  }

  /** Makes later factorisations favour stability over sparsity. */
  public void tighten() {
    markowitz.threshold = Math.min(STRICTEST_THRESHOLD, 2 * markowitz.threshold);
  }

  /** Overwrites v with B⁻¹v. */
  public void solve(SparseVector vector) {
    solveLower(vector);
    solveUpper(vector);
  }

  /** As {@link #solve}, for the column that the next {@link #update} brings in. */
  public void solveEntering(SparseVector vector) {
    solveLower(vector);
    spike.copyFrom(vector);
    solveUpper(vector);
  }

  /** Overwrites v with B⁻ᵀv. */
  public void solveTransposed(SparseVector vector) {
    solveUpperTransposed(vector);
    solveLowerTransposed(vector);
  }

  /** Sets the vector to one row of B⁻¹, that of the position which the next update replaces. */
  public void solveLeaving(int position, SparseVector vector) {
    vector.clear();
    vector.add(position, 1);
    solveUpperTransposed(vector);
    inverseRow.copyFrom(vector);
    solveLowerTransposed(vector);
  }

  /**
   * Replaces the column at a position, after {@link #solveEntering} and {@link #solveLeaving}.
   *
   * @param pivot the solved entering column's entry at that position
   */
  public void update(int position, double pivot) {
    addedEntries += inverseRow.count + spike.count;
    addedEntries -= detach(position, upperByColumn.lines, upperByRow.lines);
    addedEntries -= detach(position, upperByRow.lines, upperByColumn.lines);
    addedWork += addedEntries;
    otherWork += addedEntries;
    upperByColumn.lines.open(position, spike.count);
    for (int k = 0; k < spike.count; k++) {
      int i = spike.index[k];
      if (i != position && Math.abs(spike.value[i]) > SparseVector.NOISE) {
        upperByColumn.lines.append(position, i, spike.value[i]);
        upperByRow.lines.append(i, position, spike.value[i]);
      }
    }
    upperOrder[placeInOrder[position]] = -1;
    placeInOrder[position] = size + updates();
    upperOrder[placeInOrder[position]] = position;
    etas.add(position, inverseRow, 1 / inversePivot[position]);
    inversePivot[position] /= pivot;
  }

  /**
   * The work of all factorisations and solves so far, in units of about one sparse multiply-add.
   */
  public double work() {
    return otherWork
        + lowerByColumn.scattered
        + lowerByRow.scattered
        + upperByColumn.scattered
        + upperByRow.scattered;
  }

  /** The updates since the last factorisation. */
  public int updates() {
    return etas.count();
  }

  /**
   * Whether to factor again before the next update. That is so once the updates' entries cost an
   * iteration more than the mean so far, the factorisation included, since the mean is then least.
   *
   * @param overhead the operations that the caller spends besides on each factorisation
   */
  public boolean worn(double overhead, double solvesPerUpdate) {
    return updates() >= MOST_UPDATES
        || solvesPerUpdate * (addedEntries * updates() - addedWork) > factorWork + overhead;
  }

  private void loadTriangles() {
    Entries lower = elimination.lower;
    Entries upper = elimination.upper;
    int kept = 0;
    for (int k = 0; k < upper.count; k++) {
      int position = elimination.rowOfColumn[upper.column[k]];
      if (position != Elimination.NONE) {
        upper.row[kept] = upper.row[k];
        upper.column[kept] = position;
        upper.value[kept++] = upper.value[k];
      }
    }
    upperByColumn.load(size, upper.column, upper.row, upper.value, kept);
    upperByRow.load(size, upper.row, upper.column, upper.value, kept);
    lowerByColumn.load(size, lower.column, lower.row, lower.value, lower.count);
    lowerByRow.load(size, lower.row, lower.column, lower.value, lower.count);
    lowerColumnCount = 0;
    lowerRowCount = 0;
    for (int k = 0; k < size; k++) {
      int r = upperOrder[k];
      placeInOrder[r] = k;
      if (lowerByColumn.lines.size(r) > 0) {
        lowerColumns[lowerColumnCount++] = r;
      }
      if (lowerByRow.lines.size(r) > 0) {
        lowerRows[lowerRowCount++] = r;
      }
    }
    etas.clear();
    factorWork = elimination.work + (double) WORK_PER_ENTRY * (size + kept + lower.count);
    otherWork += factorWork;
    addedEntries = 0;
    addedWork = 0;
  }

  /** Empties one line and removes its entries from the crossing lines; returns how many. */
  private static int detach(int line, PackedLists along, PackedLists across) {
    int removed = along.size(line);
    for (int k = along.start[line]; k < along.end[line]; k++) {
      across.removeAt(along.index[k], across.find(along.index[k], line));
    }
    along.end[line] = along.start[line];
    return removed;
  }

  private void solveLower(SparseVector vector) {
    solve(lowerByColumn, lowerColumns, 0, lowerColumnCount, 1, vector);
    etas.apply(vector);
  }

  private void solveUpper(SparseVector vector) {
    // The unit columns come first and scatter nothing.
    solve(upperByColumn, upperOrder, size + updates() - 1, unitPivots - 1, -1, vector);
    noteDensity(vector);
  }

  private void solveUpperTransposed(SparseVector vector) {
    solve(upperByRow, upperOrder, 0, size + updates(), 1, vector);
  }

  private void solveLowerTransposed(SparseVector vector) {
    etas.applyTransposed(vector);
    solve(lowerByRow, lowerRows, lowerRowCount - 1, -1, -1, vector);
    noteDensity(vector);
  }

  private void solve(
      Triangle triangle, int[] order, int from, int to, int step, SparseVector vector) {
    if (vector.count <= HYPERSPARSE * size && vector.typicalDensity <= HYPERSPARSE) {
      triangle.solveSparse(vector);
    } else {
      triangle.sweep(order, from, to, step, vector.value);
      vector.relist(size);
      otherWork += size + Math.abs(to - from);
    }
  }

  private void noteDensity(SparseVector vector) {
    vector.typicalDensity += 0.05 * (vector.count / (size + 1.0) - vector.typicalDensity);
  }
}
