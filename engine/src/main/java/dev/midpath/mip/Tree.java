package dev.midpath.mip;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound, one node at a time.
 *
 * <p>Every part of the problem is either below an open node or was closed with a proven bound, so
 * the least of those bounds is valid whenever the search stops. Once its buffers have grown to the
 * size of the search, {@link #step} allocates nothing.
 */
public final class Tree {
  /** No gap is asked of the search that is within this factor of the relaxation's own accuracy. */
  private static final double LEAST_GAP_FACTOR = 10;

  /** Nodes may take this share of the heap, and so may warm starts. */
  private static final double HEAP_SHARE = 0.25;

  private final Problem problem;
  private final NodeRelaxation relaxation;
  private final Run run;
  private final boolean branchEarly;
  private final long nodeLimit;
  private final double mostLivingNodes;
  private final int[] integers;
  private final NodeStore nodes = new NodeStore();
  private final OpenNodes open = new OpenNodes(nodes);
  private final WarmStartPool warmStarts;
  private final Pseudocosts pseudocosts;
  private final Branching branching;
  private final Incumbent incumbent;
  private final Completion completion;
  private final ProgressTable log;
  private final double[] lower;
  private final double[] upper;

  /** The least bound of the nodes closed so far, including those that were given up. */
  private double closedBound;

  private @Nullable Termination ending;

  /** The problem's integer columns must have whole bounds that do not cross. */
  public Tree(Problem problem, NodeRelaxation relaxation, Run run) {
    this.problem = problem;
    this.relaxation = relaxation;
    this.run = run;
    Settings settings = run.settings();
    branchEarly = settings.get(OptionTable.EARLY_BRANCHING);
    nodeLimit = settings.get(OptionTable.NODE_LIMIT);
    double heapBytes = HEAP_SHARE * Runtime.getRuntime().maxMemory();
    mostLivingNodes = Math.min(1 << 29, heapBytes / NodeStore.BYTES_PER_NODE);
    double budget = Math.min(heapBytes, 0x1p20 * settings.get(OptionTable.WARM_START_MEMORY));
    warmStarts = new WarmStartPool(relaxation.warmStartLength(), (long) budget);
    integers = problem.integerColumns();
    pseudocosts = new Pseudocosts(problem.columns());
    branching = new Branching(integers, pseudocosts, settings.get(OptionTable.INTEGRALITY));
    double cutoff = settings.get(OptionTable.CUTOFF);
    incumbent =
        new Incumbent(
            problem,
            settings.get(OptionTable.MIP_FEASIBILITY),
            Math.max(
                settings.get(OptionTable.GAP),
                LEAST_GAP_FACTOR * settings.get(OptionTable.IPM_GAP)),
            Double.isNaN(cutoff) ? Double.POSITIVE_INFINITY : cutoff);
    completion = new Completion(problem, relaxation, incumbent);
    log = new ProgressTable(run);
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    restart();
  }

  /** Forgets the search but keeps its buffers, and opens the root. */
  public void restart() {
    nodes.clear();
    open.clear();
    warmStarts.clear();
    pseudocosts.clear();
    incumbent.clear();
    closedBound = Double.POSITIVE_INFINITY;
    ending = null;
    int root = nodes.create(NodeStore.NONE);
    nodes.bound[root] = Double.NEGATIVE_INFINITY;
    open.add(root);
  }

  /** Solves one node; false if the search had already ended. */
  public boolean step() {
    ending = ending != null ? ending : reasonToEnd();
    if (ending != null) {
      return false;
    }
    int node = open.take();
    while (nodes.bound[node] >= incumbent.cutoff()) {
      warmStarts.release(nodes.warmStart[node]);
      close(nodes.bound[node]);
      nodes.release(node);
      node = open.take();
    }
    process(node);
    nodes.release(node);
    log.update(open.size(), incumbent.objective(), "the tree", bound());
    return true;
  }

  /**
   * Searches to the end. {@link Termination#UNBOUNDED} here means only that the relaxation is
   * unbounded.
   */
  public Outcome search() {
    while (step()) {}
    log.finish(incumbent.objective(), bound());
    Termination termination = ending == null ? Termination.NUMERICAL_FAILURE : ending;
    return new Outcome(termination, incumbent.solution(), bound());
  }

  private double bound() {
    return incumbent.overallBound(Math.min(closedBound, open.leastBound()));
  }

  private @Nullable Termination reasonToEnd() {
    if (open.leastBound() >= incumbent.cutoff()) {
      if (closedBound < incumbent.cutoff()) {
        return Termination.NUMERICAL_FAILURE;
      }
      return incumbent.exists() ? Termination.OPTIMAL : Termination.INFEASIBLE;
    }
    if (run.deadline().reached()) {
      return run.deadline().cause();
    }
    if (run.effort().nodes >= nodeLimit) {
      return Termination.NODE_LIMIT;
    }
    return nodes.living() >= mostLivingNodes ? Termination.MEMORY_LIMIT : null;
  }

  private void process(int node) {
    Verdict verdict = solve(node);
    double bound = Math.max(nodes.bound[node], relaxation.bound());
    switch (verdict) {
      case INFEASIBLE -> {}
      case STOPPED, UNBOUNDED -> {
        close(bound);
        ending = verdict == Verdict.STOPPED ? run.deadline().cause() : Termination.UNBOUNDED;
      }
      case FAILED -> splitBlindly(node, bound);
      case SOLVED, FRACTIONAL, CUT_OFF -> {
        learnFrom(node);
        settle(node, bound, verdict == Verdict.FRACTIONAL);
      }
    }
  }

  private Verdict solve(int node) {
    for (int j : integers) {
      lower[j] = problem.lower[j];
      upper[j] = problem.upper[j];
    }
    nodes.applyPath(node, lower, upper);
    int slab = nodes.warmStart[node];
    if (slab != NodeStore.NONE) {
      relaxation.startFrom(warmStarts.chunk(slab), warmStarts.offset(slab));
    }
    run.effort().nodes++;
    Verdict verdict = relaxation.solve(lower, upper, incumbent.cutoff(), branchEarly);
    warmStarts.release(slab);
    while (verdict == Verdict.FRACTIONAL && !branching.isRipe(relaxation)) {
      verdict = relaxation.resume(lower, upper, incumbent.cutoff());
    }
    return verdict;
  }

  private void learnFrom(int node) {
    if (nodes.column[node] != NodeStore.NONE) {
      double rise = relaxation.estimate() - nodes.parentObjective[node];
      pseudocosts.record(nodes.column[node], nodes.up[node], nodes.distance[node], rise);
    }
  }

  private void settle(int node, double bound, boolean stoppedEarly) {
    if (bound >= incumbent.cutoff()) {
      close(bound);
    } else if (branching.chooseFractional(relaxation, stoppedEarly)) {
      branch(node, bound, relaxation.estimate(), true);
    } else {
      // Completion may solve again, so first note where to split should it not close the node.
      boolean splittable = branching.chooseUnfixed(relaxation.values(), lower, upper);
      completion.offer(
          warmStarts.chunk(WarmStartPool.SCRATCH), warmStarts.offset(WarmStartPool.SCRATCH));
      if (incumbent.exists()) {
        open.orderByEstimate();
      }
      if (bound < incumbent.cutoff() && splittable) {
        branch(node, bound, Double.NaN, false);
      } else {
        close(bound);
      }
    }
  }

  /** Smaller nodes may yet be solved. A leaf that fails is given up, and its bound remains. */
  private void splitBlindly(int node, double bound) {
    if (bound < incumbent.cutoff() && branching.chooseUnfixed(relaxation.values(), lower, upper)) {
      branch(node, bound, Double.NaN, false);
    } else {
      close(bound);
    }
  }

  private void close(double bound) {
    closedBound = Math.min(closedBound, bound);
  }

  /**
   * Opens both children. Past either memory budget the search dives, since that frees nodes
   * soonest, and only the child that it enters at once gets the warm start.
   */
  private void branch(int node, double bound, double objective, boolean warm) {
    int later = createChild(node, !branching.prefersUp(), bound, objective);
    int sooner = createChild(node, branching.prefersUp(), bound, objective);
    int slab = warmStarts.acquire(2);
    boolean shared = slab != NodeStore.NONE;
    int target = shared ? slab : WarmStartPool.SCRATCH;
    if (warm && relaxation.saveWarmStart(warmStarts.chunk(target), warmStarts.offset(target))) {
      nodes.warmStart[later] = slab;
      nodes.warmStart[sooner] = target;
    } else {
      warmStarts.release(slab);
      warmStarts.release(slab);
    }
    open.add(later);
    open.add(sooner);
    if (!shared || 2 * nodes.living() > mostLivingNodes) {
      open.force(sooner);
    }
  }

  /** An objective of NaN means that there is none to learn from or to estimate by. */
  private int createChild(int node, boolean up, double bound, double objective) {
    int child = nodes.create(node);
    nodes.column[child] = branching.column;
    nodes.up[child] = up;
    nodes.newBound[child] = up ? branching.split + 1 : branching.split;
    nodes.distance[child] = Math.abs(nodes.newBound[child] - branching.value);
    nodes.parentObjective[child] = objective;
    nodes.bound[child] = bound;
    nodes.estimate[child] =
        Double.isNaN(objective) ? bound : objective + (up ? branching.upRise : branching.downRise);
    return child;
  }
}
