package dev.midpath.cli.ampl;

import dev.midpath.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options of a solve under AMPL's protocol. They are Midpath's own, in which an underscore may
 * stand for a hyphen, and {@code outlev}, by which AMPL's solvers turn their log on and off.
 */
public record AmplOptions(Options solver, boolean logs) {
  public static final String VARIABLE = "midpath_options";

  private static final String LOG_LEVEL = "outlev";

  /** A name and a value, which may be quoted, with an equals sign or white space between them. */
  private static final Pattern SETTING =
      Pattern.compile(
          "\\s*([^\\s=]+)(?:\\s*=\\s*|\\s+)(?:\"([^\"]*)\"|'([^']*)'|([^\\s\"'=]+))(?=\\s|$)");

  /**
   * Checks every setting.
   *
   * @param variable the text of {@link #VARIABLE}
   * @param arguments those after {@code -AMPL}, which override it
   * @throws IllegalArgumentException with a message for the user
   */
  public static AmplOptions parse(String variable, List<String> arguments) {
    Map<String, String> given = new LinkedHashMap<>();
    readSettings(variable, given);
    for (int k = 0; k < arguments.size(); k++) {
      String[] parts = arguments.get(k).split("=", 2);
      if (parts.length == 2) {
        // The shell has delimited this value, so it may hold spaces without quotes.
        given.put(name(parts[0]), parts[1].replaceFirst("^([\"'])(.*)\\1$", "$2"));
      } else if (k + 1 < arguments.size() && !arguments.get(k + 1).contains("=")) {
        given.put(name(parts[0]), arguments.get(++k));
      } else {
        throw malformed(parts[0], "after -AMPL");
      }
    }
    String level = given.getOrDefault(LOG_LEVEL, "1");
    given.remove(LOG_LEVEL);
    if (!level.matches("[0-9]+")) {
      throw new IllegalArgumentException(LOG_LEVEL + " must be 0 or 1, not '" + level + "'");
    }
    Options options = Options.defaults().set("file-start", "on");
    for (Map.Entry<String, String> setting : given.entrySet()) {
      options = options.set(setting.getKey(), setting.getValue());
    }
    return new AmplOptions(options, !level.matches("0+"));
  }

  private static void readSettings(String text, Map<String, String> given) {
    Matcher setting = SETTING.matcher(text);
    for (int at = 0; !text.substring(at).isBlank(); at = setting.end()) {
      if (!setting.region(at, text.length()).lookingAt()) {
        throw malformed(text.substring(at).strip(), "in $" + VARIABLE);
      }
      int form = setting.group(2) != null ? 2 : setting.group(3) != null ? 3 : 4;
      given.put(name(setting.group(1)), setting.group(form));
    }
  }

  private static String name(String spelt) {
    return spelt.strip().replace('_', '-');
  }

  private static IllegalArgumentException malformed(String text, String place) {
    return new IllegalArgumentException("expected NAME=VALUE " + place + ", not '" + text + "'");
  }
}
