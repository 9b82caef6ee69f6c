package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.Marks;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * A vector on its way through the triangles, indexed by slot, with one bit for each entry that may
 * be nonzero. It is all zeros between solves.
 */
final class SlotVector {
  private static final long NOISE_BITS = Double.doubleToRawLongBits(SparseVector.NOISE);

  final double[] value;
  final long[] marks;

  /** The slots in use. */
  int length;

  /** Once set, the marks are no longer kept up and any entry may be nonzero. */
  boolean dense;

  /** The nonzeros of a vector at one moment. */
  static final class Extract {
    final int[] slot;
    final double[] value;
    int count;

    Extract(int capacity) {
      slot = new int[capacity];
      value = new double[capacity];
    }

    private void addIfNonzero(int at, double entry) {
      slot[count] = at;
      value[count] = entry;
      // On the bits, or the JIT would branch, and about as many go one way as the other.
      count += (int) ((NOISE_BITS - (Double.doubleToRawLongBits(entry) & Long.MAX_VALUE)) >>> 63);
    }
  }

  SlotVector(int capacity) {
    value = new double[capacity];
    marks = new long[Marks.wordsFor(capacity)];
  }

  void set(int slot, double entry) {
    value[slot] = entry;
    marks[slot >> 6] |= 1L << slot;
  }

  /** Takes the entries of a vector, which is left empty. */
  void take(SparseVector from, int[] slotOf) {
    for (int k = 0; k < from.count; k++) {
      int i = from.index[k];
      set(slotOf[i], from.value[i]);
      from.value[i] = 0;
    }
    from.count = 0;
  }

  /** The extract's slots ascend. */
  void copyTo(Extract extract) {
    extract.count = 0;
    if (dense) {
      for (int slot = 0; slot < length; slot++) {
        extract.addIfNonzero(slot, value[slot]);
      }
      return;
    }
    int words = Marks.wordsFor(length);
    for (int word = Marks.next(marks, 0, words);
        word < words;
        word = Marks.next(marks, word + 1, words)) {
      for (long left = marks[word]; left != 0; left &= left - 1) {
        int slot = word * Long.SIZE + Long.numberOfTrailingZeros(left);
        extract.addIfNonzero(slot, value[slot]);
      }
    }
  }

  void clear() {
    if (dense) {
      Arrays.fill(value, 0, length, 0);
      unmark();
      return;
    }
    int words = Marks.wordsFor(length);
    for (int word = Marks.next(marks, 0, words);
        word < words;
        word = Marks.next(marks, word + 1, words)) {
      for (long left = marks[word]; left != 0; left &= left - 1) {
        value[word * Long.SIZE + Long.numberOfTrailingZeros(left)] = 0;
      }
      marks[word] = 0;
    }
  }

  /** For when all values are zero again. */
  void unmark() {
    Arrays.fill(marks, 0, Marks.wordsFor(length), 0);
    dense = false;
  }
}
