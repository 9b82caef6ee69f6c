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

  /** The graph of {@code pattern} without the variables that are {@code setAside}. */
  QuotientGraph(SymmetricPattern pattern, boolean[] setAside) {
    int order = pattern.order;
    start = new int[order];
    length = new int[order];
    elementCount = new int[order];
    weight = new int[order];
    int[] degree = degrees(pattern, setAside);
    long total = 0;
    for (int j = 0; j < order; j++) {
      start[j] = (int) total;
      total += degree[j];
      weight[j] = setAside[j] ? 0 : 1;
    }
    // Room for one more element is needed; a further fifth makes compaction rare.
    if (total + order > LONGEST_ARRAY) {
      throw new OutOfMemoryError("A graph with " + total / 2 + " edges does not fit in an array");
    }
    pool = new int[(int) Math.min(LONGEST_ARRAY, total + total / 5 + order)];
    used = (int) total;
    addEdges(pattern, setAside);
  }

  /** The number of neighbours of each variable, in the graph without those {@code setAside}. */
  static int[] degrees(SymmetricPattern pattern, boolean[] setAside) {
    int[] degree = new int[pattern.order];
    for (int j = 0; j < pattern.order; j++) {
      for (int k = pattern.start[j] + 1; k < pattern.start[j + 1] && !setAside[j]; k++) {
        int i = pattern.index[k];
        if (!setAside[i]) {
          degree[i]++;
          degree[j]++;
        }
      }
    }
    return degree;
  }

  private void addEdges(SymmetricPattern pattern, boolean[] setAside) {
    for (int j = 0; j < pattern.order; j++) {
      for (int k = pattern.start[j] + 1; k < pattern.start[j + 1] && !setAside[j]; k++) {
        int i = pattern.index[k];
        if (!setAside[i]) {
          pool[start[i] + length[i]++] = j;
          pool[start[j] + length[j]++] = i;
        }
      }
    }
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
