package dev.midpath.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** SCIP, through PySCIPOpt. The start of its Python is not charged to it. */
final class Scip implements Entrant {
  private record Job(String model, boolean relaxed, boolean timedWithReading) {}

  final PythonPeer peer;

  private final Terms terms;
  private final PeerProcess worker;

  Scip(Terms terms, Map<String, String> options, String python) throws IOException {
    this.terms = terms;
    Map<String, String> all = new LinkedHashMap<>();
    all.put("limits/time", Double.toString(terms.timeLimit()));
    all.put("limits/gap", Double.toString(terms.gap()));
    all.putAll(options);
    peer = new PythonPeer(python, "scip_peer.py", all);
    ProcessBuilder command = peer.command();
    // On the small matrices of its NLP solver, further BLAS threads only spin.
    command.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
    worker = new PeerProcess(command);
  }

  @Override
  public Attempt solve(Path model) throws IOException, InterruptedException {
    Job job = new Job(model.toString(), terms.relax(), terms.timing() != Timing.WARM);
    return worker.ask(job, terms.patience());
  }

  @Override
  public void retire() throws InterruptedException {
    worker.end();
  }
}
