package dev.midpath.combinatorial;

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
   * Reads TSPLIB's coordinates, whose distances are rounded as the file's type says; or CSV with x,
   * y and perhaps a label on each line, whose distances are Euclidean and not rounded.
   *
   * @throws IllegalArgumentException with the line and the cause, if the text is neither
   */
  public static PointSet parse(String text) {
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

  @Override
  public double between(int one, int other) {
    return metric.between(x[one], y[one], x[other], y[other]);
  }
}
