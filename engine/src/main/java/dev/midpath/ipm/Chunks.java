package dev.midpath.ipm;

import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The columns of a matrix, cut into runs of about equal work, and the passes over them.
 *
 * <p>A pass does several short loops on one chunk while its data are in the cache, and a team
 * shares out the chunks. The cuts follow from the matrix alone, and {@link Partials} are combined
 * in the chunks' order, so the number of threads changes no bit.
 */
final class Chunks {
  /** The passes over a column's vector entries cost about as much as this many of its nonzeros. */
  private static final int WORK_PER_COLUMN = 6;

  /** About ten microseconds, which dwarfs the handing out, on data that fit the second cache. */
  private static final int WORK_PER_CHUNK = 16_000;

  /** With fewer chunks, moving their data between cores costs what a second thread saves. */
  private static final int LEAST_SHARED = 6;

  /** The work on one chunk, which holds the columns {@code from} up to {@code to}. */
  interface Pass {
    void run(int chunk, int from, int to);
  }

  static final Pass NOTHING = (chunk, from, to) -> {};

  final int count;

  /** Each chunk's first column, and then the number of columns. */
  final int[] first;

  /** The passes so far, by which their work is counted. */
  long passes;

  private final Team team;
  private final Team.Job job = this::runChunk;
  private Pass pass = NOTHING;

  Chunks(SparseMatrix matrix, Team team) {
    this.team = team;
    long total = matrix.nonzeros() + (long) WORK_PER_COLUMN * matrix.columns;
    int[] cuts = new int[(int) (total / WORK_PER_CHUNK) + 2];
    int chunks = 0;
    long work = 0;
    for (int j = 0; j < matrix.columns; j++) {
      work += WORK_PER_COLUMN + matrix.columnLength(j);
      if (work >= WORK_PER_CHUNK || j + 1 == matrix.columns) {
        cuts[++chunks] = j + 1;
        work = 0;
      }
    }
    count = chunks;
    first = Arrays.copyOf(cuts, count + 1);
  }

  boolean areShared() {
    return count >= LEAST_SHARED;
  }

  void run(Pass work) {
    passes++;
    if (areShared()) {
      pass = work;
      team.run(count, job);
      return;
    }
    for (int chunk = 0; chunk < count; chunk++) {
      work.run(chunk, first[chunk], first[chunk + 1]);
    }
  }

  private void runChunk(int chunk, int member) {
    pass.run(chunk, first[chunk], first[chunk + 1]);
  }
}
