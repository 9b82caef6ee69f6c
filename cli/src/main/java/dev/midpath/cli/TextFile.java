package dev.midpath.cli;

import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A file of lines that a person may have typed. It may be compressed and encoded in any way that a
 * model may.
 */
final class TextFile {
  /** Room for a row of a matrix with a million columns. */
  private static final int LONGEST_LINE = 1 << 24;

  /** Blank lines and comments, in characters, beyond which a file is taken for a runaway. */
  private static final long MOST_PADDING = 1 << 26;

  private static final LineReader.Guard LINE_LIMIT =
      new LineReader.Guard() {
        @Override
        public void afterReading(long totalBytes) {}

        @Override
        public boolean onLongLine(byte[] line) throws IOException {
          if (line.length > LONGEST_LINE) {
            throw new IOException("a line is longer than " + (LONGEST_LINE >> 20) + " MB");
          }
          return false;
        }
      };

  private TextFile() {}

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
    try (Source source = Source.of(file);
        LineReader lines = source.lines()) {
      lines.guardWith(LINE_LIMIT);
      long padding = 0;
      while (lines.advance()) {
        String line = trimmed(lines.string());
        if (!line.isEmpty() && !isComment.test(line)) {
          accept(reader, line, file, lines.number());
        } else if ((padding += line.length() + 1) > MOST_PADDING) {
          throw new IOException(
              "more than " + (MOST_PADDING >> 20) + " MB of it is blank or comment");
        }
      }
    } catch (IOException failure) {
      throw new BadInputException("read", file, failure);
    }
  }

  /** All of a file, with each line ending in a line feed. */
  static String text(Path file) throws BadInputException {
    StringBuilder text = new StringBuilder();
    try (Source source = Source.of(file);
        LineReader lines = source.lines()) {
      while (lines.advance()) {
        text.append(lines.string().replace("\uFEFF", "")).append('\n');
      }
    } catch (IOException failure) {
      throw new BadInputException("read", file, failure);
    }
    return text.toString();
  }

  private static void accept(Consumer<String> reader, String line, Path file, long number)
      throws BadInputException {
    try {
      reader.accept(line);
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(file + ":" + number + ": " + refusal.getMessage());
    }
  }

  /** Files that were joined keep their byte-order marks, and DOS's end mark is no white space. */
  private static String trimmed(String line) {
    return line.replace("\uFEFF", "").trim().strip();
  }
}
