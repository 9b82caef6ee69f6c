package dev.midpath.mip.symmetry;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An ordered partition of a graph's vertices, kept equitable: within a cell, all vertices have the
 * same weights of edges into any other cell.
 *
 * <p>A cell is a range of {@link #vertex} and is named by its first place. How cells split depends
 * on places and colours alone, never on the vertices' numbers, so an automorphism takes one
 * sequence of splits to the same sequence. Splits are undone in reverse.
 */
final class Cells {
  final int[] vertex;
  final int[] cellOf;
  final int[] end;

  /** The cells split off so far, in order. */
  final int[] splitOff;

  int splits;
  long work;

  private final ModelGraph graph;
  private final int[] placeOf;

  /** By vertex, the sum of the colours received. Receivers stand last in their cell. */
  private final long[] received;

  private final int[] receivers;
  private final int[] touchedCells;
  private final long[] keys;
  private final int[] waiting;
  private final boolean[] isWaiting;
  private int touched;
  private int waitingCount;

  Cells(ModelGraph graph) {
    this.graph = graph;
    int size = graph.vertices;
    vertex = IntStream.range(0, size).toArray();
    placeOf = vertex.clone();
    cellOf = new int[size];
    end = new int[size + 1];
    splitOff = new int[size];
    received = new long[size];
    receivers = new int[size];
    touchedCells = new int[size];
    keys = new long[size];
    waiting = new int[size + 1];
    isWaiting = new boolean[size + 1];
    Arrays.fill(cellOf, graph.columns, size, graph.columns);
    end[0] = graph.columns;
    end[graph.columns] = size;
    enqueue(0);
    enqueue(graph.columns);
    for (int v = 0; v < size; v++) {
      give(v, graph.colour(v));
    }
    refine();
  }

  int size(int cell) {
    return end[cell] - cell;
  }

  boolean isAlone(int v) {
    return size(cellOf[v]) == 1;
  }

  /** Gives a vertex a cell of its own, and draws the consequences. */
  void single(int v) {
    give(v, 1);
    refine();
  }

  void undoTo(int count) {
    while (splits > count) {
      int cell = splitOff[--splits];
      int before = cellOf[vertex[cell - 1]];
      for (int place = cell; place < end[cell]; place++) {
        cellOf[vertex[place]] = before;
      }
      end[before] = end[cell];
    }
  }

  private void refine() {
    splitTouched();
    while (waitingCount > 0) {
      int cell = waiting[--waitingCount];
      isWaiting[cell] = false;
      // The graph is bipartite, so this never reorders the cell being read.
      for (int place = cell; place < end[cell]; place++) {
        int v = vertex[place];
        for (int k = graph.start[v]; k < graph.start[v + 1]; k++) {
          give(graph.neighbour[k], graph.edgeColour(k));
        }
        work += 10 + 5L * graph.degree(v);
      }
      splitTouched();
    }
  }

  private void give(int v, long colour) {
    int cell = cellOf[v];
    if (size(cell) == 1) {
      return;
    }
    if (placeOf[v] < end[cell] - receivers[cell]) {
      if (receivers[cell]++ == 0) {
        touchedCells[touched++] = cell;
      }
      int last = end[cell] - receivers[cell];
      put(vertex[last], placeOf[v]);
      put(v, last);
      received[v] = 0;
    }
    received[v] += colour;
  }

  private void splitTouched() {
    Arrays.sort(touchedCells, 0, touched);
    for (int k = 0; k < touched; k++) {
      split(touchedCells[k]);
    }
    touched = 0;
  }

  private void split(int cell) {
    int first = end[cell] - receivers[cell];
    for (int place = first; place < end[cell]; place++) {
      keys[place] = (received[vertex[place]] & -1L << 32) | vertex[place];
    }
    Arrays.sort(keys, first, end[cell]);
    work += 20L * receivers[cell];
    receivers[cell] = 0;
    int splitsBefore = splits;
    for (int place = end[cell] - 1; place >= first; place--) {
      put((int) keys[place], place);
      if (place > cell && (place == first || keys[place] >> 32 != keys[place - 1] >> 32)) {
        end[place] = end[cell];
        end[cell] = place;
        splitOff[splits++] = place;
        for (int member = place; member < end[place]; member++) {
          cellOf[vertex[member]] = place;
        }
      }
    }
    enqueueParts(cell, splitsBefore);
  }

  /** What the largest part would tell follows from the whole and the others (Hopcroft). */
  private void enqueueParts(int cell, int splitsBefore) {
    int spared = cell;
    for (int k = splitsBefore; k < splits; k++) {
      int part = splitOff[k];
      boolean larger = !isWaiting[spared] && size(part) > size(spared);
      enqueue(larger ? spared : part);
      spared = larger ? part : spared;
    }
  }

  private void enqueue(int cell) {
    if (!isWaiting[cell]) {
      isWaiting[cell] = true;
      waiting[waitingCount++] = cell;
    }
  }

  private void put(int v, int place) {
    vertex[place] = v;
    placeOf[v] = place;
  }
}
