package dev.midpath.combinatorial;

/** Coordinates for some points, in which a box bounds the cost of reaching any point inside it. */
interface Space {
  /** By axis, and then by point. They must not be written to. */
  double[][] axes();

  /**
   * No two points cost less than this if they are at least so far apart along each axis.
   *
   * @param gaps by axis
   */
  double leastCost(double[] gaps);

  /** For costs with no geometry. */
  enum None implements Space {
    INSTANCE;

    @Override
    public double[][] axes() {
      return new double[0][];
    }

    @Override
    public double leastCost(double[] gaps) {
      return Double.NEGATIVE_INFINITY;
    }
  }
}
