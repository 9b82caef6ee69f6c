package dev.midpath.bench;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.bench.model.Portfolio;
import dev.midpath.bench.support.BenchCommand;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.bench.support.Stopwatch;
import dev.midpath.bench.support.Table;
import dev.midpath.core.KernelSelection;
import dev.midpath.core.Run;
import dev.midpath.linalg.parallel.Team;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Random;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The cost of a dense QP in factorisations of its order, a unit that holds across machines. */
@Command(
    name = "portfolio",
    description = "Time a dense mean-variance portfolio against one Cholesky factorisation.")
final class PortfolioCommand extends BenchCommand {
  /** The covariances must fit one array. */
  private static final int MOST_ASSETS = 46_000;

  /** A smaller weight is the trace that an interior point leaves. */
  private static final double HELD_FROM = 1e-6;

  /** A factorisation is short, so the best of as many runs as the solve gets would be noisier. */
  private static final int FACTORISATIONS_PER_SOLVE = 5;

  @Option(names = "--assets", paramLabel = "N", description = "Default 2000.")
  private int assets = 2000;

  @Option(names = "--factors", paramLabel = "N", description = "Of the covariances; default 50.")
  private int factors = 50;

  @Option(names = "--seed", paramLabel = "N", description = "Default 1.")
  private long seed = 1;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Take the best of N solves after an untimed one; default 3.")
  private int repeats = 3;

  @Mixin private MidpathOptions options = new MidpathOptions();

  private boolean unsolved;

  @Override
  protected void run(PrintWriter out) {
    if (assets < 1 || assets > MOST_ASSETS || factors < 1 || repeats < 1) {
      throw new IllegalArgumentException(
          "--assets must be from 1 to " + MOST_ASSETS + ", and --factors and --repeats at least 1");
    }
    Portfolio portfolio = new Portfolio(assets, factors, new Random(seed));
    Model model = portfolio.toModel();
    Solver solver = options.solver();
    Result result = solver.solve(model);
    unsolved = result.status() != Status.OPTIMAL;
    if (unsolved) {
      out.println("not solved: " + result);
      return;
    }
    long held = Arrays.stream(result.values()).filter(weight -> weight >= HELD_FROM).count();
    out.printf("%d assets, %d held: %s%n", assets, held, result);
    double solve = Stopwatch.best(repeats, 0, () -> solver.solve(model));
    out.printf(
        "solve     %s s, %d iterations, %s%n",
        Table.figure(solve), result.ipmIterations(), result.kernels());
    double factorisation = timeFactorisation(portfolio.covariance(), out);
    out.println("ratio     " + Table.figure(solve / factorisation));
  }

  @Override
  protected boolean foundFaults() {
    return unsolved;
  }

  /** The kernels are chosen as a solve chooses them. */
  private double timeFactorisation(double[] covariance, PrintWriter out) {
    Run run = options.newRun();
    try (Team team = run.team()) {
      Contender dense =
          new TeamContender(
              covariance,
              assets,
              team,
              analysis -> KernelSelection.of(analysis, /* inTree= */ false, run).kernels());
      double seconds =
          Stopwatch.best(FACTORISATIONS_PER_SOLVE * repeats, 0, () -> dense.cholesky(covariance));
      out.printf("Cholesky  %s s, %d threads, %s%n", Table.figure(seconds), team.size(), dense);
      return seconds;
    }
  }
}
