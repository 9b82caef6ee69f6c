package dev.midpath.core;

/**
 * Which columns and rows are basic, and where the others rest. A row's status describes its
 * activity. As many entries are {@link #BASIC} as there are rows.
 */
public final class Basis {
  public static final byte BASIC = 0;

  /** At the lower limit. A fixed column or an equation may be said to rest at either limit. */
  public static final byte AT_LOWER = 1;

  public static final byte AT_UPPER = 2;

  /** Nonbasic at zero, for want of any limit, or of one near enough to matter. */
  public static final byte FREE = 3;

  public final byte[] column;
  public final byte[] row;

  public Basis(byte[] column, byte[] row) {
    this.column = column;
    this.row = row;
  }
}
