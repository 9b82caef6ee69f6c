package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.oracle.Models;
import dev.midpath.oracle.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one search of a model leaves for the next saves work, and never changes an answer. */
class KeptWorkTest {
  private static final Options EXACT = Options.defaults().gap(0).threads(1);
  private static final Pattern KEPT =
      Pattern.compile("Kept (\\d+) of the last solve's (\\d+) cuts");

  private final List<String> log = new ArrayList<>();

  /**
   * Most changes widen the model, so that the old cuts as they stood would be wrong. Without
   * heuristics no solution gets past a wrong cut.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "presolve=on",
        "without=rounding,feasibility-jump,feasibility-pump,diving,neighbourhoods,scout",
        "presolve=off without=rounding,feasibility-jump,diving,neighbourhoods,scout"
      })
  void afterAnyChangeTheAnswerIsThatOfAColdSolve(String setting) {
    Solver warm = new Solver(Samples.options("gap=0 threads=1 " + setting), log::add);
    Solver cold = new Solver(EXACT.cuts(Options.Cuts.OFF));
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Model model =
          switch (seed % 3) {
            case 0 -> Samples.lotSizing(2, 5, seed);
            case 1 -> Samples.knapsacks(3, 12, seed);
            default -> Models.of(Problems.tangled(random, 9, 3, 7));
          };
      IncrementalSolver loop = warm.incremental(model);
      for (int step = 0; step < 6; step++) {
        Result again = loop.solve();
        Result fresh = cold.solve(model);
        assertThat(again.status()).as("seed %d, step %d", seed, step).isEqualTo(fresh.status());
        if (fresh.hasSolution()) {
          assertThat(again.objective())
              .as("seed %d, step %d", seed, step)
              .isCloseTo(fresh.objective(), within(1e-5 * (1 + Math.abs(fresh.objective()))));
        }
        for (int k = random.nextInt(3); k >= 0; k--) {
          change(model, random, step + "_" + k);
        }
      }
    }
    assertThat(keptShares()).filteredOn(share -> share > 0 && share < 1).hasSizeGreaterThan(15);
  }

  private static void change(Model model, Random random, String name) {
    Row row = model.row(random.nextInt(model.rowCount()));
    Variable x = model.variable(random.nextInt(model.variableCount()));
    double width = random.nextInt(1, 4) * (1 + 0.1 * Math.min(Math.abs(row.upper()), 1000));
    switch (random.nextInt(10)) {
      case 0 -> row.between(row.lower() - width, row.upper() + width);
      case 1 -> row.between(row.lower() - width, row.upper() - width);
      case 2 -> row.setTerm(random.nextInt(-3, 4), x);
      case 3 -> x.bounds(x.lower() - random.nextInt(2), x.upper() + 1);
      case 4 -> x.integer(!x.isInteger());
      case 5 -> x.cost(-x.cost() + random.nextInt(3));
      case 6 -> row.term(-width, model.addBinary("new" + name).cost(random.nextInt(-5, 6)));
      case 7 -> model.removeRows(model.rowCount() > 2 ? List.of(row) : List.of());
      case 8 -> model.removeVariables(model.variableCount() > 5 ? List.of(x) : List.of());
      default -> x.bounds(x.lower(), Double.isFinite(x.lower()) ? x.lower() : x.upper());
    }
  }

  @Test
  void theFirstSolveSearchesAsAColdOneDoes() {
    Model model = Samples.lotSizing(4, 10, 1);
    Result first = new Solver(EXACT).incremental(model).solve();
    assertThat(first.work()).isEqualTo(new Solver(EXACT).solve(model).work());
  }

  @Test
  void mostCutsOutliveAChangeInOneItemsDemand() {
    Model model = Samples.lotSizing(5, 10, 2);
    IncrementalSolver loop = new Solver(EXACT, log::add).incremental(model);
    loop.solve();
    model.row("need0_3").equalTo(5);
    assertThat(loop.solve().objective())
        .isCloseTo(new Solver(EXACT).solve(model).objective(), within(1e-4));
    assertThat(keptShares()).singleElement().matches(share -> share > 0.6);
  }

  /** With no cuts, and the same start for both, only the pseudocosts can save anything. */
  @Test
  void pseudocostsGuideTheNextTree() {
    Options bare =
        EXACT
            .cuts(Options.Cuts.OFF)
            .set("without", "restarts,neighbourhoods,diving,strong-branching");
    double warm = 0;
    double cold = 0;
    for (int seed = 0; seed < 4; seed++) {
      Model model = Samples.lotSizing(3, 8, seed);
      IncrementalSolver loop = new Solver(bare).incremental(model);
      Result first = loop.solve();
      Samples.variables(model).forEach(x -> x.start(first.value(x)));
      warm += loop.solve().nodes();
      cold += new Solver(bare).solve(model).nodes();
    }
    assertThat(warm).isLessThan(cold);
  }

  @Test
  void aHorizonThatRollsThroughTheLimitsIsFollowed() {
    int items = 4;
    int periods = 12;
    Model model = Samples.lotSizing(items, periods, 3);
    IncrementalSolver loop = new Solver(EXACT, log::add).incremental(model);
    loop.solve();
    Random random = new Random(1);
    for (int step = 0; step < 4; step++) {
      for (int i = 0; i < items; i++) {
        for (int t = 0; t < periods; t++) {
          double next =
              t + 1 < periods
                  ? model.row("need" + i + "_" + (t + 1)).upper()
                  : random.nextInt(20, 140);
          model.row("need" + i + "_" + t).equalTo(next);
        }
      }
      Result again = loop.solve();
      Result fresh = new Solver(EXACT).solve(model);
      assertThat(again.objective()).isCloseTo(fresh.objective(), within(1e-4));
    }
    assertThat(log).filteredOn(line -> line.startsWith("The data have moved")).hasSize(4);
    assertThat(keptShares()).hasSize(4).allMatch(share -> share > 0.5);
  }

  private List<Double> keptShares() {
    return log.stream()
        .map(KEPT::matcher)
        .filter(Matcher::find)
        .map(line -> Double.parseDouble(line.group(1)) / Double.parseDouble(line.group(2)))
        .toList();
  }
}
