package dev.midpath.mip;

/** Where a node is split, and the choice that needs no knowledge of the children. */
class Split {
  int column;

  /** The down child keeps values up to this, and the up child those from one more. */
  double split;

  /** The column's value in the relaxation. */
  double value;

  final int[] integers;

  Split(int[] integers) {
    this.integers = integers;
  }

  /**
   * Takes the unfixed column farthest from an integer, for a node that stays open although nothing
   * in it looks fractional; false if every integer column is fixed.
   */
  boolean chooseUnfixed(double[] x, double[] lower, double[] upper) {
    double farthest = -1;
    for (int j : integers) {
      double inside = Math.max(lower[j], Math.min(upper[j], Double.isFinite(x[j]) ? x[j] : 0));
      double distance = Math.abs(inside - Math.rint(inside));
      double below = Math.min(Math.floor(inside), upper[j] - 1);
      // Beyond 2⁵³, adding one changes nothing and a child would equal its parent.
      boolean splits = lower[j] <= below && below < upper[j] && below + 1 > below;
      if (splits && distance > farthest) {
        farthest = distance;
        column = j;
        value = inside;
        split = below;
      }
    }
    return farthest >= 0;
  }
}
