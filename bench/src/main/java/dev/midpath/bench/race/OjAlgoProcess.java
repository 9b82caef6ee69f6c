package dev.midpath.bench.race;

import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Stopwatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * ojAlgo in a JVM of its own, because it can run far past its time limit or fill the heap. In a
 * warm race that JVM serves model after model; one that had to be killed is replaced, and the new
 * one practises before it is timed.
 */
final class OjAlgoProcess implements Entrant {
  /** Practice keeps to the smallest models, since a kill on a large one would undo it. */
  private static final int PRACTICE_MODELS = 20;

  /** Reading and restating a model are not timed, and get this many seconds beyond the limit. */
  private static final double GRACE = 2;

  /** And this many more for each byte of the file. */
  private static final double GRACE_PER_BYTE = 1e-6;

  private final Terms terms;
  private final Map<String, String> options;
  private List<Path> practice = List.of();
  private int passes;
  private final PeerProcess worker = new PeerProcess(command());

  OjAlgoProcess(Terms terms, Map<String, String> options) {
    OjAlgo.optionsFor(terms, options);
    this.terms = terms;
    this.options = options;
  }

  @Override
  public void practiseOn(Collection<Path> models, int passes) {
    this.passes = passes;
    practice =
        models.stream()
            .sorted(Comparator.comparingLong(model -> model.toFile().length()))
            .limit(PRACTICE_MODELS)
            .toList();
  }

  @Override
  public Attempt solve(Path model) throws IOException, InterruptedException {
    if (terms.timing() == Timing.PROCESS) {
      long began = System.nanoTime();
      Attempt attempt = ask(model, terms);
      retire();
      return attempt.taking(Stopwatch.secondsSince(began));
    }
    if (!worker.isStarted()) {
      practise();
    }
    return ask(model, terms);
  }

  @Override
  public void retire() throws InterruptedException {
    worker.end();
  }

  /** A model that costs the JVM its life leaves the list, and the practice starts again. */
  private void practise() throws IOException, InterruptedException {
    double limit = Math.min(terms.timeLimit(), RaceCommand.WARM_UP_LIMIT);
    Terms brief = new Terms(terms.timing(), limit, terms.gap(), terms.relax(), terms.threads());
    for (int done = 0; done < passes * practice.size(); ) {
      Path model = practice.get(done++ % practice.size());
      ask(model, brief);
      if (!worker.isStarted()) {
        practice = practice.stream().filter(other -> !other.equals(model)).toList();
        done = 0;
      }
    }
  }

  private Attempt ask(Path model, Terms held) throws IOException, InterruptedException {
    double patience = held.timeLimit() + GRACE + GRACE_PER_BYTE * model.toFile().length();
    return worker.ask(new OjAlgo.Job(model.toString(), held, options), patience);
  }

  private static ProcessBuilder command() {
    return new ProcessBuilder(
        Checkout.java(),
        "-XX:+UseSerialGC",
        "-XX:MaxRAMPercentage=50",
        "-XX:+ExitOnOutOfMemoryError",
        "-XX:+DisplayVMOutputToStderr",
        "-Dshut.up.ojAlgo=true",
        "-cp",
        System.getProperty("java.class.path"),
        OjAlgo.class.getName());
  }
}
