package dev.midpath.mip;

import java.util.Arrays;

/**
 * Reusable slabs for warm starts, within a memory budget.
 *
 * <p>Slabs are cut from chunks that are allocated on demand and never given back. Two siblings
 * share their parent's slab, so each slab counts its users. One slab, {@link #SCRATCH}, lies
 * outside the budget, for a start that is used at once.
 */
final class WarmStartPool {
  static final int SCRATCH = 0;

  /** Chunks of about half a megabyte keep growth gentle, even in a small heap. */
  private static final int CHUNK_DOUBLES = 1 << 16;

  private final int length;
  private final int slabsPerChunk;
  private final int mostSlabs;
  private double[][] chunks = new double[8][];

  /** A slab's count of users while it is in use; the next free slab while it is free. */
  private int[] link = new int[64];

  private int firstFree = NodeStore.NONE;
  private int everUsed = 1;

  WarmStartPool(int length, long budgetBytes) {
    this.length = Math.max(1, length);
    slabsPerChunk = Math.max(1, CHUNK_DOUBLES / this.length);
    mostSlabs = (int) Math.min(1 << 30, 1 + budgetBytes / ((long) Double.BYTES * this.length));
    chunks[0] = new double[slabsPerChunk * this.length];
  }

  /** A slab with the given number of users, or {@link NodeStore#NONE} if the budget is spent. */
  int acquire(int users) {
    int slab = firstFree;
    if (slab != NodeStore.NONE) {
      firstFree = link[slab];
    } else if (everUsed < mostSlabs) {
      slab = everUsed++;
      makeRoomFor(slab);
    } else {
      return NodeStore.NONE;
    }
    link[slab] = users;
    return slab;
  }

  /** Ends one user's claim. {@link #SCRATCH} and {@link NodeStore#NONE} are ignored. */
  void release(int slab) {
    if (slab > SCRATCH && --link[slab] == 0) {
      link[slab] = firstFree;
      firstFree = slab;
    }
  }

  double[] chunk(int slab) {
    return chunks[slab / slabsPerChunk];
  }

  int offset(int slab) {
    return slab % slabsPerChunk * length;
  }

  void clear() {
    firstFree = NodeStore.NONE;
    everUsed = 1;
  }

  private void makeRoomFor(int slab) {
    if (slab == link.length) {
      link = Arrays.copyOf(link, 2 * slab);
    }
    int chunk = slab / slabsPerChunk;
    if (chunk == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunk);
    }
    if (chunks[chunk] == null) {
      chunks[chunk] = new double[slabsPerChunk * length];
    }
  }
}
