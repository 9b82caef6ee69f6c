package dev.midpath.linalg.dense;

/** The inner loops of one instruction set. This is all that the rest knows of the Vector API. */
interface KernelFamily {
  /** The width of a vector, or zero for plain Java. */
  int vectorBits();

  /** How many vector registers there are, or zero for plain Java. */
  int vectorRegisters();

  /** A tile for packed A. */
  Tile tile(TileShape shape);

  /** A tile that reads A with any leading dimension. */
  Tile inPlaceTile();

  ColumnLoops newLoops();

  ArrayKernels arrays();
}
