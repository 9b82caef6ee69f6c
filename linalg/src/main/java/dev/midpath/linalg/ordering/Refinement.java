package dev.midpath.linalg.ordering;

import static dev.midpath.linalg.ordering.Separator.LEFT;
import static dev.midpath.linalg.ordering.Separator.MIDDLE;
import static dev.midpath.linalg.ordering.Separator.RIGHT;

import dev.midpath.linalg.sparse.Pace;
import java.util.Arrays;

/**
 * Improves vertex separators by moves in the manner of Fiduccia and Mattheyses.
 *
 * <p>When a vertex leaves the middle for one side, its neighbours on the other side must enter the
 * middle; the gain is its weight less theirs. A pass makes the best move again and again, also at a
 * loss, and then goes back to the cheapest separator that it saw. All moves of one pass go toward
 * the same side, so gains only rise, no vertex needs a lock, and the separator can travel far.
 */
final class Refinement {
  /**
   * A pass gives up after this many moves without a better separator, per vertex of the middle. In
   * layered graphs the whole middle must shift a layer or more before anything is gained. Five
   * times as much takes half as long again, and gives the same flops on LPs.
   */
  private static final int PATIENCE = 2;

  private static final int MOST_PASSES = 10;

  private final Pace pace;
  private final GainHeap heap;

  /** The vertices moved in this pass. Each moves at most twice: into the middle and out of it. */
  private final int[] moved;

  private int moveCount;

  /** The vertices that were in the middle when this pass began. */
  private final int[] middle;

  private int middleCount;

  /** Makes room for graphs of up to {@code size} vertices. */
  Refinement(int size, Pace pace) {
    this.pace = pace;
    heap = new GainHeap(size);
    moved = new int[2 * size];
    middle = new int[size];
  }

  /** Makes passes toward each side in turn, the lighter first, until neither helps. */
  void improve(Separator separator) {
    listMiddle(separator.side);
    byte to = separator.weight[LEFT] <= separator.weight[RIGHT] ? LEFT : RIGHT;
    int failures = 0;
    for (int pass = 0; pass < MOST_PASSES && failures < 2; pass++) {
      failures = pass(separator, to, (long) PATIENCE * middleCount) ? 0 : failures + 1;
      to = opposite(to);
    }
  }

  /** Grows a left side from {@code seed} until it is full, and improves the best cut passed. */
  Separator grow(WeightedGraph graph, int seed) {
    byte[] side = new byte[graph.size];
    Arrays.fill(side, RIGHT);
    side[seed] = MIDDLE;
    Separator separator = new Separator(graph, side);
    listMiddle(side);
    pass(separator, LEFT, Long.MAX_VALUE);
    improve(separator);
    return separator;
  }

  private void listMiddle(byte[] side) {
    middleCount = 0;
    for (int v = 0; v < side.length; v++) {
      if (side[v] == MIDDLE) {
        middle[middleCount++] = v;
      }
    }
  }

  private boolean pass(Separator separator, byte to, long patience) {
    byte from = opposite(to);
    fillHeap(separator, from);
    double bestCost = separator.cost();
    int bestCount = 0;
    int fruitless = 0;
    moveCount = 0;
    while (!heap.isEmpty() && fruitless < patience && !separator.isFull(to)) {
      release(separator, heap.removeBest(), to);
      double cost = separator.cost();
      fruitless++;
      if (cost < bestCost) {
        bestCost = cost;
        bestCount = moveCount;
        fruitless = 0;
      }
    }
    undoDownTo(separator, bestCount, from);
    updateMiddle(separator.side);
    return bestCount > 0;
  }

  private void fillHeap(Separator separator, byte from) {
    heap.clear();
    for (int k = 0; k < middleCount; k++) {
      pace.count(separator.graph.degree(middle[k]));
      heap.add(middle[k], gain(separator, middle[k], from));
    }
  }

  private static int gain(Separator separator, int vertex, byte from) {
    WeightedGraph graph = separator.graph;
    int gain = graph.weight[vertex];
    for (int k = graph.start[vertex], end = graph.start[vertex + 1]; k < end; k++) {
      int other = graph.neighbour[k];
      gain -= separator.side[other] == from ? graph.weight[other] : 0;
    }
    return gain;
  }

  private void release(Separator separator, int vertex, byte to) {
    WeightedGraph graph = separator.graph;
    byte from = opposite(to);
    pace.count(graph.degree(vertex));
    separator.move(vertex, to);
    moved[moveCount++] = vertex;
    for (int k = graph.start[vertex], end = graph.start[vertex + 1]; k < end; k++) {
      if (separator.side[graph.neighbour[k]] == from) {
        capture(separator, graph.neighbour[k], from);
      }
    }
  }

  /** Takes a vertex into the middle, where it no longer holds its neighbours back. */
  private void capture(Separator separator, int vertex, byte from) {
    WeightedGraph graph = separator.graph;
    pace.count(graph.degree(vertex));
    separator.move(vertex, MIDDLE);
    moved[moveCount++] = vertex;
    int weight = graph.weight[vertex];
    int gain = weight;
    for (int k = graph.start[vertex], end = graph.start[vertex + 1]; k < end; k++) {
      int other = graph.neighbour[k];
      byte side = separator.side[other];
      if (side == from) {
        gain -= graph.weight[other];
      } else if (side == MIDDLE) {
        heap.raise(other, weight);
      }
    }
    heap.add(vertex, gain);
  }

  private void undoDownTo(Separator separator, int count, byte from) {
    while (moveCount > count) {
      int vertex = moved[--moveCount];
      separator.move(vertex, separator.side[vertex] == MIDDLE ? from : MIDDLE);
    }
  }

  /** A moved vertex that is now in the middle moved only once, so none is listed twice. */
  private void updateMiddle(byte[] side) {
    middleCount = copyMiddle(side, middle, middleCount, 0);
    middleCount = copyMiddle(side, moved, moveCount, middleCount);
  }

  private int copyMiddle(byte[] side, int[] vertices, int count, int from) {
    int end = from;
    for (int k = 0; k < count; k++) {
      if (side[vertices[k]] == MIDDLE) {
        middle[end++] = vertices[k];
      }
    }
    return end;
  }

  private static byte opposite(byte side) {
    return side == LEFT ? RIGHT : LEFT;
  }
}
