package dev.midpath.io;

import dev.midpath.io.text.LineReader;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The place that one reading of a file has reached, and what it has to say. Warnings are held back
 * because a reading that fails may be followed by another, which alone should speak.
 */
final class Diagnostics {
  private final String file;
  private final Map<String, String> firstOfKind = new LinkedHashMap<>();
  private @Nullable LineReader lines;

  Diagnostics(String file) {
    this.file = file;
  }

  static String located(String file, long line, String text) {
    return line > 0 ? file + ":" + line + ": " + text : file + ": " + text;
  }

  long line() {
    return lines == null ? 0 : lines.number();
  }

  void follow(LineReader reader) {
    lines = reader;
  }

  ModelFormatException refusal(String reason) {
    return refusalAt(line(), reason);
  }

  ModelFormatException refusalAt(long faultyLine, String reason) {
    return new ModelFormatException(file, faultyLine, reason);
  }

  /** Lets a caller skip building a warning that would be dropped. */
  boolean isNew(String kind) {
    return !firstOfKind.containsKey(kind);
  }

  void warn(String kind, String text) {
    warnAt(line(), kind, text);
  }

  void warnAt(long warnedLine, String kind, String text) {
    firstOfKind.putIfAbsent(kind, located(file, warnedLine, text));
  }

  Collection<String> warnings() {
    return firstOfKind.values();
  }
}
