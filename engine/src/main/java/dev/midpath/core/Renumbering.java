package dev.midpath.core;

/** Where each row, or each column, of a changed problem stood before the change. */
public final class Renumbering {
  public static final int NEW = -1;

  private final int[] origin;

  /**
   * @param origin the earlier index of each, or {@link #NEW}
   */
  public Renumbering(int[] origin) {
    this.origin = origin;
  }

  /** The values in the new numbering, with {@code forNew} for those that had none. */
  public double[] carry(double[] values, double forNew) {
    double[] carried = new double[origin.length];
    for (int k = 0; k < origin.length; k++) {
      carried[k] = origin[k] == NEW ? forNew : values[origin[k]];
    }
    return carried;
  }

  public byte[] carry(byte[] values, byte forNew) {
    byte[] carried = new byte[origin.length];
    for (int k = 0; k < origin.length; k++) {
      carried[k] = origin[k] == NEW ? forNew : values[origin[k]];
    }
    return carried;
  }
}
