package dev.midpath.bridge;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import dev.midpath.linalg.dense.Blas;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * OpenBLAS through netlib's JNI binding, which pins Java's arrays and copies nothing.
 *
 * <p>Its range check for dgemm is exact, unlike those for dsyrk and dtrsm, so no operand needs
 * padding. Its fallback to a BLAS in Java is never taken.
 */
final class Netlib implements Blas, Blas.Multiplier {
  static final String NAME = "netlib";

  // The binding's own settings. A path takes precedence over a name.
  private static final String PATH_PROPERTY = "dev.ludovic.netlib.blas.nativeLibPath";
  private static final String NAME_PROPERTY = "dev.ludovic.netlib.blas.nativeLib";

  private static final String DEFAULT_LIBRARY = "libopenblas.so.0";

  /** A call costs about 100 ns, in which the Java kernels do a product of this size. */
  private static final int LEAST_VOLUME = 16 * 16 * 16;

  private final OpenBlas library;
  private final BLAS binding;

  Netlib() {
    // The settings are the whole JVM's, so two solves must not borrow them at once.
    synchronized (Netlib.class) {
      String name = System.getProperty(NAME_PROPERTY, DEFAULT_LIBRARY);
      library = new OpenBlas(System.getProperty(PATH_PROPERTY, name));
      binding = bind(name);
    }
  }

  /** The binding reads its settings once, as it loads, and logs several lines as it does. */
  private static BLAS bind(String name) {
    Logger logger = Logger.getLogger("dev.ludovic.netlib.blas");
    Level level = logger.getLevel();
    boolean borrowed = System.setProperty(NAME_PROPERTY, name) == null;
    logger.setLevel(Level.OFF);
    try {
      return NativeBLAS.getInstance();
    } catch (RuntimeException unbound) {
      throw new IllegalStateException("netlib's JNI binding did not load", unbound);
    } finally {
      UnpackedLibraries.deleteNetlibBinding();
      logger.setLevel(level);
      if (borrowed) {
        System.clearProperty(NAME_PROPERTY);
      }
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String describe() {
    return library.describe();
  }

  @Override
  public int leastVolume() {
    return LEAST_VOLUME;
  }

  @Override
  public Multiplier newMultiplier() {
    return this;
  }

  @Override
  public void multiplyAdd(
      int m,
      int n,
      int k,
      double[] a,
      int aOffset,
      int lda,
      double[] b,
      int bOffset,
      int ldb,
      double[] c,
      int cOffset,
      int ldc) {
    binding.dgemm("N", "T", m, n, k, 1, a, aOffset, lda, b, bOffset, ldb, 1, c, cOffset, ldc);
  }
}
