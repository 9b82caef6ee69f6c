package dev.midpath.mip.search;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.SparseRow;
import dev.midpath.core.Termination;
import dev.midpath.mip.preset.DefaultPreset;
import dev.midpath.mip.preset.PaperPreset;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Search;

/**
 * One worker of the tree, without presolve or subproblems, that starts again at the root after a
 * while so that its buffers stop growing. It sits in this package to reach the worker.
 */
public final class SteadySearch {
  private final Worker worker;
  private final int nodesPerTree;
  private int nodes;

  /** It follows the search that the run's settings name. */
  public SteadySearch(Problem problem, int nodesPerTree, Run given) {
    this.nodesPerTree = nodesPerTree;
    Run run = given.with(OptionTable.PRESOLVE, false);
    AsGiven asGiven = new AsGiven(problem);
    Stage stage =
        new Stage(
            problem,
            new boolean[0],
            Implications.NONE,
            Gates.NONE,
            asGiven,
            null,
            asGiven,
            null,
            Scope.MAIN);
    Preset preset =
        run.settings().get(OptionTable.SEARCH) == Search.AUTO
            ? new DefaultPreset(stage, run, false)
            : new PaperPreset(problem, run);
    worker = new Worker(new SearchState(stage, preset, run), preset, 0, 1, asGiven);
    step();
    if (preset.nodeMethod() == LpMethod.IPM) {
      worker.state.relaxation().use(Relaxation.Method.INTERIOR_POINT);
    }
  }

  /** Propagates, solves and branches on one node. */
  public void step() {
    if (nodes++ % nodesPerTree != 0 && worker.loop.step()) {
      return;
    }
    nodes = 1;
    Subtree tree = worker.tree;
    while (tree.queue.size() > 0) {
      tree.node = tree.queue.takeBestBound();
      tree.release();
    }
    tree.openRoot();
    worker.loop.step();
    if (tree.queue.size() == 0) {
      throw new IllegalStateException("the model was solved, so no nodes are left to measure");
    }
  }

  /** The surroundings of a search that stands alone. */
  private record AsGiven(Problem problem) implements Postsolve, Subproblems, NodeLoop.RootWatch {
    @Override
    public Solution lift(double[] x, String source, Run run) {
      return new Solution(x.clone(), problem.objective(x), source);
    }

    @Override
    public Solution admit(double[] x, String source, Run run) {
      return lift(x, source, run);
    }

    @Override
    public double[] restore(double[] x) {
      return x.clone();
    }

    @Override
    public double[] project(double[] x) {
      return x;
    }

    @Override
    public SparseRow carry(SparseRow row) {
      return row;
    }

    @Override
    public int originalColumn(int column) {
      return column;
    }

    @Override
    public boolean hasIntegers() {
      return true;
    }

    @Override
    public boolean isExact() {
      return false;
    }

    @Override
    public Outcome solve(
        Problem part, Gates gates, RestartState state, double cutoff, double workLimit, Run run) {
      run.meter().add(workLimit);
      return Outcome.without(Termination.NODE_LIMIT);
    }

    @Override
    public Outcome anySolution(Problem part, Gates gates, Run run) {
      throw new IllegalStateException("there are no gates");
    }

    @Override
    public void reached(double bound) {}

    @Override
    public boolean wantsRestart() {
      return false;
    }
  }
}
