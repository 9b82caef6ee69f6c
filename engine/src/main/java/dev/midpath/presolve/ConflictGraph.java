package dev.midpath.presolve;

import dev.midpath.core.Implications;
import org.jspecify.annotations.Nullable;

/** The graph on literals in which two are neighbours if a {@link CliqueTable} has them together. */
final class ConflictGraph {
  private final CliqueTable table;
  private final Budget budget;

  /** The cliques of literal l are those from {@code first[l]} on. */
  private final int[] first;

  private final int[] cliques;

  /** The sizes of each literal's cliques, summed: the work of listing its neighbours. */
  private final long[] reach;

  private final int[] literalMark;
  private final int[] cliqueMark;
  private final int[] hits;
  private int mark;

  ConflictGraph(CliqueTable table, int columns, Budget budget) {
    this.table = table;
    this.budget = budget;
    first = new int[2 * columns + 2];
    cliques = new int[table.literals.size()];
    reach = new long[2 * columns];
    literalMark = new int[2 * columns];
    cliqueMark = new int[table.cliques()];
    hits = new int[table.cliques()];
    for (int p = 0; p < cliques.length; p++) {
      first[table.literals.get(p) + 2]++;
    }
    for (int l = 2; l < first.length; l++) {
      first[l] += first[l - 1];
    }
    for (int c = 0; c < table.cliques(); c++) {
      for (int p = table.start.get(c); p < table.start.get(c + 1); p++) {
        int literal = table.literals.get(p);
        cliques[first[literal + 1]++] = c;
        reach[literal] += table.size(c);
      }
    }
  }

  /** Lists the literals of other columns that are neighbours of every member. */
  void commonNeighbours(IntList members, IntList found) {
    int sparsest = members.get(0);
    mark++;
    for (int k = 0; k < members.size(); k++) {
      int literal = members.get(k);
      sparsest = reach[literal] < reach[sparsest] ? literal : sparsest;
      literalMark[literal] = mark;
      literalMark[Implications.negated(literal)] = mark;
    }
    found.truncate(0);
    markNeighbours(sparsest, found);
    for (int k = 0; k < members.size() && found.size() > 0; k++) {
      if (members.get(k) != sparsest) {
        retainNeighbours(members.get(k), found);
      }
    }
  }

  /** Keeps the candidates of other columns that are neighbours, by the cheaper of two ways. */
  void retainNeighbours(int literal, IntList candidates) {
    long viaCandidates = (long) first[literal + 1] - first[literal];
    for (int k = 0; k < candidates.size(); k++) {
      viaCandidates += first[candidates.get(k) + 1] - first[candidates.get(k)];
    }
    boolean byCliques = viaCandidates < reach[literal];
    mark++;
    budget.spend(candidates.size() + (byCliques ? viaCandidates : 0));
    if (byCliques) {
      for (int p = first[literal]; p < first[literal + 1]; p++) {
        cliqueMark[cliques[p]] = mark;
      }
    } else {
      markNeighbours(literal, null);
    }
    int kept = 0;
    for (int k = 0; k < candidates.size(); k++) {
      int other = candidates.get(k);
      if (Implications.columnOf(other) != Implications.columnOf(literal)
          && (byCliques ? isInMarkedClique(other) : literalMark[other] == mark)) {
        candidates.set(kept++, other);
      }
    }
    candidates.truncate(kept);
  }

  /** Lists the cliques of the table that consist of members alone. */
  void cliquesWithin(IntList members, IntList found) {
    found.truncate(0);
    mark++;
    for (int k = 0; k < members.size(); k++) {
      int literal = members.get(k);
      budget.spend(first[literal + 1] - first[literal]);
      for (int p = first[literal]; p < first[literal + 1]; p++) {
        int c = cliques[p];
        hits[c] = cliqueMark[c] == mark ? hits[c] + 1 : 1;
        cliqueMark[c] = mark;
        if (hits[c] == table.size(c)) {
          found.add(c);
        }
      }
    }
  }

  private void markNeighbours(int literal, @Nullable IntList newlyMarked) {
    budget.spend(reach[literal]);
    for (int p = first[literal]; p < first[literal + 1]; p++) {
      int end = table.start.get(cliques[p] + 1);
      for (int q = table.start.get(cliques[p]); q < end; q++) {
        int other = table.literals.get(q);
        if (newlyMarked != null && literalMark[other] != mark) {
          newlyMarked.add(other);
        }
        literalMark[other] = mark;
      }
    }
  }

  private boolean isInMarkedClique(int literal) {
    for (int p = first[literal]; p < first[literal + 1]; p++) {
      if (cliqueMark[cliques[p]] == mark) {
        return true;
      }
    }
    return false;
  }
}
