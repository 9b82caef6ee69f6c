package dev.midpath.linalg.lu;

import dev.midpath.linalg.sparse.PackedLists;
import dev.midpath.linalg.sparse.SparseVector;

/** The row operations of the updates so far: each adds a combination of other rows to one row. */
final class RowEtas {
  private final PackedLists etas;
  private final int[] row;
  private int count;

  RowEtas(int capacity) {
    etas = new PackedLists(capacity);
    row = new int[capacity];
  }

  int count() {
    return count;
  }

  void clear() {
    etas.reset();
    count = 0;
  }

  void truncate(int kept) {
    if (kept < count) {
      etas.releaseFrom(kept);
      count = kept;
    }
  }

  /** Adds the operation whose multipliers are {@code scale} times the vector's other entries. */
  void add(int target, SparseVector multipliers, double scale) {
    etas.open(count, multipliers.count);
    for (int k = 0; k < multipliers.count; k++) {
      int i = multipliers.index[k];
      if (i != target) {
        etas.append(count, i, scale * multipliers.value[i]);
      }
    }
    row[count++] = target;
  }

  void apply(SparseVector vector) {
    int[] index = etas.index;
    double[] value = etas.value;
    double[] x = vector.value;
    for (int eta = 0; eta < count; eta++) {
      double sum = 0;
      for (int k = etas.start[eta], end = etas.end[eta]; k < end; k++) {
        sum += value[k] * x[index[k]];
      }
      if (sum != 0) {
        vector.add(row[eta], sum);
      }
    }
  }

  void applyTransposed(SparseVector vector) {
    for (int eta = count - 1; eta >= 0; eta--) {
      double known = vector.value[row[eta]];
      if (Math.abs(known) > SparseVector.NOISE) {
        for (int k = etas.start[eta], end = etas.end[eta]; k < end; k++) {
          vector.add(etas.index[k], known * etas.value[k]);
        }
      }
    }
  }
}
