package dev.midpath.bench.race;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.bench.support.Checkout;
import dev.midpath.bench.support.Execution;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.io.ModelFormatException;
import dev.midpath.io.ModelReader;
import java.io.IOException;

/** Midpath's side of a race. */
final class MidpathEntrants {
  private MidpathEntrants() {}

  static Entrant process(MidpathOptions options, double patience)
      throws IOException, InterruptedException {
    String launcher = Checkout.builtLauncher();
    return model -> {
      Execution process = Execution.of(options.solveCommand(launcher, model), patience);
      return Attempt.printedBy(process).taking(process.seconds());
    };
  }

  static Entrant inThisJvm(Solver solver) {
    return file -> {
      Model model;
      try {
        model = ModelReader.read(file);
      } catch (ModelFormatException refusal) {
        return Attempt.bare(Attempt.ERROR, 0);
      }
      long began = System.nanoTime();
      try {
        Result result = solver.solve(model);
        return Attempt.of(result, Stopwatch.secondsSince(began));
      } catch (IllegalArgumentException notConvex) {
        return Attempt.bare(Attempt.ERROR, 0);
      }
    };
  }
}
