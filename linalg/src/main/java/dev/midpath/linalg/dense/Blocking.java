package dev.midpath.linalg.dense;

/**
 * How a large product is cut to fit the caches. Rows and columns are rounded up to whole tiles.
 *
 * @param depth the terms added in one pass; a panel of B this deep should stay in the first cache
 * @param rows the rows of A packed at once; rows × depth should stay in the second cache
 * @param columns the columns of the result whose part of B is packed at once
 */
public record Blocking(int depth, int rows, int columns) {
  /** Sized for 32 KiB and 512 KiB caches, which current server cores meet or exceed. */
  public static final Blocking DEFAULT = new Blocking(256, 96, 1536);

  /**
   * For the cores with 32 vector registers, whose second cache holds a mebibyte. Java cannot fetch
   * a tile of the result ahead, so deeper passes, which visit it less often, gain a twentieth.
   */
  private static final Blocking DEEP = new Blocking(512, 144, 3072);

  private static final int LARGEST = 1 << 14;

  public Blocking {
    if (Math.min(depth, Math.min(rows, columns)) < 1
        || Math.max(depth, Math.max(rows, columns)) > LARGEST) {
      throw new IllegalArgumentException("block sizes must lie between 1 and " + LARGEST);
    }
  }

  static Blocking preferred(int vectorRegisters) {
    return vectorRegisters >= 32 ? DEEP : DEFAULT;
  }
}
