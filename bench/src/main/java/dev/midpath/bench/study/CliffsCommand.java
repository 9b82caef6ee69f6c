package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.Objectives;
import dev.midpath.bench.support.Table;
import dev.midpath.core.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Looks for LPs that take far longer once they are written in another, equivalent way. */
@Command(
    name = "cliffs",
    description = "Solve each LP as given, permuted, rescaled and dualised, and compare the times.")
public final class CliffsCommand extends PaperCommand {
  /** Added to both times of a ratio, so that the noise of a tiny solve is no cliff. */
  private static final double SECONDS_SHIFT = 0.1;

  /** A first solve this short may be mostly the JIT's time, and is repeated. */
  private static final double REPEATED_BELOW = 2;

  @Option(names = "--seed", paramLabel = "N", description = "Of orders and factors; default 1.")
  private long seed = 1;

  @Option(
      names = "--decades",
      paramLabel = "D",
      description = "Rescale each row and column by up to 10^D either way; default 2.")
  private double decades = 2;

  @Option(
      names = "--forms",
      split = ",",
      paramLabel = "FORM",
      description = "Some of ${COMPLETION-CANDIDATES}; default all.")
  private List<Restatement> forms = List.of(Restatement.values());

  @Mixin private ModelRows models = new ModelRows();

  private final Map<Restatement, GeometricMean> means = new EnumMap<>(Restatement.class);
  private double worstRatio;
  private String worstCase = "";
  private boolean disagreed;

  @Override
  protected void run(PrintWriter out) throws IOException {
    if (!(decades >= 0 && decades <= 10)) {
      throw new IllegalArgumentException("--decades must be from 0 to 10");
    }
    out.println("Each cell holds seconds / interior-point iterations / pivots.");
    List<String> headings = new ArrayList<>(List.of("model"));
    Stream.concat(Stream.of("given"), forms.stream()).map("%22s"::formatted).forEach(headings::add);
    headings.add("worst");
    Table table = models.table(out, headings.toArray(String[]::new));
    for (String source : models.sources()) {
      table.row(compare(Models.name(source), load(source).toProblem().relaxed()).toArray());
    }
    means.forEach((form, mean) -> out.printf("%s: time %s%n", form, mean));
    if (worstRatio > 0) {
      out.printf("worst ratio %s: %s%n", Table.figure(worstRatio), worstCase);
    }
  }

  @Override
  protected boolean foundFaults() {
    return disagreed;
  }

  private List<Object> compare(String name, Problem lp) {
    CountedSolve given = CountedSolve.of(lp, options());
    if (given.seconds() < REPEATED_BELOW) {
      given = CountedSolve.of(lp, options());
    }
    List<Object> cells = new ArrayList<>(List.of(name, cell(given)));
    if (!given.isOptimal()) {
      cells.add("left out: " + given.status());
      return cells;
    }
    List<String> remarks = new ArrayList<>();
    double worst = 0;
    for (Restatement form : forms) {
      CountedSolve solve = CountedSolve.of(form.of(lp, decades, new Random(seed)), options());
      cells.add(cell(solve));
      remarks.addAll(remarks(form, solve, given.objective()));
      double ratio =
          means
              .computeIfAbsent(form, unused -> new GeometricMean())
              .add(solve.seconds() + SECONDS_SHIFT, given.seconds() + SECONDS_SHIFT);
      worst = Math.max(worst, ratio);
      if (ratio > worstRatio) {
        worstRatio = ratio;
        worstCase = name + " " + form;
      }
    }
    cells.add(worst);
    cells.addAll(remarks);
    return cells;
  }

  private List<String> remarks(Restatement form, CountedSolve solve, double optimum) {
    if (!solve.isOptimal() && !solve.deniesOptimum()) {
      return List.of(form + ": " + solve.status());
    }
    double found = form.original(solve.objective());
    if (solve.isOptimal() && Objectives.agree(found, optimum, 0)) {
      return List.of();
    }
    disagreed = true;
    return List.of(
        "DISAGREE: %s is %s, not %s"
            .formatted(form, solve.isOptimal() ? found : solve.status(), optimum));
  }

  private static String cell(CountedSolve solve) {
    return "%s / %d / %d"
        .formatted(
            Table.figure(solve.seconds()),
            solve.effort().ipmIterations,
            solve.effort().simplexIterations);
  }
}
