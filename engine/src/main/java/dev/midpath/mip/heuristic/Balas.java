package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;

/**
 * Balas's additive algorithm (1965), which finds the best corner of a unit cube without any LP.
 *
 * <p>It starts at the cheapest corner, so that every flip of a column costs something, and a corner
 * that meets the rows is the best that extends its flips. At any other, a column is a candidate if
 * it helps a violated row and its cost stays under the cutoff. If all candidates together cannot
 * mend some row, the search backtracks: the last flip is undone and barred. Otherwise it flips the
 * candidate that leaves the least total violation.
 */
final class Balas {
  private static final int NONE = -1;

  private final Workbench bench;
  private final Problem problem;
  private final String source;
  private final Assignment point;

  /** What a flip adds to each column; zero for one that is fixed. */
  private final double[] flip;

  /** The columns that are flipped or barred, in order. A barred one is held as its complement. */
  private final int[] path;

  private final boolean[] onPath;
  private final long[] ratedAt;
  private long visits;
  private int depth;
  private double objective;

  /** Every column of the problem must be integer. */
  Balas(Workbench bench, String source) {
    this.bench = bench;
    this.source = source;
    problem = bench.problem;
    point = new Assignment(bench);
    flip = new double[problem.columns()];
    path = new int[flip.length];
    onPath = new boolean[flip.length];
    ratedAt = new long[flip.length];
  }

  /** Offers ever better corners until none is left or the work is spent; true if one was taken. */
  boolean search(double[] lower, double[] upper, double workLimit) {
    for (int j = 0; j < flip.length; j++) {
      boolean cheaperAbove = problem.cost[j] < 0;
      bench.point[j] = cheaperAbove ? upper[j] : lower[j];
      flip[j] = cheaperAbove ? lower[j] - upper[j] : upper[j] - lower[j];
      onPath[j] = false;
    }
    point.startAt(bench.point);
    objective = problem.objective(point.x);
    depth = 0;
    boolean found = false;
    boolean open = true;
    while (open && bench.hasTime(workLimit)) {
      int next = NONE;
      if (point.violatedCount > 0) {
        next = choose();
      } else {
        found |= bench.solutions.offer(point.x, source);
        bench.spend(problem.matrix.nonzeros());
      }
      if (next == NONE) {
        open = backtrack();
      } else {
        path[depth++] = next;
        onPath[next] = true;
        shift(next, flip[next]);
      }
    }
    return found;
  }

  private int choose() {
    visits++;
    SparseMatrix byRow = point.byRow;
    double affordable = bench.solutions.cutoff() - objective;
    int best = NONE;
    double bestChange = Double.POSITIVE_INFINITY;
    for (int place = 0; place < point.violatedCount; place++) {
      int row = point.violated[place];
      double shortfall = point.shortfall(row, point.activity[row]);
      double reach = 0;
      for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
        int j = byRow.index[k];
        double help = Math.signum(shortfall) * byRow.value[k] * flip[j];
        if (help <= 0 || onPath[j] || price(j) >= affordable) {
          continue;
        }
        reach += help;
        if (ratedAt[j] != visits) {
          ratedAt[j] = visits;
          double change = point.change(j, flip[j]);
          if (best == NONE
              || change < bestChange
              || (change == bestChange && price(j) < price(best))) {
            best = j;
            bestChange = change;
          }
        }
      }
      bench.spend(20 + 3.0 * byRow.columnLength(row));
      if (reach < Math.abs(shortfall) - bench.tolerance) {
        return NONE;
      }
    }
    return best;
  }

  /** Bars the last flip, and frees the columns barred after it; false if there is none. */
  private boolean backtrack() {
    while (depth > 0 && path[depth - 1] < 0) {
      onPath[~path[--depth]] = false;
    }
    if (depth == 0) {
      return false;
    }
    int column = path[depth - 1];
    path[depth - 1] = ~column;
    shift(column, -flip[column]);
    return true;
  }

  private double price(int column) {
    return problem.cost[column] * flip[column];
  }

  private void shift(int column, double step) {
    point.move(column, point.x[column] + step);
    objective += problem.cost[column] * step;
  }
}
