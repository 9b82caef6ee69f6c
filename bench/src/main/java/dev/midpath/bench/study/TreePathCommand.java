package dev.midpath.bench.study;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.Table;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What more threads would gain in a search. Each count of threads searches its own tree, which is
 * the same on any number of cores. Its critical path is the serial work and the busiest worker's in
 * each round, so extra nodes and idle workers both count against it.
 */
@Command(name = "tree-path", description = "Count a search's speed-up on many threads.")
public final class TreePathCommand extends PaperCommand {
  @Option(names = "--teams", split = ",", paramLabel = "N", description = "Default 2,8,32.")
  private List<Integer> teams = List.of(2, 8, 32);

  @Mixin private ModelRows models = new ModelRows();

  @Override
  protected void run(PrintWriter out) throws IOException {
    out.println("Each cell holds the speed-up of the critical path / nodes.");
    Table table =
        models.table(
            out,
            Stream.concat(Stream.of("model", "on 1"), teams.stream().map(size -> "at " + size))
                .map("%16s"::formatted)
                .toArray(String[]::new));
    for (String source : models.sources()) {
      ModelData model = load(source);
      List<CountedSolve> solves = new ArrayList<>();
      List<Object> cells = new ArrayList<>(List.of(Models.name(source)));
      for (int threads : Stream.concat(Stream.of(1), teams.stream()).toList()) {
        CountedSolve solve = CountedSolve.of(model, options().with("threads", threads));
        solves.add(solve);
        double speedUp = criticalPath(solves.get(0)) / criticalPath(solve);
        cells.add(Table.figure(speedUp) + " / " + solve.effort().nodes);
      }
      cells.add(CountedSolve.flaw(solves, options()));
      table.row(cells.toArray());
    }
  }

  private static double criticalPath(CountedSolve solve) {
    return solve.effort().meter.total() - solve.counts().overlappedWork;
  }
}
