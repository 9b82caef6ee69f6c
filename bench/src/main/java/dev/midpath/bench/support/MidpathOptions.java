package dev.midpath.bench.support;

import dev.midpath.Options;
import dev.midpath.Solver;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Run;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** The solver's options as a command takes them, and in each form that a measurement needs. */
public final class MidpathOptions {
  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Set a Midpath option.")
  private Map<String, String> values = new LinkedHashMap<>();

  /** A copy with one more option. */
  public MidpathOptions with(String name, Object value) {
    MidpathOptions copy = new MidpathOptions();
    copy.values = new LinkedHashMap<>(values);
    copy.values.put(name, value.toString());
    return copy;
  }

  /** The same, unless the option has been given. */
  public MidpathOptions withDefault(String name, Object value) {
    return values.containsKey(name) ? this : with(name, value);
  }

  public Map<String, String> given() {
    return new TreeMap<>(values);
  }

  public Solver solver() {
    return new Solver(options());
  }

  public Options options() {
    Options options = Options.defaults();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      options = options.set(entry.getKey(), entry.getValue());
    }
    return options;
  }

  public Settings settings() {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      settings = settings.withText(OptionTable.named(entry.getKey()), entry.getValue());
    }
    return settings;
  }

  /** A silent run with no deadline, for driving one part of the engine. Close its team. */
  public Run newRun() {
    Settings settings = settings();
    int threads = settings.get(OptionTable.THREADS);
    Team team = new Team(threads > 0 ? threads : Runtime.getRuntime().availableProcessors());
    return new Run(
        settings, new Deadline(Double.POSITIVE_INFINITY), new Effort(), Log.SILENT, team);
  }

  /** A whole solve by the launcher, with its result as JSON. */
  public ProcessBuilder solveCommand(String launcher, Path model) {
    List<String> words =
        new ArrayList<>(List.of(launcher, "solve", model.toAbsolutePath().toString(), "--json"));
    values.forEach((name, value) -> words.addAll(List.of("--set", name + "=" + value)));
    return new ProcessBuilder(words);
  }
}
