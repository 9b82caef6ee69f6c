package dev.midpath.bench.study;

import dev.midpath.IncrementalSolver;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Table;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What an {@link IncrementalSolver} saves over a rolling horizon. Each window is solved both from
 * the last one's work and cold, and the cold plan is carried out, so every version of the re-solve
 * meets the same windows.
 */
@Command(name = "rolling", description = "Time re-solves of a MIP over a rolling horizon.")
public final class RollingCommand extends BenchCommand {
  /** The generators. */
  enum Family {
    COMMITMENT,
    LOTS
  }

  @Option(names = "--family", description = "COMMITMENT, the default, or LOTS.")
  private Family family = Family.COMMITMENT;

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "The units or items; default 9,12.")
  private List<Integer> sizes = List.of(9, 12);

  @Option(names = "--periods", paramLabel = "N", description = "In a window; default 24.")
  private int periods = 24;

  @Option(names = "--steps", paramLabel = "N", description = "Re-solves of each; default 5.")
  private int steps = 5;

  @Option(names = "--seeds", split = ",", paramLabel = "N", description = "Default 11,12,13.")
  private List<Integer> seeds = List.of(11, 12, 13);

  @Option(names = "--rolls", split = ",", description = "SHIFT, SLIDE, or by default both.")
  private List<Horizon.Roll> rolls = List.of(Horizon.Roll.values());

  @Option(
      names = "--revision",
      paramLabel = "SHARE",
      description = "How far each window's forecasts of demand are off; default 0.")
  private double revision;

  @Mixin private MidpathOptions options = new MidpathOptions();

  private boolean disagreed;

  private static final class Tally {
    double seconds;
    double work;

    void add(Result result) {
      seconds += result.seconds();
      work += result.work();
    }
  }

  @Override
  protected void run(PrintWriter out) {
    // This only warms the JVM.
    roll(
        new Horizon(plant(sizes.get(0), 0), periods, rolls.get(0), revision),
        new Tally(),
        new Tally());
    for (Horizon.Roll roll : rolls) {
      String name = roll.name().toLowerCase(Locale.ROOT);
      Table table =
          new Table(out, List.of(), name, "seed", "cold s", "warm s", "time ratio", "work ratio");
      GeometricMean time = new GeometricMean();
      GeometricMean work = new GeometricMean();
      for (int size : sizes) {
        for (int seed : seeds) {
          Tally cold = new Tally();
          Tally warm = new Tally();
          roll(new Horizon(plant(size, seed), periods, roll, revision), cold, warm);
          table.row(
              size,
              seed,
              cold.seconds,
              warm.seconds,
              time.add(warm.seconds, cold.seconds),
              work.add(warm.work, cold.work));
        }
      }
      out.println(name + ": warm / cold is " + time + " in time, and " + work + " in work");
    }
    if (disagreed) {
      out.println("A re-solve and its cold solve disagree.");
    }
  }

  @Override
  protected boolean foundFaults() {
    return disagreed;
  }

  private Plant plant(int size, int seed) {
    Random random = new Random(1000L * seed + size);
    return family == Family.LOTS
        ? Plant.lotSizing(size, random)
        : Plant.unitCommitment(size, random);
  }

  /** The first window is cold either way, and is not counted. */
  private void roll(Horizon horizon, Tally cold, Tally warm) {
    Options given = options.options();
    Solver solver = new Solver(given);
    IncrementalSolver loop = solver.incremental(horizon.model);
    Result plan = loop.solve();
    for (int step = 0; step < steps; step++) {
      if (!plan.hasSolution()) {
        throw new IllegalStateException("a window has no plan: " + plan.status());
      }
      horizon.advance(plan::value);
      Result again = loop.solve();
      plan = solver.solve(horizon.model);
      warm.add(again);
      cold.add(plan);
      disagreed |= refutes(plan, again) || refutes(again, plan);
    }
  }

  private static boolean refutes(Result one, Result other) {
    return one.hasSolution()
        && (other.status() == Status.INFEASIBLE
            || one.objective() < other.bound() - 1e-6 * (1 + Math.abs(one.objective())));
  }
}
