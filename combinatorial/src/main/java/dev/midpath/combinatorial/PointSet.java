package dev.midpath.combinatorial;

import static dev.midpath.combinatorial.Arguments.given;

import java.util.List;

/** Points in the plane as a file gives them, with the distances between them. It is immutable. */
public final class PointSet implements Costs {
  private final double[] x;
  private final double[] y;
  private final Metric metric;
  private final List<String> labels;

  PointSet(double[] x, double[] y, Metric metric, List<String> labels) {
    this.x = x;
    this.y = y;
    this.metric = metric;
    this.labels = List.copyOf(labels);
  }

  /**
   * Takes points whose distances are Euclidean and not rounded. The arrays are not kept.
   *
   * @throws IllegalArgumentException if their lengths differ, or a coordinate is not a number below
   *     1e20 in size
   */
  public static PointSet of(double[] x, double[] y) {
    given(x, "x");
    given(y, "y");
    if (x.length != y.length) {
      throw new IllegalArgumentException("x has " + x.length + " values, and y has " + y.length);
    }
    for (int k = 0; k < x.length; k++) {
      if (!(Math.abs(x[k]) < Numbers.TOO_LARGE && Math.abs(y[k]) < Numbers.TOO_LARGE)) {
        throw new IllegalArgumentException("point " + k + " is at " + x[k] + ", " + y[k]);
      }
    }
    return new PointSet(x.clone(), y.clone(), Metric.EXACT, List.of());
  }

  /**
   * Reads TSPLIB's coordinates, whose distances are rounded as the file's type says; or CSV with x,
   * y and perhaps a label on each line, whose distances are Euclidean and not rounded.
   *
   * @throws IllegalArgumentException with the line and the cause, if the text is neither
   */
  public static PointSet parse(String text) {
    given(text, "text");
    return TsplibPoints.recognises(text) ? TsplibPoints.read(text) : CsvPoints.read(text);
  }

  /** Returns the number of points. */
  public int size() {
    return x.length;
  }

  /** Returns the points' labels, or an empty list if the file has none. */
  public List<String> labels() {
    return labels;
  }

  /** In the plane each metric grows with both gaps, rounding included. */
  Space space() {
    if (metric == Metric.GEO) {
      return Globe.of(x, y);
    }
    return new Space() {
      @Override
      public double[][] axes() {
        return new double[][] {x, y};
      }

      @Override
      public double leastCost(double[] gaps) {
        return metric.between(0, 0, gaps[0], gaps[1]);
      }
    };
  }

  @Override
  public double between(int one, int other) {
    return metric.between(x[one], y[one], x[other], y[other]);
  }
}
