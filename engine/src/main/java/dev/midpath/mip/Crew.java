package dev.midpath.mip;

import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.mip.heuristic.Effortful;
import dev.midpath.mip.heuristic.Neighbourhood;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.mip.symmetry.OrbitalBranching;
import dev.midpath.mip.symmetry.Symmetries;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SearchPart;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The searchers of one tree, which work in rounds.
 *
 * <p>In a round each thread works on its own nodes until it has done a counted amount of work, and
 * between rounds they {@link Exchange} what they know. No thread sees another's state during a
 * round, so the same number of threads gives the same search.
 */
final class Crew {
  private static final double ROUND_WORK = 1e7;
  private static final double NODES_PER_ROUND = 20;
  private static final double NEIGHBOURHOOD_SHARE = 0.04;

  /** Beyond either of these a plain tree is unlikely to end soon. */
  private static final int FEW_INTEGERS = 50;

  private static final int WIDE_TREE = 1000;

  /** The root's searcher, which also runs the subproblems and the trial of cuts. */
  final Searcher first;

  private final Root root;
  private final Run run;
  private final Team.Job job = this::searchRound;
  private final List<Effortful> neighbourhoods;
  private final int threads;
  private final long[] nodeShare;
  private final boolean fewIntegers;

  private Searcher[] searchers;
  private @Nullable Exchange exchange;
  private @Nullable Symmetries symmetries;
  private @Nullable Effortful due;
  private @Nullable CutTrial cutTrial;
  private double roundWork;
  private long mostOpenNodes;

  /**
   * Opens a tree for the root's searcher alone.
   *
   * @param cutsDeferred whether the root found cuts and subproblems too dear for its large LP
   */
  Crew(Root root, @Nullable Symmetries symmetries, boolean cutsDeferred, Run run) {
    fewIntegers = cutsDeferred && root.uncut.integerCount() <= FEW_INTEGERS;
    this.root = root;
    this.run = run;
    first = root.searcher;
    searchers = new Searcher[] {first};
    threads = Root.threads(root.stage, run);
    nodeShare = new long[threads];
    first.openRoot(root.lpBound);
    branchOnOrbits(symmetries);
    run.effort().absorb(first.run.effort());
    SubSolver solver = first.subSolver();
    neighbourhoods =
        solver == null || !run.settings().uses(SearchPart.NEIGHBOURHOODS)
            ? List.of()
            : List.of(
                new Effortful(
                    new Neighbourhood(first.bench, solver, true), first.bench, NEIGHBOURHOOD_SHARE),
                new Effortful(
                    new Neighbourhood(first.bench, solver, false),
                    first.bench,
                    NEIGHBOURHOOD_SHARE / 2));
  }

  boolean hasIdleThreads() {
    return searchers.length < threads;
  }

  /** Gives every other thread a searcher, on a relaxation of its own, unless the deadline comes. */
  void recruit(Function<Run, NodeRelaxation> relaxations) {
    if (threads < run.team().size()) {
      run.log().line("The heap has room for %d of the %d threads.", threads, run.team().size());
    }
    Searcher[] all = Arrays.copyOf(searchers, run.team().enlist(threads));
    for (int k = 1; k < all.length; k++) {
      if (run.deadline().reached()) {
        return;
      }
      Run own = run.apart();
      all[k] = new Searcher(root.stage, root.sides, relaxations.apply(own), own, k, all.length);
    }
    searchers = all;
    branchOnOrbits(symmetries);
    exchange = new Exchange(searchers, root.stage.problem());
    exchange.share();
  }

  void branchOnOrbits(@Nullable Symmetries found) {
    symmetries = found;
    for (Searcher searcher : searchers) {
      searcher.path.orbits = found == null ? null : new OrbitalBranching(found);
    }
  }

  /** No solution under the cutoff is better than this. */
  double bound() {
    double least = Double.POSITIVE_INFINITY;
    for (Searcher searcher : searchers) {
      least = Math.min(least, searcher.bound());
    }
    return least;
  }

  /** The work of all searchers but the first, whose own the root accounts for. */
  double recruitsWork() {
    double work = 0;
    for (int k = 1; k < searchers.length; k++) {
      work += searchers[k].work();
    }
    return work;
  }

  long openNodes() {
    long open = 0;
    for (Searcher searcher : searchers) {
      open += searcher.frontier.size();
    }
    return open;
  }

  /** A narrow tree on few integers may well end before cuts or subproblems would have paid. */
  boolean mayEndUnaided() {
    return fewIntegers && mostOpenNodes < WIDE_TREE;
  }

  /** A tree that has shrunk to half of its greatest width has most of its work behind it. */
  boolean isWaning() {
    return 2 * openNodes() < mostOpenNodes;
  }

  boolean isOutOfMemory() {
    boolean full = false;
    for (Searcher searcher : searchers) {
      full |= searcher.frontier.isFull();
    }
    return full;
  }

  /** How the tree has ended, or null while it has nodes worth solving. */
  @Nullable Termination ending() {
    double open = Double.POSITIVE_INFINITY;
    double closed = Double.POSITIVE_INFINITY;
    for (Searcher searcher : searchers) {
      if (searcher.ending != null) {
        return searcher.ending;
      }
      open = Math.min(open, searcher.frontier.leastBound());
      closed = Math.min(closed, searcher.closedBound);
    }
    if (Math.max(open, root.bound) < first.bests.goodEnough()) {
      return null;
    }
    if (Math.max(closed, root.bound) < first.bests.goodEnough()) {
      return Termination.NUMERICAL_FAILURE;
    }
    return first.bests.best() != null ? Termination.OPTIMAL : Termination.INFEASIBLE;
  }

  /**
   * Searches for one round. The first thread gives way to a trial of cuts if one runs, unless the
   * tree is waning.
   */
  void round(@Nullable CutTrial trial) {
    cutTrial = isWaning() ? null : trial;
    due = dueNeighbourhood();
    roundWork = Math.min(nodesWork(), root.stage.workLimit() / 4);
    if (due != null && searchers.length > 1) {
      roundWork = Math.max(roundWork, Budgets.neighbourhood(first.rootWork));
    }
    if (cutTrial != null) {
      roundWork = Math.max(roundWork, cutTrial.roundWork());
    }
    dealNodes();

    run.team().run(searchers.length, job);

    for (Searcher searcher : searchers) {
      run.effort().absorb(searcher.run.effort());
      searcher.trace.flush(run);
    }
    if (exchange != null) {
      exchange.share();
    }
    mostOpenNodes = Math.max(mostOpenNodes, openNodes());
  }

  /** With many nodes in a round, little is lost in waiting for another thread's last. */
  private double nodesWork() {
    double nodeWork = first.solveWork / Math.max(1, first.solves);
    return Math.max(ROUND_WORK, searchers.length > 1 ? NODES_PER_ROUND * nodeWork : 0);
  }

  private @Nullable Effortful dueNeighbourhood() {
    double treeWork = 0;
    for (Searcher searcher : searchers) {
      treeWork += searcher.solveWork + searcher.branching.strongWork;
    }
    // A dear subproblem must be saved up for even the first time, unless no solution is known.
    double budgets = mayEndUnaided() && first.bests.best() != null ? 1 / NEIGHBOURHOOD_SHARE : 1;
    for (Effortful neighbourhood : neighbourhoods) {
      if (treeWork > budgets * Budgets.neighbourhood(first.rootWork)
          && neighbourhood.isDue(treeWork)) {
        return neighbourhood;
      }
    }
    return null;
  }

  /** Deals what is left of the node limit to the threads that have nodes, so it is never passed. */
  private void dealNodes() {
    long left = run.settings().get(OptionTable.NODE_LIMIT) - run.effort().nodes;
    for (int k = 0; k < searchers.length; k++) {
      nodeShare[k] =
          searchers[k].frontier.size() == 0
              ? 0
              : (left - 1) / (searchers.length - k) + Math.min(1, left);
      nodeShare[k] = Math.min(left, Math.max(0, nodeShare[k]));
      left -= nodeShare[k];
    }
  }

  private void searchRound(int number, int member) {
    Searcher searcher = searchers[number];
    double limit = searcher.work() + roundWork;
    if (number == 0 && due != null && searcher.refreshRoot()) {
      due.run(searcher.x, Budgets.neighbourhood(searcher.rootWork));
    }
    if (number == 0 && cutTrial != null) {
      double work = cutTrial.advance(limit - searcher.work(), searcher.bests.goodEnough());
      root.pastWork += work;
      limit -= work;
    }
    long nodes = nodeShare[number];
    while (nodes-- > 0
        && searcher.work() < limit
        && !searcher.frontier.isFull()
        && !run.deadline().reached()
        && searcher.step()) {}
  }
}
