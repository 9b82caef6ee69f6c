package dev.midpath.bench.race;

import org.jspecify.annotations.Nullable;

/** What both sides of a race are held to. With no thread count, each takes its own default. */
record Terms(
    Timing timing, double timeLimit, double gap, boolean relax, @Nullable Integer threads) {
  /** The seconds after which a process that ignores the time limit is killed. */
  double patience() {
    return 1.5 * timeLimit + 15;
  }
}
