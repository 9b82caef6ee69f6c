package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;
import java.util.Arrays;

/**
 * One permuted triangular matrix, in the orientation in which a solve scatters.
 *
 * <p>Line r lists what must be subtracted from other entries once entry r of the solution is known,
 * so a zero entry costs nothing. {@link #sweep} visits lines in a given order. {@link #solveSparse}
 * first finds, by depth-first search, only the lines that the right-hand side reaches (Gilbert and
 * Peierls), which pays when the solution is very sparse (Hall and McKinnon).
 */
final class Triangle {
  /** Starting on a line costs about as much as this many entries. */
  private static final int LINE_WORK = 8;

  final PackedLists lines;

  /** The work of all solves so far, in entries scattered. */
  long scattered;

  /** What each entry is multiplied by before it is scattered. */
  private final double[] inversePivot;

  private final Search search;

  /** Buffers that the triangles of one factor share. */
  static final class Search {
    private final boolean[] visited;
    private final int[] path;
    private final int[] resumeAt;
    private final int[] finished;

    Search(int capacity) {
      visited = new boolean[capacity];
      path = new int[capacity];
      resumeAt = new int[capacity];
      finished = new int[capacity];
    }
  }

  Triangle(double[] inversePivot, Search search) {
    this.inversePivot = inversePivot;
    this.search = search;
    lines = new PackedLists(inversePivot.length);
  }

  /** Replaces the matrix; entry k goes to line {@code line[k]}. */
  void load(int size, int[] line, int[] target, double[] value, int count) {
    int[] lengths = search.path;
    Arrays.fill(lengths, 0, size, 0);
    for (int k = 0; k < count; k++) {
      lengths[line[k]]++;
    }
    lines.reset();
    for (int r = 0; r < size; r++) {
      lines.open(r, lengths[r]);
    }
    for (int k = 0; k < count; k++) {
      lines.append(line[k], target[k], value[k]);
    }
  }

  /**
   * Solves in place over order[from], order[from + step] and so on, up to but not including
   * order[to]. Negative entries of the order are holes. The vector's list is left stale.
   */
  void sweep(int[] order, int from, int to, int step, double[] x) {
    for (int k = from; k != to; k += step) {
      int r = order[k];
      if (r >= 0 && Math.abs(x[r]) > SparseVector.NOISE) {
        scatter(r, x);
      }
    }
  }

  void solveSparse(SparseVector vector) {
    int reached = 0;
    for (int k = 0; k < vector.count; k++) {
      if (!search.visited[vector.index[k]]) {
        reached = explore(vector.index[k], reached);
      }
    }
    double[] x = vector.value;
    int count = 0;
    for (int k = reached - 1; k >= 0; k--) {
      int r = search.finished[k];
      search.visited[r] = false;
      if (Math.abs(x[r]) > SparseVector.NOISE) {
        scatter(r, x);
      }
      if (Math.abs(x[r]) > SparseVector.NOISE) {
        vector.index[count++] = r;
      } else {
        x[r] = 0;
      }
    }
    vector.count = count;
  }

  private void scatter(int r, double[] x) {
    double known = x[r] * inversePivot[r];
    x[r] = known;
    int[] index = lines.index;
    double[] value = lines.value;
    scattered += LINE_WORK + lines.size(r);
    for (int k = lines.start[r], end = lines.end[r]; k < end; k++) {
      x[index[k]] -= known * value[k];
    }
  }

  /** Appends, in postorder, the unvisited lines that one line reaches. */
  private int explore(int root, int alreadyReached) {
    boolean[] visited = search.visited;
    int[] index = lines.index;
    int reached = alreadyReached;
    int depth = 0;
    int line = root;
    int place = lines.start[root];
    visited[root] = true;
    while (true) {
      if (place < lines.end[line]) {
        int next = index[place++];
        if (!visited[next]) {
          visited[next] = true;
          search.path[depth] = line;
          search.resumeAt[depth++] = place;
          line = next;
          place = lines.start[next];
        }
      } else {
        search.finished[reached++] = line;
        if (depth == 0) {
          return reached;
        }
        line = search.path[--depth];
        place = search.resumeAt[depth];
      }
    }
  }
}
