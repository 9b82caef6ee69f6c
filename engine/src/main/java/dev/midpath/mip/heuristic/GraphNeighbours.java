package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The neighbourhood that leaves open the columns nearest to a random one, in the graph that joins
 * each row to its columns. A long row ties its columns only loosely, so it is a long step.
 */
public final class GraphNeighbours extends NeighbourhoodRule {
  /** Tries at beginning from a column that the solution has raised. */
  private static final int MOST_DRAWS = 200;

  private final SparseMatrix byRow;
  private final MinHeap frontier;
  private final double[] distance;
  private final boolean[] isReached;

  public GraphNeighbours(Workbench bench) {
    super(bench, "graph neighbours");
    byRow = bench.problem.matrix.transpose();
    frontier = new MinHeap(byRow.columns);
    distance = new double[byRow.rows];
    isReached = new boolean[byRow.columns];
  }

  @Override
  double rank(double[] x, double[] centre, double share, MinHeap heap) {
    double open = share * Arrays.stream(bench.integers).filter(this::mayFix).count();
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(isReached, false);
    frontier.clear();
    int reached = 0;
    for (int seeds = 0; reached < open && seeds < bench.integers.length; seeds++) {
      reached += reach(draw(centre), 0);
      while (reached < open && !frontier.isEmpty()) {
        double far = frontier.leastKey();
        int row = frontier.take();
        for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
          reached += reach(byRow.index[k], far);
        }
        bench.spend(40 + 2.0 * byRow.columnLength(row));
      }
    }
    for (int j : bench.integers) {
      if (mayFix(j)) {
        heap.add(j, -Math.min(distance[j], 1e9) - 1e-3 * bench.random.nextDouble());
      }
    }
    return open;
  }

  private int draw(double[] centre) {
    int j = 0;
    for (int draws = 0; draws < MOST_DRAWS; draws++) {
      j = bench.integers[bench.random.nextInt(bench.integers.length)];
      if (mayFix(j) && centre[j] > bench.domain.lower[j] + 0.5) {
        break;
      }
    }
    return j;
  }

  /** Dijkstra's step; returns one for an open integer column that is new, and else zero. */
  private int reach(int j, double far) {
    if (distance[j] < Double.POSITIVE_INFINITY) {
      return 0;
    }
    distance[j] = far;
    SparseMatrix matrix = bench.problem.matrix;
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      int row = matrix.index[k];
      if (!isReached[row]) {
        isReached[row] = true;
        frontier.add(
            row, far + Math.sqrt(byRow.columnLength(row)) * bench.random.nextDouble(0.2, 1));
      }
    }
    bench.spend(10.0 * matrix.columnLength(j));
    return bench.problem.integer[j] && mayFix(j) ? 1 : 0;
  }
}
