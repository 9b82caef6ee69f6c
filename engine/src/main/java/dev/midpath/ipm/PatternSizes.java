package dev.midpath.ipm;

import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Estimates the entries of the {@link KktMatrix} for every choice of the columns to keep at once.
 *
 * <p>Choice c eliminates the columns of at most 8 × 2ᶜ entries, which are those of rank c or less.
 * Two rows then meet in the matrix if the shortest column that they share is eliminated. So one
 * pass, which finds that column's rank for each pair, serves all choices. Where the pairs far
 * outnumber the entries of A, a sample of the rows stands for all.
 */
final class PatternSizes {
  /** A column this short is never worth keeping. */
  private static final int SHORT = 8;

  /** The sample visits about this many pairs for each entry of A. */
  private static final double PAIRS_PER_ENTRY = 3;

  private static final double LEAST_SAMPLE = 200;

  /** Its multiples spread evenly modulo one, so that no period in the rows misleads the sample. */
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /**
   * The first choice has at most 4.5 entries for each of A. A column whose clique alone has this
   * many rules out the choices that eliminate it, and is not visited.
   */
  private static final double HOPELESS = 20;

  /**
   * The entries of the lower triangle for each choice. The last one keeps no column. If it is the
   * only one, it is not counted.
   */
  final double[] entries;

  private final SparseMatrix byRow;
  private final SparseMatrix sorted;
  private final int[] rank;

  PatternSizes(SparseMatrix byRow, SparseMatrix sorted, Pace pace) {
    this.byRow = byRow;
    this.sorted = sorted;
    rank = new int[sorted.columns];
    Arrays.setAll(rank, j -> rankOf(sorted.columnLength(j)));
    int choices = 1 + Arrays.stream(rank).max().orElse(0);
    entries = new double[choices];
    double[] keptEntries = new double[choices];
    double[] pairs = new double[choices];
    int hopeless = choices;
    for (int j = 0; j < sorted.columns; j++) {
      double length = sorted.columnLength(j);
      keptEntries[rank[j]] += 1 + length;
      pairs[rank[j]] += length * length;
      if (length * length / 2 > HOPELESS * sorted.nonzeros()) {
        hopeless = Math.min(hopeless, rank[j]);
      }
    }
    if (choices > 1) {
      countMeetings(hopeless, Arrays.stream(pairs, 0, hopeless).sum(), pace);
    }
    Arrays.fill(entries, hopeless, choices, Double.POSITIVE_INFINITY);
    for (int choice = 0; choice < choices; choice++) {
      entries[choice] += sorted.rows + Arrays.stream(keptEntries, choice + 1, choices).sum();
    }
  }

  /** The length of the longest column that a choice eliminates. */
  static int longestEliminated(int choice) {
    return (int) Math.min(Integer.MAX_VALUE, (long) SHORT << choice);
  }

  private static int rankOf(int length) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, length - 1) / SHORT);
  }

  private void countMeetings(int ranks, double pairs, Pace pace) {
    double share =
        Math.max(LEAST_SAMPLE / sorted.rows, PAIRS_PER_ENTRY * sorted.nonzeros() / pairs);
    int[] lastSeenIn = new int[sorted.rows];
    Arrays.fill(lastSeenIn, -1);
    int sampled = 0;
    for (int i = 0; i < sorted.rows; i++) {
      double place = i * GOLDEN_RATIO;
      if (place - Math.floor(place) < share) {
        sampled++;
        lastSeenIn[i] = i;
        int met = 0;
        for (int choice = 0; choice < ranks; choice++) {
          met += meet(i, choice, lastSeenIn, pace);
          entries[choice] += met;
        }
      }
    }
    for (int choice = 0; choice < ranks; choice++) {
      entries[choice] *= 0.5 * sorted.rows / sampled;
    }
  }

  /** Counts the rows that row i first meets in its columns of one rank. */
  private int meet(int i, int ofRank, int[] lastSeenIn, Pace pace) {
    int met = 0;
    for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
      int j = byRow.index[k];
      if (rank[j] == ofRank) {
        pace.count(sorted.columnLength(j));
        for (int entry = sorted.start[j]; entry < sorted.start[j + 1]; entry++) {
          met += lastSeenIn[sorted.index[entry]] == i ? 0 : 1;
          lastSeenIn[sorted.index[entry]] = i;
        }
      }
    }
    return met;
  }
}
