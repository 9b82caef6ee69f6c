package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.time.Duration;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The settings of a {@link Solver}. Options are immutable: each method returns a changed copy, or
 * throws an {@link IllegalArgumentException} that states the range if the value lies outside it.
 */
public final class Options {
  private static final Options DEFAULTS = new Options(Settings.defaults());

  private final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  /** Returns the options with every value at its default. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Stops each solve after this long, with the best solution and bound so far. */
  public Options timeLimit(Duration limit) {
    given(limit, "limit");
    double seconds = (double) limit.toSeconds() + limit.toNanosPart() / 1e9;
    return new Options(settings.with(OptionTable.TIME_LIMIT, seconds));
  }

  /** Stops each solve after this many branch-and-bound nodes. */
  public Options nodeLimit(long nodes) {
    return new Options(settings.with(OptionTable.NODE_LIMIT, nodes));
  }

  /** Calls a mixed-integer solution optimal once {@link Result#gap} is at most this. */
  public Options gap(double relativeGap) {
    return new Options(settings.with(OptionTable.GAP, relativeGap));
  }

  /** Lets each solve use this many threads, the caller's included. The default is all cores. */
  public Options threads(int count) {
    return set(OptionTable.THREADS.name(), Integer.toString(count));
  }

  /**
   * Keeps up to this many of the best solutions that a search meets, for {@link Result#solutions}.
   * The default is 1. The search itself stays the same.
   */
  public Options poolSize(int solutions) {
    return new Options(settings.with(OptionTable.POOL_SIZE, (long) solutions));
  }

  /**
   * Sets any option by the name and value that the command line takes, as in {@code
   * set("early-branching", "off")}. The options page of the manual lists them.
   */
  public Options set(String name, String value) {
    given(name, "name");
    given(value, "value");
    return new Options(settings.withText(OptionTable.named(name), value));
  }

  /** Returns the values that differ from the defaults, by name, as {@link #set} takes them. */
  public SortedMap<String, String> changed() {
    SortedMap<String, String> changed = new TreeMap<>();
    for (Option<?> option : OptionTable.all()) {
      if (!settings.isDefault(option)) {
        changed.put(option.name(), settings.text(option));
      }
    }
    return changed;
  }

  /**
   * Returns the value of any option, in a form that {@link #set} takes.
   *
   * @throws IllegalArgumentException if no option has the name
   */
  public String get(String name) {
    given(name, "name");
    return settings.text(OptionTable.named(name));
  }

  Settings settings() {
    return settings;
  }
}
