package dev.midpath.mip.relax;

import dev.midpath.simplex.StoredBasis;

/**
 * The layout of stored warm starts, in whole numbers that doubles hold exactly.
 *
 * <p>A basis begins with its number of columns and of tight cuts. An entry for each of those cuts
 * follows, and then the packed statuses of the columns and stated rows. Any other warm start begins
 * with minus its length.
 */
final class WarmStarts {
  private static final int COLUMN_BITS = 28;

  private WarmStarts() {}

  static double basisHeader(int columns, int tightCuts) {
    return (double) ((long) tightCuts << COLUMN_BITS | columns);
  }

  static boolean isBasis(double header) {
    return header >= 0;
  }

  static int columns(double header) {
    return (int) ((long) header & ((1 << COLUMN_BITS) - 1));
  }

  static int tightCuts(double header) {
    return isBasis(header) ? (int) ((long) header >> COLUMN_BITS) : 0;
  }

  static int length(double header, int statedRows) {
    return isBasis(header)
        ? 1 + tightCuts(header) + StoredBasis.packedLength(columns(header) + statedRows)
        : (int) -header;
  }

  static double cutEntry(CutPool pool, int slot, boolean atUpper) {
    return (double) (pool.id(slot) << 1 | (atUpper ? 1 : 0));
  }

  /** Negative if the pool has forgotten the cut. */
  static int slot(CutPool pool, double entry) {
    return pool.slotOf((long) entry >> 1);
  }

  static boolean isAtUpper(double entry) {
    return ((long) entry & 1) != 0;
  }

  /** Whether the pool still has every cut that a warm start names. */
  static boolean isComplete(CutPool pool, double[] slab, int offset) {
    for (int k = tightCuts(slab[offset]); k > 0; k--) {
      if (slot(pool, slab[offset + k]) < 0) {
        return false;
      }
    }
    return true;
  }
}
