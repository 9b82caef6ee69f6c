package dev.midpath.combinatorial;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table with a point on each line. A header, if there is one, says where x and y are. */
final class CsvPoints {
  private static final Pattern OFF_THE_PLANE = Pattern.compile("z|lat|latitude");

  /** A unit may follow a column's name, as in "x (m)". */
  private static final Pattern UNIT = Pattern.compile("\\h*[(\\[].*");

  private static final int NONE = -1;

  private record Columns(int x, int y, int label) {}

  private CsvPoints() {}

  static PointSet read(String text) {
    char separator = Line.separatorOf(text);
    List<Line> lines = Line.split(text, separator);
    int first = 0;
    boolean headed = false;
    while (first < lines.size() && !headed && !isPoint(lines.get(first))) {
      headed = named(lines.get(first++)) != null;
    }
    if (first == lines.size()) {
      throw new IllegalArgumentException("there are no points in it, as TSPLIB or as CSV");
    }
    List<Line> points = lines.subList(first, lines.size());
    Numbers numbers = new Numbers(points, separator);
    Line header = first == 0 ? null : lines.get(first - 1);
    Columns named = header == null ? null : named(header);
    Columns columns = named != null ? named : unnamed(points);
    int width = header != null && named != null ? header.width() : columns.y + 1;
    // A line with a number where a coordinate belongs is a faulty point, and no title.
    for (Line skipped : lines.subList(0, first)) {
      boolean numeric =
          Numbers.isNumber(skipped.cell(columns.x)) || Numbers.isNumber(skipped.cell(columns.y));
      if (numeric && named == null && skipped.width() <= width) {
        numbers.read(skipped, columns.x);
        numbers.read(skipped, columns.y);
      }
    }
    for (Line point : points) {
      if (columns.label != NONE) {
        point.refuseTotal(point.cell(columns.label));
      }
      if (point.width() > width) {
        throw point.refusal(
            "there are " + point.width() + " cells, where " + width + " were expected");
      }
    }
    return new PointSet(
        points.stream().mapToDouble(point -> numbers.read(point, columns.x)).toArray(),
        points.stream().mapToDouble(point -> numbers.read(point, columns.y)).toArray(),
        Metric.EXACT,
        columns.label == NONE
            ? List.of()
            : points.stream().map(point -> point.cell(columns.label)).toList());
  }

  private static boolean isPoint(Line line) {
    return line.cells().stream().filter(Numbers::isNumber).count() >= 2;
  }

  /** Null if the line does not name both coordinates. */
  private static @Nullable Columns named(Line header) {
    List<String> names =
        header.cells().stream()
            .map(cell -> UNIT.matcher(cell).replaceAll("").toLowerCase(Locale.ROOT))
            .toList();
    for (String name : names) {
      if (OFF_THE_PLANE.matcher(name).matches()) {
        throw header.refusal(
            "there is a column '" + name + "', but points must be x and y in a plane");
      }
    }
    int x = names.indexOf("x");
    int y = names.indexOf("y");
    int label =
        IntStream.range(0, names.size()).filter(k -> k != x && k != y).findFirst().orElse(NONE);
    return x == NONE || y == NONE ? null : new Columns(x, y, label);
  }

  private static Columns unnamed(List<Line> points) {
    Line top = points.get(0);
    if (top.width() == 2) {
      return new Columns(0, 1, NONE);
    }
    int from = top.cell(0).equals("0") ? 0 : 1;
    boolean numbered =
        IntStream.range(0, points.size())
            .allMatch(k -> points.get(k).cell(0).equals("" + (from + k)));
    if (top.width() == 3 && (numbered || !Numbers.isNumber(top.cell(0)))) {
      return new Columns(1, 2, 0);
    }
    throw top.refusal(
        "it is unclear which cells are the coordinates; add a header that names x and y");
  }
}
