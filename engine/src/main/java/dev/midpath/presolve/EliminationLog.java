package dev.midpath.presolve;

import java.util.Arrays;

/**
 * The row operations of a Gaussian elimination, which tell what each row has come to be made of.
 */
final class EliminationLog {
  private final IntList targets = new IntList();
  private final IntList sources = new IntList();
  private double[] multiples = new double[8];

  int size() {
    return targets.size();
  }

  /** Notes that a multiple of row {@code source} was subtracted from row {@code target}. */
  void add(int target, double multiple, int source) {
    if (size() == multiples.length) {
      multiples = Arrays.copyOf(multiples, 2 * size());
    }
    multiples[size()] = multiple;
    targets.add(target);
    sources.add(source);
  }

  /**
   * Finds the weight of each original row in row i as it is now, by undoing the operations.
   *
   * @param weight all zero on entry
   * @param rows gets every row whose weight is not zero, some perhaps twice
   */
  void expand(int i, double[] weight, IntList rows) {
    weight[i] = 1;
    rows.add(i);
    for (int step = size() - 1; step >= 0; step--) {
      double carried = weight[targets.get(step)];
      if (carried != 0) {
        int source = sources.get(step);
        if (weight[source] == 0) {
          rows.add(source);
        }
        weight[source] -= multiples[step] * carried;
      }
    }
  }
}
