package dev.midpath.bridge;

import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;

/** Offers {@link Jblas} without linking against it until it is asked for. */
public final class JblasLoader implements BlasLoader {
  @Override
  public String name() {
    return Jblas.NAME;
  }

  @Override
  public Blas load() {
    return new Jblas();
  }
}
