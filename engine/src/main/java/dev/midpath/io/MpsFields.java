package dev.midpath.io;

import static dev.midpath.io.text.LineReader.isSpace;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.Texts;
import dev.midpath.model.Intervals;
import dev.midpath.model.Names;
import dev.midpath.model.Octets;
import java.util.Locale;

/**
 * The fields of one MPS line, as positions in the reader's buffer.
 *
 * <p>Both forms give the same list, in which blank fields do not appear, so the sections need
 * hardly know the form. Splitting never refuses a line, since what looks wrong may lie in a comment
 * that only the section can recognise; {@link #expect} does that afterwards.
 */
final class MpsFields {
  /** More than any record has, so that a line with too many is noticed. */
  private static final int MOST_FIELDS = 8;

  // Where each fixed field starts and ends, counting characters from zero.
  private static final int[] FIXED_START = {1, 4, 14, 24, 39, 49};
  private static final int[] FIXED_END = {3, 12, 22, 36, 47, 61};

  private final Names columns;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final NumberParser numbers = new NumberParser();

  /** Where each field starts and ends, in turn. */
  private final int[] edges = new int[2 * MOST_FIELDS];

  private byte[] text = new byte[0];
  private int count;
  private boolean fixed;
  private boolean nameIsBlank;

  /** The first field that lies outside the fixed columns, or MOST_FIELDS. */
  private int stray;

  MpsFields(Names columns, Diagnostics diagnostics, ReadLimits limits) {
    this.columns = columns;
    this.limits = limits;
    this.diagnostics = diagnostics;
  }

  /** Splits at white space. A field has an edge wherever a space and another character meet. */
  void splitFree(LineReader line) {
    clear(line, false);
    int end = line.end();
    int found = 0;
    long inWord = 0;
    // The place after the line counts as a space, and ends its last field.
    for (int at = line.start(); at <= end && found < edges.length; at += Long.SIZE) {
      long solid = solidBits(at, Math.min(Long.SIZE, end - at));
      long changes = solid ^ ((solid << 1) | inWord);
      inWord = solid >>> (Long.SIZE - 1);
      for (; changes != 0 && found < edges.length; changes &= changes - 1) {
        edges[found++] = at + Long.numberOfTrailingZeros(changes);
      }
    }
    count = found / 2;
  }

  /**
   * One bit for each of up to 64 bytes, set unless it is a {@linkplain LineReader#isSpace space}.
   */
  private long solidBits(int at, int length) {
    long bits = 0;
    for (int k = 0; k < length; k += Long.BYTES) {
      bits |= Octets.gathered(Octets.above(Octets.at(text, at + k), ' ')) << k;
    }
    return bits & (-1L >>> (Long.SIZE - length));
  }

  /** Splits by columns. Columns 2 and 3 hold a field only in sections whose records are typed. */
  void splitFixed(LineReader line, boolean typed) {
    clear(line, true);
    int end = line.end();
    int at = line.start();
    int column = 0;
    for (int field = typed ? 0 : 1; field < FIXED_START.length; field++) {
      int fieldStart = skipCharacters(at, FIXED_START[field] - column, end);
      if (skipSpace(at, fieldStart) < fieldStart) {
        break;
      }
      at = skipCharacters(fieldStart, FIXED_END[field] - FIXED_START[field], end);
      column = FIXED_END[field];
      boolean blank = !addTrimmed(fieldStart, at);
      nameIsBlank |= blank && field == 1;
    }
    if (addTrimmed(at, end)) {
      stray = count - 1;
    }
  }

  int count() {
    return count;
  }

  boolean isFixed() {
    return fixed;
  }

  /** Whether this is a fixed record whose column or set name was left blank. */
  boolean nameIsBlank() {
    return nameIsBlank;
  }

  /** Ends the line at {@code field} if a comment begins there. */
  void dropCommentAt(int field) {
    count = startsWith(field, '$') ? field : count;
  }

  /** Refuses the record unless it has the right shape and lies within the fixed columns. */
  void expect(boolean rightShape, String shape) throws ModelFormatException {
    if (stray < count) {
      throw diagnostics.refusal(quoted(stray) + " lies outside the columns of fixed MPS");
    }
    if (!rightShape) {
      throw diagnostics.refusal("expected " + shape);
    }
  }

  boolean startsWith(int field, char character) {
    return field < count && text[from(field)] == character;
  }

  /** Whether the field is this word, which is given in upper case, in any case. */
  boolean is(int field, String word) {
    if (field >= count || to(field) - from(field) != word.length()) {
      return false;
    }
    for (int k = 0; k < word.length(); k++) {
      int character = text[from(field) + k];
      if (word.charAt(k) != (character >= 'a' ? character - 'a' + 'A' : character)) {
        return false;
      }
    }
    return true;
  }

  String string(int field) {
    return new String(text, from(field), to(field) - from(field), UTF_8);
  }

  String keyword(int field) {
    return string(field).toUpperCase(Locale.ROOT);
  }

  /** The text from {@code field} to the end of the last field. */
  String rest(int field) {
    return new String(text, from(field), to(count - 1) - from(field), UTF_8);
  }

  String quoted(int field) {
    return Texts.quoted(text, from(field), to(field));
  }

  int length(int field) {
    return to(field) - from(field);
  }

  int findIn(Names names, int field) {
    return names.find(text, from(field), to(field));
  }

  /** As {@link #findIn}, but first tries the name after a given one, as ordered lists have it. */
  int findIn(Names names, int field, int previous) {
    int next = previous + 1;
    return next < names.size() && matches(names, next, field) ? next : findIn(names, field);
  }

  boolean matches(Names names, int number, int field) {
    return names.matches(number, text, from(field), to(field));
  }

  int addTo(Names names, int field) throws ModelFormatException {
    limits.admitName(text, from(field), to(field));
    return names.add(text, from(field), to(field));
  }

  int addTo(Intervals rowsOrColumns, int field) throws ModelFormatException {
    limits.admitName(text, from(field), to(field));
    return rowsOrColumns.add(text, from(field), to(field));
  }

  boolean isColumn(int field) {
    return findIn(columns, field) != Names.ABSENT;
  }

  boolean isNumber(int field) {
    return !Double.isNaN(numbers.parse(text, from(field), to(field)));
  }

  /** The field's value, which may be infinite. */
  double number(int field) throws ModelFormatException {
    double value = numbers.parse(text, from(field), to(field));
    if (Double.isNaN(value)) {
      throw diagnostics.refusal(quoted(field) + " is not a number");
    }
    return value;
  }

  private int from(int field) {
    return edges[2 * field];
  }

  private int to(int field) {
    return edges[2 * field + 1];
  }

  private void clear(LineReader line, boolean byColumns) {
    text = line.bytes();
    count = 0;
    fixed = byColumns;
    nameIsBlank = false;
    stray = MOST_FIELDS;
  }

  private boolean addTrimmed(int start, int end) {
    int first = skipSpace(start, end);
    if (first == end) {
      return false;
    }
    int last = end;
    while (isSpace(text[last - 1])) {
      last--;
    }
    edges[2 * count] = first;
    edges[2 * count++ + 1] = last;
    return true;
  }

  private int skipSpace(int start, int end) {
    return LineReader.skipSpace(text, start, end);
  }

  private int skipCharacters(int start, int characters, int end) {
    int at = start;
    for (int k = 0; k < characters && at < end; k++) {
      do {
        at++;
      } while (at < end && (text[at] & 0xC0) == 0x80); // UTF-8 continuation bytes are 10xxxxxx.
    }
    return at;
  }
}
