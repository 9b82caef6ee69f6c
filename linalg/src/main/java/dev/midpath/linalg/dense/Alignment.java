package dev.midpath.linalg.dense;

/**
 * Finds the offset in a buffer at which a tile's vector loads stay within cache lines.
 *
 * <p>Java aligns arrays to eight bytes, so most loads of a wide vector span two lines, which costs
 * some processors a third of a product's speed. An array's address is hidden, and the collector may
 * change it. So the tile is timed at each offset, and again after a stretch of work. The offset
 * changes no result, which is why this one choice may follow the clock.
 */
final class Alignment {
  /** The entries in a cache line; every offset is below this. */
  static final int LINE = 8;

  /** A trial takes about as long as a thousandth of this many multiplications. */
  private static final long WORK_BETWEEN_TRIALS = 300_000_000;

  /** A new buffer is tried sooner, though not by a product too small to repay it. */
  private static final long WORK_BEFORE_FIRST_TRIAL = 10_000_000;

  private static final int MOST_TERMS = 64, CALLS = 3, ROUNDS = 3;

  private final Tile tile;
  private final double[] zeros;
  private final double[] sums;
  private int offset;
  private long workUntilTrial = WORK_BEFORE_FIRST_TRIAL;

  Alignment(Tile tile) {
    this.tile = tile;
    zeros = new double[Math.max(MOST_TERMS * tile.columns, tile.rows)];
    sums = new double[tile.rows * tile.columns];
  }

  /** Follows the replacement of the buffer by another. */
  void forget() {
    workUntilTrial = Math.min(workUntilTrial, WORK_BEFORE_FIRST_TRIAL);
  }

  /** The offset for the next {@code work} multiplications. The buffer is only read. */
  int offsetIn(double[] buffer, long work) {
    workUntilTrial -= work;
    if (workUntilTrial < 0) {
      workUntilTrial = WORK_BETWEEN_TRIALS;
      offset = fastestOffset(buffer);
    }
    return offset;
  }

  private int fastestOffset(double[] buffer) {
    int terms = Math.min(MOST_TERMS, (buffer.length - LINE) / tile.rows);
    int fastest = 0;
    long least = Long.MAX_VALUE;
    for (int trial = 0; trial < ROUNDS * LINE; trial++) {
      long began = System.nanoTime();
      for (int call = 0; call < CALLS; call++) {
        tile.multiplyAdd(
            terms, buffer, trial % LINE, tile.rows, zeros, 0, zeros, 0, 0, sums, 0, tile.rows);
      }
      long taken = System.nanoTime() - began;
      if (taken < least) {
        least = taken;
        fastest = trial % LINE;
      }
    }
    return fastest;
  }
}
