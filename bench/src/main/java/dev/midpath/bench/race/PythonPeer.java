package dev.midpath.bench.race;

import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import dev.midpath.bench.support.Json;
import java.io.IOException;
import java.util.Map;

/**
 * A peer that is a Python package, in one process that serves model after model.
 *
 * @param script in bench's folder of Python
 * @param settings the peer's own options
 */
record PythonPeer(String python, String script, Map<String, String> settings) {
  static final String USUAL_PYTHON = "python3";

  ProcessBuilder command() throws IOException {
    String path = Checkout.root().resolve("bench/src/main/python").resolve(script).toString();
    return new ProcessBuilder(python, path, Json.text(settings));
  }

  /** Fails if the Python lacks a package, or the peer one of the options. */
  String version() throws IOException, InterruptedException {
    ProcessBuilder command = command();
    command.command().add("--version");
    return Execution.ofSuccessful(command).output().strip();
  }
}
