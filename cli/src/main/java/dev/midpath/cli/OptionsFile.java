package dev.midpath.cli;

import dev.midpath.Options;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads lines of {@code NAME = VALUE}. A # begins a comment, and the equals sign may be left out.
 */
final class OptionsFile {
  private static final String FORMAT = "format";
  private static final String VERSION = "1";
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\h*([^\\h=]+)\\h*[\\h=]\\h*([^\\h=].*?)\\h*");

  private OptionsFile() {}

  /** The values by name, each of them checked. */
  static Map<String, String> read(Path file) throws BadInputException {
    Map<String, String> given = new LinkedHashMap<>();
    TextFile.read(file, line -> readLine(line.replaceFirst("#.*", ""), given));
    return given;
  }

  private static void readLine(String line, Map<String, String> given) {
    Matcher assignment = ASSIGNMENT.matcher(line);
    if (!assignment.matches()) {
      throw new IllegalArgumentException("expected NAME = VALUE, not '" + line.strip() + "'");
    }
    String name = assignment.group(1);
    String value = assignment.group(2).replaceFirst("^([\"'])(.*)\\1$", "$2");
    if (name.equals(FORMAT)) {
      requireVersion(value);
      return;
    }
    Options unused = Options.defaults().set(name, value);
    String earlier = given.put(name, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new IllegalArgumentException(name + " was already set to '" + earlier + "'");
    }
  }

  private static void requireVersion(String version) {
    if (!version.equals(VERSION)) {
      throw new IllegalArgumentException(
          "this Midpath reads options files of format " + VERSION + ", not '" + version + "'");
    }
  }
}
