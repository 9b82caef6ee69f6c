package dev.midpath.bench.hunt;

import dev.midpath.Model;
import dev.midpath.bench.hunt.Answer.Kind;
import dev.midpath.bench.hunt.Curvature.Shape;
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
import java.util.SplittableRandom;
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

  @Option(names = "--one-method", description = "Use one method a model, drawn by its seed.")
  private boolean oneMethod;

  @Option(names = "--quadratic", description = "Give every model a quadratic objective.")
  private boolean quadratic;

  @Option(names = "--shape", split = ",", description = "The kinds of Q; default all.")
  private Set<Shape> shapes = EnumSet.allOf(Shape.class);

  private final Map<Verdict, Long> solves = new EnumMap<>(Verdict.class);

  @Override
  protected void run(PrintWriter out) throws IOException {
    if (!quadratic && shapes.size() < Shape.values().length) {
      throw new IllegalArgumentException("--shape needs --quadratic");
    }
    Map<Kind, Long> answers = new EnumMap<>(Kind.class);
    long seed = firstSeed;
    for (int judged = 0; judged < models; seed++) {
      if (!families.contains(Generator.familyOf(seed))
          || !shapes.contains(Generator.shapeOf(seed))) {
        continue;
      }
      Specimen specimen = Generator.generate(seed, quadratic);
      Answer answer = Oracle.answer(specimen);
      answers.merge(answer.kind(), 1L, Long::sum);
      if (answer.kind() != Kind.UNKNOWN) {
        judged++;
        judge(seed, specimen, answer, out);
      }
    }
    out.printf(
        Locale.ROOT,
        "%d models: %d optimal, %d infeasible, %d unbounded%s; %d more were too hard for the oracle%n",
        models,
        answers.getOrDefault(Kind.OPTIMAL, 0L),
        answers.getOrDefault(Kind.INFEASIBLE, 0L),
        answers.getOrDefault(Kind.UNBOUNDED, 0L),
        quadratic ? ", " + answers.getOrDefault(Kind.NONCONVEX, 0L) + " nonconvex" : "",
        answers.getOrDefault(Kind.UNKNOWN, 0L));
    for (Verdict verdict : Verdict.values()) {
      out.printf(Locale.ROOT, "%9d solves %s%n", solves.getOrDefault(verdict, 0L), word(verdict));
    }
  }

  @Override
  protected boolean foundFaults() {
    return solves.containsKey(Verdict.WRONG);
  }

  private void judge(long seed, Specimen specimen, Answer answer, PrintWriter out)
      throws IOException {
    Model model = specimen.toModel();
    Set<Verdict> shown = EnumSet.noneOf(Verdict.class);
    for (String method : methodsFor(seed, specimen)) {
      Ruling ruling = Judge.rule(specimen, model, answer, method);
      solves.merge(ruling.verdict(), 1L, Long::sum);
      if (listed.contains(ruling.verdict())) {
        out.printf(
            Locale.ROOT,
            "%s: seed %d (%s), %s: %s; exactly %s%n",
            word(ruling.verdict()),
            seed,
            word(Generator.familyOf(seed))
                + (quadratic ? ", " + word(Generator.shapeOf(seed)) : ""),
            method,
            ruling.reason(),
            text(answer, specimen));
        out.flush();
        if (folder != null && shown.add(ruling.verdict())) {
          String name = word(ruling.verdict()) + (quadratic ? "-quadratic-" : "-") + seed + ".lp";
          save(
              shrunk(specimen, answer, method, ruling.verdict()),
              method,
              Files.createDirectories(folder).resolve(name));
        }
      }
    }
  }

  private List<String> methodsFor(long seed, Specimen specimen) {
    if (defaultsAlone) {
      return List.of(Judge.DEFAULTS);
    }
    List<String> all = Judge.methodsFor(specimen);
    return oneMethod ? List.of(all.get(new SplittableRandom(~seed).nextInt(all.size()))) : all;
  }

  /** A convex model stays so, or a step could trade its fault for one in the test of convexity. */
  private static Specimen shrunk(Specimen specimen, Answer given, String method, Verdict verdict) {
    return Shrinker.shrink(
        specimen,
        trial -> {
          Answer answer = Oracle.answer(trial);
          return answer.kind() != Kind.UNKNOWN
              && answer.isConvex() == given.isConvex()
              && Judge.rule(trial, trial.toModel(), answer, method).verdict() == verdict;
        });
  }

  /** The file is a test as it stands: the engine's HuntedTest reads the two comments. */
  private static void save(Specimen specimen, String method, Path file) throws IOException {
    String answer = text(Oracle.answer(specimen), specimen);
    try (OutputStream stream = Files.newOutputStream(file)) {
      String head = "\\ answer: " + answer + "\n\\ options: " + method + "\n";
      stream.write(head.getBytes(StandardCharsets.UTF_8));
      ModelWriter.write(specimen.toModel(), ModelFormat.LP, stream, warning -> {});
    }
  }

  private static String text(Answer answer, Specimen specimen) {
    return answer.kind() == Kind.OPTIMAL
        ? Double.toString(specimen.signed(answer.optimum()))
        : word(answer.kind());
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
