package dev.midpath.core;

import java.util.stream.IntStream;

/** Sets of the numbers below a size, which start apart and can be joined. */
public final class DisjointSets {
  private final int[] leader;

  public DisjointSets(int size) {
    leader = IntStream.range(0, size).toArray();
  }

  /** The member that stands for an item's set. */
  public int find(int item) {
    int at = item;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  public void join(int one, int other) {
    leader[find(one)] = find(other);
  }
}
