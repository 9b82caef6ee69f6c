package dev.midpath.core;

import java.util.Arrays;

/**
 * Where each row, or each column, of a changed problem stood before the change.
 *
 * @param origin the earlier index of each, or {@link #NEW}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Renumbering(int[] origin) {
  public static final int NEW = -1, GONE = -1;

  /** The values in the new numbering, with {@code forNew} for those that had none. */
  public double[] carry(double[] values, double forNew) {
    return Arrays.stream(origin).mapToDouble(k -> k == NEW ? forNew : values[k]).toArray();
  }

  /** By earlier index, the present one, or {@link #GONE}. Those beyond its end are gone too. */
  public int[] places() {
    int[] place = new int[Arrays.stream(origin).max().orElse(NEW) + 1];
    Arrays.fill(place, GONE);
    for (int k = 0; k < origin.length; k++) {
      if (origin[k] != NEW) {
        place[origin[k]] = k;
      }
    }
    return place;
  }

  /** Looks an earlier index up among the {@link #places}. What was gone stays gone. */
  public static int placeOf(int earlier, int[] places) {
    return earlier == GONE || earlier >= places.length ? GONE : places[earlier];
  }

  public byte[] carry(byte[] values, byte forNew) {
    byte[] carried = new byte[origin.length];
    for (int k = 0; k < origin.length; k++) {
      carried[k] = origin[k] == NEW ? forNew : values[origin[k]];
    }
    return carried;
  }
}
