package dev.midpath.linalg.ordering;

/** Sorts by small keys in linear time. */
final class CountingSort {
  private CountingSort() {}

  /** The indices of {@code key} by rising key, then rising index. No key may be negative. */
  static int[] byKey(int[] key) {
    int largest = 0;
    for (int value : key) {
      largest = Math.max(largest, value);
    }
    int[] next = new int[largest + 2];
    for (int value : key) {
      next[value + 1]++;
    }
    for (int value = 0; value < largest; value++) {
      next[value + 1] += next[value];
    }
    int[] sorted = new int[key.length];
    for (int k = 0; k < key.length; k++) {
      sorted[next[key[k]]++] = k;
    }
    return sorted;
  }
}
