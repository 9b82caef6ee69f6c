package dev.midpath.core;

import dev.midpath.option.Settings;

/** The four things that accompany one solve through every stage. It holds no solver state. */
public record Run(Settings settings, Deadline deadline, Effort effort, Log log) {
  /** The same run for an auxiliary solve, whose iterations would only clutter the log. */
  public Run silent() {
    return new Run(settings, deadline, effort, Log.SILENT);
  }
}
