package dev.midpath.mip.search;

import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.core.WorkMeter;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import dev.midpath.mip.symmetry.OrbitalBranching;
import dev.midpath.mip.symmetry.Symmetries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one tree, which search in rounds.
 *
 * <p>In a round each works on its own nodes until it has done a counted amount of work, and between
 * rounds they {@link Exchange} what they know. No worker sees another's state during a round, so
 * the same number of threads gives the same search.
 */
final class ParallelSearch {
  private static final double ROUND_WORK = 1e7;

  /** With many nodes in a round, little is lost in waiting for another worker's last. */
  private static final double NODES_PER_ROUND = 20;

  /** An errand often goes beyond its budget, and the others should not stand waiting then. */
  private static final double ERRAND_OVERRUN = 1.4;

  /** It solves the root, runs on the caller's thread, and alone calls the user's callbacks. */
  final Worker first;

  private final Preset preset;
  private final Run run;
  private final NodeLoop.RootWatch watch;
  private final Team.Job job = this::searchRound;
  private final int threads;
  private final long[] nodeShare;
  private final double[] workInRound;
  private Worker[] workers;
  private @Nullable Exchange exchange;
  private @Nullable Symmetries symmetries;
  private final @Nullable Scout scout;
  private final Runnable neighbourhood;

  /** What the first worker does in this round before it takes up its nodes. */
  private @Nullable Runnable errand;

  private boolean hasStrongerRoot;
  private double roundWork;

  ParallelSearch(Stage stage, Preset preset, Run run, NodeLoop.RootWatch watch) {
    this.preset = preset;
    this.run = run;
    this.watch = watch;
    int wanted = preset.uses(Preset.Feature.THREADS) ? run.searchThreads() : 1;
    threads = WorkerMemory.fitting(stage.problem(), wanted, Runtime.getRuntime().maxMemory());
    nodeShare = new long[threads];
    workInRound = new double[threads];
    first = new Worker(new SearchState(stage, preset, run), preset, 0, threads, watch);
    workers = new Worker[] {first};
    scout = preset.uses(Preset.Feature.SCOUT) ? new Scout(first, preset) : null;
    neighbourhood = scout != null ? scout::runErrand : first::searchNeighbourhood;
  }

  /**
   * Collects the scout if its time has come, and sends it out again while a thread is idle.
   *
   * @return whether the other threads are free
   */
  boolean attendToScout(boolean maySendOut) {
    if (scout != null && scout.collectIfDue() && maySendOut && workers.length == 1 && threads > 1) {
      scout.sendOut();
    }
    return scout == null || !scout.isOut();
  }

  void recallScout() {
    if (scout != null) {
      scout.recall();
    }
  }

  boolean hasIdleThreads() {
    return workers.length < threads;
  }

  /** Gives every other thread a worker, unless the deadline comes. */
  void recruit() {
    if (threads < run.searchThreads()) {
      run.log().line("The heap has room for %d of the %d threads.", threads, run.searchThreads());
    }
    first.state.relaxation().runOn(new Team(1));
    Worker[] all = Arrays.copyOf(workers, run.team().enlist(threads));
    for (int k = 1; k < all.length; k++) {
      if (run.deadline().reached()) {
        return;
      }
      all[k] = new Worker(new SearchState(first.state, run.apart()), preset, k, threads, watch);
    }
    workers = all;
    branchOnOrbits(symmetries);
    exchange = new Exchange(workers);
    exchange.share(0);
  }

  void branchOnOrbits(@Nullable Symmetries found) {
    symmetries = found;
    for (Worker worker : workers) {
      worker.tree.path.orbits = found == null ? null : new OrbitalBranching(found);
    }
  }

  /** No solution under the cutoff is better than this. */
  double bound() {
    return Math.min(openBound(), closedBound());
  }

  double openBound() {
    double least = Double.POSITIVE_INFINITY;
    for (Worker worker : workers) {
      least = Math.min(least, worker.tree.queue.leastBound());
    }
    return least;
  }

  double closedBound() {
    double least = Double.POSITIVE_INFINITY;
    for (Worker worker : workers) {
      least = Math.min(least, worker.tree.closedBound);
    }
    return least;
  }

  /** The work of all workers but the first, whose meter is the run's own. */
  double recruitsWork() {
    double work = 0;
    for (int k = 1; k < workers.length; k++) {
      work += workers[k].state.run().meter().total();
    }
    return work;
  }

  long openNodes() {
    long open = 0;
    for (Worker worker : workers) {
      open += worker.tree.queue.size();
    }
    return open;
  }

  boolean isOutOfMemory() {
    boolean full = false;
    for (Worker worker : workers) {
      full |= worker.tree.nodes.isFull();
    }
    return full;
  }

  /** The worker at whose node the search must end, if there is one. */
  @Nullable Worker ender() {
    for (Worker worker : workers) {
      if (worker.loop.ending != null) {
        return worker;
      }
    }
    return null;
  }

  @Nullable Termination ending() {
    Worker ender = ender();
    return ender == null ? null : ender.loop.ending;
  }

  /** Searches for one round, of so many nodes at most. */
  void round(long nodes) {
    ScheduledHeuristic due = first.loop.heuristics().due(Timing.BETWEEN_NODES);
    double work = scout != null ? scout.errandWork() : due == null ? 0 : due.budget().getAsDouble();
    round(nodes, work > 0 ? neighbourhood : null, ERRAND_OVERRUN * work);
  }

  /** A round in which the first worker cuts at the root; true if the tree should begin again. */
  boolean revisitRoot(double gap, long nodes) {
    round(nodes, () -> hasStrongerRoot = first.revisitRoot(gap), run.meter().total());
    return hasStrongerRoot;
  }

  /** Goes back to the first worker with the root as its one node. All that it has learnt stays. */
  void dropTree() {
    run.meter().add(recruitsWork());
    workers = new Worker[] {first};
    exchange = null;
    hasStrongerRoot = false;
    first.state.propagateCuts();
    first.tree.openRoot();
  }

  private void round(long nodes, @Nullable Runnable firstsErrand, double errandWork) {
    SearchStatistics statistics = first.state.statistics();
    errand = firstsErrand;
    roundWork = Math.min(ROUND_WORK, first.state.stage().scope().workLimit() / 4);
    if (workers.length > 1) {
      roundWork = Math.max(roundWork, NODES_PER_ROUND * statistics.nodeWork());
      roundWork = Math.max(roundWork, errandWork);
      double workLeft = run.deadline().workLeft() - recruitsWork();
      roundWork = Math.min(roundWork, Math.max(ROUND_WORK, workLeft) / workers.length);
    }
    dealNodes(nodes);
    run.team().run(workers.length, job);
    countOverlap();
    statistics.treeWork = 0;
    for (Worker worker : workers) {
      if (worker != first) {
        run.effort().absorb(worker.state.run().effort());
      }
      worker.trace.flush(run);
      SearchStatistics own = worker.state.statistics();
      statistics.treeWork += own.solveWork + own.branchingWork;
    }
    if (exchange != null) {
      exchange.share(roundWork / Math.max(1, statistics.treeWorkPerNode()));
    }
  }

  private void countOverlap() {
    double longest = 0;
    for (int k = 0; k < workers.length; k++) {
      run.effort().search.overlappedWork += workInRound[k];
      longest = Math.max(longest, workInRound[k]);
    }
    run.effort().search.overlappedWork -= longest;
  }

  /** Splits what is left of the node limit among the workers that have work. */
  private void dealNodes(long allowed) {
    long left = allowed;
    for (int k = 0; k < workers.length; k++) {
      long share = (left - 1) / (workers.length - k) + Math.min(1, left);
      boolean isIdle = workers[k].tree.queue.leastBound() >= first.state.incumbent.goodEnough();
      nodeShare[k] = isIdle ? 0 : Math.min(left, Math.max(0, share));
      left -= nodeShare[k];
    }
  }

  private void searchRound(int number, int member) {
    WorkMeter meter = workers[number].state.run().meter();
    double before = meter.total();
    double limit = before + roundWork;
    if (number == 0 && errand != null) {
      errand.run();
    }
    if (number > 0 || !hasStrongerRoot) {
      workers[number].search(nodeShare[number], limit - meter.total());
    }
    workInRound[number] = meter.total() - before;
  }
}
