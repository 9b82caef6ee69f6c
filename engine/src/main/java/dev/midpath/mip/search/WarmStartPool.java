package dev.midpath.mip.search;

import java.util.Arrays;

/**
 * Reusable slabs for warm starts, within a memory budget.
 *
 * <p>Slabs are cut from chunks that are allocated on demand and never given back. Their lengths are
 * rounded up to three significant bits, and each such size has a list of free slabs. Two siblings
 * share their parent's slab, so each slab counts its users.
 */
final class WarmStartPool {
  /** Chunks of about half a megabyte keep growth gentle, even in a small heap. */
  private static final int CHUNK_DOUBLES = 1 << 16;

  private final int[] firstFree = new int[4 * Integer.SIZE];
  private double[][] chunk = new double[64][];
  private int[] offset = new int[64];
  private byte[] sizeClass = new byte[64];

  /** A slab's count of users while it is in use; the next free slab while it is free. */
  private int[] link = new int[64];

  private double[] newest = new double[0];
  private int newestUsed;
  private int slabs;
  private double bytesLeft;

  WarmStartPool(double budgetBytes) {
    bytesLeft = budgetBytes;
    Arrays.fill(firstFree, NodeTree.NONE);
  }

  /** A slab of this length at least, or {@link NodeTree#NONE} if the budget is spent. */
  int acquire(int length, int users) {
    int shift = Math.max(0, Integer.SIZE - 3 - Integer.numberOfLeadingZeros(length - 1));
    int leading = ((length - 1) >> shift) + 1;
    int size = 4 * shift + leading;
    int slab = firstFree[size];
    if (slab != NodeTree.NONE) {
      firstFree[size] = link[slab];
    } else if (bytesLeft >= (double) Double.BYTES * (leading << shift)) {
      slab = cut(leading << shift);
      sizeClass[slab] = (byte) size;
    } else {
      return NodeTree.NONE;
    }
    link[slab] = users;
    return slab;
  }

  /** Ends one user's claim. {@link NodeTree#NONE} is ignored. */
  void release(int slab) {
    if (slab != NodeTree.NONE && --link[slab] == 0) {
      link[slab] = firstFree[sizeClass[slab]];
      firstFree[sizeClass[slab]] = slab;
    }
  }

  double[] chunk(int slab) {
    return chunk[slab];
  }

  int offset(int slab) {
    return offset[slab];
  }

  private int cut(int length) {
    if (slabs == link.length) {
      chunk = Arrays.copyOf(chunk, 2 * slabs);
      offset = Arrays.copyOf(offset, 2 * slabs);
      sizeClass = Arrays.copyOf(sizeClass, 2 * slabs);
      link = Arrays.copyOf(link, 2 * slabs);
    }
    if (newestUsed + length > newest.length) {
      // Small searches, subproblems among them, begin with small chunks.
      newest = new double[length * Math.max(1, Math.min(16 + slabs, CHUNK_DOUBLES / length))];
      newestUsed = 0;
    }
    chunk[slabs] = newest;
    offset[slabs] = newestUsed;
    newestUsed += length;
    bytesLeft -= (double) Double.BYTES * length + 4 * Integer.BYTES;
    return slabs++;
  }
}
