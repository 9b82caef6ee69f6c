package dev.midpath.linalg.ordering;

import java.util.Arrays;

/**
 * Variables filed by degree in doubly linked lists, so that filing one and withdrawing one take
 * constant time. Among equal degrees the latest filed comes out first, which keeps the elimination
 * in one neighbourhood and lets its elements absorb each other.
 */
final class DegreeLists {
  private static final int NONE = -1;

  private final int[] head;
  private final int[] next;
  private final int[] previous;

  /** No list below this degree holds a variable. */
  private int lowest;

  private int size;

  DegreeLists(int order) {
    head = new int[order + 1];
    next = new int[order];
    previous = new int[order];
    Arrays.fill(head, NONE);
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int variable, int degree) {
    size++;
    int first = head[degree];
    next[variable] = first;
    previous[variable] = NONE;
    if (first != NONE) {
      previous[first] = variable;
    }
    head[degree] = variable;
    lowest = Math.min(lowest, degree);
  }

  /** Withdraws a variable that was filed under {@code degree}. */
  void remove(int variable, int degree) {
    size--;
    int before = previous[variable];
    int after = next[variable];
    if (after != NONE) {
      previous[after] = before;
    }
    if (before != NONE) {
      next[before] = after;
    } else {
      head[degree] = after;
    }
  }

  /** Withdraws and returns a variable of least degree. There must be one. */
  int removeLowest() {
    while (head[lowest] == NONE) {
      lowest++;
    }
    int variable = head[lowest];
    remove(variable, lowest);
    return variable;
  }
}
