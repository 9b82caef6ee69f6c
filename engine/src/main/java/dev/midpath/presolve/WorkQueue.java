package dev.midpath.presolve;

import java.util.Arrays;

/** A first-in, first-out queue of indices, each present at most once. */
final class WorkQueue {
  private final int[] ring;
  private final boolean[] queued;
  private int head;
  private int size;

  WorkQueue(int indices) {
    ring = new int[indices];
    queued = new boolean[indices];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int index) {
    if (!queued[index]) {
      queued[index] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = index;
    }
  }

  /** Queues every index in ascending order, in place of what was queued. */
  void addAll() {
    for (int index = 0; index < ring.length; index++) {
      ring[index] = index;
    }
    Arrays.fill(queued, true);
    head = 0;
    size = ring.length;
  }

  int remove() {
    int index = ring[head];
    head = head + 1 < ring.length ? head + 1 : 0;
    size--;
    queued[index] = false;
    return index;
  }
}
