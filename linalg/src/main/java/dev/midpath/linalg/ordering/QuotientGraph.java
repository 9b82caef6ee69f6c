package dev.midpath.linalg.ordering;

import dev.midpath.linalg.sparse.SymmetricPattern;

/**
 * The graph of a partly eliminated matrix, in no more space than the matrix itself.
 *
 * <p>An eliminated variable becomes an <em>element</em>, whose list names the variables of the
 * clique that its elimination made. The list of a variable names its elements first and then the
 * variables that it touches outside them. Lists are pruned lazily, so a reader skips variables of
 * weight zero and elements that were absorbed. All lists share one pool: they shrink in place, new
 * ones go at the end, and the gaps are squeezed out when the end is reached.
 */
final class QuotientGraph {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  final int[] pool;
  final int[] start;
  final int[] length;

  /** How many entries at the head of a variable's list are elements. */
  final int[] elementCount;

  /** How many original variables a variable stands for; zero once it is merged or eliminated. */
  final int[] weight;

  private int used;

  /** The graph of {@code pattern} without its dense rows. */
  QuotientGraph(SymmetricPattern pattern, DenseRows dense) {
    int order = pattern.order;
    start = new int[order];
    length = dense.sparseDegree.clone();
    elementCount = new int[order];
    weight = new int[order];
    long total = 0;
    for (int j = 0; j < order; j++) {
      start[j] = (int) total;
      total += length[j];
      weight[j] = dense.isDense[j] ? 0 : 1;
    }
    // Room for one more element is needed; a further fifth makes compaction rare.
    if (total + order > LONGEST_ARRAY) {
      throw new OutOfMemoryError("A graph with " + total / 2 + " edges does not fit in an array");
    }
    pool = new int[(int) Math.min(LONGEST_ARRAY, total + total / 5 + order)];
    used = (int) total;
    dense.listSparseNeighbours(pattern, start, pool);
  }

  /** Gives up the list of an absorbed element or of a variable that is gone. */
  void release(int node) {
    length[node] = 0;
  }

  /** Replaces the list of {@code element} by the first {@code count} of {@code variables}. */
  void storeElement(int element, int[] variables, int count) {
    if (count > length[element]) {
      release(element);
      if (count > pool.length - used) {
        compact();
      }
      start[element] = used;
      used += count;
    }
    System.arraycopy(variables, 0, pool, start[element], count);
    length[element] = count;
  }

  /**
   * Slides the live lists to the front. Each list's first entry is swapped for the complement of
   * its owner, the only negative numbers in the pool, so one sweep finds the lists in place order.
   */
  private void compact() {
    for (int node = 0; node < start.length; node++) {
      if (length[node] > 0) {
        int place = start[node];
        start[node] = pool[place];
        pool[place] = ~node;
      }
    }
    int kept = 0;
    int place = 0;
    while (place < used) {
      if (pool[place] >= 0) {
        place++;
        continue;
      }
      int node = ~pool[place];
      pool[place] = start[node];
      System.arraycopy(pool, place, pool, kept, length[node]);
      start[node] = kept;
      kept += length[node];
      place += length[node];
    }
    used = kept;
  }
}
