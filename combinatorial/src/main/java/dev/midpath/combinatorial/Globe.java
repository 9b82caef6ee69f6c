package dev.midpath.combinatorial;

/**
 * TSPLIB's geographical points on the unit sphere. The chord between two of them bounds their
 * distance, across the poles and the date line too.
 */
final class Globe implements Space {
  /**
   * Up to this many degrees, a cosine by the chord and one by the angles agree within the margin.
   */
  private static final double MOST_DEGREES = 1e4;

  private static final double MARGIN = 1e-12;

  private final double[][] axes;

  private Globe(double[] latitudes, double[] longitudes) {
    axes = new double[3][latitudes.length];
    for (int k = 0; k < latitudes.length; k++) {
      double latitude = Metric.radians(latitudes[k]);
      double longitude = Metric.radians(longitudes[k]);
      axes[0][k] = Math.cos(latitude) * Math.cos(longitude);
      axes[1][k] = Math.cos(latitude) * Math.sin(longitude);
      axes[2][k] = Math.sin(latitude);
    }
  }

  static Space of(double[] latitudes, double[] longitudes) {
    for (int k = 0; k < latitudes.length; k++) {
      if (Math.max(Math.abs(latitudes[k]), Math.abs(longitudes[k])) > MOST_DEGREES) {
        return Space.None.INSTANCE;
      }
    }
    return new Globe(latitudes, longitudes);
  }

  @Override
  public double[][] axes() {
    return axes;
  }

  @Override
  public double leastCost(double[] gaps) {
    double chordSquared = gaps[0] * gaps[0] + gaps[1] * gaps[1] + gaps[2] * gaps[2];
    return Metric.alongArc(1 - chordSquared / 2 + MARGIN);
  }
}
