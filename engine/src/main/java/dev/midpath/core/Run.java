package dev.midpath.core;

import dev.midpath.linalg.parallel.Team;
import dev.midpath.option.Option;
import dev.midpath.option.Settings;

/** The things that accompany one solve through every stage. It holds no solver state. */
public record Run(Settings settings, Deadline deadline, Effort effort, Log log, Team team) {
  /** A run on the calling thread alone. */
  public Run(Settings settings, Deadline deadline, Effort effort, Log log) {
    this(settings, deadline, effort, log, new Team(1));
  }

  /** The same run for an auxiliary solve, whose iterations would only clutter the log. */
  public Run silent() {
    return with(Log.SILENT);
  }

  /** A silent run for one thread, or one subproblem, with an effort of its own. */
  public Run apart() {
    return new Run(settings, deadline, new Effort(), Log.SILENT);
  }

  public Run with(Log otherLog) {
    return new Run(settings, deadline, effort, otherLog, team);
  }

  public <T> Run with(Option<T> option, T value) {
    return new Run(settings.with(option, value), deadline, effort, log, team);
  }
}
