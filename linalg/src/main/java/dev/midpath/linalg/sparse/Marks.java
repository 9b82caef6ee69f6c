package dev.midpath.linalg.sparse;

/** Searches words that hold one bit for each entry of a vector, and of which most are zero. */
public final class Marks {
  /** A search passes over this many empty words at once. */
  private static final int STRIDE = 8;

  private Marks() {}

  public static int wordsFor(int entries) {
    return (entries + Long.SIZE - 1) / Long.SIZE;
  }

  /** The first word from this one on that has a mark, or else the number of words. */
  public static int next(long[] marks, int from, int words) {
    int word = from;
    if (word < words && marks[word] == 0) {
      while (word + STRIDE <= words && isBlank(marks, word)) {
        word += STRIDE;
      }
      while (word < words && marks[word] == 0) {
        word++;
      }
    }
    return word;
  }

  /** The last word up to this one that has a mark, or else −1. */
  public static int previous(long[] marks, int from) {
    int word = from;
    if (word >= 0 && marks[word] == 0) {
      while (word >= STRIDE && isBlank(marks, word - STRIDE + 1)) {
        word -= STRIDE;
      }
      while (word >= 0 && marks[word] == 0) {
        word--;
      }
    }
    return word;
  }

  private static boolean isBlank(long[] marks, int first) {
    long front = marks[first] | marks[first + 1] | marks[first + 2] | marks[first + 3];
    return (front | marks[first + 4] | marks[first + 5] | marks[first + 6] | marks[first + 7]) == 0;
  }
}
