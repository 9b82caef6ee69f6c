package dev.midpath.simplex;

/**
 * Finds the item of largest merit without looking at every item, when few merits change at a time.
 *
 * <p>The list holds every item whose merit exceeds a cutoff, so while it is not empty its best is
 * the best of all (Hall and McKinnon). When it runs out or grows long, it is drawn up again.
 */
final class Shortlist {
  static final int NONE = -1;
  private static final int LEAST_LENGTH = 64;

  private final double[] merit;
  private final boolean[] listed;
  private final int[] list;
  private final double[] sample;
  private int size;
  private int length;
  private int wanted;
  private double cutoff;

  Shortlist(int capacity) {
    merit = new double[capacity];
    listed = new boolean[capacity];
    list = new int[capacity];
    sample = new double[capacity];
  }

  /** Starts over with this many items. The merit of each must be set before the next choice. */
  void reset(int items) {
    size = items;
    wanted = Math.max(LEAST_LENGTH, (int) Math.sqrt(items));
    unlistAll();
    cutoff = Double.POSITIVE_INFINITY;
  }

  /** Zero means that the item must not be chosen. */
  void set(int item, double itemMerit) {
    merit[item] = itemMerit;
    if (itemMerit > cutoff && !listed[item]) {
      listed[item] = true;
      list[length++] = item;
    }
  }

  int best() {
    int best = bestListed();
    if ((best == NONE && cutoff > 0) || length > 8 * wanted) {
      drawUp();
      best = bestListed();
    }
    return best;
  }

  private int bestListed() {
    int best = NONE;
    double bestMerit = 0;
    int kept = 0;
    for (int k = 0; k < length; k++) {
      int item = list[k];
      double itemMerit = merit[item];
      if (itemMerit >= cutoff && itemMerit > 0) {
        list[kept++] = item;
        if (itemMerit > bestMerit) {
          bestMerit = itemMerit;
          best = item;
        }
      } else {
        listed[item] = false;
      }
    }
    length = kept;
    return best;
  }

  private void drawUp() {
    unlistAll();
    int positive = 0;
    for (int item = 0; item < size; item++) {
      if (merit[item] > 0) {
        sample[positive] = merit[item];
        list[positive++] = item;
      }
    }
    cutoff = positive > 2 * wanted ? largest(wanted, positive) : 0;
    int ties = 0;
    for (int k = 0; k < positive; k++) {
      int item = list[k];
      if (merit[item] > cutoff || (merit[item] == cutoff && ties++ < wanted)) {
        listed[item] = true;
        list[length++] = item;
      }
    }
  }

  private void unlistAll() {
    for (int k = 0; k < length; k++) {
      listed[list[k]] = false;
    }
    length = 0;
  }

  /** The sample's entry of this rank from the top, by Hoare's selection. */
  private double largest(int rank, int count) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      double pivot = sample[(low + high) >>> 1];
      int left = low;
      int right = high;
      while (left <= right) {
        while (sample[left] > pivot) {
          left++;
        }
        while (sample[right] < pivot) {
          right--;
        }
        if (left <= right) {
          double kept = sample[left];
          sample[left++] = sample[right];
          sample[right--] = kept;
        }
      }
      low = rank >= left ? left : rank > right ? high : low;
      high = rank <= right ? right : high;
    }
    return sample[rank];
  }
}
