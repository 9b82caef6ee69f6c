package dev.midpath.linalg.dense;

/** The register tiles of the vector kernels, as vectors by columns. Each runs at any width. */
public enum TileShape {
  TWO_BY_FIVE("2x5"),
  TWO_BY_SIX("2x6"),
  THREE_BY_FOUR("3x4");

  private final String label;

  TileShape(String label) {
    this.label = label;
  }

  /** The shape as a profile spells it. */
  public String label() {
    return label;
  }

  /**
   * The largest shape that C2 keeps in registers; one that spills loses half its speed. With
   * sixteen registers three by four always spills, and two by six does on JDK 25. The releases
   * between 17 and 25 were not measured, and get the shape that is safe on both.
   */
  static TileShape preferred(int vectorRegisters, int jdk) {
    if (vectorRegisters >= 32) {
      return THREE_BY_FOUR;
    }
    return jdk == 17 ? TWO_BY_SIX : TWO_BY_FIVE;
  }
}
