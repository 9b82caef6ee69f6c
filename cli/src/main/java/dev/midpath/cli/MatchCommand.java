package dev.midpath.cli;

import dev.midpath.Attempt;
import dev.midpath.combinatorial.PerfectMatching;
import dev.midpath.combinatorial.PointSet;
import java.io.PrintStream;
import java.util.List;
import java.util.function.IntFunction;
import picocli.CommandLine.Model.CommandSpec;

/** Pairs points at the least total distance. */
final class MatchCommand extends CombinatorialCommand {
  MatchCommand(PrintStream out, PrintStream log, Signals signals) {
    super(out, log, signals);
  }

  @Override
  public String name() {
    return "match";
  }

  @Override
  public void describe(CommandSpec spec) {
    describe(
        spec,
        "Pair points at the least total distance.",
        "POINTS",
        "An even number of points, as TSPLIB or CSV.");
  }

  @Override
  Problem parse(String text) {
    PointSet points = PointSet.parse(text);
    PerfectMatching problem = new PerfectMatching(points.size(), points);
    return (solver, cancellation) -> found(problem.solve(solver, cancellation), points.labels());
  }

  @Override
  Found unread(Attempt stopped) {
    return found(
        new PerfectMatching.Answer(
            stopped.result(false, Double.NaN, Double.NEGATIVE_INFINITY), List.of()),
        List.of());
  }

  private static Found found(PerfectMatching.Answer answer, List<String> labels) {
    IntFunction<String> names = names(labels);
    return new Found(
        answer.result(),
        json -> {
          json.writeArrayFieldStart("pairs");
          for (PerfectMatching.Pair pair : answer.pairs()) {
            json.writeArray(new int[] {pair.first() + 1, pair.second() + 1}, 0, 2);
          }
          json.writeEndArray();
          writeLabels(json, labels);
        },
        answer.pairs().stream()
            .map(
                pair ->
                    "Pair        " + names.apply(pair.first()) + "\t" + names.apply(pair.second()))
            .toList());
  }
}
