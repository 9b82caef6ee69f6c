package dev.midpath.bridge;

import dev.midpath.linalg.dense.Blas;
import dev.midpath.linalg.dense.BlasLoader;

/** Offers {@link Netlib} without linking against it until it is asked for. */
public final class NetlibLoader implements BlasLoader {
  @Override
  public String name() {
    return Netlib.NAME;
  }

  @Override
  public Blas load() {
    return new Netlib();
  }
}
