package dev.midpath.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A solver to race against. Where it has several settings, its best on each model counts. */
enum Peer {
  HIGHS,
  HIGHS_SIMPLEX,
  HIGHS_BARRIER,
  HIGHS_BEST_LP,
  CBC,
  OJALGO,
  CLARABEL,
  SCIP;

  /** The name and version of what will run, and one entrant for each setting. */
  record Team(String name, List<Entrant> entrants) {}

  /**
   * Fetches the peer if need be. Its own options override those that the terms imply.
   *
   * @param python the command that runs a peer which is a Python package
   */
  Team enter(Terms terms, Map<String, String> options, String python)
      throws IOException, InterruptedException {
    if (this == CLARABEL) {
      Clarabel clarabel = new Clarabel(terms, options, python);
      return new Team("Clarabel " + clarabel.peer.version(), List.of(clarabel));
    }
    if (this == SCIP) {
      Scip scip = new Scip(terms, options, python);
      return new Team("SCIP " + scip.peer.version(), List.of(scip));
    }
    if (this == CBC) {
      return new Team("CBC " + Cbc.version(), List.of(new Cbc(terms, options)));
    }
    if (this == OJALGO) {
      return new Team("ojAlgo " + OjAlgo.version(), List.of(new OjAlgoProcess(terms, options)));
    }
    Path library = HighsDownload.library();
    Highs highs = new Highs(library);
    List<Entrant> entrants = new ArrayList<>();
    for (Map<String, String> method : highsMethods()) {
      Map<String, String> all = Highs.optionsFor(terms);
      all.putAll(method);
      all.putAll(options);
      highs.check(all);
      entrants.add(
          terms.timing() == Timing.WARM
              ? model -> highs.solve(model, all, false)
              : model -> HighsProcess.solve(library, model, all, terms.patience()));
    }
    return new Team("HiGHS " + highs.version() + highsLabel(), entrants);
  }

  private List<Map<String, String>> highsMethods() {
    return switch (this) {
      case HIGHS_SIMPLEX -> List.of(Map.of("solver", "simplex"));
      case HIGHS_BARRIER -> List.of(Map.of("solver", "ipx", "run_crossover", "off"));
      case HIGHS_BEST_LP -> List.of(Map.of("solver", "ipx"), Map.of("solver", "simplex"));
      default -> List.of(Map.of());
    };
  }

  private String highsLabel() {
    return switch (this) {
      case HIGHS_SIMPLEX -> ", simplex";
      case HIGHS_BARRIER -> ", barrier without crossover";
      case HIGHS_BEST_LP -> ", best of barrier and simplex";
      default -> "";
    };
  }

  /** The name on the command line, which picocli also matches by. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
