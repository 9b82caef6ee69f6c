package dev.midpath.cli;

import dev.midpath.io.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A file of lines that a person may have typed. It may be compressed and encoded in any way that a
 * model may.
 */
final class TextFile {
  /** Room for a row of a matrix with a million columns. */
  private static final int LINE_MEGABYTES = 16;

  /** Blank lines and comments, in characters, beyond which a file is taken for a runaway. */
  private static final long MOST_PADDING = 1 << 26;

  private final Predicate<String> isComment;
  private final Consumer<String> reader;
  private long lineNumber;
  private long padding;

  private TextFile(Predicate<String> isComment, Consumer<String> reader) {
    this.isComment = isComment;
    this.reader = reader;
  }

  /**
   * Hands over each line without the white space around it, except for blank ones and those that
   * begin with #. An IllegalArgumentException from the reader is reported with the file and line.
   */
  static void read(Path file, Consumer<String> reader) throws BadInputException {
    read(file, line -> line.startsWith("#"), reader);
  }

  /** The same, for a kind of file that has other comments. */
  static void read(Path file, Predicate<String> isComment, Consumer<String> reader)
      throws BadInputException {
    TextFile lines = new TextFile(isComment, reader);
    try {
      TextFiles.forEachLine(file, LINE_MEGABYTES, lines::accept);
    } catch (IOException failure) {
      throw new BadInputException("read", file, failure);
    } catch (UncheckedIOException runaway) {
      throw new BadInputException("read", file, Objects.requireNonNull(runaway.getCause()));
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(file + ":" + lines.lineNumber + ": " + refusal.getMessage());
    }
  }

  /** All of a file, with each line ending in a line feed. */
  static String text(Path file) throws BadInputException {
    StringBuilder text = new StringBuilder();
    try {
      TextFiles.forEachLine(
          file, Integer.MAX_VALUE, line -> text.append(line.replace("\uFEFF", "")).append('\n'));
    } catch (IOException failure) {
      throw new BadInputException("read", file, failure);
    }
    return text.toString();
  }

  private void accept(String whole) {
    lineNumber++;
    String line = trimmed(whole);
    if (!line.isEmpty() && !isComment.test(line)) {
      reader.accept(line);
    } else if ((padding += line.length() + 1) > MOST_PADDING) {
      throw new UncheckedIOException(
          new IOException("more than " + (MOST_PADDING >> 20) + " MB of it is blank or comment"));
    }
  }

  /** Files that were joined keep their byte-order marks, and DOS's end mark is no white space. */
  private static String trimmed(String line) {
    return line.replace("\uFEFF", "").trim().strip();
  }
}
