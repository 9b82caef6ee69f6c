package dev.midpath.bridge;

import dev.midpath.linalg.dense.Blas;
import org.jblas.NativeBlas;
import org.jblas.util.Logger;

/** The one-thread BLAS that jblas carries in its jar. On Linux it needs libgfortran.so.5. */
final class Jblas implements Blas {
  static final String NAME = "jblas";

  /** Below this size, copying the operands takes longer than multiplying them. */
  private static final int LEAST_VOLUME = 32 * 32 * 32;

  Jblas() {
    // Otherwise it reports each temporary file that it deletes as the JVM ends.
    Logger.getLogger().setLevel(Logger.ERROR);
    try {
      // A failure to load shows only when a function is called.
      UnpackedLibraries.loadJblas(() -> NativeBlas.dscal(1, 1, new double[1], 0, 1));
    } catch (LinkageError absent) {
      throw new IllegalStateException(
          "the library in jblas's jar did not load; on Debian, install libgfortran5", absent);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String describe() {
    return "the BLAS bundled with jblas, one call at a time";
  }

  @Override
  public int leastVolume() {
    return LEAST_VOLUME;
  }

  @Override
  public Multiplier newMultiplier() {
    return new JblasMultiplier();
  }
}
