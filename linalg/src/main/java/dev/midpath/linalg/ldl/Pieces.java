package dev.midpath.linalg.ldl;

import static dev.midpath.linalg.ldl.EliminationTree.NONE;

import java.util.ArrayList;
import java.util.List;

/**
 * A cut of the forest of blocks into stretches of its postorder, from which tasks are made.
 *
 * <p>Light subtrees are gathered whole into pieces that need no other. The blocks above them are
 * the top. A heavy panel there is a piece by itself, which several threads share, and the rest form
 * chains. The cut follows from the work alone, never from the number of threads.
 */
final class Pieces {
  enum Kind {
    SUBTREES,
    CHAIN,
    SHARED_PANEL
  }

  /** Some consecutive sparse columns, and some consecutive panels. */
  record Piece(Kind kind, int firstSparse, int endSparse, int firstPanel, int endPanel) {}

  /** Enough to balance any ordinary number of threads. */
  private static final int WANTED_PIECES = 64;

  /** Less is not worth handing to another thread, in {@link Costs}' nanoseconds. */
  private static final double LEAST_WORK = 30_000;

  /** In postorder, so each needs only earlier ones. */
  final List<Piece> list = new ArrayList<>();

  /** The piece that holds each block. */
  final int[] pieceOf;

  /** The work of each piece. */
  final double[] work;

  // The piece being gathered.
  private Kind kind = Kind.SUBTREES;
  private int firstSparse;
  private int endSparse;
  private int firstPanel;
  private int endPanel;

  /**
   * @param blockWork the work of each block
   * @param leastShared a panel of the top is shared from this much work on
   */
  Pieces(Structure structure, double[] blockWork, double leastShared) {
    pieceOf = new int[structure.blocks()];
    cut(structure, blockWork, leastShared);
    work = new double[list.size()];
    for (int block = 0; block < pieceOf.length; block++) {
      work[pieceOf[block]] += blockWork[block];
    }
  }

  private void cut(Structure structure, double[] blockWork, double leastShared) {
    int[] parent = structure.parent;
    double[] below = blockWork.clone();
    double total = 0;
    for (int block = 0; block < below.length; block++) {
      total += blockWork[block];
      if (parent[block] != NONE) {
        below[parent[block]] += below[block];
      }
    }
    double limit = Math.max(LEAST_WORK, total / WANTED_PIECES);
    int previous = NONE;
    double gathered = 0;
    for (int visit = 0; visit < below.length; visit++) {
      boolean isPanel =
          endPanel < structure.panels.length
              && structure.panels[endPanel].sparseBefore == endSparse;
      int block = isPanel ? structure.columns.count + endPanel : endSparse;
      Kind next = Kind.SUBTREES;
      if (below[block] > limit) {
        next = isPanel && blockWork[block] >= leastShared ? Kind.SHARED_PANEL : Kind.CHAIN;
      }
      if (previous != NONE) {
        int above = parent[previous];
        boolean full =
            switch (kind) {
              case SUBTREES -> gathered > limit / 2 && (above == NONE || below[above] > limit);
              case CHAIN -> above != block;
              case SHARED_PANEL -> true;
            };
        if (full || next != kind) {
          close();
          gathered = 0;
        }
      }
      kind = next;
      gathered += blockWork[block];
      pieceOf[block] = list.size();
      endPanel += isPanel ? 1 : 0;
      endSparse += isPanel ? 0 : 1;
      previous = block;
    }
    close();
  }

  private void close() {
    list.add(new Piece(kind, firstSparse, endSparse, firstPanel, endPanel));
    firstSparse = endSparse;
    firstPanel = endPanel;
  }
}
