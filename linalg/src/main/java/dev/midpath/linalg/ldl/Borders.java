package dev.midpath.linalg.ldl;

import static dev.midpath.linalg.ldl.EliminationTree.NONE;

import dev.midpath.linalg.ldl.Pieces.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of L that each piece has beyond its own columns: its <em>border</em>.
 *
 * <p>A forward solve sums a piece's effect on those rows apart from every other piece's. The pieces
 * that own the rows then add up these sums in a fixed order, so no two threads write to one entry.
 */
final class Borders {
  /** The entries of {@link #row} from {@code from} up to {@code to} are one piece's columns. */
  record Segment(int source, int from, int to) {}

  /** Where each piece's border begins in {@link #row}. */
  final int[] start;

  /** Ascending within each border. */
  final int[] row;

  /** For each piece, the segments of other borders that are its columns, by ascending source. */
  final List<List<Segment>> incoming = new ArrayList<>();

  /** For each piece, those that hold the parents of its roots. All its border lies above them. */
  final List<List<Integer>> parents = new ArrayList<>();

  private final Structure structure;
  private final int[] pieceOf;

  /** One more than the latest piece whose border held each row. */
  private final int[] seen;

  private int[] found = new int[0];
  private int count;

  Borders(Structure structure, Pieces pieces) {
    this.structure = structure;
    pieceOf = pieces.pieceOf;
    seen = new int[structure.order()];
    start = new int[pieces.list.size() + 1];
    for (int q = 0; q < pieces.list.size(); q++) {
      incoming.add(new ArrayList<>());
      parents.add(new ArrayList<>());
      Piece piece = pieces.list.get(q);
      int sparseCount = structure.columns.count;
      addRoots(q, piece.firstSparse(), piece.endSparse());
      addRoots(q, sparseCount + piece.firstPanel(), sparseCount + piece.endPanel());
      Arrays.sort(found, start[q], count);
      start[q + 1] = count;
    }
    row = Arrays.copyOf(found, count);
    found = row;
    for (int q = 0; q < pieces.list.size(); q++) {
      addSegments(q);
    }
  }

  int size(int piece) {
    return start[piece + 1] - start[piece];
  }

  /** A block's rows include all that its descendants have beyond it, so the roots tell all. */
  private void addRoots(int piece, int firstBlock, int endBlock) {
    List<Integer> above = parents.get(piece);
    int latest = piece;
    for (int block = firstBlock; block < endBlock; block++) {
      int parent = structure.parent[block];
      if (parent != NONE && pieceOf[parent] != piece) {
        if (pieceOf[parent] != latest) {
          latest = pieceOf[parent];
          above.add(latest);
        }
        addRows(piece, structure.belowFrom(block), structure.rowsEnd(block));
      }
    }
  }

  private void addRows(int piece, int from, int to) {
    if (found.length - count < to - from) {
      long room = (long) count + count / 2 + to - from;
      found = Arrays.copyOf(found, FactorTooLargeException.requireArrayLength(room));
    }
    int[] rows = structure.rows;
    for (int k = from; k < to; k++) {
      if (seen[rows[k]] != piece + 1) {
        seen[rows[k]] = piece + 1;
        found[count++] = rows[k];
      }
    }
  }

  private void addSegments(int source) {
    int from = start[source];
    for (int k = from + 1; k <= start[source + 1]; k++) {
      if (k == start[source + 1] || owner(k) != owner(from)) {
        incoming.get(owner(from)).add(new Segment(source, from, k));
        from = k;
      }
    }
  }

  private int owner(int place) {
    return pieceOf[structure.blockOf[row[place]]];
  }
}
