package dev.midpath.ipm;

/**
 * The finite bounds of the columns that are not fixed, packed into one list.
 *
 * <p>Barrier p keeps sign[p] (x[column[p]] − limit[p]) positive: the sign is +1 for a lower bound
 * and −1 for an upper. Packing makes every complementarity computation one loop without branches,
 * and takes fixed columns out of those loops. The list is rebuilt in place when bounds change.
 */
final class Barriers {
  static final int NONE = -1;

  final int[] column;
  final double[] sign;
  final double[] limit;

  /** Each column's lower and upper barrier, or {@link #NONE}. */
  final int[] ofLower;

  final int[] ofUpper;

  /** The first barrier of each chunk of columns, and then the count. */
  final int[] first;

  int count;

  private final StandardForm form;
  private final Chunks chunks;

  /**
   * @param mayGainBounds the structural columns whose infinite bounds may later become finite
   */
  Barriers(StandardForm form, boolean[] mayGainBounds, Chunks chunks) {
    this.form = form;
    this.chunks = chunks;
    first = new int[chunks.count + 1];
    int capacity = 0;
    for (int j = 0; j < form.columns; j++) {
      boolean both = j < form.structurals && mayGainBounds[j];
      capacity += both || Double.isFinite(form.lower[j]) ? 1 : 0;
      capacity += both || Double.isFinite(form.upper[j]) ? 1 : 0;
    }
    column = new int[capacity];
    sign = new double[capacity];
    limit = new double[capacity];
    ofLower = new int[form.columns];
    ofUpper = new int[form.columns];
    rebuild();
  }

  int capacity() {
    return column.length;
  }

  void rebuild() {
    count = 0;
    for (int chunk = 0; chunk < chunks.count; chunk++) {
      for (int j = chunks.first[chunk]; j < chunks.first[chunk + 1]; j++) {
        boolean fixed = form.isFixed(j);
        ofLower[j] = fixed ? NONE : add(j, 1, form.lower[j]);
        ofUpper[j] = fixed ? NONE : add(j, -1, form.upper[j]);
      }
      first[chunk + 1] = count;
    }
  }

  boolean isBoxed(int j) {
    return ofLower[j] != NONE && ofUpper[j] != NONE;
  }

  /** How far inside barrier p the point x lies; negative if outside. */
  double distance(int p, double[] x) {
    return sign[p] * (x[column[p]] - limit[p]);
  }

  private int add(int j, double side, double bound) {
    // As in the count of the capacity: scaling the largest doubles can leave a NaN.
    if (!Double.isFinite(bound)) {
      return NONE;
    }
    column[count] = j;
    sign[count] = side;
    limit[count] = bound;
    return count++;
  }
}
