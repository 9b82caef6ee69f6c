package dev.midpath.combinatorial;

import static dev.midpath.combinatorial.Arguments.given;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The weights of a {@link LinearOrdering}, as a file gives them. It is immutable. */
public final class WeightMatrix {
  private final double[][] weights;
  private final List<String> labels;

  private WeightMatrix(double[][] weights, List<String> labels) {
    this.weights = weights;
    this.labels = List.copyOf(labels);
  }

  /**
   * Reads either of two forms, after any lines of title. LOLIB's has the number of items and then
   * the weights, row by row, in lines of any length. CSV has a line for each item, and may have
   * labels above the columns, or both there and before the rows.
   *
   * @throws IllegalArgumentException with the line and the cause, if the text is neither
   */
  public static WeightMatrix parse(String text) {
    given(text, "text");
    char separator = Line.separatorOf(text);
    List<Line> all = Line.split(text, separator);
    int width = all.stream().mapToInt(Line::width).max().orElse(0);
    List<Line> lines = all.stream().dropWhile(line -> isTitle(line, separator, width)).toList();
    if (lines.isEmpty()) {
      throw new IllegalArgumentException("there is no matrix in it");
    }

    Numbers numbers = new Numbers(lines, separator);
    return lines.get(0).width() == 1 ? counted(lines, numbers) : table(lines, numbers);
  }

  /** Returns a new square array of the weights. */
  public double[][] weights() {
    return Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the items' labels, or an empty list if the file has none. */
  public List<String> labels() {
    return labels;
  }

  private static boolean isTitle(Line line, char separator, int width) {
    if (separator == Line.SPACES) {
      return line.cells().stream().anyMatch(cell -> !Numbers.isNumber(cell));
    }
    return line.width() < Math.max(2, width - 1) && !Numbers.isNumber(line.cell(0));
  }

  private static WeightMatrix counted(List<Line> lines, Numbers numbers) {
    int items = numbers.count(lines.get(0), 0);
    int end = lines.size();
    // Some of LOLIB's files have their title last.
    while (end > 1 && lines.get(end - 1).cell(0).matches("\\p{L}{2}.*")) {
      end--;
    }
    double[] values =
        lines.subList(1, end).stream()
            .flatMapToDouble(
                line -> IntStream.range(0, line.width()).mapToDouble(k -> numbers.read(line, k)))
            .toArray();
    long needed = (long) items * items;
    if (values.length != needed) {
      throw lines
          .get(0)
          .refusal(items + " items need " + needed + " weights, and " + values.length + " follow");
    }
    double[][] weights = new double[items][];
    Arrays.setAll(weights, i -> Arrays.copyOfRange(values, i * items, (i + 1) * items));
    return new WeightMatrix(weights, List.of());
  }

  private static WeightMatrix table(List<Line> lines, Numbers numbers) {
    Line top = lines.get(0);
    boolean headed = !Numbers.isNumber(top.cell(0));
    List<Line> rows = lines.subList(headed ? 1 : 0, lines.size());
    if (rows.isEmpty()) {
      throw top.refusal("no weights follow these labels");
    }
    top.cells().forEach(top::refuseTotal);
    rows.forEach(row -> row.refuseTotal(row.cell(0)));
    refuseStrayRow(top, rows);
    int items = rows.size();
    // The first column holds labels if there is one column too many.
    int first = headed && lines.stream().anyMatch(line -> line.width() > items) ? 1 : 0;
    if ((top.width() != items && top.width() != items + first)
        || top.cell(top.width() - items).isEmpty()) {
      throw top.refusal(
          "this line has "
              + top.width()
              + " cells, which does not fit a square of "
              + items
              + " rows");
    }
    List<String> labels =
        headed ? top.cells().subList(top.width() - items, top.width()) : List.of();
    Map<String, Integer> places = places(labels, top);
    double[][] weights = new double[items][];
    for (int k = 0; k < items; k++) {
      Line row = rows.get(k);
      Integer i = first == 0 ? Integer.valueOf(k) : places.remove(row.cell(0));
      if (i == null) {
        throw headsNoColumn(row);
      }
      if (row.width() > first + items) {
        throw row.refusal(
            "there are " + (row.width() - first) + " weights for " + items + " items");
      }
      weights[i] = new double[items];
      for (int j = 0; j < items; j++) {
        // The diagonal does not count, and is often blank or a dash.
        boolean skipped = j == i && !Numbers.isNumber(row.cell(first + j));
        weights[i][j] = skipped ? 0 : numbers.read(row, first + j);
      }
    }
    return new WeightMatrix(weights, labels);
  }

  /**
   * A line of units, a note or a repeated header makes one row too many. It is sought first, or the
   * top line would be blamed for not fitting.
   */
  private static void refuseStrayRow(Line top, List<Line> rows) {
    if (rows.size() < 2) {
      return;
    }
    for (Line row : rows) {
      if (row.cells().stream().noneMatch(Numbers::isNumber)) {
        throw row.refusal("there are no weights in it; remove it if it holds units or a note");
      }
    }
    // Where most rows begin with a column's label, a surplus row that does not is the stray one.
    Set<String> heads = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    top.cells().stream().filter(cell -> !cell.isEmpty()).forEach(heads::add);
    List<Line> strays = rows.stream().filter(row -> !heads.contains(row.cell(0))).toList();
    boolean surplus = rows.stream().allMatch(row -> row.width() <= rows.size());
    boolean labelled =
        2 * strays.size() < rows.size()
            && (top.cell(0).isEmpty() || top.cells().stream().noneMatch(Numbers::isNumber));
    if (labelled && surplus && !strays.isEmpty()) {
      throw headsNoColumn(strays.get(0));
    }
  }

  private static IllegalArgumentException headsNoColumn(Line row) {
    return row.refusal(
        "'"
            + row.cell(0)
            + "' heads no column, or has a row already; a row begins with its column's label");
  }

  /** Case counts only where it tells two columns apart. */
  private static Map<String, Integer> places(List<String> labels, Line header) {
    Map<String, Integer> caseless = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    labels.forEach(label -> caseless.put(label, caseless.size()));
    if (caseless.size() == labels.size()) {
      return caseless;
    }
    Map<String, Integer> places = new HashMap<>();
    for (String label : labels) {
      if (places.put(label, places.size()) != null) {
        throw header.refusal("two columns are labelled '" + label + "'");
      }
    }
    return places;
  }
}
