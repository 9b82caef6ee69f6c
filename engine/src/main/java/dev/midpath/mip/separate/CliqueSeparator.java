package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds sets of literals that exclude each other in pairs, yet sum to more than one.
 *
 * <p>From each fractional literal a clique grows greedily, by falling value. A violated one is then
 * made maximal with literals at zero, which costs nothing now and saves later rounds.
 */
final class CliqueSeparator implements Separator {
  private static final double LEAST_VIOLATION = 1e-3;
  private static final int MOST_AT_ZERO = 200;

  private final ConflictGraph graph;
  private final int[] candidates;
  private final int[] members;

  CliqueSeparator(Implications cliques, int columns) {
    graph = new ConflictGraph(cliques, columns);
    candidates = new int[2 * columns];
    members = new int[2 * columns];
  }

  @Override
  public void separate(Vertex vertex, CutCollector collector) {
    int[] found =
        IntStream.range(0, 2 * vertex.columns)
            .filter(literal -> graph.isInClique(literal) && isFractional(vertex, literal))
            .toArray();
    double[] value = Arrays.stream(found).mapToDouble(vertex::literalValue).toArray();
    int[] fractional =
        Arrays.stream(Ranking.descending(value, found.length)).map(k -> found[k]).toArray();
    boolean[] covered = new boolean[2 * vertex.columns];
    for (int k = 0; k < fractional.length && !collector.spent(); k++) {
      int size = covered[fractional[k]] ? 0 : grow(vertex, fractional[k], fractional);
      if (size > 0) {
        size = complete(vertex, size);
        RowSum cut = collector.begin();
        cut.addConstant(-1);
        for (int m = 0; m < size; m++) {
          cut.addLiteral(members[m], 1);
          covered[members[m]] = true;
        }
        collector.offer(CutKind.CLIQUE);
      }
    }
  }

  /** Returns the size of the clique grown from a seed, or zero if it is not violated. */
  private int grow(Vertex vertex, int seed, int[] fractional) {
    System.arraycopy(fractional, 0, candidates, 0, fractional.length);
    int count = fractional.length;
    int size = 0;
    double total = 0;
    for (int next = seed; count > 0; next = firstNotNegating(seed, count)) {
      members[size++] = next;
      total += vertex.literalValue(next);
      count = graph.keepNeighbours(next, candidates, count, vertex);
    }
    return total > 1 + LEAST_VIOLATION ? size : 0;
  }

  /** The seed's negation would end the clique at a sum of exactly one, so it comes last. */
  private int firstNotNegating(int seed, int count) {
    return candidates[count > 1 && candidates[0] == Implications.negated(seed) ? 1 : 0];
  }

  private int complete(Vertex vertex, int fractionalSize) {
    int size = fractionalSize;
    int count = graph.neighbours(members[0], candidates, vertex);
    for (int m = 1; m < size; m++) {
      count = graph.keepNeighbours(members[m], candidates, count, vertex);
    }
    while (count > 0 && size < fractionalSize + MOST_AT_ZERO) {
      members[size] = candidates[0];
      count = graph.keepNeighbours(members[size++], candidates, count, vertex);
    }
    return size;
  }

  private static boolean isFractional(Vertex vertex, int literal) {
    return vertex.fractionality(Implications.columnOf(literal)) > Vertex.NEAR;
  }
}
