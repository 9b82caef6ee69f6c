package dev.midpath.solve;

import dev.midpath.core.Gates;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.search.RestartState;
import dev.midpath.mip.search.Scope;
import dev.midpath.mip.search.Subproblems;
import dev.midpath.option.Emphasis;
import dev.midpath.option.OptionTable;

/** Solves the problems that serve another search, on the calling thread and without a log. */
enum SubMips implements Subproblems {
  INSTANCE;

  private static final long MOST_NODES = 20_000;

  @Override
  public Outcome solve(
      Problem problem, Gates gates, RestartState state, double cutoff, double workLimit, Run run) {
    Run own = apart(run, cutoff, MOST_NODES);
    own.meter().chargeLaterTo(run.meter());
    Mip mip = new Mip(problem, gates, null);
    return charge(new StagedMip(mip, state, Scope.subproblem(workLimit), own).solve(), own, run);
  }

  @Override
  public Outcome anySolution(Problem problem, Gates gates, Run run) {
    Mip mip = new Mip(problem.withoutObjective(), gates, null);
    return solve(mip, mip.problem(), Double.POSITIVE_INFINITY, run);
  }

  /** Solves a part of a problem, with no cutoff and no limit but that on work. */
  static Outcome solve(Mip mip, Problem part, double workLimit, Run run) {
    Run own = apart(run, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
    StagedMip search = new StagedMip(mip, new RestartState(), Scope.subproblem(workLimit), own);
    return charge(search.within(part).solve(), own, run);
  }

  /** A run of its own, with these limits in place of the user's. */
  static Run apart(Run run, double cutoff, long nodeLimit) {
    return run.apart()
        .with(OptionTable.CUTOFF, Double.isFinite(cutoff) ? cutoff : Double.NaN)
        .with(OptionTable.ABSOLUTE_GAP, 0.0)
        .with(OptionTable.EMPHASIS, Emphasis.BALANCED)
        .with(OptionTable.NODE_LIMIT, nodeLimit);
  }

  /** Counts a subproblem's iterations and work, but not its nodes. */
  private static Outcome charge(Outcome outcome, Run own, Run parent) {
    own.effort().nodes = 0;
    parent.effort().absorb(own.effort());
    parent.meter().add(own.meter().total());
    return outcome;
  }
}
