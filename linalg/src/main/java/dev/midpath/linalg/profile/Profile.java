package dev.midpath.linalg.profile;

import dev.midpath.linalg.dense.Blocking;
import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.dense.TileShape;
import dev.midpath.linalg.ldl.Analysis.BreakEven;
import org.jspecify.annotations.Nullable;

/**
 * The settings that suit one machine.
 *
 * @param library the native library that measured faster than Java, or null if none did
 */
public record Profile(
    Machine machine,
    TileShape tile,
    Blocking blocking,
    BreakEven breakEven,
    @Nullable Library library) {
  /** A native library, and the flops of one factorisation from which it pays. */
  public record Library(String name, double fromFlops) {}

  /** What a machine gets when nothing was measured on it. */
  static Profile unmeasured(Machine machine, Kernels kernels) {
    return new Profile(machine, kernels.tile(), kernels.blocking(), BreakEven.DEFAULT, null);
  }

  /** The name of the native library for a factorisation of this size, or null for Java. */
  public @Nullable String libraryFor(double flops) {
    return library != null && flops >= library.fromFlops ? library.name : null;
  }
}
