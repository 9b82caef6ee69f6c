package dev.midpath.presolve;

import dev.midpath.core.Basis;

/** The two ends of a range, named by the statuses of {@link Basis}. */
final class Sides {
  private Sides() {}

  /** The limit that a dual of this sign prices, which is also where such a cost pushes a column. */
  static byte pricedBy(double dual) {
    return dual >= 0 ? Basis.AT_LOWER : Basis.AT_UPPER;
  }

  /** The end that {@code side} becomes when its range is multiplied by {@code factor}. */
  static byte times(byte side, double factor) {
    return factor > 0 ? side : opposite(side);
  }

  static byte opposite(byte side) {
    return side == Basis.AT_LOWER ? Basis.AT_UPPER : Basis.AT_LOWER;
  }

  /** The direction that leads out of a range through this end: −1 or 1. */
  static int outward(byte side) {
    return side == Basis.AT_LOWER ? -1 : 1;
  }

  /** Numbers the ends of all ranges: 2·index for the lower, and the next for the upper. */
  static int slot(int index, byte side) {
    return 2 * index + (side == Basis.AT_UPPER ? 1 : 0);
  }

  /**
   * The slot of the end that {@code side} becomes under a factor that is not zero. It takes no
   * branch, since the signs along a row or a column cannot be predicted.
   */
  static int slot(int index, byte side, double factor) {
    return slot(index, side) ^ (int) (Double.doubleToRawLongBits(factor) >>> (Long.SIZE - 1));
  }

  static byte ofSlot(int slot) {
    return (slot & 1) == 1 ? Basis.AT_UPPER : Basis.AT_LOWER;
  }

  /** The finite end nearest zero, or {@link Basis#FREE} if there is none. */
  static byte resting(double lower, double upper) {
    if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      return Basis.FREE;
    }
    return Math.abs(lower) <= Math.abs(upper) ? Basis.AT_LOWER : Basis.AT_UPPER;
  }

  /** The value of a nonbasic variable with this status. */
  static double value(byte side, double lower, double upper) {
    if (side == Basis.FREE) {
      return 0;
    }
    return side == Basis.AT_LOWER ? lower : upper;
  }

  /** The least of factor·v for v in the range. */
  static double least(double factor, double lower, double upper) {
    return factor * (factor > 0 ? lower : upper);
  }

  /** The greatest of factor·v for v in the range. */
  static double greatest(double factor, double lower, double upper) {
    return factor * (factor > 0 ? upper : lower);
  }
}
