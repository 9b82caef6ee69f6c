package dev.midpath.combinatorial;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the header and the NODE_COORD_SECTION of a TSPLIB file. */
final class TsplibPoints {
  private static final String SECTION = "NODE_COORD_SECTION";
  private static final Pattern KEYWORD = Pattern.compile("(?i)" + SECTION + "|EDGE_WEIGHT_TYPE");
  private static final Pattern END = Pattern.compile("(?i)EOF|\\w+_SECTION:?");

  private TsplibPoints() {}

  static boolean recognises(String text) {
    return text.indexOf('_') >= 0 && KEYWORD.matcher(text).find();
  }

  static PointSet read(String text) {
    // A colon may touch its keyword, its value, both or neither.
    List<Line> lines = Line.split(text.replace(':', ' '), Line.SPACES);
    Map<String, Line> header = new HashMap<>();
    int next = 0;
    while (next < lines.size() && !header.containsKey(SECTION)) {
      header.put(lines.get(next).cell(0).toUpperCase(Locale.ROOT), lines.get(next++));
    }
    Metric metric = metric(required(header, "EDGE_WEIGHT_TYPE"));
    required(header, SECTION);
    List<Line> points =
        lines.stream().skip(next).takeWhile(line -> !END.matcher(line.cell(0)).matches()).toList();
    Numbers numbers = new Numbers(points, Line.SPACES);
    Line dimension = header.get("DIMENSION");
    if (dimension != null && numbers.count(dimension, 1) != points.size()) {
      throw dimension.refusal(
          "the dimension is " + dimension.cell(1) + ", but " + points.size() + " points follow");
    }

    double[] x = new double[points.size()];
    double[] y = new double[points.size()];
    BitSet seen = new BitSet();
    for (Line point : points) {
      if (point.width() != 3) {
        throw point.refusal("a point needs a number and two coordinates");
      }
      int k = numbers.count(point, 0) - 1;
      if (k < 0 || k >= x.length || seen.get(k)) {
        throw point.refusal("points must have the numbers from 1 to " + x.length + ", each once");
      }
      seen.set(k);
      x[k] = numbers.read(point, 1);
      y[k] = numbers.read(point, 2);
    }
    return new PointSet(x, y, metric, List.of());
  }

  private static Line required(Map<String, Line> header, String keyword) {
    Line line = header.get(keyword);
    if (line == null) {
      throw new IllegalArgumentException("there is no " + keyword);
    }
    return line;
  }

  private static Metric metric(Line type) {
    List<Metric> known =
        Stream.of(Metric.values()).filter(metric -> metric != Metric.EXACT).toList();
    return known.stream()
        .filter(metric -> metric.name().equalsIgnoreCase(type.cell(1)))
        .findFirst()
        .orElseThrow(() -> type.refusal("the type '" + type.cell(1) + "' is not one of " + known));
  }
}
