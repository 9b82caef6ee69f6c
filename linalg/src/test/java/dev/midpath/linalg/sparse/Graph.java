package dev.midpath.linalg.sparse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Patterns for tests, and symbolic elimination by brute force. */
public final class Graph {
  private final BitSet[] neighbours;

  public Graph(int order) {
    neighbours = IntStream.range(0, order).mapToObj(j -> new BitSet()).toArray(BitSet[]::new);
  }

  public void join(int first, int second) {
    if (first != second) {
      neighbours[Math.min(first, second)].set(Math.max(first, second));
    }
  }

  /** The pattern, with the rows below each diagonal shuffled. */
  public SymmetricPattern pattern() {
    int order = neighbours.length;
    Random random = new Random(order);
    int[] start = new int[order + 1];
    List<Integer> index = new ArrayList<>();
    for (int j = 0; j < order; j++) {
      index.add(j);
      neighbours[j].stream().forEach(index::add);
      start[j + 1] = index.size();
      Collections.shuffle(index.subList(start[j] + 1, start[j + 1]), random);
    }
    return new SymmetricPattern(order, start, index.stream().mapToInt(i -> i).toArray());
  }

  /** The pattern of A Aᵀ for a random A with mostly short columns and a few well-filled rows. */
  public static SymmetricPattern random(int order, Random random) {
    Graph graph = new Graph(order);
    int longest = 2 + random.nextInt(random.nextBoolean() ? 3 : 20);
    int reach = 1 + random.nextInt(order + 1);
    for (int columns = random.nextInt(4 * order / longest + 1); columns > 0; columns--) {
      int centre = random.nextInt(order);
      int[] rows = random.ints(1 + random.nextInt(longest), centre, centre + reach).toArray();
      for (int first : rows) {
        for (int second : rows) {
          graph.join(first % order, second % order);
        }
      }
    }
    int border = random.nextBoolean() ? 0 : random.nextInt(order / 4 + 1);
    for (int row = 0; row < border; row++) {
      for (int j = 0; j < order; j++) {
        if (random.nextInt(4) > 0) {
          graph.join(row, j);
        }
      }
    }
    return graph.pattern();
  }

  /** The five-point stencil on a square. */
  public static SymmetricPattern grid(int side) {
    Graph graph = new Graph(side * side);
    for (int j = 0; j < side * side; j++) {
      graph.join(j, j % side == 0 ? j : j - 1);
      graph.join(j, j < side ? j : j - side);
    }
    return graph.pattern();
  }

  public static int[] naturalOrder(int order) {
    return IntStream.range(0, order).toArray();
  }

  public static int[] randomOrder(int order, Random random) {
    return random.ints(0, Math.max(1, order)).distinct().limit(order).toArray();
  }

  /** The rows below the diagonal of each column of L, numbered by their place in {@code order}. */
  public static BitSet[] eliminate(SymmetricPattern pattern, int[] order) {
    int[] position = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    Graph filled = new Graph(order.length);
    for (int j = 0; j < order.length; j++) {
      for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
        filled.join(position[j], position[pattern.index[k]]);
      }
    }
    for (BitSet column : filled.neighbours) {
      for (int row : column.stream().toArray()) {
        filled.neighbours[row].or(column);
        filled.neighbours[row].clear(0, row + 1);
      }
    }
    return filled.neighbours;
  }
}
