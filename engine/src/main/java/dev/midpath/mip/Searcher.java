package dev.midpath.mip;

import dev.midpath.check.Proof;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.InteriorRelaxation;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.lp.Penalties;
import dev.midpath.lp.SimplexRelaxation;
import dev.midpath.mip.heuristic.Diving;
import dev.midpath.mip.heuristic.Effortful;
import dev.midpath.mip.heuristic.Heuristic;
import dev.midpath.mip.heuristic.Rounding;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.mip.heuristic.Workbench;
import dev.midpath.option.OptionTable;
import dev.midpath.option.PenaltyUse;
import dev.midpath.option.SearchPart;
import dev.midpath.option.Settings;
import dev.midpath.propagate.ConflictAnalysis;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.ReducedCostFixing;
import dev.midpath.propagate.Sides;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of a branch and cut: its open nodes, and the solving of one after another.
 *
 * <p>A node is propagated, solved, tightened by its reduced costs, and then closed or split. Once
 * buffers have grown, {@link #step} allocates only for a better solution.
 */
final class Searcher {
  /** Nodes may take this share of the heap, and so may warm starts, between all threads. */
  private static final double HEAP_SHARE = 0.2;

  /** Strong branching may take this share of the other work, beyond its first allowance. */
  private static final double STRONG_SHARE = 0.5;

  /** In a subproblem that first allowance is at most this share of all the work allowed. */
  private static final double STRONG_SHARE_OF_LIMIT = 0.2;

  private static final double DIVING_SHARE = 0.04;

  final Run run;
  final Frontier frontier;
  final Domain domain;
  final Path path;
  final NodeRelaxation lp;
  final Bests bests;
  final Workbench bench;
  final Reliability branching;
  final ReducedCostFixing fixing;
  final WarmStartPool warmStarts;
  final Effortful diving;
  final NodeTrace trace;

  /** The values at the last node that was solved. */
  final double[] x;

  /**
   * What the root's LP took: the measure of the heuristics' and strong branching's first budgets.
   */
  double rootWork;

  /** The least bound of the nodes given up below the cutoff. */
  double closedBound = Double.POSITIVE_INFINITY;

  @Nullable Termination ending;
  long solves;
  double solveWork;

  private final Stage stage;
  private final NodeStore nodes;

  private final ConflictAnalysis conflicts;
  private final Candidates candidates;
  private final Heuristic rounding;
  private final PenaltyUse penaltyUse;
  private final @Nullable PenaltyScreen screen;
  private final int[] changing;
  private final boolean branchEarly;
  private final boolean branchesStrongly;
  private long solveIterations;
  private double rootCutoff = Double.POSITIVE_INFINITY;

  /** The node at whose basis the LP stands, or near it. */
  private int lpAt = NodeStore.NONE;

  Searcher(Stage stage, Sides sides, NodeRelaxation lp, Run run, int number, int threads) {
    this.stage = stage;
    this.lp = lp;
    this.run = run;
    Problem problem = stage.problem();
    Settings settings = run.settings();
    double heapBytes = HEAP_SHARE * Runtime.getRuntime().maxMemory() / threads;
    frontier = new Frontier(Math.min(1 << 29, heapBytes / NodeStore.BYTES_PER_NODE));
    nodes = frontier.nodes;
    double budget =
        Math.min(heapBytes, 0x1p20 * settings.get(OptionTable.WARM_START_MEMORY) / threads);
    warmStarts = new WarmStartPool(lp.warmStartLength(), (long) budget);
    domain =
        new Domain(
            sides,
            stage.gates(),
            settings.get(OptionTable.MIP_FEASIBILITY),
            stage.debug(),
            run.meter());
    path = new Path(nodes, domain);
    conflicts = new ConflictAnalysis(domain, settings.uses(SearchPart.CONFLICTS));
    bests = new Bests(stage, run);
    bench =
        new Workbench(
            problem, sides, domain, lp, bests, run, 1000 * settings.get(OptionTable.SEED) + number);
    branching = new Reliability(problem.columns(), domain, lp, conflicts, bests, bench);
    candidates = new Candidates(stage, domain, settings);
    fixing =
        new ReducedCostFixing(
            settings.uses(SearchPart.REDUCED_COST_FIXING) ? problem.integerColumns() : new int[0],
            problem.columns());
    rounding = settings.uses(SearchPart.ROUNDING) ? new Rounding(bench) : Heuristic.NONE;
    diving =
        settings.uses(SearchPart.DIVING)
            ? new Effortful(new Diving(bench), bench, DIVING_SHARE)
            : Effortful.none(bench);
    penaltyUse = settings.get(OptionTable.PENALTIES);
    boolean screens = penaltyUse == PenaltyUse.PSEUDOCOSTS || penaltyUse == PenaltyUse.FIXING;
    screen =
        screens && lp instanceof SimplexRelaxation simplex
            ? new PenaltyScreen(
                new Penalties(problem, simplex, settings.get(OptionTable.MIP_FEASIBILITY)), domain)
            : null;
    changing = stage.gates().changingColumns(problem);
    branchEarly = settings.get(OptionTable.EARLY_BRANCHING) && stage.gates().count() == 0;
    branchesStrongly = settings.uses(SearchPart.STRONG_BRANCHING);
    x = new double[problem.columns()];
    trace = new NodeTrace(settings, stage.origin()::originalColumn);
  }

  double work() {
    return bench.work() + (screen == null ? 0 : screen.work());
  }

  /** No solution under the cutoff, in this thread's part of the tree, is better than this. */
  double bound() {
    return Math.min(closedBound, frontier.leastBound());
  }

  /** Null where subproblems are not to be solved. */
  @Nullable SubSolver subSolver() {
    Subproblems subproblems = stage.subproblems();
    return subproblems == null
        ? null
        : (problem, cutoff, workLimit, parent) ->
            subproblems.solve(
                problem,
                Legacy.forSubproblem(branching.pseudocosts, problem),
                cutoff,
                workLimit,
                parent);
  }

  void openRoot(double bound) {
    int root = nodes.create(NodeStore.NONE);
    nodes.bound[root] = bound;
    frontier.queue(root);
  }

  /**
   * Goes back to the root and draws on all that is known there; false if nothing better is left.
   */
  boolean refreshRoot() {
    domain.backtrack(0);
    rootCutoff = bests.cutoff();
    domain.setCutoff(rootCutoff);
    fixing.applyRoot(rootCutoff, domain);
    conflicts.applyRootBounds();
    return domain.propagate();
  }

  /** Solves one node; false if there is none, or the search must end. */
  boolean step() {
    int node = ending == null ? takeNode() : NodeStore.NONE;
    if (node == NodeStore.NONE) {
      return false;
    }
    run.effort().nodes++;
    trace.begin(nodes, node);
    domain.setCutoff(bests.cutoff());
    if (enter(node)) {
      solve(node);
    } else {
      learnFromPropagation();
    }
    trace.end(nodes.bound[node]);
    warmStarts.release(nodes.warmStart[node]);
    if (domain.hasFailed()) {
      domain.backtrack(Math.max(0, domain.level() - 1));
    }
    nodes.release(node);
    return true;
  }

  private int takeNode() {
    while (frontier.size() > 0) {
      int node = frontier.continuePlunge(bests.goodEnough());
      if (node == NodeStore.NONE) {
        node = frontier.beginPlunge();
        if (bests.cutoff() < rootCutoff || conflicts.hasRootBounds()) {
          refreshRoot();
        }
      }
      if (nodes.bound[node] < bests.goodEnough()) {
        return node;
      }
      close(nodes.bound[node]);
      warmStarts.release(nodes.warmStart[node]);
      nodes.release(node);
    }
    return NodeStore.NONE;
  }

  private boolean enter(int node) {
    boolean isChild = domain.level() + 1 == nodes.depth[node];
    int changes = domain.changes();
    if (!path.enter(node)) {
      return false;
    }
    if (isChild && nodes.parent(node) == lpAt) {
      branching.deductions.record(
          nodes.column[node], nodes.up[node], 1, domain.changes() - changes);
    }
    int slab = nodes.warmStart[node];
    if (slab != NodeStore.NONE
        && (nodes.parent(node) != lpAt || lp instanceof InteriorRelaxation)) {
      lp.startFrom(warmStarts.chunk(slab), warmStarts.offset(slab));
    }
    return true;
  }

  /** Solves and tightens the node in turn, until it is closed or split. */
  private void solve(int node) {
    lpAt = NodeStore.NONE;
    boolean again = true;
    for (int round = 0; again; round++) {
      Verdict verdict = solveLp(round == 0 && nodes.depth[node] > 0);
      nodes.bound[node] = Math.max(nodes.bound[node], lp.bound());
      if (round == 0
          && nodes.depth[node] > 0
          && Double.isFinite(lp.bound())
          && verdict != Verdict.INFEASIBLE) {
        branching.pseudocosts.record(
            nodes.column[node],
            nodes.up[node],
            nodes.distance[node],
            lp.estimate() - nodes.parentObjective[node]);
      }
      again = follow(node, verdict);
    }
  }

  private Verdict solveLp(boolean mayStopEarly) {
    double workBefore = lp.work();
    long iterationsBefore = run.effort().simplexIterations;
    Verdict verdict =
        lp.solve(domain.lower, domain.upper, bests.cutoff(), branchEarly && mayStopEarly);
    solves++;
    solveWork += lp.work() - workBefore;
    solveIterations += run.effort().simplexIterations - iterationsBefore;
    return verdict;
  }

  /** Acts on a verdict, and says whether the node must be solved again. */
  private boolean follow(int node, Verdict verdict) {
    trace.solved(verdict);
    switch (verdict) {
      case INFEASIBLE -> closeByProof(0, "an infeasible LP");
      case CUT_OFF -> closeByProof(bests.cutoff(), "its LP bound");
      case STOPPED -> stop(node, run.deadline().cause());
      case FAILED -> splitBlindly(node, lp.values());
      case UNBOUNDED -> followUnbounded(node);
      case SOLVED, FRACTIONAL -> {
        return settle(node, verdict == Verdict.FRACTIONAL);
      }
    }
    return false;
  }

  /**
   * With gates, a ray counts only once all are settled, and only if those settings have a solution.
   */
  private void followUnbounded(int node) {
    if (candidates.chooseOpenGate()) {
      split(node, Double.NaN);
      return;
    }
    Termination found =
        stage.gates().count() == 0
            ? Termination.OPTIMAL
            : stage.origin().anySolution(domain, run).termination;
    if (found != Termination.INFEASIBLE) {
      stop(node, found == Termination.OPTIMAL ? Termination.UNBOUNDED : found);
    }
  }

  private boolean settle(int node, boolean stoppedEarly) {
    System.arraycopy(lp.values(), 0, x, 0, x.length);
    double objective = lp.estimate();
    int count =
        nodes.bound[node] < bests.cutoff() ? candidates.list(x, stoppedEarly ? lp : null) : -1;
    if (count == 0 && stoppedEarly) {
      return true;
    } else if (count == 0) {
      trace.note(bests.offerToMend(x) ? "solution" : "integral");
    } else if (count > 0) {
      rounding.run(x, 0);
    }
    if (nodes.bound[node] >= bests.goodEnough()) {
      close(nodes.bound[node]);
      closeByProof(bests.cutoff(), nodes.bound[node] >= bests.cutoff() ? "its LP bound" : null);
      return false;
    }
    if (count == 0) {
      splitBlindly(node, x);
      return false;
    }
    Proof proof = lp.proof();
    if (proof != null) {
      fixing.apply(proof, bests.cutoff(), domain);
    }
    if (!propagate()) {
      return false;
    }
    if (!candidates.lieWithinBounds(x)) {
      return true;
    }
    if (screen != null && tightensByPenalties(screen, count)) {
      return propagate();
    }
    double allowance = branchesStrongly ? strongAllowance() : 0;
    if (branching.choose(
            candidates.columns, count, x, objective, allowance, (double) solveIterations / solves)
        == Reliability.Choice.TIGHTENED) {
      return propagate();
    }
    candidates.splitAt(branching.column, x[branching.column]);
    split(node, objective);
    if (diving.isDue(searchWork())) {
      diving.run(x, Budgets.dive(rootWork, solveWork / solves));
      lpAt = NodeStore.NONE;
    }
    return false;
  }

  private boolean tightensByPenalties(PenaltyScreen penalties, int count) {
    if (penaltyUse == PenaltyUse.PSEUDOCOSTS) {
      penalties.startPseudocosts(candidates.columns, count, x, branching.pseudocosts);
      return false;
    }
    return penalties.isFixingDue(searchWork(), solveWork / solves)
        && penalties.fix(candidates.columns, count, x, bests.cutoff());
  }

  private double strongAllowance() {
    return Math.min(STRONG_SHARE_OF_LIMIT * stage.workLimit(), Budgets.strongBranching(rootWork))
        + STRONG_SHARE * searchWork();
  }

  private double searchWork() {
    return 1.3 * solveWork;
  }

  private boolean propagate() {
    domain.setCutoff(bests.cutoff());
    boolean feasible = domain.propagate();
    if (!feasible) {
      learnFromPropagation();
    }
    return feasible;
  }

  private void learnFromPropagation() {
    trace.note("closed by propagation");
    if (conflicts.isWorthIt(solveWork)) {
      conflicts.afterPropagation();
    }
  }

  /** The step is named for the debug solution, unless the node is only given up for the gap. */
  private void closeByProof(double threshold, @Nullable String step) {
    if (step == null) {
      return;
    }
    domain.setCutoff(bests.cutoff());
    domain.audit(step);
    Proof proof = conflicts.isWorthIt(solveWork) ? lp.wholeProof() : null;
    if (proof != null) {
      conflicts.afterProof(proof, proof.value - threshold, changing);
    }
  }

  private void stop(int node, Termination reason) {
    close(nodes.bound[node]);
    ending = reason;
  }

  /** Smaller nodes may yet be solved. A leaf that fails is given up, and its bound remains. */
  private void splitBlindly(int node, double[] values) {
    if (candidates.chooseUnfixed(values)) {
      split(node, Double.NaN);
    } else {
      close(nodes.bound[node]);
    }
  }

  private void close(double bound) {
    closedBound = Math.min(closedBound, bound);
  }

  /** Opens both children. An objective of NaN means that there is none to learn from. */
  private void split(int node, double objective) {
    trace.split(candidates.column, candidates.value);
    boolean upFirst =
        Double.isNaN(objective) || bests.best() == null || branching.upRise < branching.downRise;
    int slab = Double.isNaN(objective) ? NodeStore.NONE : warmStarts.acquire(2);
    if (slab != NodeStore.NONE
        && !lp.saveWarmStart(warmStarts.chunk(slab), warmStarts.offset(slab))) {
      warmStarts.release(slab);
      warmStarts.release(slab);
      slab = NodeStore.NONE;
    }
    openChild(node, !upFirst, objective, slab);
    openChild(node, upFirst, objective, slab);
    lpAt = node;
  }

  private void openChild(int node, boolean up, double objective, int slab) {
    int child = nodes.create(node);
    nodes.column[child] = candidates.column;
    nodes.up[child] = up;
    nodes.newBound[child] = up ? candidates.split + 1 : candidates.split;
    nodes.distance[child] = Math.abs(nodes.newBound[child] - candidates.value);
    nodes.parentObjective[child] = objective;
    nodes.bound[child] = nodes.bound[node];
    double rise = branching.otherRise + (up ? branching.upRise : branching.downRise);
    nodes.estimate[child] = Double.isNaN(objective) ? nodes.bound[node] : objective + rise;
    nodes.warmStart[child] = slab;
    frontier.push(child);
  }
}
