package dev.midpath.cli;

import dev.midpath.cli.check.Axis;
import dev.midpath.io.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A file that gives a number for some of a model's rows or columns: lines of {@code NAME VALUE},
 * under headings such as {@code =obj= 12}. It may also come from Gurobi, SCIP or a spreadsheet.
 */
final class NamedValues {
  static final String OBJECTIVE = "=obj=";

  private static final String SEPARATORS = " \t\u00A0,;=";
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern COLUMN_TITLES =
      Pattern.compile("(?i)\"?(name|variable|var|column)\"?[\\h,;]++\"?value\"?");

  /** Chooses, from the headings, the names that the values belong to. */
  interface Subject {
    Axis names(Map<String, String> headings);
  }

  private final Subject subject;
  private final Map<String, String> headings = new HashMap<>();
  private double[] values = new double[0];
  private int count;

  private NamedValues(Subject subject) {
    this.subject = subject;
  }

  static NamedValues read(Path file, Subject subject) throws BadInputException {
    NamedValues read = new NamedValues(subject);
    TextFile.read(file, read::isComment, read::readLine);
    return read;
  }

  Map<String, String> headings() {
    return headings;
  }

  /** How many values the file gives. */
  int count() {
    return count;
  }

  /** By index, with {@code missing} for each that the file leaves out. */
  double[] values(int size, double missing) {
    double[] all = new double[size];
    Arrays.setAll(all, k -> k < values.length && !Double.isNaN(values[k]) ? values[k] : missing);
    return all;
  }

  static double number(String text) {
    String plain = unquoted(text).replace('\u2212', '-');
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(TextFiles.quoted(text) + " is not a finite number");
    }
    return value;
  }

  /** A name may itself begin with #. */
  private boolean isComment(String line) {
    if (!line.startsWith("#")) {
      return line.chars().allMatch(character -> character == ',' || character == ';');
    }
    int split = lastSeparator(line);
    return split < 0
        || !NUMBER.matcher(line.substring(split + 1)).matches()
        || subject.names(headings).find(line.substring(0, split).strip()) == Axis.ABSENT;
  }

  private void readLine(String line) {
    if (!readHeading(line)) {
      // SCIP follows each value with the variable's cost.
      int remark = line.endsWith(")") ? line.lastIndexOf("(obj:") : -1;
      readValue(remark > 0 ? line.substring(0, remark).strip() : line);
    }
  }

  private boolean readHeading(String line) {
    String lower = count == 0 ? line.toLowerCase(Locale.ROOT) : "";
    if (lower.startsWith("objective value:")) {
      return readHeading(OBJECTIVE + line.substring(line.indexOf(':') + 1));
    }
    if (lower.startsWith("solution status:") || COLUMN_TITLES.matcher(lower).matches()) {
      return true;
    }
    String text = line.startsWith("\"=") ? line.replace("\"", "") : line;
    int close = text.startsWith("=") ? text.indexOf('=', 1) : -1;
    String key = text.substring(0, close + 1).toLowerCase(Locale.ROOT);
    if (!key.equals(OBJECTIVE) && !key.equals(ProofFile.FORMAT) && !key.equals(ProofFile.KIND)) {
      return false;
    }
    String value = text.substring(close + 1).replaceFirst("^[\\h,;]++", "");
    if (key.equals(OBJECTIVE)) {
      number(value);
    }
    if (headings.put(key, value) != null) {
      throw new IllegalArgumentException(key + " is given twice");
    }
    return true;
  }

  /** A name may hold spaces and commas, so the value is the last word. */
  private void readValue(String line) {
    int split = lastSeparator(line);
    if (split < 0) {
      throw new IllegalArgumentException("expected a name and a value");
    }
    Axis names = subject.names(headings);
    int index = find(names, line.substring(0, split).strip());
    if (index == Axis.ABSENT) {
      boolean decimalComma =
          line.charAt(split) == ',' && lastSeparator(line.substring(0, split)) > 0;
      throw new IllegalArgumentException(
          "the model has nothing named "
              + TextFiles.quoted(line.substring(0, split).strip())
              + (decimalComma ? "; write numbers without commas" : ""));
    }
    if (values.length != names.size()) {
      values = values(names.size(), Double.NaN);
    }
    if (!Double.isNaN(values[index])) {
      throw new IllegalArgumentException(TextFiles.quoted(names.name(index)) + " is given twice");
    }
    values[index] = number(line.substring(split + 1));
    count++;
  }

  private static int find(Axis names, String text) {
    int index = names.find(text);
    int end = text.length();
    while (index == Axis.ABSENT && end > 0 && SEPARATORS.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return index == Axis.ABSENT ? names.find(unquoted(text.substring(0, end))) : index;
  }

  private static int lastSeparator(String line) {
    int at = line.length() - 1;
    while (at >= 0 && SEPARATORS.indexOf(line.charAt(at)) < 0) {
      at--;
    }
    return at;
  }

  private static String unquoted(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
