package dev.midpath.mip.search;

import dev.midpath.core.Log;
import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.relax.Relaxation.EarlyStop;
import dev.midpath.mip.relax.Verdict;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import dev.midpath.propagate.Domain;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The node loop of every search: select, propagate, solve, separate or price and solve again,
 * enforce, branch. All else is a part that it is given. The root is a node like any other.
 *
 * <p>The private steps return true if the node must be solved again. Once buffers have grown, a
 * node allocates only for a better solution and for the user's callbacks.
 */
final class NodeLoop {
  /** What the owner of the search wants to know at the root, which can take long. */
  interface RootWatch {
    /** It may bring a better solution, and tighten the domain. */
    void reached(double bound);

    /** Whether to give the root up, so that the problem is presolved again. */
    boolean wantsRestart();
  }

  /** How the search must end, once a node has shown that. */
  @Nullable Termination ending;

  private final SearchState state;
  private final Subtree tree;
  private final Preset preset;
  private final Preset.Parts parts;
  private final Relaxation lp;
  private final Incumbent incumbent;
  private final Run run;
  private final RootWatch watch;
  private final NodeTrace trace;
  private final NodeBounding bounding;
  private final NodeHeuristics heuristics;
  private final Candidates candidates = new Candidates();
  private final Branching branching = new Branching();

  /** How often constraints and the pricer have changed the LP at this node. */
  private int rounds;

  private int solves;

  /** Whether the last solve stopped early, and nothing has changed since. */
  private boolean resumes;

  NodeLoop(SearchState state, Subtree tree, Preset preset, NodeTrace trace, RootWatch watch) {
    this.state = state;
    this.tree = tree;
    this.preset = preset;
    this.trace = trace;
    this.watch = watch;
    parts = tree.parts;
    lp = state.relaxation();
    incumbent = state.incumbent;
    run = state.run();
    bounding = new NodeBounding(state, tree, trace);
    heuristics = new NodeHeuristics(state, parts.heuristics());
  }

  NodeHeuristics heuristics() {
    return heuristics;
  }

  /** Solves one node; false if there is none, or the search must end. */
  boolean step() {
    if (ending != null || !tree.select()) {
      return false;
    }
    run.effort().nodes++;
    state.nodeNumber++;
    trace.begin(tree.nodes, tree.node);
    rounds = 0;
    solves = 0;
    resumes = false;
    run.log().enter(Phase.NODES);
    if (bounding.enter()) {
      resumePhase();
      lp.beginNode();
      boolean open = true;
      if (heuristics.run(Timing.BEFORE_LP)) {
        report();
        open = bounding.propagate();
      }
      while (open) {
        open = follow(solve()) && bounding.propagate();
      }
    }
    trace.end(state.nodeBound);
    bounding.leave();
    return true;
  }

  private Verdict solve() {
    SearchStatistics statistics = state.statistics();
    Domain domain = state.domain();
    double workBefore = run.meter().total();
    long iterationsBefore = run.effort().simplexIterations;
    long interiorBefore = run.effort().ipmIterations;
    // The simplex method's duals are worth pricing only at an optimum.
    double cutoff =
        parts.pricer() != null && !isInterior() ? Double.POSITIVE_INFINITY : incumbent.goodEnough();
    Verdict verdict =
        resumes
            ? lp.resume(domain.lower, domain.upper, cutoff, earlyStop())
            : lp.solve(domain.lower, domain.upper, cutoff, earlyStop());
    while (verdict == Verdict.FRACTIONAL
        && !(listCandidates(true) && parts.brancher().isRipe(candidates, lp.values()))) {
      verdict = lp.resume(domain.lower, domain.upper, cutoff, EarlyStop.TO_BRANCH);
    }
    double work = run.meter().total() - workBefore;
    if (state.depth > 0) {
      statistics.solves++;
      statistics.solveWork += work;
      statistics.searchWork += work;
      statistics.iterations += run.effort().simplexIterations - iterationsBefore;
    } else if (statistics.rootWork == 0) {
      statistics.rootWork = work;
      run.effort().search.rootIterations = run.effort().iterations();
      logRoot(verdict, run.effort().iterations() - iterationsBefore - interiorBefore);
    }
    resumePhase();
    if (verdict != Verdict.PAUSED
        && solves++ == 0
        && verdict != Verdict.INFEASIBLE
        && Double.isFinite(lp.bound())) {
      tree.learn(lp.estimate());
    }
    resumes = false;
    trace.solved(verdict);
    return verdict;
  }

  private void logRoot(Verdict verdict, long iterations) {
    Log log = run.log();
    if (!log.enabled()) {
      return;
    }
    String finding =
        switch (verdict) {
          case SOLVED -> String.format(Locale.ROOT, "objective %.10g", log.shown(lp.estimate()));
          case FRACTIONAL, PAUSED -> "left early";
          case CUT_OFF -> "cut off";
          default -> verdict.name().toLowerCase(Locale.ROOT);
        };
    log.line(
        "Root LP: %s, %d iterations, %.2fs", finding, iterations, run.deadline().elapsedSeconds());
  }

  private void resumePhase() {
    run.log().enter(state.depth == 0 ? Phase.ROOT_LP : Phase.NODES);
  }

  private EarlyStop earlyStop() {
    for (int k = 0; k < parts.constraints().size(); k++) {
      if (parts.constraints().get(k).separatesEarly()) {
        return EarlyStop.TO_SEPARATE;
      }
    }
    return state.depth >= preset.earlyBranchingDepth() ? EarlyStop.TO_BRANCH : EarlyStop.NEVER;
  }

  private boolean follow(Verdict verdict) {
    // A ray proves no bound, and must be followed under the very bounds that it was found for.
    if (parts.pricer() == null && verdict != Verdict.UNBOUNDED) {
      raiseBound();
    }
    switch (verdict) {
      case SOLVED, FRACTIONAL, PAUSED -> {
        return generate(verdict);
      }
      case INFEASIBLE, CUT_OFF -> {
        if (price(verdict == Verdict.INFEASIBLE)) {
          return ending == null;
        }
        raiseBound();
        bounding.closeByLp(verdict);
      }
      case STOPPED -> {
        if (run.deadline().reached()) {
          stop(run.deadline().cause());
        } else if (run.meter().total() >= state.stage().scope().lastWork()) {
          stop(Termination.NODE_LIMIT);
        } else {
          parts.separators().forEach(Separator::overran);
          return true;
        }
      }
      case UNBOUNDED -> followRay();
      case FAILED -> splitBlindly();
    }
    return false;
  }

  /**
   * Lets the constraints add rows and the pricer columns. Rows and columns of one round would each
   * lack the other's terms, so they take turns. Pricing first at doubling intervals keeps the rows
   * from being fitted to too few columns.
   */
  private boolean generate(Verdict verdict) {
    boolean paused = verdict == Verdict.PAUSED;
    state.isEarly = paused;
    double[] x = heuristics.take(lp.values());
    heuristics.run(Timing.AT_EVERY_POINT);
    boolean pricesFirst =
        parts.pricer() == null
            || Integer.bitCount(rounds) == 1
            || lp.bound() >= incumbent.goodEnough();
    for (int turn = 0; turn < 2; turn++) {
      if (pricesFirst == (turn == 0)) {
        if (price(false)) {
          return ending == null;
        }
        raiseBound();
        if (!bounding.tighten()) {
          return false;
        }
      } else {
        Separator.Result result = Separator.Result.NOTHING;
        for (int k = 0; k < parts.constraints().size() && result == Separator.Result.NOTHING; k++) {
          result = parts.constraints().get(k).separate(x);
        }
        if (result != Separator.Result.NOTHING) {
          rounds++;
          return follow(result);
        }
      }
    }
    if (paused) {
      lp.noteSeparation(0, 0);
      resumes = true;
      return true;
    }
    if (state.depth == 0 && preset.wantsVertex(state.problem()) && lp.keepToSimplex()) {
      return true;
    }
    return !bounding.contains(x)
        || (listCandidates(verdict == Verdict.FRACTIONAL) ? separateAndBranch(x) : enforce(x));
  }

  /** True if columns were added, or if the deadline may have cut the pricer short. */
  private boolean price(boolean isRay) {
    Pricer pricer = parts.pricer();
    Problem grown = pricer == null ? null : pricer.price(isRay);
    if (grown != null) {
      rounds++;
      state.addColumns(grown);
      tree.path.enter(tree.node, state.domain());
    } else if (pricer != null && run.deadline().reached()) {
      stop(run.deadline().cause());
    }
    return grown != null || ending != null;
  }

  /** For an optimum with nothing to branch on, which is a solution unless a constraint objects. */
  private boolean enforce(double[] x) {
    if (incumbent.isLinear()
        && incumbent.isAdmitted(
            new Solution(state.stage().postsolve().restore(x), lp.estimate(), ""))) {
      stop(Termination.OPTIMAL);
      return false;
    }
    trace.note(!incumbent.isLinear() && incumbent.offerToMend(x) ? "solution" : "integral");
    if (!incumbent.isLinear() && incumbent.settles(state.nodeBound)) {
      bounding.closeByLp(Verdict.SOLVED);
      return false;
    }
    if (incumbent.defersJudgement) {
      tree.park();
      return false;
    }
    for (int k = 0; k < parts.constraints().size(); k++) {
      Separator.Result result = parts.constraints().get(k).enforce();
      if (result != Separator.Result.NOTHING) {
        rounds++;
        return follow(result);
      }
    }
    splitBlindly();
    return false;
  }

  private boolean separateAndBranch(double[] x) {
    if (heuristics.run(Timing.BEFORE_CUTS) || heuristics.runOne(Timing.BEFORE_CUTS_WITH_LP)) {
      return true;
    }
    Separator.Result result = separate(x, false);
    if (result != Separator.Result.NOTHING) {
      return follow(result);
    }
    if (state.depth == 0 && watch.wantsRestart()) {
      tree.reopen();
      return false;
    }
    if (heuristics.runOne(Timing.BEFORE_BRANCHING)) {
      return true;
    }
    result = separate(x, true);
    return result != Separator.Result.NOTHING ? follow(result) : branch(x);
  }

  private Separator.Result separate(double[] x, boolean isLastLook) {
    run.log().enter(Phase.CUTS);
    Separator.Result result = Separator.Result.NOTHING;
    for (int k = 0; k < parts.separators().size() && result == Separator.Result.NOTHING; k++) {
      Separator separator = parts.separators().get(k);
      result = isLastLook ? separator.beforeBranching() : separator.separate(x);
    }
    // At the root, the solve that follows is the larger part of what a round of cuts costs.
    if (state.depth > 0 || result == Separator.Result.NOTHING) {
      resumePhase();
    }
    return result;
  }

  private boolean follow(Separator.Result result) {
    if (result == Separator.Result.INFEASIBLE) {
      trace.solved(Verdict.INFEASIBLE);
      state.nodeBound = Double.POSITIVE_INFINITY;
    }
    return result == Separator.Result.CHANGED;
  }

  private boolean branch(double[] x) {
    double objective = lp.estimate();
    double before = run.meter().total();
    run.log().enter(Phase.BRANCHING);
    Brancher.Decision decision = parts.brancher().choose(tree, candidates, x, branching);
    resumePhase();
    state.statistics().branchingWork += run.meter().total() - before;
    switch (decision) {
      case TIGHTENED -> {
        return true;
      }
      case FORCED -> {
        trace.note("forced, to be solved again");
        tree.reopen();
      }
      case PRUNED -> {
        trace.note("pruned by penalties");
        tree.close();
      }
      case SPLIT -> {
        split(objective);
        if (heuristics.runOne(Timing.AFTER_BRANCHING)) {
          tree.loseLp();
        }
      }
    }
    return false;
  }

  private boolean listCandidates(boolean isEarly) {
    candidates.count = 0;
    for (int k = 0; k < parts.constraints().size(); k++) {
      parts.constraints().get(k).listCandidates(lp.values(), isEarly, candidates);
    }
    return candidates.count > 0;
  }

  /** Smaller nodes may yet be solved. A leaf that fails is given up, and its bound remains. */
  private void splitBlindly() {
    for (ConstraintKind constraint : parts.constraints()) {
      if (constraint.proposeBranching(lp.values(), branching)) {
        parts.brancher().order(branching);
        split(Double.NaN);
        return;
      }
    }
    tree.close();
  }

  /** With gates, a ray counts only once all are settled, and only if that leaves a solution. */
  private void followRay() {
    if (parts.constraints().stream().anyMatch(kind -> kind.proposeBranchingOnRay(branching))) {
      split(Double.NaN);
      return;
    }
    Stage stage = state.stage();
    Termination found = Termination.OPTIMAL;
    if (stage.gates().count() > 0) {
      Domain domain = state.domain();
      Problem part = lp.toProblem(domain.lower.clone(), domain.upper.clone());
      found = stage.subproblems().anySolution(part, stage.gates(), run).termination;
    }
    if (found != Termination.INFEASIBLE) {
      stop(found == Termination.OPTIMAL ? Termination.UNBOUNDED : found);
    } else if (parts.pricer() != null) {
      // Columns that were never priced might give the node a solution.
      tree.close();
    }
  }

  private void split(double objective) {
    trace.split(branching.column, branching.value);
    tree.split(branching, objective);
  }

  private void raiseBound() {
    tree.raiseBound(lp.bound());
    report();
  }

  private void report() {
    if (state.depth == 0) {
      state.statistics().rootBound = state.nodeBound;
      watch.reached(state.nodeBound);
    }
  }

  private void stop(Termination reason) {
    tree.close();
    ending = reason;
  }

  private boolean isInterior() {
    return lp.method() == Relaxation.Method.INTERIOR_POINT;
  }
}
