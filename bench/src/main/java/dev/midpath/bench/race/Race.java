package dev.midpath.bench.race;

import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.Machine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The record of a race, as its JSON holds it. */
record Race(
    String format,
    Machine machine,
    String folder,
    String peer,
    Terms terms,
    Map<String, String> midpathOptions,
    Map<String, String> peerOptions,
    List<Heat> heats) {
  static final String FORMAT = "midpath-race/1";

  static Race read(Path file) throws IOException {
    return Json.read(file, FORMAT, Race.class);
  }

  /** An attempt's time, or the time limit if it gave no answer. */
  double chargedSeconds(Attempt attempt) {
    return attempt.solved() ? attempt.seconds() : terms.timeLimit();
  }

  String clock() {
    return terms.timing() == Timing.WARM ? "solve time in a warm JVM" : "whole processes";
  }
}
