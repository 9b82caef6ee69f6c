package dev.midpath.mip.separate;

import dev.midpath.core.Implications;

/** Which literals exclude each other: those that share a clique, and each with its negation. */
final class ConflictGraph {
  private final Implications cliques;
  private final int[] start;
  private final int[] cliqueOf;
  private final boolean[] seen;

  /** By clique, one more than the member that last marked it. */
  private final int[] lastMember;

  ConflictGraph(Implications cliques, int columns) {
    this.cliques = cliques;
    int entries = cliques.cliqueStart[cliques.cliques()];
    start = new int[2 * columns + 1];
    cliqueOf = new int[entries];
    seen = new boolean[2 * columns];
    lastMember = new int[cliques.cliques()];
    for (int k = 0; k < entries; k++) {
      start[cliques.cliqueLiteral[k] + 1]++;
    }
    for (int literal = 0; literal < 2 * columns; literal++) {
      start[literal + 1] += start[literal];
    }
    int[] next = start.clone();
    for (int c = 0; c < cliques.cliques(); c++) {
      for (int k = cliques.cliqueStart[c]; k < cliques.cliqueStart[c + 1]; k++) {
        cliqueOf[next[cliques.cliqueLiteral[k]]++] = c;
      }
    }
  }

  boolean isInClique(int literal) {
    return start[literal + 1] > start[literal];
  }

  /** Lists a literal's neighbours, each once, and returns their number. */
  int neighbours(int literal, int[] list, Vertex vertex) {
    int count = 0;
    list[count++] = Implications.negated(literal);
    seen[list[0]] = true;
    seen[literal] = true;
    for (int e = start[literal]; e < start[literal + 1]; e++) {
      int from = cliques.cliqueStart[cliqueOf[e]];
      int to = cliques.cliqueStart[cliqueOf[e] + 1];
      for (int k = from; k < to; k++) {
        int other = cliques.cliqueLiteral[k];
        if (!seen[other]) {
          seen[other] = true;
          list[count++] = other;
        }
      }
      vertex.work += to - from;
    }
    seen[literal] = false;
    for (int k = 0; k < count; k++) {
      seen[list[k]] = false;
    }
    return count;
  }

  /** Keeps those of the candidates that exclude a literal, in order, and returns their number. */
  int keepNeighbours(int literal, int[] candidates, int count, Vertex vertex) {
    for (int e = start[literal]; e < start[literal + 1]; e++) {
      lastMember[cliqueOf[e]] = literal + 1;
    }
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int other = candidates[k];
      int e = start[other];
      while (e < start[other + 1] && lastMember[cliqueOf[e]] != literal + 1) {
        e++;
      }
      vertex.work += e - start[other] + 1;
      if (other != literal && (e < start[other + 1] || other == Implications.negated(literal))) {
        candidates[kept++] = other;
      }
    }
    return kept;
  }
}
