package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.LpKeywords.After;
import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.Texts;
import dev.midpath.model.Columns;
import dev.midpath.model.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an LP file into tokens. The current one lies in the reader's buffer until {@link #advance}.
 */
final class LpLexer {
  enum Kind {
    NAME,
    /** A name and its colon. */
    LABEL,
    /** A name and two colons, as in {@code S1::}. */
    SET_TYPE,
    NUMBER,
    SIGN,
    AT_MOST,
    AT_LEAST,
    EQUALS,
    ARROW,
    /** The bracket before quadratic terms. */
    OPENING,
    CLOSING,
    /** Only between those brackets, as is {@link #POWER}. */
    TIMES,
    POWER,
    /** Only straight after the closing bracket. */
    SLASH,
    KEYWORD,
    END_OF_FILE
  }

  /** No comment that means something is longer. */
  private static final int LONGEST_REMARK = 200;

  /** Spaces, dashes and the minus sign outside ASCII, which do not end a name. */
  private static final Pattern LOOKALIKE = Pattern.compile("[\\p{Zs}\\p{Pd}\\x{2212}]");

  final LpKeywords keywords;
  private final LineReader lines;
  private final Columns columns;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final Consumer<String> comments;
  private final NumberParser numbers = new NumberParser();

  private byte[] text = new byte[0];
  private int at;
  private int end;

  private Kind kind = Kind.END_OF_FILE;
  private int from;
  private int to;
  private double value;
  private boolean startsLine;

  /** Between the brackets of quadratic terms, where no word is a keyword. */
  private boolean amongProducts;

  LpLexer(
      LineReader lines,
      Columns columns,
      Diagnostics diagnostics,
      ReadLimits limits,
      Consumer<String> comments) {
    this.lines = lines;
    this.columns = columns;
    this.diagnostics = diagnostics;
    this.limits = limits;
    this.comments = comments;
    keywords = new LpKeywords(lines, columns.names(), diagnostics);
  }

  boolean is(Kind wanted) {
    return kind == wanted;
  }

  boolean isSense() {
    return kind == Kind.AT_MOST || kind == Kind.AT_LEAST || kind == Kind.EQUALS;
  }

  boolean endsSection() {
    return kind == Kind.KEYWORD || kind == Kind.END_OF_FILE;
  }

  /** Whether the token is this lower-case word, in any case. */
  boolean spells(String word) {
    return to - from == word.length() && LpSection.skip(word, text, from, to) == to;
  }

  /** Whether this lower-case phrase begins with the token. */
  boolean opens(String phrase) {
    return LpSection.skip(phrase, text, from, end) >= 0;
  }

  /** Whether this character comes straight after the token. */
  boolean precedes(char character) {
    return at < end && text[at] == character;
  }

  boolean startsLine() {
    return startsLine;
  }

  /** Whether white space or a line end parts the token from the one before. */
  boolean standsApart() {
    return startsLine || LineReader.isSpace(text[from - 1]);
  }

  /** A number's size, or a sign as 1 or −1. */
  double value() {
    return value;
  }

  /** The column that this name or label stands for, which is new if it has not been met. */
  int column() throws ModelFormatException {
    return column(text, from, to);
  }

  int column(byte[] name, int first, int last) throws ModelFormatException {
    int column = columns.names().find(name, first, last);
    if (column == Names.ABSENT) {
      limits.admitName(name, first, last);
      warnOfLookalikes(name, first, last);
      column = columns.add(name, first, last);
    }
    return column;
  }

  /** In text pasted from a document, a whole term can pass for one name. */
  private void warnOfLookalikes(byte[] name, int first, int last) {
    int plain = first;
    while (plain < last && name[plain] >= 0) {
      plain++;
    }
    if (plain < last && LOOKALIKE.matcher(new String(name, plain, last - plain, UTF_8)).find()) {
      diagnostics.warn(
          "lookalike",
          Texts.quoted(name, first, last)
              + " is read as one name; if its typographic space or dash is meant as a space or a"
              + " minus, type a plain one");
    }
  }

  byte[] copy() {
    return Arrays.copyOfRange(text, from, to);
  }

  /** Adds this label unless it is there already, and returns its number. */
  int internIn(Names labels) throws ModelFormatException {
    limits.admitName(text, from, to);
    int number = labels.add(text, from, to);
    return number == Names.ABSENT ? labels.find(text, from, to) : number;
  }

  Kind readSense(String what) throws IOException {
    if (!isSense()) {
      throw expected(what);
    }
    Kind sense = kind;
    advance();
    return sense;
  }

  /** Reads any signs and a number. */
  double signedNumber(String what) throws IOException {
    double sign = signs();
    require(Kind.NUMBER, what);
    double number = 0 + sign * value;
    advance();
    return number;
  }

  /** Reads any signs, and returns their product. */
  double signs() throws IOException {
    double sign = 1;
    for (; kind == Kind.SIGN; advance()) {
      sign *= value;
    }
    return sign;
  }

  void require(Kind wanted, String what) throws ModelFormatException {
    if (kind != wanted) {
      throw expected(what);
    }
  }

  ModelFormatException expected(String what) {
    return diagnostics.refusal(
        kind == Kind.END_OF_FILE
            ? "the file ends without End, so it may be truncated"
            : "expected " + what + ", not " + quoted());
  }

  String quoted() {
    return Texts.quoted(text, from, to);
  }

  void advance() throws IOException {
    advance(
        switch (kind) {
          case SIGN -> After.SIGN;
          case KEYWORD -> After.KEYWORD;
          case NAME, NUMBER, CLOSING -> After.ENDING;
          default -> After.OPENING;
        });
  }

  /** Moves on from a number that may be a coefficient. */
  void advanceFromCoefficient(boolean maySpanLines) throws IOException {
    advance(maySpanLines ? After.COEFFICIENT : After.OPENING);
  }

  /** The rest of the next line that holds more than a comment, or null at the end of the file. */
  @Nullable String nextText() throws IOException {
    if (!findToken()) {
      return null;
    }
    String rest = new String(text, at, end - at, UTF_8);
    at = end;
    return rest;
  }

  private void advance(After after) throws IOException {
    if (!findToken()) {
      kind = Kind.END_OF_FILE;
      return;
    }
    from = at;
    if (LpNames.isDelimiter(text[at])) {
      readOperator();
    } else if (isDigit(at) || text[at] == '.') {
      readNumberOrLabel();
    } else if (text[at] == '[' || (amongProducts && text[at] == ']')) {
      amongProducts = text[at] == '[';
      readMark(amongProducts ? Kind.OPENING : Kind.CLOSING);
    } else if (kind == Kind.CLOSING && text[at] == '/') {
      readMark(Kind.SLASH);
    } else if (amongProducts) {
      readWord();
    } else {
      at = keywords.read(from, startsLine, after);
      kind = Kind.KEYWORD;
      to = at;
      if (at == from) {
        readWord();
      }
    }
  }

  private boolean findToken() throws IOException {
    startsLine = false;
    for (at = skipSpace(at); at == end || text[at] == '\\'; at = skipSpace(lines.start())) {
      if (at < end && end - at <= LONGEST_REMARK) {
        comments.accept(new String(text, at, end - at, UTF_8));
      }
      startsLine = true;
      if (!lines.advance()) {
        at = end;
        return false;
      }
      text = lines.bytes();
      end = lines.end();
    }
    return true;
  }

  private void readMark(Kind mark) {
    kind = mark;
    to = ++at;
  }

  private void readOperator() throws ModelFormatException {
    byte first = text[at++];
    to = at;
    switch (first) {
      case '+', '-' -> {
        kind = first == '-' && take('>') ? Kind.ARROW : Kind.SIGN;
        value = first == '-' ? -1 : 1;
      }
      case '<', '>' -> {
        take('=');
        kind = first == '<' ? Kind.AT_MOST : Kind.AT_LEAST;
      }
      case '=' -> {
        kind = take('<') ? Kind.AT_MOST : take('>') ? Kind.AT_LEAST : Kind.EQUALS;
        at += kind == Kind.EQUALS && precedes('=') ? 1 : 0;
      }
      case ':' -> throw diagnostics.refusal("a colon must follow a label");
      default -> {
        if (kind == Kind.NUMBER && first == '*') {
          throw diagnostics.refusal("a coefficient takes no '*': write 2 x");
        }
        if (!amongProducts) {
          throw diagnostics.refusal(
              "quadratic terms must stand in [ ], and a name cannot hold " + quoted());
        }
        kind = first == '*' ? Kind.TIMES : Kind.POWER;
      }
    }
    to = at;
  }

  /** A label may begin with a digit, as modelling tools let it. */
  private void readNumberOrLabel() throws ModelFormatException {
    if (startsLine && isColon(skipSpace(endOfName()))) {
      readWord();
      return;
    }
    skipDigits();
    if (take('.')) {
      skipDigits();
    }
    if (precedes('e') || precedes('E')) {
      int digits = at + 1 < end && (text[at + 1] == '+' || text[at + 1] == '-') ? at + 2 : at + 1;
      if (isDigit(digits)) {
        at = digits;
        skipDigits();
      }
    }
    to = at;
    kind = Kind.NUMBER;
    value = numbers.parse(text, from, to);
    if (Double.isNaN(value) || precedes(',') || precedes('.')) {
      to = endOfName();
      throw diagnostics.refusal(quoted() + " is not a number");
    }
  }

  private void readWord() throws ModelFormatException {
    to = endOfName();
    int next = skipSpace(to);
    if (isColon(next)) {
      at = skipSpace(next + 1);
      kind = take(':') ? Kind.SET_TYPE : Kind.LABEL;
      return;
    }
    at = to;
    if (spells("nan")) {
      throw diagnostics.refusal(quoted() + " is not a number, and cannot be a name");
    }
    kind = spells("inf") || spells("infinity") ? Kind.NUMBER : Kind.NAME;
    value = Double.POSITIVE_INFINITY;
  }

  private boolean take(char character) {
    boolean present = precedes(character);
    at += present ? 1 : 0;
    return present;
  }

  private void skipDigits() {
    while (isDigit(at)) {
      at++;
    }
  }

  private int endOfName() throws ModelFormatException {
    int place = LpNames.end(text, at, end, amongProducts);
    if (place == LpNames.CUT) {
      throw diagnostics.refusal(
          "the bracket in "
              + Texts.quoted(text, at, end)
              + " does not close before white space, and a name cannot hold a space");
    }
    return place;
  }

  private int skipSpace(int start) {
    return LineReader.skipSpace(text, start, end);
  }

  private boolean isDigit(int place) {
    return place < end && text[place] >= '0' && text[place] <= '9';
  }

  private boolean isColon(int place) {
    return place < end && text[place] == ':';
  }
}
