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

  /** What a mixed-integer search spends its work on. The optimum is the same. */
  public enum Emphasis {
    /** The default, which aims at the shortest solve. */
    BALANCED,
    /** Good solutions early, for a solve that a limit will end. */
    SOLUTIONS,
    /** The bound, for a solve whose best solution comes early or is given as a start. */
    PROOF
  }

  /** How much work a mixed-integer search gives to its own cutting planes. */
  public enum Cuts {
    /** The default: as much as they prove to be worth. */
    AUTO,
    /** No cuts. */
    OFF,
    /** A few rounds at the root, and none in the tree. */
    LIGHT,
    /** Many rounds at the root, whatever they cost the nodes. */
    AGGRESSIVE
  }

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

  /**
   * Stops each solve after this much counted work, of which 1e9 takes a second or two. Unlike a
   * time limit, it stops at the same point on every machine and under any load. To that end a
   * search then takes two threads, and the interior point the scalar kernels, unless the options
   * name others.
   */
  public Options workLimit(double work) {
    return new Options(settings.with(OptionTable.WORK_LIMIT, work));
  }

  /**
   * Stops a search once it has found this many solutions, each better than the last. A start counts
   * as one.
   */
  public Options solutionLimit(long solutions) {
    return new Options(settings.with(OptionTable.SOLUTION_LIMIT, solutions));
  }

  /** Stops a search once it has a solution whose objective is at least as good as this. */
  public Options target(double objective) {
    // NaN spells the absence of a target inside, and must not pass for a value.
    return set(OptionTable.TARGET.name(), Double.toString(objective));
  }

  /** Calls a mixed-integer solution optimal once {@link Result#gap} is at most this. */
  public Options gap(double relativeGap) {
    return new Options(settings.with(OptionTable.GAP, relativeGap));
  }

  /**
   * Also calls a mixed-integer solution optimal once its objective is within this distance of the
   * bound. The default is 0.
   */
  public Options absoluteGap(double distance) {
    return new Options(settings.with(OptionTable.ABSOLUTE_GAP, distance));
  }

  /** Shifts the work of a mixed-integer search toward solutions or toward the bound. */
  public Options emphasis(Emphasis emphasis) {
    return set(OptionTable.EMPHASIS.name(), given(emphasis, "emphasis").name());
  }

  /** Sets how much a mixed-integer search cuts. Cuts from callbacks are not affected. */
  public Options cuts(Cuts level) {
    return set(OptionTable.CUTS.name(), given(level, "level").name());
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
