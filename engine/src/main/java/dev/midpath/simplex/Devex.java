package dev.midpath.simplex;

import dev.midpath.linalg.sparse.SparseVector;

/**
 * Harris's Devex pricing: the entering variable has the largest reduced cost relative to an
 * estimate of its edge's length, measured in the variables that were nonbasic at the last reset.
 */
final class Devex {
  /** The reference is reset once this many entering weights were far above their true value. */
  private static final int TOLERATED_OVERESTIMATES = 3;

  private static final double OVERESTIMATE = 9;

  private final Tableau tableau;
  private final Shortlist shortlist;
  private final double[] weight;
  private final boolean[] inReference;
  private int overestimates;

  Devex(Tableau tableau) {
    this.tableau = tableau;
    int capacity = tableau.state.length;
    shortlist = new Shortlist(capacity);
    weight = new double[capacity];
    inReference = new boolean[capacity];
  }

  void resetReference() {
    for (int j = 0; j < tableau.form.variables(); j++) {
      weight[j] = 1;
      inReference[j] = tableau.state[j] != Tableau.BASIC;
    }
    overestimates = 0;
  }

  void rateAll() {
    shortlist.reset(tableau.form.variables());
    for (int j = 0; j < tableau.form.variables(); j++) {
      rate(j);
    }
  }

  void rate(int j) {
    shortlist.set(
        j, tableau.attractive(j) ? tableau.reduced[j] * tableau.reduced[j] / weight[j] : 0);
  }

  /** Keeps a variable from being chosen until it is next rated. */
  void exclude(int j) {
    shortlist.set(j, 0);
  }

  /** The entering variable, or {@link Shortlist#NONE} if none is attractive. */
  int choose() {
    if (overestimates > TOLERATED_OVERESTIMATES) {
      resetReference();
      rateAll();
    }
    return shortlist.best();
  }

  /** Updates weights and ratings. Call it after the reduced costs, and before the exchange. */
  void update(int position, int entering) {
    SparseVector column = tableau.column;
    double length = inReference[entering] ? 1 : 0;
    for (int k = 0; k < column.count; k++) {
      int r = column.index[k];
      length += inReference[tableau.basic[r]] ? column.value[r] * column.value[r] : 0;
    }
    overestimates += weight[entering] > OVERESTIMATE * Math.max(1, length) ? 1 : 0;
    double perUnit = length / (column.value[position] * column.value[position]);
    SparseVector entries = tableau.row.entries;
    for (int k = 0; k < entries.count; k++) {
      int j = entries.index[k];
      double inherited = perUnit * entries.value[j] * entries.value[j];
      weight[j] = inherited > weight[j] ? inherited : weight[j];
      rate(j);
    }
    weight[tableau.basic[position]] = Math.max(1, perUnit);
    exclude(entering);
  }
}
