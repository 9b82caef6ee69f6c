package dev.midpath.linalg.dense;

/**
 * Calls every vector loop often enough that HotSpot hands it to C2.
 *
 * <p>A method is promoted by its count of calls, so many short calls get there with the least slow
 * work. The lengths vary so that every branch is seen: one that C2 has never seen taken is compiled
 * as a trap back into the interpreter. The data are all zero and stay so.
 */
final class WarmUp {
  /** C2 takes a method after 5,000 calls, and after more while its queue is long. */
  private static final int ROUNDS = 12_000;

  private static final int DEEPEST = 8;

  private final Tile tile;
  private final Tile inPlaceTile;
  private final ColumnLoops loops;
  private final ArrayKernels arrays;
  private final int longest;
  private final double[] input;
  private final double[] output;

  WarmUp(Tile tile, KernelFamily family) {
    this.tile = tile;
    inPlaceTile = family.inPlaceTile();
    loops = family.newLoops();
    arrays = family.arrays();
    longest = 2 * tile.rows;
    input = new double[longest * DEEPEST];
    output = new double[input.length + ColumnLoops.PACK_SLACK];
  }

  void run() {
    for (int round = 0; round < ROUNDS && !Thread.currentThread().isInterrupted(); round++) {
      runTile(tile, 1 + round % DEEPEST);
      runTile(inPlaceTile, 1 + round % DEEPEST);
      int length = round % (longest + 1);
      runColumnLoops(length);
      runArrayLoops(length);
    }
  }

  private void runTile(Tile chosen, int k) {
    chosen.multiplyAdd(k, input, 0, chosen.rows, input, 0, input, 0, 0, output, 0, chosen.rows);
  }

  private void runColumnLoops(int m) {
    loops.addColumn(m, 1, input, 0, output, 0);
    loops.addFourColumns(m, input, 0, m, 1, 1, 1, 1, output, 0);
    output[0] = loops.dot(m, input, 0, input, 0);
    loops.subtractFourDots(m, input, 0, m, input, 0, output, 0);
    loops.scale(m, 1, output, 0);
    loops.copy(m, input, 0, output, 0);
    loops.pack(m, 4, input, input.length - 4 * m, m, input, 0, output, 0, m);
  }

  private void runArrayLoops(int n) {
    output[0] =
        arrays.dot(n, input, input)
            + arrays.maxAbs(n, input)
            + arrays.minProduct(n, input, input)
            + arrays.dotAfterSteps(n, input, 1, input, input, 1, input);
    arrays.addMovesIntoRange(n, input, 1, input, input, 1, input, 0, 1, output);
  }
}
