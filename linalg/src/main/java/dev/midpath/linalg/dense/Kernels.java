package dev.midpath.linalg.dense;

import org.jspecify.annotations.Nullable;

/**
 * A choice of kernels, and the source of their instances. Immutable, so threads may share it.
 *
 * <p>Vector kernels are very slow until C2 has compiled them, so small jobs do better on {@link
 * #scalar}, which also loads no vector class and no management bean.
 */
public final class Kernels {
  private static final String VECTOR_FAMILY = "dev.midpath.linalg.dense.VectorFamily";
  private static final int LEAST_VECTOR_BITS = 128;

  private final KernelFamily family;
  private final Tile tile;
  private final Blocking blocking;
  private final @Nullable String fallbackReason;

  private Kernels(
      KernelFamily family, Tile tile, Blocking blocking, @Nullable String fallbackReason) {
    this.family = family;
    this.tile = tile;
    this.blocking = blocking;
    this.fallbackReason = fallbackReason;
  }

  /** Kernels in plain Java. */
  public static Kernels scalar() {
    return scalarBecause(null);
  }

  /** The Vector API kernels, or the scalar ones with a {@link #fallbackReason}. */
  public static Kernels vector() {
    KernelFamily family;
    try {
      String unmet = VectorRequirements.firstUnmet();
      if (unmet != null) {
        return scalarBecause(unmet);
      }
      family =
          Class.forName(VECTOR_FAMILY)
              .asSubclass(KernelFamily.class)
              .getDeclaredConstructor()
              .newInstance();
    } catch (ReflectiveOperationException | LinkageError | SecurityException failure) {
      return scalarBecause("the Vector API did not load: " + failure);
    }
    int bits = family.vectorBits();
    if (bits < LEAST_VECTOR_BITS) {
      return scalarBecause("vectors have only " + bits + " bits");
    }
    TileShape shape = TileShape.preferred(bits, System.getProperty("os.arch", ""));
    return new Kernels(family, family.tile(shape), Blocking.DEFAULT, null);
  }

  private static Kernels scalarBecause(@Nullable String reason) {
    return new Kernels(new ScalarFamily(), new ScalarTile(), Blocking.DEFAULT, reason);
  }

  /** These kernels with another register tile. The scalar kernels have only one, and keep it. */
  public Kernels withTile(TileShape shape) {
    return new Kernels(family, family.tile(shape), blocking, fallbackReason);
  }

  /** These kernels with other block sizes. */
  public Kernels withBlocking(Blocking sizes) {
    return new Kernels(family, tile, sizes, fallbackReason);
  }

  /** "vector" or "scalar". */
  public String name() {
    return isVector() ? "vector" : "scalar";
  }

  /** One line on why {@link #vector} gave the scalar kernels, or null if nothing fell back. */
  public @Nullable String fallbackReason() {
    return fallbackReason;
  }

  /** One line on the vector width, the use of fused multiply-add and the register tile. */
  public String describe() {
    if (!isVector()) {
      return "scalar, tile of " + tile.rows + " rows x " + tile.columns + " columns";
    }
    int bits = family.vectorBits();
    return "vector, "
        + bits
        + " bits with FMA, tile of "
        + tile.rows * Double.SIZE / bits
        + " vectors x "
        + tile.columns
        + " columns";
  }

  /** New dense kernels for one thread. */
  public DenseKernels newDense() {
    return new BlockedKernels(tile, family.inPlaceTile(), family.newLoops(), blocking);
  }

  public ArrayKernels arrays() {
    return family.arrays();
  }

  /**
   * Runs the vector kernels on scratch data so that C2 compiles them. Any thread may call it, and
   * an interrupt ends it early. The scalar kernels need no warming, and return at once.
   */
  public void warmUp() {
    if (isVector()) {
      new WarmUp(tile, family).run();
    }
  }

  private boolean isVector() {
    return family.vectorBits() > 0;
  }
}
