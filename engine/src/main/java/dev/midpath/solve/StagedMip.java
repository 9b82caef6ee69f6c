package dev.midpath.solve;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.Review;
import dev.midpath.mip.BranchAndCut;
import dev.midpath.mip.Legacy;
import dev.midpath.mip.ProgressTable;
import dev.midpath.mip.Solution;
import dev.midpath.mip.Stage;
import dev.midpath.mip.Subproblems;
import dev.midpath.option.OptionTable;
import dev.midpath.presolve.Limits;
import dev.midpath.presolve.MipPresolve;
import dev.midpath.presolve.ReducedMip;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a mixed-integer problem in stages: presolve, then branch and cut, and both again whenever
 * the search has fixed enough columns. Every solution is checked on the problem as given.
 */
final class StagedMip {
  private static final int MOST_RESTARTS = 10;
  private static final int SUBPROBLEM_NODES = 2000;

  /** Presolve and setting up take about this many operations for an entry, row or column. */
  private static final double SETUP_WORK = 300;

  private final Gates gates;
  private final Run run;
  private final double workLimit;
  private final boolean presolves;
  private final ProgressTable table;
  private final Legacy legacy;
  private Problem problem;
  private Lineage lineage;
  private @Nullable DebugSolution debug;

  /** Presolve knows nothing of gates, so a problem that has some is searched as it stands. */
  StagedMip(
      Problem problem,
      Gates gates,
      Legacy legacy,
      @Nullable DebugSolution debug,
      double workLimit,
      Run run) {
    this.legacy = legacy;
    this.problem = problem;
    this.gates = gates;
    this.debug = debug;
    this.workLimit = workLimit;
    this.run = run;
    presolves = run.settings().get(OptionTable.PRESOLVE) && gates.count() == 0;
    table = new ProgressTable(run);
    lineage = new Lineage(problem, gates, false);
  }

  /** For a {@link MipReview}. Where it is cheap, exact arithmetic confirms every LP. */
  static StagedMip exacting(Problem problem, Gates gates, double workLimit, Run run) {
    StagedMip mip = new StagedMip(problem, gates, new Legacy(), null, workLimit, run);
    mip.lineage = new Lineage(problem, gates, Review.confirms(problem));
    return mip;
  }

  /** Solves a subproblem on the calling thread, counting its iterations but not its nodes. */
  static Outcome solveSubproblem(
      Problem problem, Legacy legacy, double cutoff, double workLimit, Run parent) {
    double given = Double.isFinite(cutoff) ? cutoff : Double.NaN;
    Run own =
        parent
            .apart()
            .with(OptionTable.CUTOFF, given)
            .with(OptionTable.NODE_LIMIT, (long) SUBPROBLEM_NODES);
    return new StagedMip(problem, Gates.NONE, legacy, null, workLimit, own).solveFor(parent);
  }

  static Outcome solveApart(Problem problem, Gates gates, double workLimit, Run parent, Run own) {
    return new StagedMip(problem, gates, new Legacy(), null, workLimit, own).solveFor(parent);
  }

  private Outcome solveFor(Run parent) {
    Outcome outcome = solve();
    run.effort().nodes = 0;
    parent.effort().absorb(run.effort());
    parent.meter().add(legacy.work);
    return outcome;
  }

  /** Begins with a point of the problem as given, if it passes the check. */
  void startFrom(double[] x) {
    legacy.incumbent = lineage.lift(x, "the start", run);
  }

  /** {@link Termination#UNBOUNDED} here means only that a relaxation is unbounded. */
  Outcome solve() {
    Termination ending = null;

    for (int restarts = 0; ending == null; restarts++) {
      if (run.deadline().reached()) {
        return outcome(run.deadline().cause());
      }
      Stage stage = presolves ? presolve(true) : asItStands();
      if (stage == null) {
        return withoutSearch();
      }
      // Setting up a search cannot be stopped, and takes some passes over the matrix.
      if (run.deadline().reached()) {
        return outcome(run.deadline().cause());
      }
      boolean mayRestart = presolves && restarts < (isSubproblem() ? 1 : MOST_RESTARTS);
      BranchAndCut search = new BranchAndCut(stage, legacy, mayRestart, run, table);
      ending = search.search();
      if (ending == null) {
        run.log().line("Restarting from the root.");
        problem = search.remaining();
        Solution incumbent = legacy.incumbent;
        boolean matched =
            debug != null
                && incumbent != null
                && DebugSolution.fits(
                    incumbent.objective,
                    objectiveOf(debug),
                    Double.POSITIVE_INFINITY,
                    Math.abs(incumbent.objective));
        debug = matched ? null : debug;
      }
    }
    return outcome(ending);
  }

  private double objectiveOf(DebugSolution known) {
    return problem.objective(
        IntStream.range(0, problem.columns()).mapToDouble(known::value).toArray());
  }

  private boolean isSubproblem() {
    return workLimit < Double.POSITIVE_INFINITY;
  }

  /** Null if presolve has shown that no better solution is left. */
  private @Nullable Stage presolve(boolean maySplit) {
    legacy.work += SETUP_WORK * (problem.matrix.nonzeros() + problem.rows() + problem.columns());
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    Limits limits = new Limits(!isSubproblem(), false, false, Gates.NONE);
    ReducedMip reduced = MipPresolve.reduce(problem, tolerance, run.deadline(), limits, debug);
    run.log().line("%s, %.2fs", reduced.summary(), run.deadline().elapsedSeconds());
    if (reduced.infeasible()) {
      return null;
    }
    if (reduced.suspectsUnbounded()) {
      return asItStands();
    }
    lineage = lineage.then(reduced);
    problem = reduced.problem();
    debug = reduced.debug();
    Components components = maySplit && !isSubproblem() ? new Components(problem, run) : null;
    if (components != null && components.solveSmallOnes()) {
      problem = components.withSolvedFixed();
      legacy.componentGap += components.gap();
      debug = null;
      return presolve(false);
    }
    return stage(reduced.impliedInteger(), reduced.implications());
  }

  private Stage asItStands() {
    return stage(new boolean[problem.columns()], Implications.NONE);
  }

  private Stage stage(boolean[] implied, Implications implications) {
    Subproblems solver = isSubproblem() || gates.count() > 0 ? null : StagedMip::solveSubproblem;
    return new Stage(
        problem,
        implied,
        implications,
        gates,
        lineage,
        solver,
        debug,
        isSubproblem() ? workLimit - legacy.work : workLimit);
  }

  private Outcome withoutSearch() {
    legacy.bound = Double.POSITIVE_INFINITY;
    return outcome(legacy.incumbent == null ? Termination.INFEASIBLE : Termination.OPTIMAL);
  }

  private Outcome outcome(Termination ending) {
    Solution incumbent = legacy.incumbent;
    double objective = incumbent == null ? Double.POSITIVE_INFINITY : incumbent.objective;
    double proved = Math.min(objective, legacy.bound) - legacy.componentGap;
    table.finish(objective, proved);
    return Outcome.worth(ending, incumbent == null ? null : incumbent.x, objective, proved);
  }
}
