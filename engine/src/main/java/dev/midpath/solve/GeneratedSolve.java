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
import dev.midpath.linalg.ldl.FactorTooLargeException;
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
    Generation search =
        new Generation(
            oracle,
            this::searchMaster,
            new Run(run.settings(), run.deadline(), run.effort(), run.log(), run.team(), this));
    Outcome outcome;
    try {
      outcome =
          hasEmptyRange(search.problem())
              ? Outcome.without(Termination.INFEASIBLE)
              : search.solve(start);
    } catch (OutOfMemoryError | FactorTooLargeException e) {
      run.log()
          .line(
              "Out of memory (%s). A larger heap (-Xmx) may help.", String.valueOf(e.getMessage()));
      outcome = search.ending(Termination.MEMORY_LIMIT);
    } finally {
      run.team().close();
    }
    audience.progress(
        run.effort(),
        outcome.x == null ? Double.POSITIVE_INFINITY : best,
        outcome.bound,
        Convergence.NONE);
    Problem problem = search.problem();
    return new Answer(
        problem, outcome, outcome.x == null || outcome.lp != null ? List.of() : pool(problem));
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

  /** The listeners hear of no bound from it, but hear that time passes, and so can cancel. */
  private Outcome searchMaster(Problem master, double cutoff, double workLimit, Run parent) {
    Observer ticking =
        new Observer() {
          @Override
          public void searched(Effort effort, double masterBound) {
            parent.observer().iterated(parent.effort(), Convergence.NONE);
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
