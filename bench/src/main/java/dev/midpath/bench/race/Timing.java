package dev.midpath.bench.race;

/** What a race's clock covers. */
enum Timing {
  /** Starting, reading and solving, in a new process. */
  PROCESS,
  /** Solving a model that has been read, with Midpath in a warm JVM. */
  WARM
}
