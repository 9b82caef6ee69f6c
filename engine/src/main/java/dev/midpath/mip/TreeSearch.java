package dev.midpath.mip;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.SearchCounts;
import dev.midpath.core.Termination;
import dev.midpath.lp.InteriorRelaxation;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.lp.Penalties;
import dev.midpath.lp.PrimalSolves;
import dev.midpath.lp.SimplexRelaxation;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound, one node at a time: what the papers' searches share. A subclass keeps the open
 * nodes, and divides those that stay open.
 *
 * <p>Every part of the problem is either below an open node or was closed with a proven bound, so
 * the least of those bounds is valid whenever the search stops. Once its buffers have grown to the
 * size of the search, {@link #step} allocates nothing.
 */
public abstract class TreeSearch {
  /** No gap is asked of the search that is within this factor of the relaxation's own accuracy. */
  private static final double LEAST_GAP_FACTOR = 10;

  /** Nodes may take this share of the heap, and so may warm starts. */
  private static final double HEAP_SHARE = 0.25;

  final Problem problem;
  final Run run;
  final Recipe recipe;
  final NodeRelaxation relaxation;
  final int[] integers;
  final Pseudocosts pseudocosts;
  final SideBounds sides;
  final Branching branching;
  final Incumbent incumbent;
  final SearchCounts counts;
  final NodeTrace trace;
  final double heapBytes = HEAP_SHARE * Runtime.getRuntime().maxMemory();

  /** The bounds of the node in hand. */
  final double[] lower;

  final double[] upper;

  /** No solution below the node in hand is better than this. */
  double nodeBound;

  private final @Nullable PrimalSolves primal;
  private final @Nullable Penalties penalties;
  private final boolean branchEarly;
  private final long nodeLimit;
  private final Completion completion;
  private final double[] completionStart;
  private final ProgressTable log;
  private @Nullable RootHeuristics heuristics;
  private String source = "";

  /** The least bound of the nodes closed so far, including those that were given up. */
  private double closedBound;

  private @Nullable Termination ending;

  /** The problem's integer columns must have whole bounds that do not cross. */
  TreeSearch(Problem problem, Run run) {
    this.problem = problem;
    this.run = run;
    Settings settings = run.settings();
    recipe = new Recipe(settings);
    integers = problem.integerColumns();
    double tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
    SimplexRelaxation simplex =
        recipe.interior ? null : new SimplexRelaxation(problem, integers, tolerance, run);
    relaxation = simplex != null ? simplex : new InteriorRelaxation(problem, tolerance, run);
    primal = simplex != null && recipe.primal ? new PrimalSolves(simplex, run) : null;
    penalties =
        simplex != null && recipe.penalties ? new Penalties(problem, simplex, tolerance) : null;
    branchEarly = settings.get(OptionTable.EARLY_BRANCHING);
    nodeLimit = settings.get(OptionTable.NODE_LIMIT);
    pseudocosts = new Pseudocosts(problem.columns());
    sides = new SideBounds(integers, problem.lower, problem.upper);
    branching =
        new Branching(integers, pseudocosts, sides, recipe, settings.get(OptionTable.INTEGRALITY));
    double cutoff = settings.get(OptionTable.CUTOFF);
    incumbent =
        new Incumbent(
            problem,
            tolerance,
            Math.max(
                settings.get(OptionTable.GAP),
                LEAST_GAP_FACTOR * settings.get(OptionTable.IPM_GAP)),
            Double.isNaN(cutoff) ? Double.POSITIVE_INFINITY : cutoff,
            run.observer());
    completion = new Completion(problem, relaxation, incumbent);
    completionStart = new double[relaxation.warmStartLength()];
    log = new ProgressTable(run);
    trace = new NodeTrace(settings, column -> column);
    counts = run.effort().search;
    lower = problem.lower.clone();
    upper = problem.upper.clone();
  }

  /** Forgets all nodes, and opens the root. */
  abstract void openRoot();

  abstract int openCount();

  /** The least bound of the open nodes. */
  abstract double openBound();

  /** Whether the nodes have used up their share of the heap. */
  abstract boolean isFull();

  /** Takes an open node whose bound is below the cutoff, and has it {@link #examine}d. */
  abstract void advance();

  /** Hears the optimum of the relaxation of the node in hand, or a guess at it. */
  abstract void learn(double objective);

  /** Closes or splits the node in hand, whose relaxation has fractional values. */
  abstract void divide(boolean stoppedEarly);

  /** Splits the node in hand as {@link #branching} has chosen, knowing nothing of the children. */
  abstract void splitBlindly();

  /** Logs the counts that the search's paper reports. */
  abstract void summarise();

  /** Forgets the search but keeps its buffers, and opens the root. */
  public final void restart() {
    pseudocosts.clear();
    incumbent.clear();
    sides.forget();
    closedBound = Double.POSITIVE_INFINITY;
    ending = null;
    resetBounds();
    openRoot();
  }

  /** Solves one node; false if the search had already ended. */
  public final boolean step() {
    ending = ending != null ? ending : reasonToEnd();
    if (ending != null) {
      return false;
    }
    advance();
    counts.mostOpen = Math.max(counts.mostOpen, openCount());
    trace.end(nodeBound);
    trace.flush(run);
    log.update(openCount(), incumbent.objective(), source, bound());
    return true;
  }

  /**
   * Searches to the end. {@link Termination#UNBOUNDED} here means only that the relaxation is
   * unbounded.
   */
  final Outcome search(RootHeuristics atRoot) {
    heuristics = atRoot.any() ? atRoot : null;
    while (step()) {}
    log.finish(incumbent.objective(), bound());
    summarise();
    Termination termination = ending == null ? Termination.NUMERICAL_FAILURE : ending;
    return new Outcome(termination, incumbent.solution(), bound());
  }

  /** Checks a point whose integers are whole, and says whether it is now the incumbent. */
  final boolean offer(double[] x, String finder) {
    double before = incumbent.objective();
    incumbent.offer(x);
    boolean better = noteIfBetter(before, finder);
    if (better) {
      log.update(openCount(), incumbent.objective(), finder, Double.NEGATIVE_INFINITY);
    }
    return better;
  }

  final void resetBounds() {
    for (int j : integers) {
      lower[j] = problem.lower[j];
      upper[j] = problem.upper[j];
    }
  }

  /** Solves the node whose bounds are in place, and then closes or divides it. */
  final void examine(int depth, double inheritedBound) {
    run.effort().nodes++;
    counts.depth = Math.max(counts.depth, depth);
    Verdict verdict = solve();
    if (run.effort().nodes == 1) {
      counts.rootIterations = iterations();
    }
    nodeBound = Math.max(inheritedBound, relaxation.bound());
    trace.solved(verdict);
    switch (verdict) {
      case INFEASIBLE -> nodeBound = Double.POSITIVE_INFINITY;
      case STOPPED, UNBOUNDED -> {
        close(nodeBound);
        ending = verdict == Verdict.STOPPED ? run.deadline().cause() : Termination.UNBOUNDED;
      }
      // Smaller nodes may yet be solved. A leaf that fails is given up, and its bound remains.
      case FAILED -> closeUnless(branching.chooseUnfixed(relaxation.values(), lower, upper));
      case SOLVED, FRACTIONAL, CUT_OFF -> {
        learn(relaxation.estimate());
        settle(verdict == Verdict.FRACTIONAL);
      }
    }
    heuristics = null;
  }

  /** The penalties of the relaxation just solved, or null if it has none. */
  final @Nullable Penalties readPenalties() {
    sides.setNodeBound(relaxation.bound());
    return penalties != null && penalties.prepare(lower, upper) ? penalties : null;
  }

  /**
   * Counts the node in hand as closed by a bound from its penalties, if that reaches the cutoff.
   */
  final boolean closesByPenalties(double bound) {
    nodeBound = Math.max(nodeBound, bound);
    if (nodeBound < incumbent.cutoff()) {
      return false;
    }
    close(nodeBound);
    counts.nodesClosed++;
    trace.note("pruned by penalties");
    return true;
  }

  final void close(double bound) {
    closedBound = Math.min(closedBound, bound);
  }

  final long iterations() {
    return run.effort().simplexIterations + run.effort().ipmIterations;
  }

  private double bound() {
    return incumbent.overallBound(Math.min(closedBound, openBound()));
  }

  private @Nullable Termination reasonToEnd() {
    if (openBound() >= incumbent.cutoff()) {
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
    return isFull() ? Termination.MEMORY_LIMIT : null;
  }

  private Verdict solve() {
    if (primal != null) {
      return primal.solve(lower, upper, incumbent.cutoff());
    }
    Verdict verdict =
        relaxation.solve(lower, upper, incumbent.cutoff(), branchEarly && heuristics == null);
    while (verdict == Verdict.FRACTIONAL && !branching.isRipe(relaxation)) {
      verdict = relaxation.resume(lower, upper, incumbent.cutoff());
    }
    return verdict;
  }

  private void settle(boolean stoppedEarly) {
    double[] x = relaxation.values();
    boolean fractional = nodeBound < incumbent.cutoff() && branching.anyFractional(x);
    if (fractional && heuristics != null) {
      // They run only at the root, whose bound is the whole search's.
      log.update(openCount(), incumbent.objective(), source, incumbent.overallBound(nodeBound));
      heuristics.run(x);
    }
    if (nodeBound >= incumbent.cutoff()) {
      close(nodeBound);
    } else if (fractional) {
      divide(stoppedEarly);
    } else {
      // Completion may solve again, so first note where to split should it not close the node.
      boolean splittable = branching.chooseUnfixed(x, lower, upper);
      double before = incumbent.objective();
      completion.offer(completionStart, 0);
      trace.note(noteIfBetter(before, "the tree") ? "solution" : "integral");
      closeUnless(splittable);
    }
  }

  private void closeUnless(boolean splittable) {
    if (splittable && nodeBound < incumbent.cutoff()) {
      sides.forget();
      splitBlindly();
    } else {
      close(nodeBound);
    }
  }

  private boolean noteIfBetter(double before, String finder) {
    if (incumbent.objective() >= before) {
      return false;
    }
    source = finder;
    counts.solutions++;
    counts.bestIterations = iterations();
    return true;
  }
}
