package dev.midpath.option;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a mistyped word was meant to be. */
final class Spelling {
  private Spelling() {}

  /** The first of the words that the fewest edits turn the typed one into. */
  static String nearest(String typed, List<String> words) {
    String plain = typed.toLowerCase(Locale.ROOT);
    String nearest = words.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (String word : words) {
      // A part of a long name is many edits from it, and yet a better clue than a short stranger.
      boolean isPart = plain.length() > 2 && (word.contains(plain) || plain.contains(word));
      double distance = edits(plain, word) * (isPart ? 0.25 : 1);
      if (distance < least) {
        least = distance;
        nearest = word;
      }
    }
    return nearest;
  }

  /** Levenshtein's distance, with a swap of two neighbours as one edit. */
  private static int edits(String a, String b) {
    int[] twoAbove = IntStream.rangeClosed(0, b.length()).toArray();
    int[] above = twoAbove;
    for (int i = 0; i < a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i + 1;
      for (int j = 0; j < b.length(); j++) {
        int replacing = above[j] + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        row[j + 1] = Math.min(replacing, 1 + Math.min(above[j + 1], row[j]));
        if (i > 0 && j > 0 && a.charAt(i) == b.charAt(j - 1) && a.charAt(i - 1) == b.charAt(j)) {
          row[j + 1] = Math.min(row[j + 1], twoAbove[j - 1] + 1);
        }
      }
      twoAbove = above;
      above = row;
    }
    return above[b.length()];
  }
}
