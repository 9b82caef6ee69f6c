package dev.midpath.linalg.ordering;

/** Vertices in a binary heap, the greatest gain on top. Among equals, the latest change wins. */
final class GainHeap {
  private final int[] vertexAt;
  private final int[] gainAt;

  /** Places count from one. A vertex's place means nothing unless it is in the heap. */
  private final int[] placeOf;

  private int size;

  GainHeap(int vertices) {
    vertexAt = new int[vertices + 1];
    gainAt = new int[vertices + 1];
    placeOf = new int[vertices];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  void add(int vertex, int gain) {
    siftUp(++size, vertex, gain);
  }

  /** Increases the gain of a vertex that is in the heap. */
  void raise(int vertex, int increase) {
    int place = placeOf[vertex];
    siftUp(place, vertex, gainAt[place] + increase);
  }

  int removeBest() {
    int best = vertexAt[1];
    int vertex = vertexAt[size];
    int gain = gainAt[size--];
    int place = 1;
    for (int child = 2; child <= size; child = 2 * place) {
      if (child < size && gainAt[child + 1] > gainAt[child]) {
        child++;
      }
      if (gainAt[child] < gain) {
        break;
      }
      put(place, vertexAt[child], gainAt[child]);
      place = child;
    }
    put(place, vertex, gain);
    return best;
  }

  private void siftUp(int from, int vertex, int gain) {
    int place = from;
    while (place > 1 && gainAt[place / 2] <= gain) {
      put(place, vertexAt[place / 2], gainAt[place / 2]);
      place /= 2;
    }
    put(place, vertex, gain);
  }

  private void put(int place, int vertex, int gain) {
    vertexAt[place] = vertex;
    gainAt[place] = gain;
    placeOf[vertex] = place;
  }
}
