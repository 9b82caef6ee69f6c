package dev.midpath.bench.suite;

import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.Machine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The record of one run of the JMH benchmarks, as its JSON holds it. */
record Suite(String format, Machine machine, String date, boolean quick, List<Score> scores) {
  static final String FORMAT = "midpath-suite/1";

  static Suite read(Path file) throws IOException {
    return Json.read(file, FORMAT, Suite.class);
  }

  Map<String, Score> byKey() {
    Map<String, Score> byKey = new LinkedHashMap<>();
    scores.forEach(score -> byKey.put(score.key(), score));
    return byKey;
  }
}
