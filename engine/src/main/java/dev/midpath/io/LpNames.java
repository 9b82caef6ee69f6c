package dev.midpath.io;

import dev.midpath.io.text.LineReader;

/**
 * Finds where a name in an LP file ends: at white space, or at an operator outside the name's own
 * brackets. Modelling tools put index values into names as they are, as in {@code ship[New-York]}.
 */
final class LpNames {
  /** What {@link #end} returns if an operator follows a bracket that never closes. */
  static final int CUT = -1;

  private static final byte PLAIN = 0, SPACE = 1, OPERATOR = 2, OPENING = 3, CLOSING = 4;
  private static final byte[] ROLES = new byte[256];

  static {
    for (int code = 0; code < ROLES.length; code++) {
      ROLES[code] = LineReader.isSpace((byte) code) ? SPACE : PLAIN;
    }
    "+-*^<>=:\\".chars().forEach(code -> ROLES[code] = OPERATOR);
    "[({".chars().forEach(code -> ROLES[code] = OPENING);
    "])}".chars().forEach(code -> ROLES[code] = CLOSING);
  }

  private LpNames() {}

  /** Whether the character ends a name that has no bracket open. */
  static boolean isDelimiter(byte character) {
    return role(character) == SPACE || role(character) == OPERATOR;
  }

  /**
   * The place after the name that begins at {@code from}, or {@link #CUT}. Among quadratic terms, a
   * square bracket that the name did not open ends it too.
   */
  static int end(byte[] text, int from, int limit, boolean amongProducts) {
    int depth = 0;
    int firstOperator = -1;
    int lastBracket = -1;
    int at = from;
    for (; at < limit; at++) {
      byte role = role(text[at]);
      if (role == PLAIN) {
        continue;
      }
      boolean delimits = role == OPERATOR || (amongProducts && text[at] == ']');
      if (role == SPACE || (delimits && depth == 0)) {
        break;
      }
      if (role == OPERATOR) {
        firstOperator = firstOperator < 0 ? at : firstOperator;
      } else {
        lastBracket = at;
        depth = Math.max(0, depth + (role == OPENING ? 1 : -1));
        firstOperator = depth == 0 ? -1 : firstOperator;
      }
    }
    if (firstOperator < 0) {
      return at;
    }
    // A writer that shortens names leaves labels such as "limit(a_1:", which have one meaning.
    return text[firstOperator] == ':' && lastBracket < firstOperator ? firstOperator : CUT;
  }

  private static byte role(byte character) {
    return ROLES[character & 0xFF];
  }
}
