package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.Marks;
import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * One triangular matrix by slot, in the orientation in which a solve scatters.
 *
 * <p>Line s lists what must be subtracted from other entries once entry s of the solution is known,
 * so a zero entry costs nothing. A solve marks each entry that it touches, and finds the next line
 * in those bits, 64 slots at a time. Its work so follows the nonzeros, as with Gilbert and
 * Peierls's search, but the lines are read once and in the order of memory, and what cancels is not
 * followed. Once the vector has filled in, marking stops. The result is the same either way.
 */
final class Triangle {
  /** Starting on a line costs about as much as this many entries. */
  private static final int LINE_WORK = 8;

  /** Marking stops after this much work for each slot, when a look at every slot costs less. */
  private static final int DENSE_FROM_WORK = 4;

  private static final int WORDS_PER_WORK = 4;

  final PackedLists lines;

  /** The work of all solves so far, in entries scattered. */
  long work;

  /** What each entry is multiplied by before it is scattered. */
  private final double[] inversePivot;

  Triangle(double[] inversePivot) {
    this.inversePivot = inversePivot;
    lines = new PackedLists(inversePivot.length);
  }

  /**
   * Solves in place, for a matrix whose lines scatter to later slots.
   *
   * @param acting has a bit for each slot whose line or pivot may change anything
   */
  void forward(SlotVector vector, long[] acting) {
    long[] marks = vector.marks;
    double[] x = vector.value;
    int words = Marks.wordsFor(vector.length);
    long limit = work + (long) DENSE_FROM_WORK * vector.length;
    int word = Marks.next(marks, 0, words);
    for (; word < words && work < limit; word = Marks.next(marks, word + 1, words)) {
      long ahead = acting[word];
      for (long left = marks[word] & ahead; left != 0; left = marks[word] & ahead) {
        int bit = Long.numberOfTrailingZeros(left);
        ahead &= -2L << bit;
        int slot = word * Long.SIZE + bit;
        double known = solved(slot, x);
        x[slot] = known;
        if (known != 0) {
          scatterAndMark(slot, known, x, marks);
        }
      }
    }
    work += word / WORDS_PER_WORK;
    if (word < words) {
      vector.dense = true;
      sweepForward(word, words, acting, x);
    }
  }

  private void sweepForward(int fromWord, int words, long[] acting, double[] x) {
    for (int word = fromWord; word < words; word++) {
      work += Long.bitCount(acting[word]);
      for (long left = acting[word]; left != 0; left &= left - 1) {
        int slot = word * Long.SIZE + Long.numberOfTrailingZeros(left);
        double known = solved(slot, x);
        x[slot] = known;
        if (known != 0) {
          scatter(slot, known, x);
        }
      }
    }
  }

  /**
   * Solves for a matrix whose lines scatter to earlier slots, and moves the solution to an empty
   * vector.
   *
   * @param rowAt where each slot's entry goes, or −1 if it is no part of the result
   */
  void backward(SlotVector vector, int[] rowAt, SparseVector result) {
    long[] marks = vector.marks;
    double[] x = vector.value;
    long limit = vector.dense ? 0 : work + (long) DENSE_FROM_WORK * vector.length;
    int word = Marks.wordsFor(vector.length) - 1;
    work += word / WORDS_PER_WORK;
    for (; word >= 0 && work < limit; word = Marks.previous(marks, word - 1)) {
      for (long left = marks[word]; left != 0; left = marks[word]) {
        int slot = word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(left);
        marks[word] = left & ~(1L << slot);
        double known = solved(slot, x);
        x[slot] = 0;
        if (known != 0) {
          scatterAndMark(slot, known, x, marks);
          emit(rowAt[slot], known, result);
        }
      }
    }
    if (word >= 0) {
      sweepBackward(Math.min(vector.length, (word + 1) * Long.SIZE), x, rowAt, result);
      vector.unmark();
    }
  }

  private void sweepBackward(int end, double[] x, int[] rowAt, SparseVector result) {
    work += end;
    for (int slot = end - 1; slot >= 0; slot--) {
      double known = solved(slot, x);
      if (known != 0) {
        scatter(slot, known, x);
        emit(rowAt[slot], known, result);
      }
    }
    Arrays.fill(x, 0, end, 0);
  }

  private double solved(int slot, double[] x) {
    double known = x[slot] * inversePivot[slot];
    return Math.abs(x[slot]) > SparseVector.NOISE && Math.abs(known) > SparseVector.NOISE
        ? known
        : 0;
  }

  private static void emit(int row, double known, SparseVector result) {
    if (row >= 0) {
      result.value[row] = known;
      result.index[result.count++] = row;
    }
  }

  private void scatter(int slot, double known, double[] x) {
    int[] index = lines.index;
    double[] value = lines.value;
    work += LINE_WORK + lines.size(slot);
    for (int k = lines.start[slot], end = lines.end[slot]; k < end; k++) {
      x[index[k]] -= known * value[k];
    }
  }

  private void scatterAndMark(int slot, double known, double[] x, long[] marks) {
    int[] index = lines.index;
    double[] value = lines.value;
    work += LINE_WORK + lines.size(slot);
    for (int k = lines.start[slot], end = lines.end[slot]; k < end; k++) {
      int target = index[k];
      x[target] -= known * value[k];
      marks[target >> 6] |= 1L << target;
    }
  }
}
