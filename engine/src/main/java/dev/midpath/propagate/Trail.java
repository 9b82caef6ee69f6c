package dev.midpath.propagate;

import java.util.Arrays;

/** The bound changes below the root, in order, each with its cause and the old limit. */
final class Trail {
  static final int NONE = -1;
  private static final Cause[] CAUSES = Cause.values();

  int size;
  int[] slot = new int[256];
  double[] before = new double[256];
  double[] after = new double[256];

  /** The side, nogood or earlier position behind a change, according to its cause. */
  int[] source = new int[256];

  /** The position of the previous change to the same slot. */
  int[] earlier = new int[256];

  /** By slot: the position of its last change. */
  final int[] latest;

  private byte[] cause = new byte[256];

  Trail(int slots) {
    latest = new int[slots];
    Arrays.fill(latest, NONE);
  }

  @SuppressWarnings("EnumOrdinal") // A byte, since storing a reference costs a write barrier.
  void push(int changed, double oldLimit, double newLimit, Cause why, int behind) {
    if (size == slot.length) {
      slot = Arrays.copyOf(slot, 2 * size);
      before = Arrays.copyOf(before, 2 * size);
      after = Arrays.copyOf(after, 2 * size);
      source = Arrays.copyOf(source, 2 * size);
      earlier = Arrays.copyOf(earlier, 2 * size);
      cause = Arrays.copyOf(cause, 2 * size);
    }
    slot[size] = changed;
    before[size] = oldLimit;
    after[size] = newLimit;
    source[size] = behind;
    earlier[size] = latest[changed];
    cause[size] = (byte) why.ordinal();
    latest[changed] = size++;
  }

  void pop() {
    size--;
    latest[slot[size]] = earlier[size];
  }

  Cause cause(int position) {
    return CAUSES[cause[position]];
  }

  /** The last change to a slot before a position, or {@link #NONE}. */
  int lastBefore(int changed, int position) {
    int at = latest[changed];
    while (at >= position) {
      at = earlier[at];
    }
    return at;
  }
}
