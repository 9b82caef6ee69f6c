package dev.midpath.cli;

import com.sun.jna.Pointer;
import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;

/** A BLAS that passes the loader's trial, and fails on any larger product. */
public abstract class FaultyBlas implements BlasLoader, Blas {
  /** Faults in native code. */
  public static final class Crashing extends FaultyBlas {
    @Override
    void fail() {
      new Pointer(8).setInt(0, 1);
    }
  }

  /** Runs out of memory in a class's initialiser, which the JVM then never tries again. */
  public static final class Spoiling extends FaultyBlas {
    @Override
    void fail() {
      Table.VALUES[0]++;
    }
  }

  private static final class Table {
    static final long[] VALUES = new long[Integer.MAX_VALUE];
  }

  abstract void fail();

  @Override
  public String name() {
    return "netlib";
  }

  @Override
  public Blas load() {
    return this;
  }

  @Override
  public String describe() {
    return "faulty";
  }

  @Override
  public int leastVolume() {
    return 1;
  }

  @Override
  public Multiplier newMultiplier() {
    return (m, n, k, a, aOffset, lda, b, bOffset, ldb, c, cOffset, ldc) -> {
      if (m * n * k > 4) {
        fail();
      }
      for (int entry = 0; entry < m * n * k; entry++) {
        int i = entry % m;
        int j = entry / m % n;
        int l = entry / m / n;
        c[cOffset + i + j * ldc] += a[aOffset + i + l * lda] * b[bOffset + j + l * ldb];
      }
    };
  }
}
