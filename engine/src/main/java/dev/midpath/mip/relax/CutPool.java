package dev.midpath.mip.relax;

import dev.midpath.core.GeneratedRow;
import dev.midpath.core.SparseRow;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cuts of one relaxation, in the LP or not, each known by its slot.
 *
 * <p>Of rows with one normal it keeps the tightest, but it never changes a row that is in the LP. A
 * callback's rows merge only with their exact equals. Slots and slabs are reused, so only growth
 * allocates.
 */
public final class CutPool {
  private static final int NONE = -1;

  /** Rows are parallel if their entries, over their norms, differ by no more than this. */
  private static final double PARALLEL = 1e-12;

  /** Beyond this many entries outside the LP, the oldest rows go. A scan of the pool reads all. */
  private static final int MOST_IDLE_ENTRIES = 1_000_000;

  /** An id holds a slot in these bits, and above them a count of the slot's earlier rows. */
  private static final int SLOT_BITS = 26;

  private static final long ID_MASK = (1L << 52) - 1;

  private static final class Row {
    long id;
    int start;
    int length;
    int hash;
    int age;

    /** The next slot in this one's bucket, or among the free ones. */
    int next;

    double lower;
    double upper;
    double norm;
    boolean alive;
    boolean inLp;
    CutKind kind = CutKind.CALLBACK;
    @Nullable Object source;
  }

  private Row[] rows = {};
  private int[] buckets = {NONE};
  private int slots;
  private int free = NONE;
  private int[] columns = {};
  private double[] values = {};
  private int[] spareColumns = {};
  private double[] spareValues = {};
  private int used;

  /**
   * Returns the row's slot, which may be that of an earlier row that is as tight.
   *
   * @param rowColumns ascending
   * @param source what a callback knows the row by
   */
  public int add(
      int[] rowColumns,
      double[] rowValues,
      int length,
      double lower,
      double upper,
      CutKind kind,
      @Nullable Object source) {
    stage(rowColumns, rowValues, 0, length);
    return addStaged(length, lower, upper, kind, source);
  }

  /** Adds a callback's row. */
  public int add(GeneratedRow generated) {
    SparseRow row = generated.row();
    stage(row.columns(), row.values(), 0, row.columns().length);
    return addStaged(
        row.columns().length, row.lower(), row.upper(), CutKind.CALLBACK, generated.source());
  }

  /** A copy of a callback's row. */
  public GeneratedRow row(int slot) {
    Row row = rows[slot];
    int end = row.start + row.length;
    return new GeneratedRow(
        new SparseRow(
            Arrays.copyOfRange(columns, row.start, end),
            Arrays.copyOfRange(values, row.start, end),
            row.lower,
            row.upper),
        Objects.requireNonNull(row.source));
  }

  /** Adds a row of another pool. */
  public int copy(CutPool other, int slot) {
    Row row = other.rows[slot];
    stage(other.columns, other.values, row.start, row.length);
    return addStaged(row.length, row.lower, row.upper, row.kind, row.source);
  }

  /** Gives a row other terms. {@link Relaxation#addColumns} must follow before the next solve. */
  public void replace(int slot, int[] rowColumns, double[] rowValues, int length) {
    stage(rowColumns, rowValues, 0, length);
    unlink(slot);
    adoptStaged(slot, length);
  }

  /** Every slot is below this. */
  public int slots() {
    return slots;
  }

  public boolean isAlive(int slot) {
    return rows[slot].alive;
  }

  public boolean isInLp(int slot) {
    return rows[slot].inLp;
  }

  /** Where the row begins in the slabs. Like them, it is valid until the pool next changes. */
  public int start(int slot) {
    return rows[slot].start;
  }

  public int length(int slot) {
    return rows[slot].length;
  }

  public int[] columns() {
    return columns;
  }

  public double[] values() {
    return values;
  }

  public double lower(int slot) {
    return rows[slot].lower;
  }

  public double upper(int slot) {
    return rows[slot].upper;
  }

  public double norm(int slot) {
    return rows[slot].norm;
  }

  public CutKind kind(int slot) {
    return rows[slot].kind;
  }

  public @Nullable Object source(int slot) {
    return rows[slot].source;
  }

  /** The row's violation over its norm; negative if it holds with room to spare. */
  public double efficacy(int slot, double[] x) {
    return -slack(rows[slot], x) / rows[slot].norm;
  }

  /** The slack in units of the largest term, with each value counted as one at least. */
  public double relativeSlack(int slot, double[] x) {
    Row row = rows[slot];
    double largest = Double.MIN_NORMAL;
    for (int k = row.start; k < row.start + row.length; k++) {
      largest = Math.max(largest, Math.abs(values[k]) * Math.max(1, Math.abs(x[columns[k]])));
    }
    return slack(row, x) / largest;
  }

  /** Ages the rows outside the LP, and forgets those that are now older than {@code oldest}. */
  public void age(int oldest) {
    int eldest = 0;
    for (int slot = 0; slot < slots; slot++) {
      if (rows[slot].alive && !rows[slot].inLp) {
        eldest = Math.max(eldest, ++rows[slot].age);
      }
    }
    int limit = Math.min(oldest, eldest);
    while (forgetOlderThan(limit) > MOST_IDLE_ENTRIES) {
      limit = limit * 3 / 4;
    }
  }

  void setInLp(int slot, boolean inLp) {
    rows[slot].inLp = inLp;
    rows[slot].age = 0;
  }

  /** A name of 52 bits that, unlike the slot, no later row takes over. */
  long id(int slot) {
    return rows[slot].id;
  }

  /** Negative if the row has been forgotten. */
  int slotOf(long id) {
    int slot = (int) (id & ((1 << SLOT_BITS) - 1));
    return rows[slot].id == id ? slot : NONE;
  }

  /** Returns the entries that are left outside the LP. */
  private long forgetOlderThan(int oldest) {
    long left = 0;
    for (int slot = 0; slot < slots; slot++) {
      Row row = rows[slot];
      if (row.alive && !row.inLp && row.age > oldest) {
        unlink(slot);
        row.alive = false;
        row.source = null;
        row.id = (row.id + (1 << SLOT_BITS)) & ID_MASK;
        row.next = free;
        free = slot;
      }
      left += row.alive && !row.inLp ? row.length : 0;
    }
    return left;
  }

  private double slack(Row row, double[] x) {
    double activity = 0;
    for (int k = row.start; k < row.start + row.length; k++) {
      activity += values[k] * x[columns[k]];
    }
    return Math.min(activity - row.lower, row.upper - activity);
  }

  /** Copies terms behind the last row, where they count for nothing until a slot adopts them. */
  private void stage(int[] rowColumns, double[] rowValues, int from, int length) {
    if (used + length > columns.length) {
      repack(length);
    }
    System.arraycopy(rowColumns, from, columns, used, length);
    System.arraycopy(rowValues, from, values, used, length);
  }

  private int addStaged(
      int length, double lower, double upper, CutKind kind, @Nullable Object source) {
    double norm = stagedNorm(length);
    int hash = stagedHash(length, norm);
    boolean exact = kind == CutKind.CALLBACK;
    int slot = buckets[hash & (buckets.length - 1)];
    for (; slot != NONE; slot = rows[slot].next) {
      Row row = rows[slot];
      if (row.hash != hash
          || row.length != length
          || exact != (row.kind == CutKind.CALLBACK)
          || !matchesStaged(row, norm, exact)) {
        continue;
      }
      double scale = row.norm / norm;
      if (exact
          ? row.lower == lower && row.upper == upper
          : row.lower >= scale * lower && row.upper <= scale * upper) {
        row.age = 0;
        return slot;
      }
      if (!exact && !row.inLp && row.lower <= scale * lower && row.upper >= scale * upper) {
        unlink(slot);
        break;
      }
    }
    slot = slot == NONE ? newSlot() : slot;
    Row row = rows[slot];
    row.lower = lower;
    row.upper = upper;
    row.kind = kind;
    row.source = source;
    row.age = 0;
    row.alive = true;
    adoptStaged(slot, length);
    return slot;
  }

  private boolean matchesStaged(Row row, double norm, boolean exact) {
    for (int k = 0; k < row.length; k++) {
      double old = values[row.start + k];
      double staged = values[used + k];
      if (columns[row.start + k] != columns[used + k]
          || (exact ? old != staged : Math.abs(old / row.norm - staged / norm) > PARALLEL)) {
        return false;
      }
    }
    return true;
  }

  private void adoptStaged(int slot, int length) {
    Row row = rows[slot];
    row.start = used;
    row.length = length;
    row.norm = stagedNorm(length);
    row.hash = stagedHash(length, row.norm);
    used += length;
    link(slot);
  }

  private double stagedNorm(int length) {
    double squares = 0;
    for (int k = used; k < used + length; k++) {
      squares += values[k] * values[k];
    }
    return squares > 0 ? Math.sqrt(squares) : 1;
  }

  private int stagedHash(int length, double norm) {
    int hash = 0;
    for (int k = used; k < used + length; k++) {
      hash = 1_000_003 * (31 * hash + columns[k]) + Float.hashCode((float) (values[k] / norm));
    }
    return hash ^ (hash >>> 16);
  }

  private int newSlot() {
    if (free != NONE) {
      int slot = free;
      free = rows[slot].next;
      return slot;
    }
    if (slots == rows.length) {
      rows = Arrays.copyOf(rows, Math.max(16, 2 * slots));
      for (int slot = slots; slot < rows.length; slot++) {
        rows[slot] = new Row();
        rows[slot].id = slot;
      }
      buckets = new int[rows.length];
      Arrays.fill(buckets, NONE);
      for (int slot = 0; slot < slots; slot++) {
        link(slot);
      }
    }
    return slots++;
  }

  private void link(int slot) {
    int bucket = rows[slot].hash & (buckets.length - 1);
    rows[slot].next = buckets[bucket];
    buckets[bucket] = slot;
  }

  private void unlink(int slot) {
    int bucket = rows[slot].hash & (buckets.length - 1);
    int before = buckets[bucket];
    if (before == slot) {
      buckets[bucket] = rows[slot].next;
      return;
    }
    while (rows[before].next != slot) {
      before = rows[before].next;
    }
    rows[before].next = rows[slot].next;
  }

  /** Moves the live rows to the spare slabs, which are then at most half full. */
  private void repack(int room) {
    int live = room;
    for (int slot = 0; slot < slots; slot++) {
      live += rows[slot].alive ? rows[slot].length : 0;
    }
    boolean fits = spareColumns.length >= 2 * live;
    int[] toColumns = fits ? spareColumns : new int[3 * live];
    double[] toValues = fits ? spareValues : new double[3 * live];
    used = 0;
    for (int slot = 0; slot < slots; slot++) {
      Row row = rows[slot];
      if (row.alive) {
        System.arraycopy(columns, row.start, toColumns, used, row.length);
        System.arraycopy(values, row.start, toValues, used, row.length);
        row.start = used;
        used += row.length;
      }
    }
    spareColumns = columns;
    spareValues = values;
    columns = toColumns;
    values = toValues;
  }
}
