package dev.midpath.combinatorial;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The cells of one line of a table, trimmed, and without the empty ones at its end.
 *
 * @param number counted from one
 */
record Line(long number, List<String> cells) {
  /** Stands for any run of white space. */
  static final char SPACES = ' ';

  /** The comma is last, since the others leave it free to be a decimal mark. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final Pattern BLANKS = Pattern.compile("[\\s\\h\\u200B\\uFEFF\\u001A]+");
  private static final Pattern ENDS = Pattern.compile("^" + BLANKS + "|" + BLANKS + "$");
  private static final Pattern TOTAL = Pattern.compile("(?i)(sum|(grand |sub)?totals?):?");

  /** The separator that half of the lines hold, or else {@link #SPACES}. */
  static char separatorOf(String text) {
    List<String> lines = text.lines().map(Line::trimmed).filter(Line::counts).toList();
    for (char separator : SEPARATORS) {
      if (2 * lines.stream().filter(line -> line.indexOf(separator) >= 0).count() >= lines.size()) {
        return separator;
      }
    }
    return SPACES;
  }

  /** All lines but the empty ones and the comments, which begin with #. */
  static List<Line> split(String text, char separator) {
    List<Line> lines = new ArrayList<>();
    if (separator == SPACES) {
      long number = 0;
      for (String line : text.lines().map(Line::trimmed).toList()) {
        number++;
        if (counts(line)) {
          lines.add(new Line(number, words(line)));
        }
      }
      return lines;
    }
    CsvReader.CsvReaderBuilder format =
        CsvReader.builder().fieldSeparator(separator).commentStrategy(CommentStrategy.SKIP);
    try (CsvReader<CsvRecord> reader = format.ofCsvRecord(text.replace("\uFEFF", ""))) {
      for (CsvRecord record : reader) {
        List<String> cells = new ArrayList<>(record.getFields());
        cells.replaceAll(Line::trimmed);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          lines.add(new Line(record.getStartingLineNumber(), cells));
        }
      }
    } catch (IOException | CsvParseException malformed) {
      throw new IllegalArgumentException("it is not CSV: " + malformed.getMessage(), malformed);
    }
    return lines;
  }

  int width() {
    return cells.size();
  }

  /** Empty beyond the line's end. */
  String cell(int place) {
    return place < cells.size() ? cells.get(place) : "";
  }

  IllegalArgumentException refusal(String cause) {
    // A quoted cell may hold a line break, and the message is one line.
    return new IllegalArgumentException("line " + number + ": " + cause.replaceAll("\\R", " "));
  }

  /** A spreadsheet's totals look like any other numbers, and only their label gives them away. */
  void refuseTotal(String label) {
    if (TOTAL.matcher(label).matches()) {
      throw refusal("'" + label + "' would be taken for data; remove the totals");
    }
  }

  private static List<String> words(String line) {
    boolean plain = line.chars().allMatch(c -> c == ' ' || isVisibleAscii((char) c));
    return plain
        ? Stream.of(line.split(" ", -1)).filter(word -> !word.isEmpty()).toList()
        : List.of(BLANKS.split(line));
  }

  private static String trimmed(String padded) {
    String text = padded.strip();
    // The pattern is tried at every character, which is most of the time that a large file takes.
    boolean bare =
        text.isEmpty()
            || (isVisibleAscii(text.charAt(0)) && isVisibleAscii(text.charAt(text.length() - 1)));
    return bare ? text : ENDS.matcher(text).replaceAll("");
  }

  private static boolean isVisibleAscii(char character) {
    return character > ' ' && character <= '~';
  }

  private static boolean counts(String line) {
    return !line.isEmpty() && !line.startsWith("#");
  }
}
