package dev.midpath.io;

import dev.midpath.io.text.LineReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, with the keywords that open them. */
enum LpSection {
  // These come first, since some begin with a keyword further down.
  GENERAL_CONSTRAINTS("general constraints", "general constraint", "gencons", "g.c."),
  MULTIPLE_OBJECTIVES("multi-objectives"),
  PIECEWISE("pwlobj", "pwl"),
  CONES("cones"),
  OTHER("scenario", "semi-integers", "semi-integer", "semi integers", "partial integers"),

  MINIMISE("min", "minimize", "minimise", "minimum"),
  MAXIMISE("max", "maximize", "maximise", "maximum"),
  ROWS("subject to", "such that", "st", "s.t.", "st."),
  MORE_ROWS("lazy constraints", "user cuts"),
  BOUNDS("bounds", "bound"),
  GENERALS("general", "generals", "gen", "integer", "integers", "int"),
  BINARIES("binary", "binaries", "bin"),
  SEMI_CONTINUOUS("semi-continuous", "semicontinuous", "semi", "semis"),
  SOS("sos"),
  END("end");

  /** A keyword found in a line, and the place after it. */
  record Match(LpSection section, int end) {}

  private record Keyword(String phrase, LpSection section) {}

  /** By first letter. */
  private static final List<List<Keyword>> KEYWORDS = new ArrayList<>();

  static {
    for (char letter = 'a'; letter <= 'z'; letter++) {
      KEYWORDS.add(new ArrayList<>());
    }
    for (LpSection section : values()) {
      for (String phrase : section.phrases) {
        KEYWORDS.get(phrase.charAt(0) - 'a').add(new Keyword(phrase, section));
      }
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
  private final List<String> phrases;

  LpSection(String... phrases) {
    this.phrases = List.of(phrases);
  }

  boolean isList() {
    return this == GENERALS || this == BINARIES || this == SEMI_CONTINUOUS;
  }

  boolean isObjective() {
    return this == MINIMISE || this == MAXIMISE;
  }

  boolean holdsRows() {
    return this == ROWS || this == MORE_ROWS;
  }

  /** Whether the section's first statement could begin with a sign. */
  boolean mayOpenWithSign() {
    return isObjective() || holdsRows() || this == BOUNDS;
  }

  /** The keyword that begins at {@code at}, which must lie before {@code end}, if one does. */
  static @Nullable Match keywordAt(byte[] text, int at, int end) {
    for (Keyword keyword : beginningWith(text[at])) {
      int after = skip(keyword.phrase, text, at, end);
      if (after >= 0) {
        return new Match(keyword.section, after);
      }
    }
    return null;
  }

  /** Whether a name is a keyword, or the first word of one. */
  static boolean isReserved(String name) {
    for (Keyword keyword : beginningWith(name.charAt(0))) {
      if (name.length() <= keyword.phrase.length()
          && (keyword.phrase + " ").startsWith(name.toLowerCase(Locale.ROOT) + " ")) {
        return true;
      }
    }
    return false;
  }

  /** The place after a lower-case phrase, whose spaces stand for any white space; or −1. */
  static int skip(String phrase, byte[] text, int from, int end) {
    int at = from;
    for (int k = 0; k < phrase.length(); k++) {
      if (at == end || folded(text[at++]) != phrase.charAt(k)) {
        return -1;
      }
      while (phrase.charAt(k) == ' ' && at < end && LineReader.isSpace(text[at])) {
        at++;
      }
    }
    return at == end || LpNames.isDelimiter(text[at]) ? at : -1;
  }

  private static List<Keyword> beginningWith(int character) {
    int letter = folded(character);
    return letter >= 'a' && letter <= 'z' ? KEYWORDS.get(letter - 'a') : List.of();
  }

  private static int folded(int character) {
    if (character >= 'A' && character <= 'Z') {
      return character - 'A' + 'a';
    }
    return character >= 0 && character < ' ' ? ' ' : character;
  }
}
