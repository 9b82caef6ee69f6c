package dev.midpath.solve;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Basis;
import dev.midpath.core.Convergence;
import dev.midpath.core.Effort;
import dev.midpath.core.Observer;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.core.Run;
import dev.midpath.lp.WarmLp;
import dev.midpath.mip.search.SearchMemory;
import dev.midpath.option.OptionTable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one solve of a model leaves for the next: the LP methods' state, and the integer solutions.
 *
 * <p>The LP methods hold on to their {@link Run}, so all solves lend their counts and their
 * observer to one lasting run. They must share their deadline and team.
 */
public final class Workspace {
  /** An old solution may be completed for a base and a share of the work that it took to find. */
  private static final double LEAST_COMPLETION_WORK = 2e7, COMPLETION_SHARE = 0.3;

  private WarmLp lp = new WarmLp();
  SearchMemory memory = new SearchMemory();
  private final Relay relay = new Relay();
  private @Nullable Run lasting;

  /** The data of the last search, while the model has the same rows and columns. */
  private Drift.@Nullable Data searched;

  private List<double[]> solutions = List.of();

  /** The work of the search that found those solutions. */
  private double searchWork;

  /** Passes an LP method's reports to the observer of the current solve. */
  private static final class Relay implements Observer {
    Observer target = NONE;

    @Override
    public void iterated(Effort effort, Convergence iterate) {
      target.iterated(effort, iterate);
    }
  }

  /** Follows the rows and columns that were added or removed since the last solve. */
  public void renumber(Renumbering rows, Renumbering columns) {
    lp.renumber(rows, columns);
    follow(rows, columns);
  }

  private void follow(Renumbering rows, Renumbering columns) {
    searched = null;
    memory.renumber(rows, columns);
    solutions = solutions.stream().map(x -> columns.carry(x, Double.NaN)).toList();
  }

  /** Puts a basis in the place of whatever the last LP left. */
  public void startFrom(Basis basis) {
    lp.startFrom(basis);
  }

  /** Forgets all that earlier solves left. */
  public void clear() {
    lp = new WarmLp();
    memory = new SearchMemory();
    searched = null;
    forgetSolutions();
  }

  /** Forgets the integer solutions, so that the model's own start is used. */
  public void forgetSolutions() {
    solutions = List.of();
  }

  /** Keeps a search's solutions, best first. One that found none leaves the earlier ones. */
  void remember(List<Pool.Member> pool, Run run) {
    memory.end(pool.isEmpty() ? Double.POSITIVE_INFINITY : pool.get(0).objective);
    if (!pool.isEmpty()) {
      solutions = pool.stream().map(member -> member.x).toList();
      searchWork = run.meter().total();
    }
  }

  /** What it is worth to find the integers that the start leaves open, if it is an old solution. */
  double completionWork(Problem problem) {
    return solutions.isEmpty()
        ? Double.POSITIVE_INFINITY
        : LEAST_COMPLETION_WORK + 2 * StagedMip.setUpWork(problem) + COMPLETION_SHARE * searchWork;
  }

  /** Moves what the last search left to where the model's data have gone, if they have drifted. */
  void beginSearch(Problem problem, Run run) {
    Drift drift = searched == null ? null : Drift.since(searched, problem);
    if (drift != null) {
      run.log()
          .line("The data have moved along the model, and what the last solve left follows them.");
      follow(drift.rows(), drift.columns());
    }
    searched = new Drift.Data(problem);
    memory.begin(problem.cost);
  }

  /**
   * The best earlier solution that is still feasible, or else the last incumbent, whose continuous
   * columns the search may yet mend; or else the model's own start.
   */
  double @Nullable [] start(Problem problem, double @Nullable [] given, Run run) {
    if (solutions.isEmpty()) {
      return given;
    }
    FeasibilityCheck check =
        new FeasibilityCheck(problem, run.settings().get(OptionTable.MIP_FEASIBILITY));
    double[] start = solutions.get(0);
    double best = Double.POSITIVE_INFINITY;
    for (double[] x : solutions) {
      if (check.holdsWithIntegers(x) && problem.objective(x) < best) {
        start = x;
        best = problem.objective(x);
      }
    }
    return start;
  }

  Outcome solveLp(Problem problem, Run run, Function<Run, Outcome> cold) {
    Run own =
        lasting != null && lasting.log().isLike(run.log())
            ? lasting
            : new Run(run.settings(), run.deadline(), new Effort(), run.log(), run.team(), relay);
    // An exception may leave a method in mid-step, and then nothing of that run is used again.
    lasting = null;
    relay.target = run.observer();
    double before = own.meter().total();
    double allowed = run.deadline().workLeft();
    run.deadline().limitWork(own.meter(), allowed);
    try {
      Outcome outcome = lp.solve(problem, own, () -> cold.apply(own));
      lasting = own;
      return outcome;
    } finally {
      relay.target = Observer.NONE;
      run.deadline().limitWork(run.meter(), allowed);
      run.meter().add(own.meter().total() - before);
      run.effort().absorb(own.effort());
      own.effort().forgetFactor();
      if (lasting == null) {
        lp.dropMethods();
      }
    }
  }
}
