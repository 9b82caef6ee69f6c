package dev.midpath.bench.hunt;

import dev.midpath.Model;
import dev.midpath.bench.hunt.Generator.Family;
import dev.midpath.bench.hunt.Judge.Ruling;
import dev.midpath.bench.hunt.Judge.Verdict;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs every method on generated models, and shrinks each model that one gets wrong. */
@Command(name = "hunt", description = "Compare every method with exact answers on small models.")
public final class HuntCommand extends BenchCommand {
  @Option(names = "--models", description = "How many to judge; default 100000.")
  private int models = 100_000;

  @Option(names = "--seed", description = "That of the first model; default 0.")
  private long firstSeed;

  @Option(names = "--out", description = "A folder for the shrunk models, as LP files.")
  private @Nullable Path folder;

  @Option(names = "--list", split = ",", description = "The verdicts to list; default wrong.")
  private Set<Verdict> listed = EnumSet.of(Verdict.WRONG);

  @Option(names = "--defaults", description = "Use the default settings alone, not every method.")
  private boolean defaultsAlone;

  @Option(names = "--family", split = ",", description = "The kinds of model; default all.")
  private Set<Family> families = EnumSet.allOf(Family.class);

  private final Map<Verdict, Long> solves = new EnumMap<>(Verdict.class);

  @Override
  protected void run(PrintWriter out) throws IOException {
    long[] byStatus = new long[3];
    long tooHard = 0;
    long seed = firstSeed;
    for (int judged = 0; judged < models; seed++) {
      if (!families.contains(Generator.familyOf(seed))) {
        continue;
      }
      Specimen specimen = Generator.generate(seed);
      double optimum = Oracle.optimum(specimen);
      if (Double.isNaN(optimum)) {
        tooHard++;
      } else {
        judged++;
        byStatus[Double.isFinite(optimum) ? 0 : optimum > 0 ? 1 : 2]++;
        judge(seed, specimen, optimum, out);
      }
    }
    out.printf(
        Locale.ROOT,
        "%d models: %d optimal, %d infeasible, %d unbounded; %d more were too hard for the oracle%n",
        models,
        byStatus[0],
        byStatus[1],
        byStatus[2],
        tooHard);
    for (Verdict verdict : Verdict.values()) {
      out.printf(Locale.ROOT, "%9d solves %s%n", solves.getOrDefault(verdict, 0L), word(verdict));
    }
  }

  @Override
  protected boolean foundFaults() {
    return solves.containsKey(Verdict.WRONG);
  }

  private void judge(long seed, Specimen specimen, double optimum, PrintWriter out)
      throws IOException {
    Model model = specimen.toModel();
    Set<Verdict> shown = EnumSet.noneOf(Verdict.class);
    for (String method : defaultsAlone ? List.of(Judge.DEFAULTS) : Judge.methodsFor(specimen)) {
      Ruling ruling = Judge.rule(specimen, model, optimum, method);
      solves.merge(ruling.verdict(), 1L, Long::sum);
      if (listed.contains(ruling.verdict())) {
        out.printf(
            Locale.ROOT,
            "%s: seed %d (%s), %s: %s; exactly %s%n",
            word(ruling.verdict()),
            seed,
            word(Generator.familyOf(seed)),
            method,
            ruling.reason(),
            specimen.signed(optimum));
        out.flush();
        if (folder != null && shown.add(ruling.verdict())) {
          String name = word(ruling.verdict()) + "-" + seed + ".lp";
          save(
              shrunk(specimen, method, ruling.verdict()),
              method,
              Files.createDirectories(folder).resolve(name));
        }
      }
    }
  }

  private static Specimen shrunk(Specimen specimen, String method, Verdict verdict) {
    return Shrinker.shrink(
        specimen,
        trial -> {
          double optimum = Oracle.optimum(trial);
          return !Double.isNaN(optimum)
              && Judge.rule(trial, trial.toModel(), optimum, method).verdict() == verdict;
        });
  }

  /** The file is a test as it stands: the engine's HuntedTest reads the two comments. */
  private static void save(Specimen specimen, String method, Path file) throws IOException {
    double optimum = Oracle.optimum(specimen);
    String answer =
        Double.isFinite(optimum)
            ? Double.toString(specimen.signed(optimum))
            : optimum > 0 ? "infeasible" : "unbounded";
    try (OutputStream stream = Files.newOutputStream(file)) {
      String head = "\\ answer: " + answer + "\n\\ options: " + method + "\n";
      stream.write(head.getBytes(StandardCharsets.UTF_8));
      ModelWriter.write(specimen.toModel(), ModelFormat.LP, stream, warning -> {});
    }
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
