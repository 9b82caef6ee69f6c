package dev.midpath.bench.race;

import dev.midpath.core.Problem;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Clarabel, in one Python process that serves model after model. It reads no model files, so it
 * gets the numbers that Midpath's reader finds.
 */
final class Clarabel implements Entrant {
  final PythonPeer peer;

  private final Terms terms;
  private final PeerProcess worker;

  Clarabel(Terms terms, Map<String, String> options, String python) throws IOException {
    if (terms.timing() != Timing.WARM) {
      throw new IllegalArgumentException("Clarabel reads no files, so race it with --mode warm");
    }
    this.terms = terms;
    Map<String, String> all = new LinkedHashMap<>();
    all.put("time_limit", Double.toString(terms.timeLimit()));
    if (terms.threads() != null) {
      all.put("max_threads", terms.threads().toString());
    }
    all.putAll(options);
    peer = new PythonPeer(python, "clarabel_peer.py", all);
    worker = new PeerProcess(peer.command());
  }

  @Override
  public Attempt solve(Path model) throws IOException, InterruptedException {
    ModelData data;
    try {
      data = ModelData.behind(ModelReader.read(model));
    } catch (ModelFormatException refusal) {
      return Attempt.bare(Attempt.ERROR, 0);
    }
    Problem problem = data.toProblem();
    if (!data.toConditions().isEmpty()
        || !problem.functions.isEmpty()
        || (problem.integerCount() > 0 && !terms.relax())) {
      return Attempt.bare(Attempt.ERROR, 0);
    }
    Attempt attempt = worker.ask(ConicForm.of(problem), terms.patience());
    Double least = attempt.objective();
    return new Attempt(
        attempt.status(),
        least == null ? null : data.signed(least + problem.offset),
        attempt.seconds(),
        0,
        0,
        attempt.ipmIterations());
  }

  @Override
  public void retire() throws InterruptedException {
    worker.end();
  }
}
