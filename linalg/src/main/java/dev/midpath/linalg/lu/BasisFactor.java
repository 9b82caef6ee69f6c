package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.Marks;
import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The factors B = LU of a basis drawn from the columns of [A I], kept current as columns are
 * exchanged (Forrest and Tomlin).
 *
 * <p>Factoring reorders the basis so that position r holds the column that pivots in row r. The
 * triangles are stored by <em>slot</em>, the place in the order of the pivots. An exchange retires
 * the leaving column's slot and opens a new one at the end. Its column of U is the partly solved
 * entering column, and its row of L is the row operation that clears the retired row of U. So both
 * stay triangular, and a solve passes over the updates that it does not reach.
 *
 * <p>The matrix should be scaled, since the tolerances are absolute. Once its buffers have grown,
 * nothing allocates.
 */
public final class BasisFactor {
  /** Room is kept for this many updates and one for every few rows, up to a limit. */
  private static final int BASE_UPDATES = 100, ROWS_PER_UPDATE = 4, MOST_UPDATES = 4000;

  private static final double LEAST_PIVOT = 1e-10;
  private static final double STRICTEST_THRESHOLD = 0.9;

  /** Building the factors costs about this many solve operations for each of their entries. */
  private static final int WORK_PER_ENTRY = 20;

  /** An update spends about this many operations on each entry that it adds. */
  private static final int WORK_PER_ADDED_ENTRY = 8;

  /** However little of them the solves read, updates may pile up only this far beyond their due. */
  private static final double MOST_RENEWALS = 16;

  private final ExtensibleMatrix matrix;
  private final Elimination elimination;
  private final Singletons singletons;
  private final Markowitz markowitz;
  private final Triangle lowerByColumn;
  private final Triangle lowerByRow;
  private final Triangle upperByColumn;
  private final Triangle upperByRow;

  /** By slot, and zero for one that is retired. */
  private final double[] inversePivot;

  /** The slot of each row and the row of each slot, which is −1 for the slot of an update. */
  private final int[] slotOfRow, rowAt;

  /** The same for the positions of the basis, whose slots the updates change. */
  private final int[] slotOfPosition, positionAt;

  /** A bit for each slot whose column of L has entries, and a bit for every slot in use. */
  private final long[] lowerActs, inUse;

  private final int[] reordered;
  private final SlotVector passing;
  private final SlotVector.Extract spike;
  private final SlotVector.Extract inverseRow;
  private final int mostUpdates;

  /** The {@link #work} after so many updates. */
  private final double[] workAfter;

  private int size;
  private double factorWork;
  private double addedEntries;
  private double addedWork;
  private double otherWork;
  private long factorisations;

  /** All that updates change, as it stood at one moment. Copying it back beats factoring again. */
  public final class Mark {
    private final PackedLists lower = new PackedLists(inversePivot.length);
    private final PackedLists byColumn = new PackedLists(inversePivot.length);
    private final PackedLists byRow = new PackedLists(inversePivot.length);
    private final double[] pivots = new double[inversePivot.length];
    private final int[] slots = new int[slotOfPosition.length];
    private long factorisation = -1;
    private int length;
    private double entries;
    private double work;

    public void set() {
      factorisation = factorisations;
      length = passing.length;
      entries = addedEntries;
      work = addedWork;
      lower.copyFrom(lowerByColumn.lines, length);
      byColumn.copyFrom(upperByColumn.lines, length);
      byRow.copyFrom(upperByRow.lines, length);
      System.arraycopy(inversePivot, 0, pivots, 0, length);
      System.arraycopy(slotOfPosition, 0, slots, 0, size);
    }

    /** Undoes the updates since {@link #set}; false if a factorisation has come between. */
    public boolean rollBack() {
      if (factorisation != factorisations) {
        return false;
      }
      if (passing.length > length) {
        for (int slot = length; slot < passing.length; slot++) {
          lowerActs[slot >> 6] &= ~(1L << slot);
          inUse[slot >> 6] &= ~(1L << slot);
        }
        passing.length = length;
        addedEntries = entries;
        addedWork = work;
        lowerByRow.lines.releaseFrom(length);
        lowerByColumn.lines.copyFrom(lower, length);
        upperByColumn.lines.copyFrom(byColumn, length);
        upperByRow.lines.copyFrom(byRow, length);
        System.arraycopy(pivots, 0, inversePivot, 0, length);
        System.arraycopy(slots, 0, slotOfPosition, 0, size);
      }
      return true;
    }
  }

  /** A factor that will be offered at most {@code mostCandidates} columns at a time. */
  public BasisFactor(ExtensibleMatrix matrix, int mostCandidates) {
    this.matrix = matrix;
    int capacity = matrix.rowCapacity;
    mostUpdates = Math.min(MOST_UPDATES, BASE_UPDATES + capacity / ROWS_PER_UPDATE);
    workAfter = new double[mostUpdates + 1];
    int slots = capacity + mostUpdates;
    elimination = new Elimination(capacity, mostCandidates);
    singletons = new Singletons(matrix, elimination, mostCandidates);
    markowitz = new Markowitz(matrix, elimination, mostCandidates);
    inversePivot = new double[slots];
    double[] ones = new double[slots];
    Arrays.fill(ones, 1);
    lowerByColumn = new Triangle(ones);
    lowerByRow = new Triangle(ones);
    upperByColumn = new Triangle(inversePivot);
    upperByRow = new Triangle(inversePivot);
    slotOfRow = new int[capacity];
    rowAt = new int[slots];
    slotOfPosition = new int[capacity];
    positionAt = new int[slots];
    lowerActs = new long[Marks.wordsFor(slots)];
    inUse = new long[lowerActs.length];
    reordered = new int[capacity];
    passing = new SlotVector(slots);
    spike = new SlotVector.Extract(slots);
    inverseRow = new SlotVector.Extract(slots);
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
    singletons.eliminate(variables, count);
    markowitz.eliminate(variables, count, stop);
    int placed = elimination.pivots;
    System.arraycopy(elimination.order, 0, rowAt, 0, placed);
    for (int r = 0; r < size; r++) {
      boolean missing = elimination.rowIsActive(r);
      reordered[r] = missing ? matrix.columns + r : variables[elimination.columnOfRow[r]];
      if (missing) {
        rowAt[placed++] = r;
      }
    }
    System.arraycopy(reordered, 0, variables, 0, size);
    numberSlots();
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
    upperByColumn.backward(passing, positionAt, vector);
  }

  /** As {@link #solve}, for the column that the next {@link #update} brings in. */
  public void solveEntering(SparseVector vector) {
    solveLower(vector);
    passing.copyTo(spike);
    upperByColumn.backward(passing, positionAt, vector);
  }

  /** The half of {@link #solveEntering} that the update needs. The vector is left empty. */
  public void prepareEntering(SparseVector vector) {
    solveLower(vector);
    passing.copyTo(spike);
    passing.clear();
  }

  /** Overwrites v with B⁻ᵀv. */
  public void solveTransposed(SparseVector vector) {
    passing.take(vector, slotOfPosition);
    upperByRow.forward(passing, inUse);
    lowerByRow.backward(passing, rowAt, vector);
  }

  /** Sets the vector to one row of B⁻¹, that of the position which the next update replaces. */
  public void solveLeaving(int position, SparseVector vector) {
    vector.clear();
    solveUpperTransposed(position);
    lowerByRow.backward(passing, rowAt, vector);
  }

  /** The half of {@link #solveLeaving} that the update needs. */
  public void prepareLeaving(int position) {
    solveUpperTransposed(position);
    passing.clear();
  }

  /** The pivot of the coming exchange, from the two halves that the update needs. */
  public double preparedPivot() {
    double sum = 0;
    for (int k = 0, other = 0; k < spike.count && other < inverseRow.count; ) {
      int ahead = spike.slot[k] - inverseRow.slot[other];
      sum += ahead == 0 ? spike.value[k] * inverseRow.value[other] : 0;
      k += ahead <= 0 ? 1 : 0;
      other += ahead >= 0 ? 1 : 0;
    }
    return sum;
  }

  /**
   * Replaces the column at a position, after {@link #solveEntering} and {@link #solveLeaving}.
   *
   * @param pivot the solved entering column's entry at that position
   */
  public void update(int position, double pivot) {
    int retired = slotOfPosition[position];
    int slot = passing.length++;
    addedEntries += inverseRow.count + spike.count;
    addedEntries -= detach(retired, upperByColumn.lines, upperByRow.lines);
    addedEntries -= detach(retired, upperByRow.lines, upperByColumn.lines);
    addedWork += addedEntries;
    otherWork += WORK_PER_ADDED_ENTRY * (inverseRow.count + spike.count);
    addLowerRow(slot, retired);
    inversePivot[slot] = inversePivot[retired] / pivot;
    inversePivot[retired] = 0;
    addUpperColumn(slot);
    slotOfPosition[position] = slot;
    positionAt[slot] = position;
    rowAt[slot] = -1;
    inUse[slot >> 6] |= 1L << slot;
    workAfter[updates()] = work();
  }

  /** The new slot takes over the retired one's entry, plus multiples of those after it. */
  private void addLowerRow(int slot, int retired) {
    lowerByColumn.lines.open(slot, 0);
    lowerByRow.lines.open(slot, inverseRow.count + 1);
    addLowerEntry(slot, retired, -1);
    for (int k = 0; k < inverseRow.count; k++) {
      if (inverseRow.slot[k] != retired) {
        addLowerEntry(slot, inverseRow.slot[k], -inverseRow.value[k] / inversePivot[retired]);
      }
    }
  }

  private void addLowerEntry(int row, int column, double entry) {
    lowerByRow.lines.append(row, column, entry);
    lowerByColumn.lines.append(column, row, entry);
    lowerActs[column >> 6] |= 1L << column;
  }

  private void addUpperColumn(int slot) {
    upperByRow.lines.open(slot, 0);
    upperByColumn.lines.open(slot, spike.count);
    for (int k = 0; k < spike.count; k++) {
      if (inversePivot[spike.slot[k]] != 0) {
        upperByColumn.lines.append(slot, spike.slot[k], spike.value[k]);
        upperByRow.lines.append(spike.slot[k], slot, spike.value[k]);
      }
    }
  }

  /**
   * The work of all factorisations and solves so far, in units of about one sparse multiply-add.
   */
  public double work() {
    return otherWork + lowerByColumn.work + lowerByRow.work + upperByColumn.work + upperByRow.work;
  }

  /** The updates since the last factorisation. */
  public int updates() {
    return passing.length - size;
  }

  /**
   * Whether to factor again before the next update. That is so once the updates cost an iteration
   * more than the mean so far, the factorisation included, since the mean is then least. Their
   * entries must say so, as if every solve read them all, and so must the solves' counted work: if
   * that grows evenly, the later half of the updates has then cost half a factorisation more than
   * the earlier.
   *
   * @param overhead the operations that the caller spends besides on each factorisation
   */
  public boolean worn(double overhead, double solvesPerUpdate) {
    int half = updates() / 2;
    double growth = workAfter[2 * half] - 2 * workAfter[half] + workAfter[0];
    double renewal = factorWork + overhead;
    double entryCost = solvesPerUpdate * (addedEntries * updates() - addedWork);
    return updates() >= mostUpdates
        || (entryCost > renewal && (2 * growth > renewal || entryCost > MOST_RENEWALS * renewal));
  }

  private void numberSlots() {
    passing.length = size;
    Arrays.fill(inUse, 0);
    for (int slot = 0; slot < size; slot++) {
      int r = rowAt[slot];
      slotOfRow[r] = slot;
      inversePivot[slot] = slot < elimination.pivots ? 1 / elimination.pivot[r] : 1;
      inUse[slot >> 6] |= 1L << slot;
    }
    System.arraycopy(slotOfRow, 0, slotOfPosition, 0, size);
    System.arraycopy(rowAt, 0, positionAt, 0, size);
  }

  private void loadTriangles() {
    Entries lower = elimination.lower;
    Entries upper = elimination.upper;
    int kept = 0;
    for (int k = 0; k < upper.count; k++) {
      int position = elimination.rowOfColumn[upper.column[k]];
      if (position != Elimination.NONE) {
        upper.row[kept] = slotOfRow[upper.row[k]];
        upper.column[kept] = slotOfRow[position];
        upper.value[kept++] = upper.value[k];
      }
    }
    Arrays.fill(lowerActs, 0);
    for (int k = 0; k < lower.count; k++) {
      lower.row[k] = slotOfRow[lower.row[k]];
      lower.column[k] = slotOfRow[lower.column[k]];
      lowerActs[lower.column[k] >> 6] |= 1L << lower.column[k];
    }
    upperByColumn.lines.load(size, upper.column, upper.row, upper.value, kept);
    upperByRow.lines.load(size, upper.row, upper.column, upper.value, kept);
    lowerByColumn.lines.load(size, lower.column, lower.row, lower.value, lower.count);
    lowerByRow.lines.load(size, lower.row, lower.column, lower.value, lower.count);
    factorWork = elimination.work + (double) WORK_PER_ENTRY * (size + kept + lower.count);
    otherWork += factorWork;
    workAfter[0] = work();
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
    passing.take(vector, slotOfRow);
    lowerByColumn.forward(passing, lowerActs);
  }

  private void solveUpperTransposed(int position) {
    passing.set(slotOfPosition[position], 1);
    upperByRow.forward(passing, inUse);
    passing.copyTo(inverseRow);
  }
}
