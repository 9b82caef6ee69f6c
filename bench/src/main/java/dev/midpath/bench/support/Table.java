package dev.midpath.bench.support;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Prints rows as they are measured, so the columns' widths are set beforehand. */
public final class Table {
  private static final int LEAST_WIDTH = 9;

  private final PrintWriter out;
  private final int[] widths;

  /** Prints the headings. The first column is made wide enough for each of {@code names}. */
  public Table(PrintWriter out, Collection<String> names, String... headings) {
    this.out = out;
    widths = Stream.of(headings).mapToInt(text -> Math.max(LEAST_WIDTH, text.length())).toArray();
    names.forEach(name -> widths[0] = Math.max(widths[0], name.length()));
    row((Object[]) headings);
  }

  /** Cells beyond the headings are remarks, and follow unaligned. */
  public void row(Object... cells) {
    StringJoiner line = new StringJoiner("  ");
    for (int k = 0; k < cells.length; k++) {
      String text = cells[k] instanceof Double number ? figure(number) : cells[k].toString();
      String padding = k < widths.length ? " ".repeat(Math.max(0, widths[k] - text.length())) : "";
      line.add(k == 0 ? text + padding : padding + text);
    }
    out.println(line.toString().stripTrailing());
    out.flush();
  }

  /** Three significant digits or all the whole ones, and a dash for no value. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return String.format(Locale.ROOT, Math.abs(value) >= 100 ? "%.0f" : "%.3g", value);
  }
}
