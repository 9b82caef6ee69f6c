package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Set;

/** The encoding of what the commands print. */
final class StandardStreams {
  /** The names that C libraries give the character set of the C locale. */
  private static final Set<String> ASCII = Set.of("ANSI_X3.4-1968", "US-ASCII", "ASCII", "646");

  private StandardStreams() {}

  /**
   * Text for people follows the locale. The C locale is what a script or a container has when no
   * one chose any, and Java would print a ? there for each accent, so it gets UTF-8.
   */
  static void widenAscii() {
    if (ASCII.contains(System.getProperty("native.encoding", ""))) {
      System.setOut(new PrintStream(System.out, true, UTF_8));
      System.setErr(new PrintStream(System.err, true, UTF_8));
    }
  }

  /** JSON is UTF-8 in every locale. */
  static void printJson(PrintStream out, String json) {
    out.writeBytes(json.getBytes(UTF_8));
    out.println();
  }
}
