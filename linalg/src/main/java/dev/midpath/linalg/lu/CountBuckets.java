package dev.midpath.linalg.lu;

import java.util.Arrays;

/** Rows, or columns, in doubly linked lists by their number of entries. */
final class CountBuckets {
  static final int NONE = -1;

  final int[] first;
  final int[] next;

  /** The previous member, or for the first of a bucket −2 − its count. */
  private final int[] previous;

  CountBuckets(int members, int largestCount) {
    first = new int[largestCount + 1];
    next = new int[members];
    previous = new int[members];
  }

  void clear(int largestCount) {
    Arrays.fill(first, 0, largestCount + 1, NONE);
  }

  void add(int member, int count) {
    int head = first[count];
    next[member] = head;
    previous[member] = -2 - count;
    first[count] = member;
    if (head != NONE) {
      previous[head] = member;
    }
  }

  void remove(int member) {
    int before = previous[member];
    int after = next[member];
    if (before >= 0) {
      next[before] = after;
    } else {
      first[-2 - before] = after;
    }
    if (after != NONE) {
      previous[after] = before;
    }
  }
}
