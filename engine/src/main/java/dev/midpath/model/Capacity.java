package dev.midpath.model;

/** How the model's arrays grow: by half, so that at most a third of an array lies idle. */
public final class Capacity {
  /** Some JVMs keep a few header words within the largest array length. */
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Capacity() {}

  /** A length with room for {@code needed} elements and more to come. */
  public static int toHold(long needed) {
    require(needed);
    return (int) Math.min(LARGEST_ARRAY, needed + needed / 2 + 16);
  }

  static void require(long needed) {
    if (needed > LARGEST_ARRAY) {
      throw new OutOfMemoryError("the model needs an array longer than Java allows");
    }
  }
}
