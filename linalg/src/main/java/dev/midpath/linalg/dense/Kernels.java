package dev.midpath.linalg.dense;

import org.jspecify.annotations.Nullable;

/** A choice of kernels, and the source of their instances. Immutable, so threads may share it. */
public final class Kernels {
  private final @Nullable String fallbackReason;
  private final ArrayKernels arrays = new ScalarArrayKernels();

  private Kernels(@Nullable String fallbackReason) {
    this.fallbackReason = fallbackReason;
  }

  /** Kernels in plain Java. */
  public static Kernels scalar() {
    return new Kernels(null);
  }

  /** The Vector API kernels, or the scalar ones with a {@link #fallbackReason}. */
  public static Kernels vector() {
    return new Kernels("this build has no vector kernels");
  }

  /** "vector" or "scalar". */
  public String name() {
    return "scalar";
  }

  /** One line on why {@link #vector} gave the scalar kernels, or null if nothing fell back. */
  public @Nullable String fallbackReason() {
    return fallbackReason;
  }

  /** One line on the vector width, the use of fused multiply-add and the register tile. */
  public String describe() {
    return "scalar";
  }

  /** New dense kernels for one thread. */
  public DenseKernels newDense() {
    return new PlainKernels();
  }

  public ArrayKernels arrays() {
    return arrays;
  }

  /** Runs the kernels on scratch data so that the JIT compiles them. Any thread may call it. */
  public void warmUp() {}
}
