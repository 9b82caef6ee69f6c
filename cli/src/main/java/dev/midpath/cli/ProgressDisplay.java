package dev.midpath.cli;

import java.io.PrintStream;
import java.util.function.Consumer;

/** Prints the log. A line that begins with a carriage return stands only until the next one. */
final class ProgressDisplay implements Consumer<String> {
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream stream;
  private boolean standing;

  ProgressDisplay(PrintStream stream) {
    this.stream = stream;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static boolean isTerminal() {
    return Boolean.getBoolean("midpath.terminal");
  }

  @Override
  public void accept(String line) {
    String erase = standing ? ERASE_LINE : "";
    standing = line.startsWith("\r");
    stream.print(erase + (standing ? line.substring(1) : line + System.lineSeparator()));
    stream.flush();
  }
}
