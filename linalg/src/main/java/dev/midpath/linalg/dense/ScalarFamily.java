package dev.midpath.linalg.dense;

/** The inner loops in plain Java, which have one tile whatever shape is asked for. */
final class ScalarFamily implements KernelFamily {
  private final ArrayKernels arrays = new ScalarArrayKernels();

  @Override
  public int vectorBits() {
    return 0;
  }

  @Override
  public int vectorRegisters() {
    return 0;
  }

  @Override
  public Tile tile(TileShape shape) {
    return new ScalarTile();
  }

  @Override
  public Tile inPlaceTile() {
    return new ScalarTile();
  }

  @Override
  public ColumnLoops newLoops() {
    return new ScalarColumnLoops();
  }

  @Override
  public ArrayKernels arrays() {
    return arrays;
  }
}
