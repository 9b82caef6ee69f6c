package dev.midpath.mip.preset;

import dev.midpath.core.Gates;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.heuristic.BudgetedHeuristic;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.mip.heuristic.Workbench;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.mip.search.RestartState;
import dev.midpath.mip.search.ScheduledHeuristic;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Stage;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds one worker's heuristics, on a workbench that follows the search's problem. */
final class Toolkit implements Supplier<Workbench>, SubSolver {
  private final SearchView search;
  private final long seed;
  private final boolean sharesDomain;
  private @Nullable Workbench bench;
  private @Nullable Domain searchDomain;

  /**
   * @param sharesDomain false if the search does not propagate. Heuristics then get a domain of
   *     their own, which stands at the root.
   */
  Toolkit(SearchView search, long seed, boolean sharesDomain) {
    this.search = search;
    this.seed = seed;
    this.sharesDomain = sharesDomain;
  }

  BudgetedHeuristic budgeted(Function<Workbench, Heuristic> factory) {
    return new BudgetedHeuristic(this, factory);
  }

  /** Schedules a heuristic to run once at the root, if it is wanted when its time comes. */
  ScheduledHeuristic once(
      Timing timing,
      Function<Workbench, Heuristic> factory,
      BooleanSupplier wanted,
      DoubleSupplier budget) {
    BudgetedHeuristic heuristic = budgeted(factory);
    return new ScheduledHeuristic(
        timing,
        heuristic,
        () -> search.depth() == 0 && heuristic.runs() == 0 && wanted.getAsBoolean(),
        budget);
  }

  @Override
  public Workbench get() {
    if (bench == null || searchDomain != search.domain()) {
      searchDomain = search.domain();
      Run run = search.run();
      double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
      Problem problem = search.problem();

      Domain domain =
          sharesDomain
              ? searchDomain
              : new Domain(new Sides(problem), Gates.NONE, tolerance, null, run.meter());
      bench = new Workbench(problem, domain, search.relaxation(), search.solutions(), run, seed);
      bench.priceBy(search::rootPrice);
    }
    return bench;
  }

  /** The subproblem begins with the search's pseudocosts and, if its rows are the same, cuts. */
  @Override
  public Outcome solve(Problem problem, double cutoff, double workLimit) {
    RestartState state = RestartState.forSubproblem(search.pseudocosts(), problem.columns());
    Stage stage = search.stage();
    Problem strongest = search.strongestProblem();
    boolean isPart = problem.matrix == search.problem().matrix && strongest != search.problem();
    Problem cut = isPart ? strongest.withBounds(problem.lower, problem.upper) : problem;
    return stage.subproblems().solve(cut, stage.gates(), state, cutoff, workLimit, search.run());
  }
}
