package dev.midpath.cli;

import dev.midpath.OptionDescription;
import dev.midpath.Options;
import dev.midpath.linalg.tool.Host;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The solver's options on the command line: the flags that the option table names, --set, and a
 * file.
 */
final class OptionFlags {
  static final String LIVE_LOG = "live-log";

  private static final String TIME_LIMIT = "time-limit";
  private static final String SET = "--set";
  private static final String FILE = "--options";
  private static final List<OptionDescription> FLAGS =
      OptionDescription.all().stream().filter(OptionDescription::isCommon).toList();

  private Options options = Options.defaults();
  private final boolean setsGap;

  /** Checks every value given. An option's own flag overrides {@code --set}, and that the file. */
  OptionFlags(ParseResult arguments) throws BadInputException {
    this(given(arguments));
  }

  OptionFlags(Map<String, String> given) throws BadInputException {
    setsGap = given.containsKey("gap");
    for (Map.Entry<String, String> entry : given.entrySet()) {
      set(entry.getKey(), entry.getValue());
    }
  }

  private static Map<String, String> given(ParseResult arguments) throws BadInputException {
    Map<String, String> given = new LinkedHashMap<>();
    if (ProgressDisplay.isTerminal()) {
      given.put(LIVE_LOG, "on");
    }
    for (String file : arguments.matchedOptionValue(FILE, List.<String>of())) {
      given.putAll(OptionsFile.read(SolveCommand.path(file)));
    }
    for (String assignment : arguments.matchedOptionValue(SET, List.<String>of())) {
      int equals = assignment.indexOf('=');
      if (equals < 0) {
        throw new BadInputException(SET + " takes NAME=VALUE, not '" + assignment + "'");
      }
      given.put(assignment.substring(0, equals).strip(), assignment.substring(equals + 1));
    }
    for (OptionDescription option : FLAGS) {
      OptionSpec flag = arguments.matchedOption("--" + option.name());
      if (flag != null) {
        Object value = flag.getValue();
        given.put(option.name(), String.valueOf(value));
      }
    }
    return given;
  }

  static void addTo(CommandSpec spec) {
    for (OptionDescription option : FLAGS) {
      OptionSpec.Builder flag = OptionSpec.builder("--" + option.name());
      if (option.isSwitch()) {
        flag.type(boolean.class).description(option.sentence());
      } else {
        String usual = Options.defaults().get(option.name());
        String values = "Takes " + option.range() + "; default " + usual + ".";
        flag.type(String.class).paramLabel("VALUE").description(option.sentence() + " " + values);
      }
      spec.addOption(flag.build());
    }
    addSetTo(spec);
  }

  /** For a command that does not solve, but reads a model under the options' limits. */
  static void addSetTo(CommandSpec spec) {
    spec.addOption(
        OptionSpec.builder(SET)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("NAME=VALUE")
            .description("Set any option in docs/options.md. May be repeated.")
            .build());
    spec.addOption(
        OptionSpec.builder(FILE)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("FILE")
            .description("Read options from lines of NAME = VALUE. May be repeated.")
            .build());
  }

  Options options() {
    return options;
  }

  /** The options for a solve that starts with {@code spent} of the time limit already gone. */
  Options after(Duration spent) {
    double left = Math.max(0, number(TIME_LIMIT) - (double) spent.toNanos() / 1e9);
    return options.set(TIME_LIMIT, Double.toString(left));
  }

  Map<String, String> changed() {
    return options.changed();
  }

  void requireNamedLibrary() {
    Host.requireKernels(options.get("kernels"));
  }

  boolean relaxes() {
    return options.get("relax").equals("on");
  }

  boolean setsGap() {
    return setsGap;
  }

  int poolSize() {
    return (int) Math.min(Integer.MAX_VALUE, number("pool-size"));
  }

  /** Whether the solve may need the vector kernels, and may use a second thread. */
  boolean mayWarmKernels() {
    return !options.get("kernels").equals("scalar")
        && !options.get("lp").equals("simplex")
        && !options.get("threads").equals("1");
  }

  /** The value of an option that takes a number, or "none" for no limit. */
  private double number(String name) {
    String text = options.get(name);
    return text.equals("none") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }

  private void set(String name, String value) throws BadInputException {
    try {
      options = options.set(name, value);
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(refusal);
    }
  }
}
