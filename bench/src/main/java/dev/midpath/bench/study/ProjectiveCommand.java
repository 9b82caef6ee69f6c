package dev.midpath.bench.study;

import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.combinatorial.PerfectMatching;
import dev.midpath.combinatorial.PointSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The experiments of sections 2 and 4 of Mitchell's report, beside the primal-dual method. */
@Command(
    name = "projective",
    description = "Compare the projective method's restarts on matching and transportation.")
public final class ProjectiveCommand extends PaperCommand {
  private static final Pattern PHASE_ONE =
      Pattern.compile("Phase I: (\\d+) iterations for (\\d+) columns");

  /** So many columns in a round are few. */
  private static final int FEW = 5;

  private static final int CLUSTER_SIZE = 13;
  private static final double CLUSTER_DISTANCE = 100;

  @Parameters(paramLabel = "FILE", description = "Points to match.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      defaultValue = "50,100,200",
      description = "Sources, and sinks, of the transportation problems; default 50,100,200.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Problems of each size, and a quarter of the clustered matchings; default 3.")
  private int seeds = 3;

  @Option(names = "--clusters", paramLabel = "N", description = "Of 13 points each; default 12.")
  private int clusters = 12;

  /** The iterations of each Phase I, by the most columns that it may have had. */
  private final TreeMap<Integer, List<Integer>> phasesOne = new TreeMap<>();

  @Override
  protected void run(PrintWriter out) throws IOException {
    if (seeds < 1 || clusters < 2 || clusters % 2 != 0) {
      throw new IllegalArgumentException(
          "--seeds must be at least 1, and --clusters even and at least 2");
    }
    List<String> names = new ArrayList<>(List.of("transport 10000"));
    files.forEach(file -> names.add(file.getFileName().toString()));
    Table table =
        new Table(
            out,
            names,
            "instance",
            "method                       ",
            "stages",
            "iterations",
            "per stage",
            "pivots",
            "seconds",
            "objective");
    for (Path file : files) {
      match(table, file.getFileName().toString(), List.of(PointSet.parse(Files.readString(file))));
    }
    match(table, "clusters", IntStream.rangeClosed(1, 4 * seeds).mapToObj(this::clusters).toList());
    for (int size : sizes) {
      transport(table, size);
    }
    phasesOne.forEach((columns, counts) -> out.println(describePhaseOne(columns, counts)));
  }

  /** Most clusters hold all of their points' ten nearest, so edges between them must be priced. */
  private PointSet clusters(int seed) {
    Random random = new Random(seed);
    double[][] at = new double[2][clusters * CLUSTER_SIZE];
    for (double[] axis : at) {
      double[] centres = random.doubles(clusters, 0, CLUSTER_DISTANCE).toArray();
      Arrays.setAll(axis, k -> centres[k % clusters] + random.nextGaussian());
    }
    return PointSet.of(at[0], at[1]);
  }

  private void match(Table table, String instance, List<PointSet> sets) {
    MidpathOptions exact = options().with("gap", 0);
    MidpathOptions projective = exact.with("lp", "projective");
    Map<String, Solver> methods = new LinkedHashMap<>();
    methods.put("projective", new Solver(projective.options(), this::notePhaseOne));
    methods.put(
        "projective from scratch",
        projective.with("early-separation", "off").with("warm-restart", "off").solver());
    methods.put("primal-dual", exact.with("lp", "ipm").solver());
    methods.forEach(
        (name, solver) ->
            measure(
                table,
                instance,
                name,
                sets,
                points ->
                    new PerfectMatching(points.size(), points)
                        .solve(solver, new Cancellation())
                        .result()));
  }

  private void transport(Table table, int size) {
    List<RandomTransport> problems =
        IntStream.rangeClosed(1, seeds).mapToObj(k -> new RandomTransport(size, false, k)).toList();
    MidpathOptions plain = options().with("crossover", "off").with("presolve", "off");
    Map<String, Solver> methods = new LinkedHashMap<>();
    methods.put("shifted", plain.with("lp", "projective").with("shifted-barrier", "on").solver());
    methods.put(
        "projective", plain.with("lp", "projective").with("shifted-barrier", "off").solver());
    methods.put("primal-dual", plain.with("lp", "ipm").solver());
    String instance = "transport " + size;
    for (int most : new int[] {FEW, 2 * size}) {
      methods.forEach(
          (name, solver) ->
              measure(
                  table,
                  instance,
                  name + ", " + most + " a round",
                  problems,
                  problem -> problem.solveByGeneration(solver, most)));
    }
    methods.remove("shifted");
    List<Model> models = problems.stream().map(RandomTransport::fullModel).toList();
    methods.forEach(
        (name, solver) -> measure(table, instance, name + ", all columns", models, solver::solve));
  }

  /** Prints the means over some problems. A stage is one relaxation, between two rounds. */
  private static <P> void measure(
      Table table, String instance, String method, List<P> problems, Function<P, Result> solve) {
    long began = System.nanoTime();
    List<Result> results = problems.stream().map(solve).toList();
    double seconds = Stopwatch.secondsSince(began) / results.size();
    double stages = mean(results, result -> result.rounds() + 1.0);
    double iterations = mean(results, result -> (double) result.ipmIterations());
    Status worst =
        results.stream()
            .map(Result::status)
            .filter(status -> status != Status.OPTIMAL)
            .findFirst()
            .orElse(Status.OPTIMAL);
    table.row(
        instance,
        method,
        stages,
        iterations,
        iterations / stages,
        mean(results, result -> (double) result.simplexIterations()),
        seconds,
        mean(results, result -> result.hasSolution() ? result.objective() : Double.NaN),
        worst.name().toLowerCase(Locale.ROOT));
  }

  private static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).average().orElseThrow();
  }

  private void notePhaseOne(String line) {
    Matcher found = PHASE_ONE.matcher(line);
    if (found.find()) {
      int columns = Integer.parseInt(found.group(2));
      phasesOne
          .computeIfAbsent(columns <= FEW ? FEW : Integer.MAX_VALUE, most -> new ArrayList<>())
          .add(Integer.parseInt(found.group(1)));
    }
  }

  private static String describePhaseOne(int mostColumns, List<Integer> iterations) {
    IntSummaryStatistics counts = iterations.stream().mapToInt(count -> count).summaryStatistics();
    return String.format(
        Locale.ROOT,
        "Phase I for %s %d edges: one iteration in %d of %d cases, mean %.1f, most %d",
        mostColumns == FEW ? "up to" : "over",
        FEW,
        iterations.stream().filter(count -> count <= 1).count(),
        counts.getCount(),
        counts.getAverage(),
        counts.getMax());
  }
}
