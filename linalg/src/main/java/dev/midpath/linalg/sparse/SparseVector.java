package dev.midpath.linalg.sparse;

import java.util.Arrays;

/**
 * A dense array of values beside a list of where it is nonzero, so that work can follow the
 * nonzeros. Every nonzero is listed exactly once among the first {@code count} indices.
 */
public final class SparseVector {
  /** Computed entries smaller than this are rounding noise, and are dropped. */
  public static final double NOISE = 1e-14;

  private static final long NOISE_BITS = Double.doubleToRawLongBits(NOISE);

  /** Stands for a listed entry that has cancelled, so that it is not listed again. */
  private static final double CANCELLED = 1e-100;

  public final double[] value;
  public final int[] index;
  public int count;

  public SparseVector(int capacity) {
    value = new double[capacity];
    index = new int[capacity + 1];
  }

  public void clear() {
    if (count > value.length / 4) {
      Arrays.fill(value, 0);
    } else {
      for (int k = 0; k < count; k++) {
        value[index[k]] = 0;
      }
    }
    count = 0;
  }

  public void add(int i, double amount) {
    double old = value[i];
    if (old == 0) {
      index[count++] = i;
    }
    double sum = old + amount;
    value[i] = sum == 0 ? CANCELLED : sum;
  }

  public void copyFrom(SparseVector other) {
    clear();
    count = other.count;
    for (int k = 0; k < count; k++) {
      int i = other.index[k];
      index[k] = i;
      value[i] = other.value[i];
    }
  }

  /** Rebuilds the list after the first {@code length} values were written directly. */
  public void relist(int length) {
    int listed = 0;
    for (int i = 0; i < length; i++) {
      listed = listUnlessNoise(i, listed);
    }
    count = listed;
  }

  /** The same after only the marked values were written. The marks are cleared. */
  public void relist(long[] marks) {
    int listed = 0;
    int words = marks.length;
    for (int word = Marks.next(marks, 0, words);
        word < words;
        word = Marks.next(marks, word + 1, words)) {
      for (long left = marks[word]; left != 0; left &= left - 1) {
        listed = listUnlessNoise(word * Long.SIZE + Long.numberOfTrailingZeros(left), listed);
      }
      marks[word] = 0;
    }
    count = listed;
  }

  /** Returns the new length of the list. */
  private int listUnlessNoise(int i, int listed) {
    // On the bits, or the JIT would branch, and about as many go one way as the other.
    long bits = Double.doubleToRawLongBits(value[i]);
    long keep = (NOISE_BITS - (bits & Long.MAX_VALUE)) >> 63;
    value[i] = Double.longBitsToDouble(bits & keep);
    index[listed] = i;
    return listed - (int) keep;
  }

  public double squaredNorm() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += value[index[k]] * value[index[k]];
    }
    return sum;
  }
}
