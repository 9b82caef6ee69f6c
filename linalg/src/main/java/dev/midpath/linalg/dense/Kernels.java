package dev.midpath.linalg.dense;

import java.util.function.BooleanSupplier;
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
  private final TileShape shape;
  private final Blocking blocking;
  private final @Nullable Blas blas;
  private final @Nullable String fallbackReason;

  private Kernels(
      KernelFamily family,
      TileShape shape,
      Blocking blocking,
      @Nullable Blas blas,
      @Nullable String fallbackReason) {
    this.family = family;
    this.shape = shape;
    this.blocking = blocking;
    this.blas = blas;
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
    TileShape shape = TileShape.preferred(family.vectorRegisters(), Runtime.version().feature());
    return new Kernels(family, shape, Blocking.preferred(family.vectorRegisters()), null, null);
  }

  private static Kernels scalarBecause(@Nullable String reason) {
    return new Kernels(new ScalarFamily(), TileShape.TWO_BY_SIX, Blocking.DEFAULT, null, reason);
  }

  /** These kernels with another register tile. The scalar kernels have only one, and keep it. */
  public Kernels withTile(TileShape other) {
    return new Kernels(family, other, blocking, blas, fallbackReason);
  }

  /** These kernels with other block sizes. */
  public Kernels withBlocking(Blocking sizes) {
    return new Kernels(family, shape, sizes, blas, fallbackReason);
  }

  /**
   * These kernels with their larger products handed to a native library. A product then repeats to
   * the last bit only if it is split among calls in the same way.
   */
  public Kernels withLibrary(Blas library) {
    return new Kernels(family, shape, blocking, library, fallbackReason);
  }

  public TileShape tile() {
    return shape;
  }

  public Blocking blocking() {
    return blocking;
  }

  /** The width of a vector, or zero for the scalar kernels. */
  public int vectorBits() {
    return family.vectorBits();
  }

  /** How many vector registers the JIT may use, or zero for the scalar kernels. */
  public int vectorRegisters() {
    return family.vectorRegisters();
  }

  /** "vector", "scalar" or the name of the native library. */
  public String name() {
    if (blas != null) {
      return blas.name();
    }
    return isVector() ? "vector" : "scalar";
  }

  /** One line on why {@link #vector} gave the scalar kernels, or null if nothing fell back. */
  public @Nullable String fallbackReason() {
    return fallbackReason;
  }

  /** One line on the vector width, the use of fused multiply-add and the register tile. */
  public String describe() {
    return blas == null ? describeJava() : blas.name() + " over " + describeJava();
  }

  private String describeJava() {
    Tile tile = family.tile(shape);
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
    return new BlockedKernels(
        family.tile(shape), family.inPlaceTile(), family.newLoops(), blocking, blas);
  }

  public ArrayKernels arrays() {
    return family.arrays();
  }

  /**
   * Runs the vector kernels on scratch data until C2 has compiled them. Any thread may call it, and
   * an interrupt ends it early. Scalar kernels, and those already compiled, return at once.
   */
  public void warmUp() {
    warmUp(Thread.currentThread()::isInterrupted);
  }

  /** The same, but ends early once {@code stop} is true. */
  public void warmUp(BooleanSupplier stop) {
    if (isVector()) {
      new WarmUp(family.tile(shape), family).run(stop);
    }
  }

  private boolean isVector() {
    return family.vectorBits() > 0;
  }
}
