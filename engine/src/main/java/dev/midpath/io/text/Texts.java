package dev.midpath.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

/** How words and numbers are spelled in messages and in the files that Midpath writes. */
public final class Texts {
  private static final int LONGEST_QUOTED = 80;

  private Texts() {}

  /** The text as a message shows it: in quotes, shortened, and without control characters. */
  public static String quoted(String text) {
    boolean cut = text.length() > LONGEST_QUOTED;
    String shown = cut ? text.substring(0, LONGEST_QUOTED) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?") + "'";
  }

  public static String quoted(byte[] text, int from, int to) {
    return quoted(new String(text, from, Math.min(to - from, 4 * LONGEST_QUOTED + 1), UTF_8));
  }

  /** Text that parses back to the same number, with no point if that is whole. */
  public static String exactly(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
