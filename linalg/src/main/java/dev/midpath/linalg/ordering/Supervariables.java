package dev.midpath.linalg.ordering;

import java.util.Arrays;

/**
 * Finds variables with the same neighbours and merges them, so that they are eliminated as one.
 *
 * <p>Only the variables of the newest element can have become alike. Each is filed under a hash of
 * its list, and lists are compared only within a bucket. Variables of different stages stay apart.
 */
final class Supervariables {
  private static final int NONE = -1;

  private final QuotientGraph graph;
  private final int[] stage;
  private final int[] bucketHead;
  private final int[] nextInBucket;
  private final int[] hashOf;

  /** The original variables of each supervariable, linked in a ring. */
  private final int[] nextMember;

  private final long[] seen;
  private long stamp;

  Supervariables(QuotientGraph graph, int[] stage) {
    int order = stage.length;
    this.stage = stage;
    this.graph = graph;
    bucketHead = new int[Integer.highestOneBit(Math.max(1, order))];
    nextInBucket = new int[order];
    hashOf = new int[order];
    nextMember = new int[order];
    seen = new long[order];
    Arrays.fill(bucketHead, NONE);
    Arrays.setAll(nextMember, variable -> variable);
  }

  /** Offers a variable for merging; {@code hash} must not depend on the order of its list. */
  void file(int variable, int hash) {
    hashOf[variable] = hash;
    int bucket = bucketOf(variable);
    nextInBucket[variable] = bucketHead[bucket];
    bucketHead[bucket] = variable;
  }

  /** Merges the alike variables in the bucket where {@code variable} was filed, and empties it. */
  void mergeBucketOf(int variable) {
    int bucket = bucketOf(variable);
    for (int kept = bucketHead[bucket]; kept != NONE; kept = nextInBucket[kept]) {
      mergeFollowersInto(kept);
    }
    bucketHead[bucket] = NONE;
  }

  /** Writes the members of {@code variable} from {@code place} on, and returns where they end. */
  int listMembers(int variable, int[] target, int place) {
    int end = place;
    int member = variable;
    do {
      member = nextMember[member];
      target[end++] = member;
    } while (member != variable);
    return end;
  }

  private int bucketOf(int variable) {
    return hashOf[variable] & (bucketHead.length - 1);
  }

  private void mergeFollowersInto(int kept) {
    boolean marked = false;
    int before = kept;
    for (int other = nextInBucket[kept]; other != NONE; other = nextInBucket[other]) {
      if (hashOf[other] == hashOf[kept]
          && graph.length[other] == graph.length[kept]
          && stage[other] == stage[kept]) {
        if (!marked) {
          markNeighbours(kept);
          marked = true;
        }
        if (hasOnlyMarkedNeighbours(other)) {
          merge(kept, other);
          nextInBucket[before] = nextInBucket[other];
          continue;
        }
      }
      before = other;
    }
  }

  private void markNeighbours(int variable) {
    stamp++;
    for (int k = graph.start[variable], end = k + graph.length[variable]; k < end; k++) {
      seen[graph.pool[k]] = stamp;
    }
  }

  private boolean hasOnlyMarkedNeighbours(int variable) {
    for (int k = graph.start[variable], end = k + graph.length[variable]; k < end; k++) {
      if (seen[graph.pool[k]] != stamp) {
        return false;
      }
    }
    return true;
  }

  private void merge(int kept, int other) {
    graph.weight[kept] += graph.weight[other];
    graph.weight[other] = 0;
    graph.release(other);
    int afterKept = nextMember[kept];
    nextMember[kept] = nextMember[other];
    nextMember[other] = afterKept;
  }
}
