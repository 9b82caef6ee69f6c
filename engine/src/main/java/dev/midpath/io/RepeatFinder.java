package dev.midpath.io;

import dev.midpath.model.Capacity;
import dev.midpath.model.Entries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices when a matrix position is given a second time.
 *
 * <p>While each column comes in one piece, it is enough to remember the last column seen in each
 * row. Once one does not, every position goes into an open-addressing hash set, which costs more
 * memory but keeps the time linear even for a file written row by row.
 */
final class RepeatFinder {
  /** 2⁶⁴ over the golden ratio, for Fibonacci hashing. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final Entries entries;

  /** One more than the last column in each row. */
  private int[] lastColumn = new int[0];

  /** Zero marks an empty slot. Never over half full. */
  private long @Nullable [] positions;

  RepeatFinder(Entries entries) {
    this.entries = entries;
  }

  void expectAnyOrder() {
    positions = hashedEntries();
  }

  /** Notes a position. Unless it is a repeat, the caller must then add it to the entries. */
  boolean isRepeat(int row, int column) {
    if (positions != null) {
      if (entries.size() >= positions.length / 2) {
        positions = hashedEntries();
      }
      return !insert(positions, row, column);
    }
    if (row >= lastColumn.length) {
      lastColumn = Arrays.copyOf(lastColumn, Capacity.toHold(row + 1L));
    }
    boolean repeat = lastColumn[row] == column + 1;
    lastColumn[row] = column + 1;
    return repeat;
  }

  private long[] hashedEntries() {
    long[] table = new long[Capacity.toHold(2L * entries.size())];
    for (int k = 0; k < entries.size(); k++) {
      insert(table, entries.row(k), entries.column(k));
    }
    return table;
  }

  private static boolean insert(long[] table, int row, int column) {
    long position = ((row + 1L) << Integer.SIZE) | column;
    long hash = (position * SPREAD) >>> Integer.SIZE;
    int slot = (int) ((hash * table.length) >>> Integer.SIZE);
    while (table[slot] != 0) {
      if (table[slot] == position) {
        return false;
      }
      slot = slot + 1 == table.length ? 0 : slot + 1;
    }
    table[slot] = position;
    return true;
  }
}
