package dev.midpath.solve;

import dev.midpath.core.Convergence;
import dev.midpath.core.Effort;
import dev.midpath.core.Gates;
import dev.midpath.core.Log;
import dev.midpath.core.Observer;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.generation.Generation;
import dev.midpath.generation.Oracle;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.option.OptionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a problem with generated rows and columns to an answer, and tells the listeners on the way.
 * Nothing is presolved: a later row can forbid what a dual reduction keeps, and a later column can
 * allow what a primal reduction rules out.
 */
public final class GeneratedSolve implements Observer {
  private final Oracle oracle;
  private final Recorder.Audience audience;
  private final Run run;
  private final List<Pool.Member> improving = new ArrayList<>();
  private double best = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  public GeneratedSolve(Oracle oracle, Recorder.Audience audience, Run run) {
    this.oracle = oracle;
    this.audience = audience;
    this.run = run;
  }

  /**
   * Solves, and sends the team's workers home.
   *
   * @param start values to begin from, NaN where none was given; or null
   */
  public Answer answer(double @Nullable [] start) {
    BestKnown known = new BestKnown(oracle::stated, run.settings(), this);
    Ended ended;
    try {
      ended = Heap.attempt(() -> search(start, run.with(known)), run.log());
    } finally {
      run.team().close();
    }
    Problem problem = ended != null ? ended.problem : oracle.stated();
    Outcome outcome =
        known.improve(ended != null ? ended.outcome : Outcome.without(Termination.MEMORY_LIMIT));
    List<Pool.Member> pool = Heap.attempt(() -> finish(problem, outcome), Log.SILENT);
    return new Answer(problem, outcome, pool == null ? List.of() : pool);
  }

  /** All that outlives the search: its outcome, and the problem with the rows that it generated. */
  private record Ended(Problem problem, Outcome outcome) {}

  private Ended search(double @Nullable [] start, Run observed) {
    Generation search = new Generation(oracle, this::searchMaster, observed);
    Outcome outcome =
        hasEmptyRange(search.problem())
            ? Outcome.without(Termination.INFEASIBLE)
            : search.solve(start);
    return new Ended(search.problem(), outcome);
  }

  /** Delivers the last events, and returns the pool. */
  private List<Pool.Member> finish(Problem problem, Outcome outcome) {
    double[] x = outcome.lp == null ? outcome.x : null;
    // Memory may have run out while the best solution was on its way here.
    if (x != null && problem.objective(x) < best) {
      found(x);
    }
    audience.progress(
        run.effort(),
        outcome.x == null ? Double.POSITIVE_INFINITY : best,
        outcome.bound,
        Convergence.NONE);
    return x == null ? List.of() : pool(problem);
  }

  @Override
  public void found(double[] x) {
    Pool.Member solution = new Pool.Member(x, oracle.stated().objective(x));
    improving.add(solution);
    if (improving.size() > run.settings().get(OptionTable.POOL_SIZE)) {
      improving.remove(0);
    }
    best = solution.objective;
    audience.incumbent(solution);
  }

  @Override
  public void searched(Effort effort, double proven) {
    bound = Math.max(bound, proven);
    iterated(effort, Convergence.NONE);
  }

  @Override
  public void iterated(Effort effort, Convergence iterate) {
    audience.progress(effort, best, Math.min(best, bound), iterate);
  }

  /** Without a pricer the master is a relaxation, so its bound holds for the whole problem. */
  private Outcome searchMaster(Problem master, double cutoff, double workLimit, Run parent) {
    Observer ticking =
        new Observer() {
          @Override
          public void searched(Effort effort, double masterBound) {
            double proven =
                oracle.prices() ? Double.NEGATIVE_INFINITY : Math.min(masterBound, cutoff);
            parent.observer().searched(parent.effort(), proven);
          }
        };
    Run own =
        new Run(
                parent.settings(),
                parent.deadline(),
                new Effort(),
                Log.SILENT,
                new Team(1),
                ticking)
            .with(OptionTable.CUTOFF, Double.isFinite(cutoff) ? cutoff : Double.NaN)
            .with(OptionTable.NODE_LIMIT, Long.MAX_VALUE);
    return StagedMip.solveApart(master, Gates.NONE, workLimit, parent, own);
  }

  private boolean hasEmptyRange(Problem given) {
    Problem problem = Pipeline.withWholeBounds(given, run.settings().get(OptionTable.INTEGRALITY));
    return Pipeline.crosses(problem.lower, problem.upper)
        || Pipeline.crosses(problem.rowLower, problem.rowUpper);
  }

  /** Each solution is zero in the columns that came after it. */
  private List<Pool.Member> pool(Problem problem) {
    Pool pool = new Pool(improving.size(), problem.integerColumns(), new int[0], 0);
    for (Pool.Member solution : improving) {
      pool.offer(new Pool.Member(Arrays.copyOf(solution.x, problem.columns()), solution.objective));
    }
    return pool.members();
  }
}
