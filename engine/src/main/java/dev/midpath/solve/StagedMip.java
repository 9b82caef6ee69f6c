package dev.midpath.solve;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Oracle;
import dev.midpath.core.Outcome;
import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.mip.preset.DefaultPreset;
import dev.midpath.mip.preset.PaperPreset;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.BranchAndCut;
import dev.midpath.mip.search.Preset;
import dev.midpath.mip.search.ProgressTable;
import dev.midpath.mip.search.RestartState;
import dev.midpath.mip.search.Scope;
import dev.midpath.mip.search.SearchMemory;
import dev.midpath.mip.search.Solution;
import dev.midpath.mip.search.Stage;
import dev.midpath.option.OptionTable;
import dev.midpath.presolve.Limits;
import dev.midpath.presolve.MipPresolve;
import dev.midpath.presolve.ReducedMip;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a mixed-integer problem in stages: presolve, then branch and cut, and both again whenever
 * the search has fixed enough columns. Every solution is checked on the problem as given.
 */
final class StagedMip {
  private static final int MOST_RESTARTS = 10;

  /** Presolve and setting up take about this many operations for an entry, row or column. */
  private static final double SETUP_WORK = 300;

  private final Mip mip;
  private final RestartState state;
  private final Scope scope;
  private final Run run;
  private final ProgressTable table;
  private boolean presolves;
  private Problem problem;
  private Gates gates;
  private PostsolveStack postsolve;
  private @Nullable DebugSolution debug;
  private @Nullable Preset paper;

  StagedMip(Mip mip, RestartState state, Scope scope, Run run) {
    this.mip = mip;
    this.state = state;
    this.scope = scope;
    this.run = run;
    problem = mip.current();
    gates = mip.gates();
    // Presolve would lose an LP's duals, and a pricer's columns could undo any reduction.
    presolves =
        run.settings().get(OptionTable.PRESOLVE)
            && !mip.has(Oracle.Kind.PRICER)
            && (mip.oracle() == null || problem.integerCount() > 0);
    table = new ProgressTable(run);
    postsolve = new PostsolveStack(mip, false, List.of());
  }

  /** Searches only a copy of the problem with tighter bounds. */
  StagedMip within(Problem part) {
    problem = part;
    return this;
  }

  /** For a {@link MipReview}: exact arithmetic confirms every LP. */
  void confirmExactly() {
    postsolve = new PostsolveStack(mip, true, List.of());
  }

  /** Searches the problem as it stands, by the paper that the settings name. */
  void followPaper() {
    paper = new PaperPreset(problem, run);
    presolves = false;
  }

  void watch(DebugSolution known) {
    debug = known;
  }

  /** Begins with a point of the problem as given, if it passes the check. */
  void startFrom(double[] x) {
    Solution start = postsolve.lift(x, "the start", run);
    state.incumbent = start != null && mip.objections(start.x(), run).isEmpty() ? start : null;
  }

  /**
   * {@link Termination#UNBOUNDED} here means only that a relaxation is unbounded. Without presolve
   * it comes with a ray.
   */
  Outcome solve() {
    for (int restarts = 0; !run.deadline().reached(); restarts++) {
      // Where callbacks hold all the rows, there is nothing to reason from.
      boolean isBare = restarts == 0 && problem.rows() == 0 && mip.has(Oracle.Kind.LAZY_ROWS);
      run.log().enter(Phase.PRESOLVE);
      Stage stage =
          presolves && !isBare ? presolve(true) : stage(new boolean[0], Implications.NONE);
      run.log().enter(Phase.OTHER);
      if (stage == null) {
        state.bound = Double.POSITIVE_INFINITY;
        return outcome(state.incumbent == null ? Termination.INFEASIBLE : Termination.OPTIMAL);
      }
      // Setting up a search cannot be stopped, and takes some passes over the matrix.
      if (run.deadline().reached()) {
        break;
      }
      boolean mayRestart = presolves && restarts < (scope.isSubproblem() ? 1 : MOST_RESTARTS);
      Preset preset =
          paper != null ? paper : new DefaultPreset(stage, run, restarts > 0, state.memory);
      BranchAndCut search = new BranchAndCut(stage, preset, state, mayRestart, run, table);
      Termination ending = search.search();
      Relaxation last = search.decisiveRelaxation();
      if (last != null && ending == Termination.UNBOUNDED && !presolves && mip.oracle() != null) {
        return ray(last);
      } else if (last != null && ending == Termination.OPTIMAL && search.isLinear()) {
        return linearOptimum(last);
      } else if (ending != null) {
        return outcome(ending);
      }
      run.log().line("Restarting from the root.");
      problem = search.remaining();
      debug = isMatched(debug) ? null : debug;
    }
    return outcome(run.deadline().cause());
  }

  /** Once a solution as good is known, a restart may rightly lose the debug solution. */
  private boolean isMatched(@Nullable DebugSolution known) {
    Solution incumbent = state.incumbent;
    if (known == null || incumbent == null) {
      return false;
    }
    double[] x = IntStream.range(0, problem.columns()).mapToDouble(known::value).toArray();
    double found = incumbent.objective();
    return DebugSolution.fits(
        found, problem.objective(x), Double.POSITIVE_INFINITY, Math.abs(found));
  }

  static double setUpWork(Problem problem) {
    return SETUP_WORK * (problem.matrix.nonzeros() + problem.rows() + problem.columns());
  }

  /** Null if presolve has shown that no better solution is left. */
  private @Nullable Stage presolve(boolean maySplit) {
    run.meter().add(setUpWork(problem));
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    // Only the first presolve works on the model's own columns.
    SearchMemory memory = postsolve.steps().isEmpty() ? state.memory : null;
    Limits limits =
        new Limits(
            !scope.isSubproblem(),
            mip.has(Oracle.Kind.LAZY_ROWS),
            mip.has(Oracle.Kind.CUTS),
            gates,
            preferredForBranching(),
            memory == null ? new BitSet() : memory.presolvedAway());
    ReducedMip reduced = MipPresolve.reduce(problem, tolerance, run.deadline(), limits, debug);
    run.log().line("%s, %.2fs", reduced.summary(), run.deadline().elapsedSeconds());
    if (reduced.infeasible()) {
      return null;
    }
    if (reduced.suspectsUnbounded()) {
      return stage(new boolean[0], Implications.NONE);
    }
    if (memory != null) {
      memory.notePresolve(problem.columns(), reduced.originalColumn());
    }
    postsolve = postsolve.then(reduced);
    problem = reduced.problem();
    gates = reduced.gates();
    debug = reduced.debug();
    // Gates, functions and a callback's rows may join parts that the matrix leaves apart.
    if (maySplit
        && !scope.isSubproblem()
        && gates.count() == 0
        && !problem.hasEpigraphs()
        && !mip.has(Oracle.Kind.LAZY_ROWS)) {
      Components components = new Components(problem, run);
      if (components.solveSmallOnes()) {
        problem = components.withSolvedFixed();
        state.componentGap += components.gap();
        debug = null;
        return presolve(false);
      }
    }
    return stage(reduced.impliedInteger(), reduced.implications());
  }

  /** A sum of other columns, which presolve would substitute, is often there to be branched on. */
  private BitSet preferredForBranching() {
    BitSet preferred = new BitSet();
    if (mip.priorities() != null) {
      int[] integers = problem.integerColumns();
      int usual = Math.max(0, Arrays.stream(integers).map(postsolve::priority).min().orElse(0));
      Arrays.stream(integers).filter(j -> postsolve.priority(j) > usual).forEach(preferred::set);
    }
    return preferred;
  }

  private Stage stage(boolean[] implied, Implications implications) {
    return new Stage(
        problem,
        implied,
        implications,
        gates,
        postsolve,
        mip.oracle(),
        SubMips.INSTANCE,
        debug,
        scope);
  }

  /** The rows that callbacks have added are kept for the search that is to follow. */
  private Outcome ray(Relaxation lp) {
    state.rows =
        IntStream.range(0, lp.cuts())
            .map(lp::cutAt)
            .filter(slot -> lp.pool().kind(slot) == CutKind.CALLBACK)
            .mapToObj(lp.pool()::row)
            .toList();
    return Outcome.unbounded(lp.descentRay().clone());
  }

  /** The basis is of use to the caller only if it has no rows beyond the model's. */
  private Outcome linearOptimum(Relaxation lp) {
    Problem whole = lp.toProblem(lp.stated().lower, lp.stated().upper);
    LpSolution optimum =
        new LpSolution(
            Arrays.copyOf(lp.values(), whole.columns()),
            Arrays.copyOf(lp.duals(), whole.rows()),
            lp.cuts() == 0 && lp.hasBasis() ? lp.basis() : null);
    return Outcome.optimal(optimum, lp.bound()).of(whole);
  }

  private Outcome outcome(Termination ending) {
    Solution incumbent = state.incumbent;
    double objective = incumbent == null ? Double.POSITIVE_INFINITY : incumbent.objective();
    double proved = Math.min(objective, state.bound) - state.componentGap;
    table.finish(objective, proved);
    double[] x = incumbent == null ? null : Arrays.copyOf(incumbent.x(), mip.current().columns());
    return Outcome.worth(ending, x, objective, proved);
  }
}
