package dev.midpath.combinatorial;

/**
 * How far apart two points of the plane are. All but the first are TSPLIB's, and give whole
 * numbers.
 */
enum Metric {
  EXACT,
  EUC_2D,
  CEIL_2D,
  MAN_2D,
  MAX_2D,
  ATT,
  GEO;

  /** TSPLIB defines its distances by these two values. */
  private static final double PI = 3.141592;

  private static final double EARTH_RADIUS = 6378.388;

  double between(double x1, double y1, double x2, double y2) {
    double dx = Math.abs(x1 - x2);
    double dy = Math.abs(y1 - y2);
    return switch (this) {
      case EXACT -> Math.sqrt(dx * dx + dy * dy);
      case EUC_2D -> nearest(Math.sqrt(dx * dx + dy * dy));
      case CEIL_2D -> Math.ceil(Math.sqrt(dx * dx + dy * dy));
      case MAN_2D -> nearest(dx + dy);
      case MAX_2D -> nearest(Math.max(dx, dy));
      case ATT -> Math.ceil(Math.sqrt((dx * dx + dy * dy) / 10));
      case GEO -> onTheGlobe(radians(x1), radians(y1), radians(x2), radians(y2));
    };
  }

  private static double nearest(double distance) {
    return Math.floor(distance + 0.5);
  }

  /** The decimals are minutes. */
  static double radians(double coordinate) {
    double degrees = (double) (long) coordinate;
    return PI * (degrees + 5 * (coordinate - degrees) / 3) / 180;
  }

  private static double onTheGlobe(
      double latitude1, double longitude1, double latitude2, double longitude2) {
    double across = Math.cos(longitude1 - longitude2);
    double cosine =
        ((1 + across) * Math.cos(latitude1 - latitude2)
                - (1 - across) * Math.cos(latitude1 + latitude2))
            / 2;
    return alongArc(cosine);
  }

  /** The distance on the globe that spans an angle with this cosine. */
  static double alongArc(double cosine) {
    return Math.floor(EARTH_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
  }
}
