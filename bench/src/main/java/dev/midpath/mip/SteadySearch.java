package dev.midpath.mip;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.InteriorRelaxation;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;

/**
 * One thread of the branch and cut, without presolve, cuts or subproblems, that starts its tree
 * again after a while so that its buffers stop growing. It sits in this package to reach the
 * searcher.
 */
public final class SteadySearch {
  private static final int NODES_PER_TREE = 500;

  private final Searcher searcher;
  private int nodes;

  public SteadySearch(Problem problem, Run run) {
    Stage stage =
        new Stage(
            problem,
            new boolean[problem.columns()],
            Implications.NONE,
            Gates.NONE,
            new Identity(problem),
            null,
            null,
            Double.POSITIVE_INFINITY);
    NodeRelaxation lp =
        run.settings().get(OptionTable.NODE_LP) == LpMethod.IPM
            ? new InteriorRelaxation(problem, run.settings().get(OptionTable.MIP_FEASIBILITY), run)
            : Root.newSimplex(stage, run);
    searcher = new Searcher(stage, new Sides(problem), lp, run, 0, 1);
    searcher.refreshRoot();
  }

  /** Propagates, solves and branches on one node. */
  public void step() {
    if (nodes++ % NODES_PER_TREE != 0) {
      if (!searcher.step()) {
        throw new IllegalStateException("the model was solved, so no nodes are left to measure");
      }
    } else {
      Frontier frontier = searcher.frontier;
      frontier.endPlunge();
      while (frontier.size() > 0) {
        int node = frontier.takeBestBound();
        searcher.warmStarts.release(frontier.nodes.warmStart[node]);
        frontier.nodes.release(node);
      }
      searcher.openRoot(Double.NEGATIVE_INFINITY);
      searcher.step();
    }
  }

  private record Identity(Problem problem) implements Origin {
    @Override
    public Solution lift(double[] x, String source, Run run) {
      return new Solution(x.clone(), problem.objective(x), source);
    }

    @Override
    public Outcome anySolution(Domain domain, Run run) {
      throw new IllegalStateException("there are no gates");
    }

    @Override
    public double[] project(Solution solution) {
      return solution.x;
    }
  }
}
