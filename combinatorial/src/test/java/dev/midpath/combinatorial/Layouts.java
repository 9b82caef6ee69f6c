package dev.midpath.combinatorial;

import java.util.List;
import java.util.Random;

/** Random points, in the shapes that trouble a spatial index. */
enum Layouts {
  SCATTERED,
  COINCIDENT,
  ON_A_LINE,
  ON_AN_AXIS,
  CLUSTERED;

  static PointSet any(int count, Random random) {
    Metric metric = List.of(Metric.values()).get(random.nextInt(Metric.values().length));
    return values()[random.nextInt(values().length)].of(count, metric, random);
  }

  /** Taken as degrees, the coordinates go round the globe and over its poles. */
  PointSet of(int count, Metric metric, Random random) {
    double[] centres = random.doubles(10, -900, 900).toArray();
    double[] x = new double[count];
    double[] y = new double[count];
    for (int k = 0; k < count; k++) {
      int cluster = random.nextInt(5);
      x[k] =
          switch (this) {
            case SCATTERED, ON_A_LINE, ON_AN_AXIS -> random.nextDouble(-900, 900);
            case COINCIDENT -> centres[cluster];
            case CLUSTERED -> centres[cluster] + 9 * random.nextGaussian();
          };
      y[k] =
          switch (this) {
            case SCATTERED -> random.nextDouble(-900, 900);
            case ON_A_LINE -> 2 * x[k];
            case ON_AN_AXIS -> 7;
            case COINCIDENT -> centres[5 + cluster];
            case CLUSTERED -> centres[5 + cluster] + 9 * random.nextGaussian();
          };
    }
    return new PointSet(x, y, metric, List.of());
  }
}
