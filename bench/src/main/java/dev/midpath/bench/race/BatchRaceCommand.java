package dev.midpath.bench.race;

import dev.midpath.bench.model.ModelFilter;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A whole batch, from the launcher's start to its end, against the sum of a peer's times. */
@Command(name = "batch", description = "Time one ./midpath batch against a peer's summed times.")
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class BatchRaceCommand extends BenchCommand {
  @Parameters(index = "0", paramLabel = "PEER", description = "${COMPLETION-CANDIDATES}")
  private Peer peer;

  @Parameters(
      index = "1",
      paramLabel = "FOLDER",
      description = "Holds *.mps or *.nl files, gzipped or not.")
  private Path folder;

  @Option(names = "--time-limit", paramLabel = "S", description = "For each solve; default 60.")
  private double timeLimit = 60;

  @Mixin private ModelFilter filter = new ModelFilter();
  @Mixin private MidpathOptions options = new MidpathOptions();

  @Override
  protected void run(PrintWriter out) throws IOException, InterruptedException {
    Map<String, Path> models = filter.select(folder);
    MidpathOptions ours = options.with("time-limit", timeLimit);
    Settings settings = ours.settings();
    Terms terms =
        new Terms(
            Timing.PROCESS,
            timeLimit,
            settings.get(OptionTable.GAP),
            settings.get(OptionTable.RELAX),
            null);
    Map<String, Attempt> known = terms.relax() ? Map.of() : KnownAnswers.in(folder);
    Peer.Team team = peer.enter(terms, Map.of(), PythonPeer.USUAL_PYTHON);

    TimedBatch batch = TimedBatch.of(models.values(), ours);
    double theirSeconds = 0;
    int theirSolved = 0;
    for (Map.Entry<String, Path> model : models.entrySet()) {
      try (PlainFile file = PlainFile.of(model.getValue())) {
        Attempt theirs = best(team.entrants(), file.path());
        theirSeconds += theirs.seconds();
        theirSolved += theirs.solved() ? 1 : 0;
        Attempt own = batch.attempt(model.getValue());
        Attempt truth = known.getOrDefault(model.getKey(), theirs);
        if (own.contradicts(truth, RaceCommand.allowedGap(file.path(), terms))) {
          out.println("DISAGREE " + model.getKey() + ": " + own.answer() + ", " + truth.answer());
        }
      }
    }

    List<String> sides = List.of("midpath batch", team.name() + ", summed");
    Table table = new Table(out, sides, "side", "models", "solved", "seconds");
    table.row(sides.get(0), models.size(), batch.solved(), batch.seconds());
    table.row(sides.get(1), models.size(), theirSolved, theirSeconds);
    out.println("ratio " + Table.figure(batch.seconds() / theirSeconds));
  }

  private static Attempt best(List<Entrant> entrants, Path model)
      throws IOException, InterruptedException {
    Attempt best = Attempt.bare(Attempt.ERROR, Double.POSITIVE_INFINITY);
    for (Entrant entrant : entrants) {
      try {
        best = best.orBetter(entrant.solve(model));
      } finally {
        entrant.retire();
      }
    }
    return best;
  }
}
