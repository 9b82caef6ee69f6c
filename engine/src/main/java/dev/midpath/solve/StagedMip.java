package dev.midpath.solve;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.core.Witness;
import dev.midpath.mip.BranchAndCut;
import dev.midpath.mip.ProgressTable;
import dev.midpath.mip.Solution;
import dev.midpath.mip.Stage;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.option.OptionTable;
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
  private Problem problem;
  private Lineage lineage;
  private @Nullable Witness witness;
  private @Nullable Solution incumbent;
  private double bound = Double.NEGATIVE_INFINITY;
  private double work;

  /** How much better than the values fixed for them the solved components might be. */
  private double componentGap;

  /** Presolve knows nothing of gates, so a problem that has some is searched as it stands. */
  StagedMip(Problem problem, Gates gates, @Nullable Witness witness, double workLimit, Run run) {
    this.problem = problem;
    this.gates = gates;
    this.witness = witness;
    this.workLimit = workLimit;
    this.run = run;
    presolves = run.settings().get(OptionTable.PRESOLVE) && gates.count() == 0;
    table = new ProgressTable(run);
    lineage = new Lineage(problem, gates);
  }

  /** Solves a subproblem on the calling thread, counting its iterations but not its nodes. */
  static Outcome solveSubproblem(Problem problem, double cutoff, double workLimit, Run parent) {
    double given = Double.isFinite(cutoff) ? cutoff : Double.NaN;
    return solveApart(
        problem,
        Gates.NONE,
        workLimit,
        parent,
        parent
            .apart()
            .with(OptionTable.CUTOFF, given)
            .with(OptionTable.NODE_LIMIT, (long) SUBPROBLEM_NODES));
  }

  static Outcome solveApart(Problem problem, Gates gates, double workLimit, Run parent, Run own) {
    StagedMip mip = new StagedMip(problem, gates, null, workLimit, own);
    Outcome outcome = mip.solve();
    own.effort().nodes = 0;
    parent.effort().absorb(own.effort());
    parent.effort().subproblemWork += mip.work;
    return outcome;
  }

  /** Begins with a point of the problem as given, if it passes the check. */
  void startFrom(double[] x) {
    incumbent = lineage.lift(x, "the start", run);
  }

  /** {@link Termination#UNBOUNDED} here means only that a relaxation is unbounded. */
  Outcome solve() {
    Termination ending = null;
    boolean wasCut = false;
    for (int restarts = 0; ending == null; restarts++) {
      Stage stage = presolves ? presolve(true) : asItStands();
      if (stage == null) {
        return withoutSearch();
      }
      // Setting up a search cannot be stopped, and takes long on a large model.
      if (run.deadline().reached()) {
        return outcome(run.deadline().cause());
      }
      boolean mayRestart = presolves && restarts < (isSubproblem() ? 1 : MOST_RESTARTS);
      BranchAndCut search =
          new BranchAndCut(
              stage, incumbent, bound, restarts == 0 ? 0 : work, wasCut, mayRestart, run, table);
      wasCut |= search.triedCuts();
      ending = search.search();
      incumbent = search.incumbent();
      bound = Math.max(bound, search.bound());
      work += search.work();
      if (ending == null) {
        run.log().line("Restarting from the root.");
        problem = search.remaining();
        boolean matched =
            witness != null
                && incumbent != null
                && Witness.fits(
                    incumbent.objective,
                    objectiveOf(witness),
                    Double.POSITIVE_INFINITY,
                    Math.abs(incumbent.objective));
        witness = matched ? null : witness;
      }
    }
    return outcome(ending);
  }

  private double objectiveOf(Witness known) {
    return problem.objective(
        IntStream.range(0, problem.columns()).mapToDouble(known::value).toArray());
  }

  private boolean isSubproblem() {
    return workLimit < Double.POSITIVE_INFINITY;
  }

  /** Null if presolve has shown that no better solution is left. */
  private @Nullable Stage presolve(boolean maySplit) {
    work += SETUP_WORK * (problem.matrix.nonzeros() + problem.rows() + problem.columns());
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    ReducedMip reduced =
        MipPresolve.reduce(problem, tolerance, run.deadline(), !isSubproblem(), witness);
    run.log().line("%s, %.2fs", reduced.summary(), run.deadline().elapsedSeconds());
    if (reduced.infeasible()) {
      return null;
    }
    if (reduced.suspectsUnbounded()) {
      return asItStands();
    }
    lineage = lineage.then(reduced);
    problem = reduced.problem();
    witness = reduced.witness();
    Components components = maySplit && !isSubproblem() ? new Components(problem, run) : null;
    if (components != null && components.solveSmallOnes()) {
      problem = components.withSolvedFixed();
      componentGap += components.gap();
      witness = null;
      return presolve(false);
    }
    return stage(reduced.impliedInteger(), reduced.implications());
  }

  private Stage asItStands() {
    return stage(new boolean[problem.columns()], Implications.NONE);
  }

  private Stage stage(boolean[] implied, Implications implications) {
    SubSolver solver = isSubproblem() || gates.count() > 0 ? null : StagedMip::solveSubproblem;
    return new Stage(
        problem,
        implied,
        implications,
        gates,
        lineage,
        solver,
        witness,
        isSubproblem() ? workLimit - work : workLimit);
  }

  private Outcome withoutSearch() {
    bound = incumbent == null ? Double.POSITIVE_INFINITY : incumbent.objective;
    return outcome(incumbent == null ? Termination.INFEASIBLE : Termination.OPTIMAL);
  }

  private Outcome outcome(Termination ending) {
    double objective = incumbent == null ? Double.POSITIVE_INFINITY : incumbent.objective;
    double proved = Math.min(objective, bound) - componentGap;
    table.finish(objective, proved);
    return new Outcome(ending, incumbent == null ? null : incumbent.x, proved);
  }
}
