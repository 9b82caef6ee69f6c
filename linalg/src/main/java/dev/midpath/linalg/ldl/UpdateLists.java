package dev.midpath.linalg.ldl;

import java.util.function.IntUnaryOperator;

/**
 * For each sparse column or panel, the earlier ones that update it.
 *
 * <p>A source updates a target when it has a row among the target's columns. The lists are made
 * once and ascend by source, so every sum is taken in a fixed order and a target needs nothing but
 * its finished descendants.
 */
final class UpdateLists {
  /** Where each target's updates begin. */
  final int[] start;

  final int[] source;

  /** Where, in {@link NodeRows#index}, the source's first row in the target lies. */
  final int[] from;

  /**
   * Lists the updates of sources whose rows below their own columns run from {@code rowsFrom} up to
   * {@code rowsEnd}. The array {@code targetOf} never descends, and names each column's target.
   */
  UpdateLists(
      int sources,
      IntUnaryOperator rowsFrom,
      IntUnaryOperator rowsEnd,
      int[] rows,
      int[] targetOf) {
    int targets = targetOf.length == 0 ? 0 : targetOf[targetOf.length - 1] + 1;
    start = new int[targets + 1];
    long total = 0;
    for (int s = 0; s < sources; s++) {
      for (int k = rowsFrom.applyAsInt(s), end = rowsEnd.applyAsInt(s); k < end; k++) {
        if (entersNewTarget(rows, k, targetOf)) {
          start[targetOf[rows[k]] + 1]++;
          total++;
        }
      }
    }
    source = new int[FactorTooLargeException.requireArrayLength(total)];
    from = new int[source.length];
    int[] next = PermutedTriangle.accumulate(start);
    for (int s = 0; s < sources; s++) {
      for (int k = rowsFrom.applyAsInt(s), end = rowsEnd.applyAsInt(s); k < end; k++) {
        if (entersNewTarget(rows, k, targetOf)) {
          int place = next[targetOf[rows[k]]]++;
          source[place] = s;
          from[place] = k;
        }
      }
    }
  }

  int count(int target) {
    return start[target + 1] - start[target];
  }

  /** The row before a source's first is its own last column, so {@code k - 1} always exists. */
  private static boolean entersNewTarget(int[] rows, int k, int[] targetOf) {
    return targetOf[rows[k]] != targetOf[rows[k - 1]];
  }
}
