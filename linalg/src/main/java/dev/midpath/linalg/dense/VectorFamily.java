package dev.midpath.linalg.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on the Vector API, at the widest vectors of the CPU. {@link Kernels} loads this
 * class by name, so nothing else links against the incubator module.
 */
final class VectorFamily implements KernelFamily {
  /** C2 turns vector calls into instructions only when the species is a constant. */
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  private final int registers = VectorRequirements.registers();
  private final ArrayKernels arrays = new VectorArrayKernels();

  @Override
  public int vectorBits() {
    return SPECIES.vectorBitSize();
  }

  @Override
  public int vectorRegisters() {
    return registers;
  }

  @Override
  public Tile tile(TileShape shape) {
    return switch (shape) {
      case TWO_BY_FIVE -> new VectorTile2x5();
      case TWO_BY_SIX -> new VectorTile2x6();
      case THREE_BY_FOUR -> new VectorTile3x4();
    };
  }

  @Override
  public Tile inPlaceTile() {
    return new VectorTile2x4();
  }

  @Override
  public ColumnLoops newLoops() {
    return new VectorColumnLoops();
  }

  @Override
  public ArrayKernels arrays() {
    return arrays;
  }
}
