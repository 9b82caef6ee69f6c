package dev.midpath.bridge;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;
import dev.midpath.linalg.dense.BlasUnavailableException;

/** The native libraries, for tests that cannot run without them. */
final class Libraries {
  private Libraries() {}

  /** Skips the test if the library is unavailable, or fails it where CI has installed them. */
  static Blas require(String name) {
    try {
      return BlasLoader.loadNamed(name);
    } catch (BlasUnavailableException absent) {
      if (Boolean.getBoolean("midpath.native.required")) {
        throw absent;
      }
      return abort(absent.getMessage());
    }
  }
}
