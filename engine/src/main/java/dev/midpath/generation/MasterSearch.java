package dev.midpath.generation;

import dev.midpath.core.Effort;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.option.OptionTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives the branch and cut, with its presolve, cuts and heuristics, turns on the master as it
 * stands. The tree has none of these, and on a general model is lost without them.
 *
 * <p>With no pricer the master is a relaxation, so its bound holds, and its optimum is the
 * problem's if the lazy rows accept it. If they do not, their objections join the next search. With
 * a pricer the master lacks columns, and only its solutions count. Each search presolves a copy and
 * is then thrown away, so no reduction ever meets a later row or column.
 */
final class MasterSearch {
  /** Most trees that the callbacks were written for end before this many nodes. */
  private static final int FIRST_NODES = 20;

  /** Every turn begins afresh, so the tree's work grows by this factor between two. */
  private static final double SPACING = 3;

  /** A turn's work over the tree's so far. It doubles after a turn that helped, or else halves. */
  private static final double LEAST_SHARE = 0.125;

  private static final double MOST_SHARE = 16;

  /** Enough, for each entry, row and column, to presolve and to finish the root. */
  private static final double LEAST_WORK = 5000;

  /** The tree's work in the same units: for a relaxation, a pivot and an interior iteration. */
  private static final double RELAXATION_WORK = 60;

  private static final double PIVOT_WORK = 0.5;
  private static final double ITERATION_WORK = 100;

  /** No solution is better than this. */
  double bound = Double.NEGATIVE_INFINITY;

  /** Whether a search has shown that nothing is better than the incumbent by more than the gap. */
  boolean finished;

  private final Oracle oracle;
  private final Master master;
  private final Incumbent incumbent;
  private final SubSolver solver;
  private final Run run;

  /** Unlike the master's rows these are never dropped, or a rejected solution would come again. */
  private final Set<GeneratedRow> objections = new LinkedHashSet<>();

  private int columns;
  private double share = 1;
  private double stepsElsewhere;
  private double nextSteps;

  MasterSearch(Oracle oracle, Master master, Incumbent incumbent, SubSolver solver, Run run) {
    this.oracle = oracle;
    this.master = master;
    this.incumbent = incumbent;
    this.solver = solver;
    this.run = run;
  }

  boolean isDue() {
    return run.effort().nodes >= FIRST_NODES && steps() - stepsElsewhere >= nextSteps;
  }

  /**
   * Searches until the turn's work is spent, or a search has nothing for the next to learn from.
   */
  void takeTurn(double treeBound) {
    Problem problem = master.problem();
    if (problem.columns() != columns) {
      objections.clear();
      columns = problem.columns();
    }
    double treeSteps = steps() - stepsElsewhere;
    double size = (double) problem.matrix.nonzeros() + problem.rows() + problem.columns();
    double end = run.meter().total() + size * (LEAST_WORK + share * treeSteps);
    double before = incumbent.objective();
    int known;
    do {
      known = objections.size();
      search(end - run.meter().total());
    } while (!finished
        && objections.size() > known
        && run.meter().total() < end
        && !run.deadline().reached());

    boolean helped = incumbent.objective() < before || bound > treeBound;
    share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, helped ? 2 * share : share / 2));
    stepsElsewhere = steps() - treeSteps;
    nextSteps = SPACING * treeSteps;
  }

  private void search(double workLimit) {
    Problem problem =
        new Box(run.settings().get(OptionTable.INTEGRALITY)).restrict(master.with(objections));
    double cutoff = incumbent.cutoff();
    Outcome outcome = solver.solve(problem, cutoff, workLimit, run);
    boolean accepted = outcome.x != null && offer(outcome.x);
    if (!oracle.prices() && !outcome.failed() && outcome.termination != Termination.UNBOUNDED) {
      bound = Math.max(bound, Math.min(outcome.bound, cutoff));
      finished =
          bound >= incumbent.cutoff()
              || (outcome.termination == Termination.OPTIMAL
                  && accepted
                  && incumbent.objective() < Double.POSITIVE_INFINITY);
    }
  }

  private boolean offer(double[] x) {
    List<GeneratedRow> violated =
        incumbent.offer(x, Incumbent.rowTolerance(master.problem(), run.settings()));
    if (violated != null) {
      objections.addAll(violated);
    }
    return violated != null && violated.isEmpty();
  }

  /** All work so far, in passes over the master. */
  private double steps() {
    Effort effort = run.effort();
    return RELAXATION_WORK * (double) (effort.nodes + effort.rounds)
        + PIVOT_WORK * (double) effort.simplexIterations
        + ITERATION_WORK * (double) effort.ipmIterations;
  }
}
