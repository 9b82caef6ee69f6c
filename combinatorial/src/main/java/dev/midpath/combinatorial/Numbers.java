package dev.midpath.combinatorial;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file, with a point or a comma as the decimal mark.
 *
 * <p>1,234 means one thing in Berlin and another in Boston. The first number that only one of the
 * two could have written decides for the whole file. Without such a number a point is decimal,
 * except between semicolons, and whatever else is in doubt is refused.
 */
final class Numbers {
  /** From here on the solver takes a number to mean infinity. */
  static final double TOO_LARGE = 1e20;

  private static final Pattern WITH_POINT = style("\\.", ",");
  private static final Pattern WITH_COMMA = style(",", "\\.");
  private static final Pattern POINT_GROUPING = Pattern.compile("[.\\h'’]");
  private static final Pattern COMMA_GROUPING = Pattern.compile("[,\\h'’]");

  /** Null if the file does not say. */
  private final @Nullable Character decimalMark;

  private final boolean presumesPoint;

  Numbers(List<Line> lines, char separator) {
    decimalMark = decimalMark(lines);
    presumesPoint = separator != ';';
  }

  static boolean isNumber(String cell) {
    String text = withHyphens(cell);
    return isBare(text, true)
        || WITH_POINT.matcher(text).matches()
        || WITH_COMMA.matcher(text).matches();
  }

  double read(Line line, int place) {
    String text = withHyphens(line.cell(place));
    if (!isBare(text, decimalMark == null ? presumesPoint : decimalMark == '.')) {
      text = plain(text, line, place);
    }
    double value = Double.parseDouble(text);
    if (Math.abs(value) >= TOO_LARGE) {
      throw line.refusal("'" + line.cell(place) + "' is too large");
    }
    return value;
  }

  /** Reads a whole number of at least zero. */
  int count(Line line, int place) {
    double value = read(line, place);
    if (value < 0 || value != (int) value) {
      throw line.refusal("'" + line.cell(place) + "' is not a count");
    }
    return (int) value;
  }

  /** Whether it is a sign and digits, with one point if that may be. Most cells need no pattern. */
  private static boolean isBare(String text, boolean mayHavePoint) {
    boolean hasDigit = false;
    for (int k = text.startsWith("-") || text.startsWith("+") ? 1 : 0; k < text.length(); k++) {
      char character = text.charAt(k);
      if (character >= '0' && character <= '9') {
        hasDigit = true;
      } else if (character == '.' && mayHavePoint) {
        mayHavePoint = false;
      } else {
        return false;
      }
    }
    return hasDigit;
  }

  private String plain(String text, Line line, int place) {
    if (!isNumber(text)) {
      throw line.refusal(
          text.isEmpty()
              ? "a number is missing in column " + (place + 1)
              : "'" + text + "' is not a number");
    }
    if (decimalMark == null && (text.contains(",") || (text.contains(".") && !presumesPoint))) {
      throw line.refusal(
          "'"
              + text
              + "' may have decimals or thousands; write no separator of thousands, or a fourth"
              + " decimal");
    }
    boolean comma = decimalMark != null && decimalMark == ',';
    if (!(comma ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
      throw line.refusal("'" + text + "' has another decimal mark than the numbers before it");
    }
    return (comma ? POINT_GROUPING : COMMA_GROUPING).matcher(text).replaceAll("").replace(',', '.');
  }

  private static @Nullable Character decimalMark(List<Line> lines) {
    for (Line line : lines) {
      for (String cell : line.cells()) {
        if (cell.contains(".") || cell.contains(",")) {
          boolean point = WITH_POINT.matcher(withHyphens(cell)).matches();
          if (point != WITH_COMMA.matcher(withHyphens(cell)).matches()) {
            return point ? '.' : ',';
          }
        }
      }
    }
    return null;
  }

  private static Pattern style(String decimal, String thousands) {
    String whole = "(\\d+|[1-9]\\d{0,2}([" + thousands + "\\h'’]\\d{3}){1,6})";
    return Pattern.compile(
        "[-+]?(" + whole + "(" + decimal + "\\d*)?|" + decimal + "\\d+)([eE][-+]?\\d+)?");
  }

  private static String withHyphens(String cell) {
    return cell.replace('\u2212', '-');
  }
}
