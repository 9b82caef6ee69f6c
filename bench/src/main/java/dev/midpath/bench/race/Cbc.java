package dev.midpath.bench.race;

import dev.midpath.bench.support.Execution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cbc program. Its time for solving alone is that of a process less one that only reads. */
final class Cbc implements Entrant {
  /** The difference of two processes' times means nothing below this. */
  private static final double RESOLUTION = 1e-3;

  private static final Pattern VERSION = Pattern.compile("Version: (\\S+)");

  private final Terms terms;
  private final Map<String, String> options;

  Cbc(Terms terms, Map<String, String> options) {
    this.terms = terms;
    this.options = options;
  }

  static String version() throws IOException, InterruptedException {
    Matcher line =
        VERSION.matcher(Execution.ofSuccessful(new ProcessBuilder("cbc", "-quit")).output());
    return line.find() ? line.group(1) : "of unknown version";
  }

  @Override
  public Attempt solve(Path model) throws IOException, InterruptedException {
    Execution whole = run(model, terms.relax() ? "-initialSolve" : "-solve");
    if (whole.exitCode() != 0) {
      return Attempt.failed(whole);
    }
    double reading = terms.timing() == Timing.WARM ? run(model, "-quit").seconds() : 0;
    return CbcLog.parse(whole.output(), Math.max(RESOLUTION, whole.seconds() - reading));
  }

  private Execution run(Path model, String action) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(List.of("cbc", "-import", model.toAbsolutePath().toString()));
    words.addAll(List.of("-timeMode", "elapsed", "-seconds", Double.toString(terms.timeLimit())));
    words.addAll(List.of("-ratioGap", Double.toString(terms.gap())));
    // To CBC, one thread means a worker beside the main thread, which is slower than none.
    if (terms.threads() != null && terms.threads() > 1) {
      words.addAll(List.of("-threads", terms.threads().toString()));
    }
    options.forEach((name, value) -> words.addAll(List.of("-" + name, value)));
    words.add(action);
    return Execution.of(new ProcessBuilder(words), terms.patience());
  }
}
