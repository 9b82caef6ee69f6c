package dev.midpath.core;

import dev.midpath.linalg.parallel.Team;
import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.function.BooleanSupplier;

/** The things that accompany one solve through every stage. It holds no solver state. */
public record Run(
    Settings settings, Deadline deadline, Effort effort, Log log, Team team, Observer observer) {
  /** Enough for the scout to work beside the root, and few enough for any machine. */
  public static final int PORTABLE_THREADS = 2;

  /** A run that nobody observes. */
  public Run(Settings settings, Deadline deadline, Effort effort, Log log, Team team) {
    this(settings, deadline, effort, log, team, Observer.NONE);
  }

  /** A run on the calling thread alone. */
  public Run(Settings settings, Deadline deadline, Effort effort, Log log) {
    this(settings, deadline, effort, log, new Team(1));
  }

  /** The threads among which a tree is shared out. Unlike an LP's path, a search's follows them. */
  public int searchThreads() {
    boolean isFixed = settings.isPortable() && settings.isDefault(OptionTable.THREADS);
    return isFixed ? Math.min(PORTABLE_THREADS, team.size()) : team.size();
  }

  public WorkMeter meter() {
    return effort.meter;
  }

  /** The same run for an auxiliary solve, which is neither logged nor observed. */
  public Run silent() {
    return new Run(settings, deadline, effort, Log.SILENT, team);
  }

  /** A silent run for one thread, or one subproblem, with an effort of its own. */
  public Run apart() {
    Effort own = new Effort();
    return new Run(
        settings, deadline.apart(own.meter), own, Log.SILENT, new Team(1), observer.apart());
  }

  /** The same run for work that becomes pointless once a condition holds. Any thread may ask it. */
  public Run stoppingWhen(BooleanSupplier pointless) {
    return new Run(settings, deadline.orWhen(pointless), effort, log, team, observer);
  }

  public Run with(Team otherTeam) {
    return new Run(settings, deadline, effort, log, otherTeam, observer);
  }

  public Run with(Observer otherObserver) {
    return new Run(settings, deadline, effort, log, team, otherObserver);
  }

  public Run with(Log otherLog) {
    return new Run(settings, deadline, effort, otherLog, team, observer);
  }

  public Run with(Settings otherSettings) {
    return new Run(otherSettings, deadline, effort, log, team, observer);
  }

  public <T> Run with(Option<T> option, T value) {
    return with(settings.with(option, value));
  }
}
