package dev.midpath.propagate;

import dev.midpath.core.Implications;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * The graph on literals in which two of different columns are neighbours if they share a clique.
 *
 * <p>The cliques are never spelled out as edges. Queries write into the caller's arrays, return how
 * many places they filled, and allocate nothing. A graph serves one thread.
 */
public final class ConflictGraph {
  private final SparseMatrix byClique;
  private final SparseMatrix byLiteral;
  private final WorkMeter meter;

  /** The sizes of each literal's cliques, summed: the work of listing its neighbours. */
  private final long[] reach;

  private final long[] literalMark;
  private final long[] cliqueMark;
  private final int[] hits;
  private long mark;

  /** Clique k is the literals from {@code start[k]} on. */
  public ConflictGraph(int[] start, int[] literals, int columns, WorkMeter meter) {
    this.meter = meter;
    int cliques = start.length - 1;
    byClique = new SparseMatrix(2 * columns, cliques, start, literals, new double[start[cliques]]);
    byLiteral = byClique.transpose();
    reach = new long[2 * columns];
    literalMark = new long[2 * columns];
    cliqueMark = new long[cliques];
    hits = new int[cliques];
    for (int c = 0; c < cliques; c++) {
      for (int p = start[c]; p < start[c + 1]; p++) {
        reach[literals[p]] += byClique.columnLength(c);
      }
    }
  }

  public boolean hasNeighbours(int literal) {
    return reach[literal] > 0;
  }

  /** Lists the neighbours that all the members have in common. */
  public int commonNeighbours(int[] members, int size, int[] found) {
    int sparsest = members[0];
    mark++;
    for (int k = 0; k < size; k++) {
      sparsest = reach[members[k]] < reach[sparsest] ? members[k] : sparsest;
      literalMark[members[k]] = mark;
      literalMark[Implications.negated(members[k])] = mark;
    }
    int count = markNeighbours(sparsest, found, true);
    for (int k = 0; k < size && count > 0; k++) {
      count = members[k] == sparsest ? count : keepNeighbours(members[k], found, count);
    }
    return count;
  }

  /** Keeps, in order, the candidates that neighbour a literal, by the cheaper of two ways. */
  public int keepNeighbours(int literal, int[] candidates, int count) {
    long viaCandidates = byLiteral.columnLength(literal);
    for (int k = 0; k < count && viaCandidates < reach[literal]; k++) {
      viaCandidates += byLiteral.columnLength(candidates[k]);
    }
    boolean byCliques = viaCandidates < reach[literal];
    mark++;
    meter.add((double) count + (byCliques ? viaCandidates : 0));
    if (byCliques) {
      for (int p = byLiteral.start[literal]; p < byLiteral.start[literal + 1]; p++) {
        cliqueMark[byLiteral.index[p]] = mark;
      }
    } else {
      markNeighbours(literal, candidates, false);
    }
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int other = candidates[k];
      if (Implications.columnOf(other) != Implications.columnOf(literal)
          && (byCliques ? isInMarkedClique(other) : literalMark[other] == mark)) {
        candidates[kept++] = other;
      }
    }
    return kept;
  }

  /** Lists the cliques that consist of members alone. */
  public int cliquesWithin(int[] members, int size, int[] found) {
    int count = 0;
    mark++;
    for (int k = 0; k < size; k++) {
      meter.add(byLiteral.columnLength(members[k]));
      for (int p = byLiteral.start[members[k]]; p < byLiteral.start[members[k] + 1]; p++) {
        int c = byLiteral.index[p];
        hits[c] = cliqueMark[c] == mark ? hits[c] + 1 : 1;
        cliqueMark[c] = mark;
        if (hits[c] == byClique.columnLength(c)) {
          found[count++] = c;
        }
      }
    }
    return count;
  }

  /** Marks a literal's neighbours, and if asked lists those that were not marked before. */
  private int markNeighbours(int literal, int[] list, boolean lists) {
    meter.add((double) reach[literal]);
    int count = 0;
    for (int p = byLiteral.start[literal]; p < byLiteral.start[literal + 1]; p++) {
      int c = byLiteral.index[p];
      for (int q = byClique.start[c], end = byClique.start[c + 1]; q < end; q++) {
        int other = byClique.index[q];
        if (lists && literalMark[other] != mark) {
          list[count++] = other;
        }
        literalMark[other] = mark;
      }
    }
    return count;
  }

  private boolean isInMarkedClique(int literal) {
    for (int p = byLiteral.start[literal]; p < byLiteral.start[literal + 1]; p++) {
      if (cliqueMark[byLiteral.index[p]] == mark) {
        return true;
      }
    }
    return false;
  }
}
