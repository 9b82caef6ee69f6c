package dev.midpath.simplex;

import dev.midpath.core.Basis;

/** Copies a tableau's basis to and from the forms in which others keep it. */
public final class StoredBasis {
  /** Two bits a variable, within the 53 that a double holds exactly. */
  private static final int PER_DOUBLE = 26;

  /** A basis that has to be mended takes no smaller pivot; logicals fill the gaps. */
  private static final double LEAST_MENDING_PIVOT = 1e-6;

  private StoredBasis() {}

  static Basis export(Tableau tableau) {
    SimplexForm form = tableau.form;
    Basis basis = new Basis(new byte[form.columns], new byte[form.rows()]);
    for (int j = 0; j < form.columns; j++) {
      basis.column[j] = status(tableau, j);
    }
    for (int i = 0; i < form.rows(); i++) {
      basis.row[i] = status(tableau, form.columns + i);
    }
    return basis;
  }

  static void load(Basis basis, Tableau tableau) {
    int columns = tableau.form.columns;
    int count = 0;
    for (int j = 0; j < tableau.form.variables(); j++) {
      setStatus(tableau, j, j < columns ? basis.column[j] : basis.row[j - columns]);
      count += tableau.state[j] == Tableau.BASIC ? 1 : 0;
    }
    if (count == tableau.form.rows()) {
      tableau.adoptStates();
      return;
    }
    tableau.adoptBestOf(j -> tableau.state[j] == Tableau.BASIC, LEAST_MENDING_PIVOT);
    for (int j = 0; j < tableau.form.variables(); j++) {
      if (tableau.state[j] != Tableau.BASIC) {
        byte status = j < columns ? basis.column[j] : basis.row[j - columns];
        tableau.rest(j, status == (j < columns ? Basis.AT_UPPER : Basis.AT_LOWER));
      }
    }
  }

  public static int packedLength(int variables) {
    return (variables + PER_DOUBLE - 1) / PER_DOUBLE;
  }

  /** Stores the status of the first variables: the columns, and then rows. */
  public static void pack(Tableau tableau, int variables, double[] slab, int offset) {
    for (int first = 0; first < variables; first += PER_DOUBLE) {
      long bits = 0;
      for (int j = Math.min(variables, first + PER_DOUBLE) - 1; j >= first; j--) {
        bits = bits << 2 | status(tableau, j);
      }
      slab[offset + first / PER_DOUBLE] = (double) bits;
    }
  }

  /**
   * Starts from what was packed for so many columns and rows. Later columns rest at their lower
   * bounds. The factors and weights stay if the same variables are basic as now.
   *
   * @param laterRows the {@link Basis} status of each later row
   */
  public static void unpack(
      double[] slab, int offset, int columns, int rows, byte[] laterRows, Tableau tableau) {
    SimplexForm form = tableau.form;
    long bits = 0;
    for (int j = 0; j < columns + rows; j++) {
      bits = j % PER_DOUBLE == 0 ? (long) slab[offset + j / PER_DOUBLE] : bits >> 2;
      setStatus(tableau, j < columns ? j : j - columns + form.columns, (byte) (bits & 3));
    }
    for (int j = columns; j < form.columns; j++) {
      setStatus(tableau, j, Basis.AT_LOWER);
    }
    for (int i = rows; i < form.rows(); i++) {
      setStatus(tableau, form.columns + i, laterRows[i - rows]);
    }
    tableau.adoptNearbyStates();
  }

  /** A logical is minus its row's activity, so its two bounds change names. */
  static byte status(Tableau tableau, int j) {
    byte state = tableau.state[j];
    if (state == Tableau.BASIC || state == Tableau.FREE) {
      return state == Tableau.BASIC ? Basis.BASIC : Basis.FREE;
    }
    boolean atUpper = state == Tableau.FIXED ? tableau.reduced[j] < 0 : state == Tableau.AT_UPPER;
    return atUpper == j < tableau.form.columns ? Basis.AT_UPPER : Basis.AT_LOWER;
  }

  private static void setStatus(Tableau tableau, int j, byte status) {
    if (status == Basis.BASIC) {
      tableau.state[j] = Tableau.BASIC;
    } else {
      tableau.rest(j, (status == Basis.AT_UPPER) == j < tableau.form.columns);
    }
  }
}
