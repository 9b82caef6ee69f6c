package dev.midpath.option;

import java.util.List;
import java.util.Locale;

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
    int[] twoAbove = new int[b.length() + 1];
    int[] above = twoAbove;
    for (int i = 0; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        int replacing = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replacing, 1 + Math.min(above[j], row[j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
        }
      }
      twoAbove = above;
      above = row;
    }
    return above[b.length()];
  }
}
