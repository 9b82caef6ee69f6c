package dev.midpath.mip.relax;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.ExtensibleMatrix;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The unscaled rows of the LP: the stated ones, and then cuts of the pool.
 *
 * <p>The list of cuts changes at once, and the matrices follow at the next {@link #load}. Cuts keep
 * their order and new ones come last, so a load is one removal and one append.
 */
final class LpRows {
  /** The place of a row that has gone, and the row of a cut that is not yet loaded. */
  static final int NONE = -1;

  final CutPool pool = new CutPool();
  Problem stated;

  /**
   * The loaded rows, followed by spare ones that are empty and free and so change no check. Unlike
   * any other problem it is written in place. It is a new object only when it has had to grow.
   */
  Problem padded;

  /** How many rows are loaded, and how many of them the last load found there already. */
  int loaded;

  int kept;

  /** By row before the last load: its row after it. */
  int[] place;

  /** Counts the loads. */
  long version;

  // By cut: its slot in the pool, for how many solves it has been idle, and its loaded row.
  int[] slot = {};
  int[] age = {};
  int[] row = {};
  int cuts;

  private @Nullable ExtensibleMatrix matrix;
  private @Nullable SparseMatrix byRow;
  private int cutEntries;
  private boolean changed;

  LpRows(Problem stated) {
    this.stated = stated;
    padded = stated;
    loaded = stated.rows();
    place = new int[loaded];
  }

  int nonzeros() {
    return stated.matrix.nonzeros() + cutEntries;
  }

  int spareRows() {
    return padded.rows() - stated.rows();
  }

  int spareEntries() {
    return matrix == null ? 0 : matrix.index.length - stated.matrix.nonzeros();
  }

  SparseMatrix byRow() {
    if (byRow == null) {
      byRow = stated.matrix.transpose();
    }
    return byRow;
  }

  boolean add(int newSlot) {
    if (pool.isInLp(newSlot)) {
      return false;
    }
    if (cuts == slot.length) {
      slot = Arrays.copyOf(slot, 2 * cuts + 16);
      age = Arrays.copyOf(age, slot.length);
      row = Arrays.copyOf(row, slot.length);
    }
    pool.setInLp(newSlot, true);
    slot[cuts] = newSlot;
    age[cuts] = 0;
    row[cuts++] = NONE;
    cutEntries += pool.length(newSlot);
    changed = true;
    return true;
  }

  /** Takes out the cuts that have been given {@link #NONE} for an age, and returns their number. */
  int dropMarked() {
    int before = cuts;
    cuts = 0;
    for (int k = 0; k < before; k++) {
      if (age[k] == NONE) {
        pool.setInLp(slot[k], false);
        cutEntries -= pool.length(slot[k]);
        changed = true;
      } else {
        slot[cuts] = slot[k];
        age[cuts] = age[k];
        row[cuts++] = row[k];
      }
    }
    return before - cuts;
  }

  /** Takes a problem with the same rows and more columns, in which the cuts may have terms. */
  void restate(Problem grown) {
    stated = grown;
    matrix = null;
    changed = true;
    pool.age(0);
    cutEntries = 0;
    for (int k = 0; k < cuts; k++) {
      cutEntries += pool.length(slot[k]);
    }
  }

  /** Brings the matrices up to date; false if they were. */
  boolean load() {
    if (!changed) {
      return false;
    }
    changed = false;
    version++;
    int first = stated.rows();
    place = place.length < loaded ? new int[padded.rows()] : place;
    for (int i = 0; i < loaded; i++) {
      place[i] = i < first ? i : NONE;
    }
    for (kept = first; kept < first + cuts && row[kept - first] != NONE; kept++) {
      place[row[kept - first]] = kept;
    }
    ExtensibleMatrix byColumn = matrix;
    if (byColumn == null || cuts > spareRows() || cutEntries > spareEntries()) {
      byColumn = grow();
    } else if (kept < loaded) {
      byColumn.keepRows(place, kept);
    }
    loaded = first + cuts;
    writeCuts();
    byColumn.appendRows(byRow(), loaded);
    return true;
  }

  /** A problem that shares nothing with the matrices that change. */
  Problem toProblem(double[] lower, double[] upper) {
    SparseMatrix now = padded.matrix;
    SparseMatrix copy =
        cuts == 0
            ? stated.matrix
            : new SparseMatrix(
                loaded,
                now.columns,
                now.start.clone(),
                Arrays.copyOf(now.index, now.nonzeros()),
                Arrays.copyOf(now.value, now.nonzeros()));
    return over(copy, padded, lower.clone(), upper.clone());
  }

  private ExtensibleMatrix grow() {
    int spareRows = Math.max(spareRows(), 2 * cuts);
    int spareEntries = Math.max(spareEntries(), 2 * cutEntries);
    ExtensibleMatrix grown = new ExtensibleMatrix(stated.matrix, spareRows, spareEntries);
    int capacity = grown.rowCapacity;
    SparseMatrix view =
        new SparseMatrix(capacity, grown.columns, grown.start, grown.index, grown.value);
    padded = over(view, stated, stated.lower, stated.upper);
    SparseMatrix top = stated.matrix.transpose();
    byRow =
        new SparseMatrix(
            grown.columns,
            capacity,
            Arrays.copyOf(top.start, capacity + 1),
            Arrays.copyOf(top.index, grown.index.length),
            Arrays.copyOf(top.value, grown.index.length));
    matrix = grown;
    return grown;
  }

  private void writeCuts() {
    SparseMatrix target = byRow();
    for (int k = 0, i = stated.rows(); i < padded.rows(); k++, i++) {
      int at = target.start[i];
      if (k < cuts) {
        int length = pool.length(slot[k]);
        System.arraycopy(pool.columns(), pool.start(slot[k]), target.index, at, length);
        System.arraycopy(pool.values(), pool.start(slot[k]), target.value, at, length);
        at += length;
        row[k] = i;
      }
      target.start[i + 1] = at;
      padded.rowLower[i] = k < cuts ? pool.lower(slot[k]) : Double.NEGATIVE_INFINITY;
      padded.rowUpper[i] = k < cuts ? pool.upper(slot[k]) : Double.POSITIVE_INFINITY;
    }
  }

  private Problem over(SparseMatrix rows, Problem limits, double[] lower, double[] upper) {
    return new Problem(
            rows,
            stated.cost,
            stated.offset,
            lower,
            upper,
            Arrays.copyOf(limits.rowLower, rows.rows),
            Arrays.copyOf(limits.rowUpper, rows.rows),
            stated.integer)
        .withEpigraphs(stated.epigraphs);
  }
}
