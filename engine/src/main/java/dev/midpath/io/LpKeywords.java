package dev.midpath.io;

import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.Texts;
import dev.midpath.model.Names;
import org.jspecify.annotations.Nullable;

/**
 * Tells the keywords of an LP file from its variables, and so knows the current section. The format
 * reserves no words: {@code bin} may open a section or name a variable.
 */
final class LpKeywords {
  /** What came before a word, as far as that bears on whether a variable may stand there. */
  enum After {
    SIGN,
    /** A number that may multiply the next word, on whichever line that is. */
    COEFFICIENT,
    /** A label, a sense, an arrow, or a number that may multiply only a word on its own line. */
    OPENING,
    KEYWORD,
    /** A variable, or a number that ends a row, a bound or a set's member. */
    ENDING
  }

  /** A word that is spelt like a keyword, with what stands around it. */
  private record Word(
      LpSection opens,
      After after,
      boolean isPhrase,
      boolean isVariable,
      boolean beforeSign,
      boolean beforeSense) {}

  /** That of the last keyword. */
  @Nullable LpSection section;

  /** Whether the last keyword could also have been a variable. */
  boolean doubtful;

  private final LineReader lines;
  private final Names variables;
  private final Diagnostics diagnostics;

  private long sectionLine;

  /** That of the first keyword, since a whole file may be indented. */
  private int margin;

  LpKeywords(LineReader lines, Names variables, Diagnostics diagnostics) {
    this.lines = lines;
    this.variables = variables;
    this.diagnostics = diagnostics;
  }

  /**
   * If a keyword begins at {@code from} in the current line, enters its section and returns the
   * place after it. Otherwise returns {@code from}.
   */
  int read(int from, boolean startsLine, After after) throws ModelFormatException {
    if (after == After.SIGN) {
      return from;
    }
    LpSection.Match match = LpSection.keywordAt(lines.bytes(), from, lines.end());
    if (match == null || isOneOf(":", skipSpace(match.end()))) {
      return from;
    }
    if (section == null) {
      margin = from - lines.start();
    } else {
      Word word = describe(from, match, after);
      if (!(startsLine ? countsAtStart(section, word, from) : countsWithin(section, word, from))) {
        return from;
      }
    }
    section = match.section();
    sectionLine = lines.number();
    return section == LpSection.MORE_ROWS ? skipLevel(match.end()) : match.end();
  }

  private Word describe(int from, LpSection.Match match, After after) {
    byte[] text = lines.bytes();
    int wordEnd = endOfWord(from);
    int next = skipSpace(match.end());
    boolean isVariable = variables.find(text, from, wordEnd) != Names.ABSENT;
    int afterFree = LpSection.skip("free", text, next, lines.end());
    boolean beforeFree =
        section == LpSection.BOUNDS
            && afterFree > 0
            && (isVariable || variables.find(text, next, afterFree) == Names.ABSENT);
    return new Word(
        match.section(),
        after,
        wordEnd < match.end(),
        isVariable,
        isOneOf("+-", next),
        isOneOf("<>=", next) || beforeFree);
  }

  private boolean countsAtStart(LpSection current, Word word, int from)
      throws ModelFormatException {
    boolean indented = from - lines.start() > margin;
    boolean endsInSense = current.holdsRows() || current == LpSection.BOUNDS;
    // The objective may be empty or end in a constant, but a row cannot.
    boolean wantsVariable =
        word.after == After.COEFFICIENT
            ? !current.isObjective() || (indented && !word.isPhrase)
            : word.after == After.OPENING && word.isVariable && endsInSense;
    if (wantsVariable
        || word.beforeSense
        || (word.isVariable && indented)
        || (word.beforeSign && (word.isVariable || !word.opens.mayOpenWithSign()))
        || (word.beforeSign && indented && !leavesObjective(current, word))) {
      return false;
    }
    if (word.isVariable && !word.isPhrase && current.isList() && word.opens != LpSection.END) {
      throw diagnostics.refusal(
          quoted(from) + " may be the variable or a keyword; indent the variable, or rename it");
    }
    doubtful = word.after == After.COEFFICIENT || (word.isVariable && current.isList());
    return true;
  }

  /** Within a line, a keyword counts only where no term could stand. */
  private boolean countsWithin(LpSection current, Word word, int from) {
    boolean termCouldStand =
        word.after == After.KEYWORD
            ? current.isObjective() || current.holdsRows()
            : word.after != After.ENDING;
    if (word.beforeSense || word.opens.isObjective()) {
      return false;
    }
    // Nothing else can be meant, since two variables need a sign between them.
    if (current.isObjective() && word.opens == LpSection.ROWS) {
      doubtful = false;
      return word.isPhrase || !termCouldStand;
    }
    if (termCouldStand
        || word.opens == LpSection.ROWS
        || (word.beforeSign && !word.opens.mayOpenWithSign())
        || (word.isVariable && (current.isList() || word.opens != LpSection.END))) {
      return false;
    }
    if (current.isList() && word.opens != LpSection.END && sectionLine < lines.number()) {
      diagnostics.warn(
          "listed", quoted(from) + " is in no row, so it is read as a keyword, not as a variable");
    }
    doubtful = word.isVariable || current.isList();
    return true;
  }

  /** Whether the rows begin here, as in "st -x + y", since the objective has its last variable. */
  private static boolean leavesObjective(LpSection current, Word word) {
    return current.isObjective() && word.opens == LpSection.ROWS && word.after == After.ENDING;
  }

  /** Gurobi may end the header's line with how lazy the rows are, which is not a coefficient. */
  private int skipLevel(int afterHeader) throws ModelFormatException {
    int from = skipSpace(afterHeader);
    int to = from;
    while (isOneOf("0123456789", to)) {
      to++;
    }
    int next = skipSpace(to);
    if (to == from || (next < lines.end() && !isOneOf("\\", next))) {
      return afterHeader;
    }
    if (to > from + 1 || !isOneOf("123", from)) {
      throw diagnostics.refusal("the level of lazy rows must be 1, 2 or 3, not " + quoted(from));
    }
    return to;
  }

  private String quoted(int from) {
    return Texts.quoted(lines.bytes(), from, endOfWord(from));
  }

  private int endOfWord(int from) {
    int place = from;
    while (place < lines.end() && !LpNames.isDelimiter(lines.bytes()[place])) {
      place++;
    }
    return place;
  }

  private int skipSpace(int from) {
    return LineReader.skipSpace(lines.bytes(), from, lines.end());
  }

  private boolean isOneOf(String characters, int place) {
    return place < lines.end() && characters.indexOf(lines.bytes()[place]) >= 0;
  }
}
