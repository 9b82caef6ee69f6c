package dev.midpath.linalg.dense;

/** The register tiles of the vector kernels, as vectors by columns. Each runs at any width. */
public enum TileShape {
  TWO_BY_FIVE,
  TWO_BY_SIX,
  THREE_BY_FOUR;

  /**
   * The shape that measured best. Three by four needs more than the sixteen registers of AVX2 as C2
   * schedules it, and loses half its speed to spills; AVX-512 and AArch64 have 32.
   */
  static TileShape preferred(int vectorBits, String architecture) {
    return vectorBits >= 512 || architecture.equals("aarch64") ? THREE_BY_FOUR : TWO_BY_SIX;
  }
}
