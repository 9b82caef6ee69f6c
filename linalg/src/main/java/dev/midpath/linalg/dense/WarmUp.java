package dev.midpath.linalg.dense;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Calls every vector loop until C2 has compiled it.
 *
 * <p>HotSpot promotes a method after 5,000 calls, however little each does. So most calls here are
 * empty and return before any slow vector work. That also keeps most of the Vector API's own
 * helpers cold, which would otherwise fill the compiler's queue ahead of the loops.
 *
 * <p>The real calls among them vary in length so that every branch is seen: one that C2 has never
 * seen taken is compiled as a trap back into the interpreter. A vector is a heap object until C2
 * has compiled its loop, so the work is done once a cycle of all the lengths allocates nothing.
 */
final class WarmUp {
  /** The real calls in a cycle, each of another length. */
  private static final int CYCLE = 16;

  /** The 5,000 calls that C2 reads its profile from then hold more than one whole cycle. */
  private static final int CALLS_PER_REAL = 200;

  /**
   * The short column loops get real work far more often. With as little as the rest, the code that
   * JDK 17 compiled ran small products a tenth slower.
   */
  private static final int CALLS_PER_CHEAP_REAL = 4;

  /** By now the loops are queued. Later cycles need only keep them from being dropped as stale. */
  private static final int FULL_CYCLES = 10;

  private static final int LATE_CALLS_PER_REAL = 16;

  /** The compilers get the processor between cycles. They drop a method unused for 50 ms. */
  private static final long PAUSE_NANOS = 2_000_000;

  /** Ends the wait on a JVM that does not count allocation, or never gets rid of it. */
  private static final int MOST_CYCLES = 400;

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final Tile tile;
  private final Tile inPlaceTile;
  private final ColumnLoops loops;
  private final ArrayKernels arrays;
  private final int lanes;

  // All zero, and they stay so.
  private final double[] input;
  private final double[] output;

  WarmUp(Tile tile, KernelFamily family) {
    this.tile = tile;
    inPlaceTile = family.inPlaceTile();
    loops = family.newLoops();
    arrays = family.arrays();
    lanes = family.vectorBits() / Double.SIZE;
    input = new double[2 * CYCLE * tile.rows];
    output = new double[input.length + ColumnLoops.PACK_SLACK];
  }

  void run(BooleanSupplier stop) {
    for (int cycle = 0; cycle < MOST_CYCLES && !stop.getAsBoolean(); cycle++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      runCycle(callsPerReal(cycle));
      if (before >= 0 && threads.getCurrentThreadAllocatedBytes() == before) {
        return;
      }
      if (cycle > 0) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  /** The first cycle has no empty calls, so a JVM that is already warm pays next to nothing. */
  private static int callsPerReal(int cycle) {
    if (cycle == 0) {
      return 1;
    }
    return cycle <= FULL_CYCLES ? CALLS_PER_REAL : LATE_CALLS_PER_REAL;
  }

  /**
   * All the calls stand in this one method, which runs too seldom to be compiled. A helper would
   * grow hot, and C2 would spend longer on inlining every loop into it than on the loops.
   */
  private void runCycle(int callsPerReal) {
    for (int call = 0; call < CYCLE * callsPerReal; call++) {
      int k = depth(call, callsPerReal);
      int m = length(call, callsPerReal);
      int cheapK = depth(call, Math.min(callsPerReal, CALLS_PER_CHEAP_REAL));
      int cheapM = length(call, Math.min(callsPerReal, CALLS_PER_CHEAP_REAL));
      tile.multiplyAdd(k, input, 0, tile.rows, input, 0, input, 0, 0, output, 0, tile.rows);
      inPlaceTile.multiplyAdd(k, input, 0, tile.rows, input, 0, input, 0, 0, output, 0, tile.rows);
      // Flush with the end of the array, so that a ragged height takes the scalar branch.
      loops.pack(
          cheapM,
          cheapK,
          input,
          input.length - cheapK * cheapM,
          cheapM,
          input,
          0,
          output,
          0,
          cheapM);
      loops.addFourColumns(cheapM, input, 0, cheapM, 1, 1, 1, 1, output, 0);
      loops.addColumn(cheapM, 1, input, 0, output, 0);
      loops.scale(cheapM, 1, output, 0);
      loops.copy(cheapM, input, 0, output, 0);
      loops.subtractFourDots(m, input, 0, m, input, 0, output, 0);
      output[0] =
          loops.dot(m, input, 0, input, 0)
              + arrays.dot(0, m, input, input)
              + arrays.maxAbs(0, m, input)
              + arrays.minProduct(0, m, input, input)
              + arrays.dotAfterSteps(0, m, input, 1, input, input, 1, input);
      arrays.addMovesIntoRange(0, m, input, 1, input, input, 1, input, 0, 1, output);
    }
  }

  private static int depth(int call, int callsPerReal) {
    return call % callsPerReal == 0 ? 1 + call / callsPerReal % CYCLE / 2 : 0;
  }

  /** The lengths run by quarters up to four vectors. */
  private int length(int call, int callsPerReal) {
    return call % callsPerReal == 0 ? ((call / callsPerReal % CYCLE + 1) * lanes + 3) / 4 : 0;
  }
}
