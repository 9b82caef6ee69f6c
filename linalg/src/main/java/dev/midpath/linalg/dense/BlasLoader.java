package dev.midpath.linalg.dense;

import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** The service by which an optional module offers a native BLAS. Making one loads no library. */
public interface BlasLoader {
  /** The libraries that options and profiles can name. */
  List<String> NAMES = List.of("netlib", "jblas");

  String name();

  /** Loads the library, or throws an exception or a {@link LinkageError} that says why not. */
  Blas load();

  /**
   * Finds, loads and tries out the library of this name.
   *
   * @throws BlasUnavailableException if any of that fails
   */
  static Blas loadNamed(String name) {
    try {
      return tried(find(name).load());
    } catch (RuntimeException | LinkageError | ServiceConfigurationError failure) {
      throw new BlasUnavailableException(name, failure);
    }
  }

  private static BlasLoader find(String name) {
    for (BlasLoader loader : ServiceLoader.load(BlasLoader.class, Blas.class.getClassLoader())) {
      if (loader.name().equals(name)) {
        return loader;
      }
    }
    throw new IllegalStateException("midpath-native-bridge is not on the class path");
  }

  /** A binding may link its functions only when they are first called. */
  private static Blas tried(Blas blas) {
    double[] c = {1, 1};
    blas.newMultiplier()
        .multiplyAdd(2, 1, 2, new double[] {1, 2, 3, 4}, 0, 2, new double[] {5, 6}, 0, 1, c, 0, 2);
    if (c[0] != 24 || c[1] != 35) {
      throw new IllegalStateException("the library got a trial product wrong");
    }
    return blas;
  }
}
