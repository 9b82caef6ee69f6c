package dev.midpath.mip.symmetry;

import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import java.util.Arrays;

/**
 * Extends a downward branching to the column's whole orbit (Ostrowski, Linderoth, Rossi and
 * Smriglio).
 *
 * <p>Take the permutations that keep the path's upward branchings. If a solution exceeds the new
 * bound in some column of the orbit, one of them maps it to an equally good solution that leaves
 * the path by an upward branch, here or earlier. So of all optima, the one that goes upward soonest
 * is never lost. Every other deduction in the tree keeps all solutions under the cutoff, so the two
 * kinds cannot work against each other. Allocates nothing.
 */
public final class OrbitalBranching {
  public final Symmetries symmetries;

  private final double[] raisedTo;
  private final int[] raised;
  private final long[] brokenAt;
  private final long[] reachedAt;
  private final int[] orbit;
  private int raisedCount;
  private long turn;

  public OrbitalBranching(Symmetries symmetries) {
    this.symmetries = symmetries;
    int columns = symmetries.start.length - 1;
    raisedTo = new double[columns];
    Arrays.fill(raisedTo, Double.NEGATIVE_INFINITY);
    raised = new int[columns];
    brokenAt = new long[symmetries.count];
    reachedAt = new long[columns];
    orbit = new int[columns];
  }

  /** Notes an upward branching of the path, for the next {@link #lower}. The highest comes last. */
  public void raise(int column, double bound) {
    if (raisedTo[column] == Double.NEGATIVE_INFINITY) {
      raised[raisedCount++] = column;
    }
    raisedTo[column] = bound;
  }

  /** Gives a column's new upper bound to the rest of its orbit. */
  public void lower(int column, double bound, Domain domain) {
    turn++;
    breakByRaised();
    reachedAt[column] = turn;
    orbit[0] = column;
    for (int next = 0, size = 1; next < size; next++) {
      for (int k = symmetries.start[orbit[next]]; k < symmetries.start[orbit[next] + 1]; k++) {
        int image = symmetries.image[k];
        if (brokenAt[symmetries.permutation[k]] != turn && reachedAt[image] != turn) {
          reachedAt[image] = turn;
          orbit[size++] = image;
          domain.tighten(image, true, bound, Cause.DECISION);
        }
      }
    }
  }

  private void breakByRaised() {
    for (int r = 0; r < raisedCount; r++) {
      int j = raised[r];
      for (int k = symmetries.start[j]; k < symmetries.start[j + 1]; k++) {
        if (raisedTo[symmetries.image[k]] != raisedTo[j]) {
          brokenAt[symmetries.permutation[k]] = turn;
        }
      }
    }
    while (raisedCount > 0) {
      raisedTo[raised[--raisedCount]] = Double.NEGATIVE_INFINITY;
    }
  }
}
