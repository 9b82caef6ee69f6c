package dev.midpath.mip.symmetry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an automorphism that takes one vertex to another, by refining two copies of one
 * partition side by side (Darga, Sakallah and Markov).
 *
 * <p>Once the copies differ only in cells of one vertex, those cells spell a permutation that moves
 * little else. Until then one more differing pair is matched, without ever trying another, so an
 * automorphism may be missed. What is returned has been checked exactly.
 */
final class Matcher {
  private static final int NONE = -1;

  final Cells left;
  final Cells right;

  private final ModelGraph graph;
  private final int[] image;
  private final int[] differing;
  private final boolean[] listed;
  private long work;

  Matcher(ModelGraph graph) {
    this.graph = graph;
    left = new Cells(graph);
    right = new Cells(graph);
    image = IntStream.range(0, graph.vertices).toArray();
    differing = new int[graph.vertices];
    listed = new boolean[graph.vertices];
  }

  long work() {
    return work + left.work + right.work;
  }

  void single(int inLeft, int inRight) {
    left.single(inLeft);
    right.single(inRight);
  }

  void undoTo(int splits) {
    left.undoTo(splits);
    right.undoTo(splits);
  }

  /** The integer columns that it moves, each followed by its image; or null if none was found. */
  int @Nullable [] match(int from, int to, double workLimit) {
    int base = left.splits;
    int[] found = null;
    single(from, to);
    while (work() < workLimit
        && Arrays.equals(left.splitOff, base, left.splits, right.splitOff, base, right.splits)) {
      int count = listDiffering(base);
      int open = NONE;
      for (int k = 0; k < count && open == NONE; k++) {
        open = left.isAlone(differing[k]) ? NONE : differing[k];
      }
      if (open == NONE) {
        found = checked(count);
        break;
      }
      single(open, partnerOf(open));
    }
    undoTo(base);
    return found;
  }

  /** A vertex whose two cells differ lies in a new cell of one copy or the other. */
  private int listDiffering(int base) {
    int count = 0;
    for (int k = base; k < left.splits; k++) {
      int cell = left.splitOff[k];
      for (int place = cell; place < left.end[cell]; place++) {
        count = listIfDiffering(left.vertex[place], count);
        count = listIfDiffering(right.vertex[place], count);
      }
      work += 6L * left.size(cell);
    }
    for (int k = 0; k < count; k++) {
      listed[differing[k]] = false;
    }
    return count;
  }

  private int listIfDiffering(int v, int count) {
    if (listed[v] || left.cellOf[v] == right.cellOf[v]) {
      return count;
    }
    listed[v] = true;
    differing[count] = v;
    return count + 1;
  }

  /** The vertex that closes a cycle if there is one, and otherwise any that is out of place. */
  private int partnerOf(int v) {
    int cell = left.cellOf[v];
    int partner = v;
    while (right.isAlone(partner)) {
      partner = left.vertex[right.cellOf[partner]];
    }
    for (int place = cell; right.cellOf[partner] != cell || left.cellOf[partner] == cell; place++) {
      partner = right.vertex[place];
      work++;
    }
    return partner;
  }

  private int @Nullable [] checked(int count) {
    for (int k = 0; k < count; k++) {
      image[differing[k]] = right.vertex[left.cellOf[differing[k]]];
    }
    boolean holds = true;
    int[] pairs = new int[2 * count];
    int length = 0;
    for (int k = 0; k < count && holds; k++) {
      int v = differing[k];
      holds = graph.preserves(image, v);
      work += 4L * graph.degree(v);
      if (graph.isInteger(v)) {
        pairs[length++] = v;
        pairs[length++] = image[v];
      }
    }
    for (int k = 0; k < count; k++) {
      image[differing[k]] = differing[k];
    }
    return holds ? Arrays.copyOf(pairs, length) : null;
  }
}
