package dev.midpath.bench.race;

import dev.midpath.bench.model.ModelFilter;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.Machine;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.io.ModelFormatException;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Midpath and a peer on each model of a folder, one after the other. */
@Command(
    name = "race",
    description = "Race against HiGHS, CBC, ojAlgo or Clarabel on a folder of models.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the parameters.
public final class RaceCommand extends BenchCommand {
  /** The JIT has seen a solve's hot loops long before this many seconds. */
  static final double WARM_UP_LIMIT = 1;

  /** Noise is a small share of a solve that takes this many seconds, so it is not repeated. */
  private static final double REPEAT_BELOW = 5;

  @Parameters(index = "0", paramLabel = "PEER", description = "${COMPLETION-CANDIDATES}")
  private Peer peer;

  @Parameters(
      index = "1",
      paramLabel = "FOLDER",
      description = "Holds *.mps or *.nl files, gzipped or not.")
  private Path folder;

  @Option(names = "--mode", paramLabel = "MODE", description = "process (the default) or warm.")
  private Timing timing = Timing.PROCESS;

  @Option(names = "--time-limit", paramLabel = "S", description = "For each solve; default 60.")
  private double timeLimit = 60;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "For both sides; by default each chooses its own.")
  private @Nullable Integer threads;

  @Option(
      names = "--warm-ups",
      paramLabel = "N",
      description = "Untimed passes over the models in warm mode; default 2.")
  private int warmUps = 2;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Take the best of N solves; default 3 in warm mode, else 1.")
  private @Nullable Integer repeats;

  @Mixin private ModelFilter filter = new ModelFilter();
  @Mixin private MidpathOptions options = new MidpathOptions();

  @Option(names = "--peer-set", paramLabel = "NAME=VALUE", description = "Set a peer's option.")
  private Map<String, String> peerOptions = new LinkedHashMap<>();

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "One that has Clarabel or SCIP; default python3.")
  private String python = PythonPeer.USUAL_PYTHON;

  @Option(names = "--json", paramLabel = "FILE", description = "Write the results here.")
  private @Nullable Path json;

  @Override
  protected void run(PrintWriter out) throws IOException, InterruptedException {
    if (!(timeLimit > 0 && Double.isFinite(timeLimit))) {
      throw new IllegalArgumentException("--time-limit must be a positive number");
    }
    Map<String, Path> models = filter.select(folder);
    MidpathOptions ours =
        (threads == null ? options : options.with("threads", threads))
            .with("time-limit", timeLimit);
    Settings settings = ours.settings();
    Terms terms =
        new Terms(
            timing,
            timeLimit,
            settings.get(OptionTable.GAP),
            settings.get(OptionTable.RELAX),
            threads);
    Map<String, Attempt> known = terms.relax() ? Map.of() : KnownAnswers.in(folder);
    Peer.Team team = peer.enter(terms, peerOptions, python);
    String folderName = folder.toAbsolutePath().normalize().toFile().getName();
    Race race =
        new Race(
            Race.FORMAT,
            Machine.current(),
            folderName,
            team.name(),
            terms,
            options.given(),
            peerOptions,
            new ArrayList<>());
    save(race);
    Entrant midpath =
        timing == Timing.WARM
            ? warmedUp(ours, models.values())
            : MidpathEntrants.process(ours, terms.patience());
    Scoreboard scoreboard = new Scoreboard(out, race, models.keySet());
    for (Entrant entrant : team.entrants()) {
      entrant.practiseOn(models.values(), warmUps);
    }
    try {
      for (Map.Entry<String, Path> model : models.entrySet()) {
        try (PlainFile file = PlainFile.of(model.getValue())) {
          Attempt ourBest = best(List.of(midpath), file.path());
          Attempt theirBest = best(team.entrants(), file.path());
          double gap = allowedGap(file.path(), terms);
          Heat heat =
              Heat.judged(model.getKey(), ourBest, theirBest, known.get(model.getKey()), gap);
          race.heats().add(heat);
          scoreboard.add(heat);
        }
        save(race);
      }
    } finally {
      for (Entrant entrant : team.entrants()) {
        entrant.retire();
      }
    }
    scoreboard.summarise();
  }

  private Entrant warmedUp(MidpathOptions ours, Collection<Path> models)
      throws IOException, InterruptedException {
    Entrant brief =
        MidpathEntrants.inThisJvm(
            ours.with("time-limit", Math.min(timeLimit, WARM_UP_LIMIT)).solver());
    for (int pass = 0; pass < warmUps; pass++) {
      for (Path model : models) {
        brief.solve(model);
      }
    }
    return MidpathEntrants.inThisJvm(ours.solver());
  }

  private Attempt best(List<Entrant> entrants, Path model)
      throws IOException, InterruptedException {
    int solves = repeats != null ? repeats : timing == Timing.WARM ? 3 : 1;
    Attempt best = Attempt.bare(Attempt.ERROR, Double.POSITIVE_INFINITY);
    for (Entrant entrant : entrants) {
      Attempt attempt = entrant.solve(model);
      for (int k = 1; k < solves && attempt.solved() && attempt.seconds() < REPEAT_BELOW; k++) {
        attempt = attempt.orBetter(entrant.solve(model));
      }
      best = best.orBetter(attempt);
    }
    return best;
  }

  /** Only a tree may stop short of the optimum. */
  static double allowedGap(Path model, Terms terms) throws IOException {
    try {
      return terms.relax() || Models.problem(model.toString()).integerCount() == 0
          ? 0
          : terms.gap();
    } catch (ModelFormatException refusal) {
      return terms.gap();
    }
  }

  /** Called after every model, so that a long race that is cut short keeps its results. */
  private void save(Race race) throws IOException {
    if (json != null) {
      Json.write(json, race);
    }
  }
}
