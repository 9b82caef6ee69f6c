package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.propagate.ConflictGraph;

/**
 * Finds sets of literals that exclude each other in pairs, yet sum to more than one.
 *
 * <p>From each fractional literal a clique grows greedily, by falling value. A violated one is then
 * made maximal with literals at zero, which costs nothing now and saves later rounds.
 */
final class CliqueSeparator implements CutFamily {
  private static final double LEAST_VIOLATION = 1e-3;
  private static final int MOST_AT_ZERO = 200;

  private final Vertex vertex;
  private final CutCollector collector;
  private final ConflictGraph graph;
  private final int[] fractional;
  private final double[] value;
  private final boolean[] covered;
  private final int[] candidates;
  private final int[] members;
  private int fractionalCount;

  CliqueSeparator(Vertex vertex, CutCollector collector, ConflictGraph graph) {
    this.vertex = vertex;
    this.collector = collector;
    this.graph = graph;
    int literals = 2 * vertex.columns;
    fractional = new int[literals];
    value = new double[literals];
    covered = new boolean[literals];
    candidates = new int[literals];
    members = new int[literals];
  }

  @Override
  public void separate() {
    listFractional();
    for (int k = 0; k < fractionalCount && !collector.spent(); k++) {
      int size = covered[fractional[k]] ? 0 : grow(fractional[k]);
      if (size > 0) {
        size = complete(size);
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

  private void listFractional() {
    fractionalCount = 0;
    for (int literal = 0; literal < covered.length; literal++) {
      covered[literal] = false;
      if (graph.hasNeighbours(literal)
          && vertex.fractionality(Implications.columnOf(literal)) > Vertex.NEAR) {
        value[fractionalCount] = vertex.literalValue(literal);
        candidates[fractionalCount++] = literal;
      }
    }
    vertex.meter.add(covered.length);
    int[] order = vertex.ranking.descending(value, fractionalCount);
    for (int k = 0; k < fractionalCount; k++) {
      fractional[k] = candidates[order[k]];
    }
  }

  /** Returns the size of the clique grown from a seed, or zero if it is not violated. */
  private int grow(int seed) {
    System.arraycopy(fractional, 0, candidates, 0, fractionalCount);
    int count = fractionalCount;
    int size = 0;
    double total = 0;
    for (int next = seed; count > 0; next = candidates[0]) {
      members[size++] = next;
      total += vertex.literalValue(next);
      count = graph.keepNeighbours(next, candidates, count);
    }
    return total > 1 + LEAST_VIOLATION ? size : 0;
  }

  private int complete(int fractionalSize) {
    int size = fractionalSize;
    int count = graph.commonNeighbours(members, size, candidates);
    while (count > 0 && size < fractionalSize + MOST_AT_ZERO) {
      members[size] = candidates[0];
      count = graph.keepNeighbours(members[size++], candidates, count);
    }
    return size;
  }
}
