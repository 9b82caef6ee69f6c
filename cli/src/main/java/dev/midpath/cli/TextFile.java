package dev.midpath.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A file of lines that a person may have typed: in UTF-8, or in UTF-16 as Windows saves it. */
final class TextFile {
  private TextFile() {}

  /**
   * Hands over each line without the white space around it, except for blank ones and those that
   * begin with #. An IllegalArgumentException from the reader is reported with the file and line.
   */
  static void read(Path file, Consumer<String> reader) throws BadInputException {
    List<String> lines = text(file).replace("\uFEFF", "").lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k).strip();
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          reader.accept(line);
        }
      } catch (IllegalArgumentException refusal) {
        throw new BadInputException(file + ":" + (k + 1) + ": " + refusal.getMessage());
      }
    }
  }

  static String text(Path file) throws BadInputException {
    try {
      byte[] bytes = Files.readAllBytes(file);
      String text = new String(bytes, charset(bytes));
      if (text.indexOf(0) >= 0) {
        throw new IOException("it is not text in UTF-8 or UTF-16");
      }
      return text;
    } catch (IOException failure) {
      throw new BadInputException("read", file, failure);
    }
  }

  /** Without a byte-order mark, the zero half of a first ASCII character gives UTF-16 away. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == (byte) 0xFF || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes[0] == (byte) 0xFE || bytes[0] == 0
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
