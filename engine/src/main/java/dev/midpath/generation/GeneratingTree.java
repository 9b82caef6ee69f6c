package dev.midpath.generation;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.option.OptionTable;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch, cut and price: a tree with the {@link NodeLoop} at each node. A linear program is the
 * tree whose root has nothing to branch on.
 *
 * <p>Every generated row and column holds throughout the tree, so all nodes share one master, and a
 * node is only its bounds. The search dives into one child, and goes on from the open node of least
 * bound when a dive ends.
 */
final class GeneratingTree {
  private static final int NODES_BETWEEN_LINES = 100;

  /**
   * @param column the one whose branching made the node, or −1
   * @param distance how far the branching moved it, with its sign
   */
  private record Node(Box.@Nullable Change changes, double bound, int column, double distance) {}

  final Oracle oracle;
  final Master master;
  final Box box;
  final Relaxation relaxation;
  final Incumbent incumbent;
  final Run run;

  private final Brancher brancher;
  private final MasterSearch masterSearch;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

  /** The least bound of the nodes that were left without being searched to the end. */
  private double leftBound = Double.POSITIVE_INFINITY;

  /** The bound of the node that is being solved, as it was inherited. */
  private double currentBound = Double.NEGATIVE_INFINITY;

  private boolean failed;

  GeneratingTree(Oracle oracle, Master master, Incumbent incumbent, SubSolver subSolver, Run run) {
    this.oracle = oracle;
    this.master = master;
    this.incumbent = incumbent;
    this.run = run;
    box = new Box(run.settings().get(OptionTable.INTEGRALITY));
    relaxation = new Relaxation(master, box, run);
    brancher = new Brancher(run);
    masterSearch = new MasterSearch(oracle, master, incumbent, subSolver, run);
  }

  /**
   * Unbounded means here only that the root's relaxation is, with the rows so far.
   *
   * @param start values to begin from, NaN where none was given; or null
   */
  Outcome solve(double @Nullable [] start) {
    boolean searches = master.problem().integerCount() > 0;
    boolean started =
        start == null
            || !searches
            || incumbent.offer(start, Incumbent.rowTolerance(master.problem(), run.settings()))
                != null;
    if (searches && run.settings().get(OptionTable.NODE_LIMIT) == 0) {
      return ending(Termination.NODE_LIMIT);
    }
    NodeLoop root = new NodeLoop(this, true, Double.NEGATIVE_INFINITY);
    NodeLoop.Verdict verdict = root.solve();
    if (root.ray != null) {
      return Outcome.unbounded(root.ray);
    }
    if (master.problem().integerCount() == 0 && verdict == NodeLoop.Verdict.SOLVED) {
      return linearOptimum(root.bound);
    }
    run.effort().nodes += master.problem().integerCount() > 0 ? 1 : 0;
    Node next = conclude(root, verdict);
    if (start != null && !started && next != null) {
      complete(start);
    }
    return branchAndBound(next);
  }

  /** What is known when the search cannot go on. */
  Outcome ending(Termination termination) {
    return new Outcome(termination, incumbent.solution(), bound());
  }

  private Outcome branchAndBound(@Nullable Node first) {
    long nodeLimit = run.settings().get(OptionTable.NODE_LIMIT);
    for (Node node = first != null ? first : open.poll(); node != null; ) {
      Node child = null;
      currentBound = node.bound;
      if (node.bound >= incumbent.cutoff()) {
        leftBound = Math.min(leftBound, node.bound);
      } else if (run.deadline().reached()) {
        return ending(run.deadline().cause());
      } else if (run.effort().nodes >= nodeLimit) {
        return ending(Termination.NODE_LIMIT);
      } else if (masterSearch.isDue()) {
        masterSearch.takeTurn(treeBound());
        if (masterSearch.finished) {
          return exhausted();
        }
        child = node;
      } else {
        report();
        child = visit(node);
      }
      node = child != null ? child : open.poll();
    }
    currentBound = Double.POSITIVE_INFINITY;
    if (failed && leftBound < incumbent.cutoff()) {
      return ending(Termination.NUMERICAL_FAILURE);
    }
    return exhausted();
  }

  private Outcome exhausted() {
    return incumbent.solution() == null
        ? Outcome.without(Termination.INFEASIBLE)
        : ending(Termination.OPTIMAL);
  }

  private @Nullable Node visit(Node node) {
    box.last = node.changes;
    NodeLoop loop = new NodeLoop(this, false, node.bound);
    NodeLoop.Verdict verdict = loop.solve();
    run.effort().nodes++;
    if (node.column >= 0) {
      brancher.learn(node.column, node.distance, loop.bound - node.bound);
    }
    return conclude(loop, verdict);
  }

  /** Returns the node to go on with, if this one leaves any. */
  private @Nullable Node conclude(NodeLoop loop, NodeLoop.Verdict verdict) {
    if (verdict == NodeLoop.Verdict.STOPPED) {
      return new Node(box.last, loop.bound, -1, 0);
    }
    int column =
        verdict == NodeLoop.Verdict.FRACTIONAL
            ? brancher.choose(relaxation.lp, relaxation.point, incumbent.cutoff())
            : -1;
    if (column < 0) {
      failed |= verdict != NodeLoop.Verdict.CLOSED && verdict != NodeLoop.Verdict.SOLVED;
      leftBound = Math.min(leftBound, loop.bound);
      return null;
    }
    double value = relaxation.point.x[column];
    double below = Math.floor(value);
    Box.Change atMost = new Box.Change(box.last, column, Double.NEGATIVE_INFINITY, below);
    Box.Change atLeast = new Box.Change(box.last, column, below + 1, Double.POSITIVE_INFINITY);
    Node down = new Node(atMost, loop.bound, column, below - value);
    Node up = new Node(atLeast, loop.bound, column, below + 1 - value);
    boolean upFirst = value - below >= 0.5;
    open.add(upFirst ? down : up);
    return upFirst ? up : down;
  }

  /** Solves one node with the start's integer values fixed, for the solution that it may give. */
  private void complete(double[] start) {
    Problem whole = new Box(run.settings().get(OptionTable.INTEGRALITY)).restrict(master.problem());
    box.last = null;
    for (int j = 0; j < start.length; j++) {
      if (whole.integer[j] && !Double.isNaN(start[j])) {
        double value = Math.max(whole.lower[j], Math.min(whole.upper[j], Math.rint(start[j])));
        box.last = new Box.Change(box.last, j, value, value);
      }
    }
    new NodeLoop(this, false, Double.NEGATIVE_INFINITY).solve();
  }

  /** The basis is of use to the caller only if it has no rows beyond the model's. */
  private Outcome linearOptimum(double bound) {
    LpSolution point = relaxation.point;
    return Outcome.optimal(
        master.generatedRows() == 0 ? point : new LpSolution(point.x, point.y, null), bound);
  }

  private double bound() {
    return incumbent.overallBound(Math.max(treeBound(), masterSearch.bound));
  }

  private double treeBound() {
    double least = Math.min(currentBound, Math.min(leftBound, box.leastCutoff));
    return open.isEmpty() ? least : Math.min(least, open.peek().bound);
  }

  private void report() {
    run.observer().searched(run.effort(), bound());
    if (run.effort().nodes % NODES_BETWEEN_LINES == 1) {
      run.log()
          .line(
              "Node %d: %d open, bound %.10g, incumbent %.10g; %d x %d; %.2fs",
              run.effort().nodes,
              open.size() + 1,
              run.log().shown(bound()),
              run.log().shown(incumbent.objective()),
              master.problem().rows(),
              master.problem().columns(),
              run.deadline().elapsedSeconds());
    }
  }
}
