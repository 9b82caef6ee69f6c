package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.mip.search.Heuristic;

/**
 * A local search that moves one column at a time, for problems whose rows are all inequalities
 * (after Zabinyako). Any single move would break an equation.
 *
 * <p>From the rounded LP values it first lowers the sum of violations, each time by the move that
 * costs least for what it mends. It then moves each column the way that its cost prefers, as far as
 * the rows allow. An integer column that is blocked takes one step all the same, and keeps it if a
 * few other moves mend the rows for less than the step gained.
 */
public final class CoordinateSearch implements Heuristic {
  private static final int NONE = -1;

  /** The moves that may follow a step through a row. */
  private static final int MOST_REPAIRS = 4;

  /** A smaller fall of the violations, or relative fall of the objective, is no progress. */
  private static final double LEAST_PROGRESS = 1e-9;

  private final Workbench bench;
  private final Problem problem;
  private final Assignment point;
  private final int[] movedColumn = new int[1 + MOST_REPAIRS];
  private final double[] movedFrom = new double[1 + MOST_REPAIRS];
  private double objective;
  private double workLimit;

  /** The move that {@link #chooseRepair} found. */
  private int repairColumn;

  private double repairValue;
  private double repairPrice;

  public CoordinateSearch(Workbench bench) {
    this.bench = bench;
    problem = bench.problem;
    point = new Assignment(bench);
  }

  /** Whether the problem has no equation. */
  public static boolean suits(Problem problem) {
    for (int i = 0; i < problem.rows(); i++) {
      if (problem.rowLower[i] == problem.rowUpper[i]) {
        return false;
      }
    }
    return true;
  }

  /** If the LP's values lead to nothing better, it starts again from the best solution. */
  @Override
  public boolean run(double[] x, double budget) {
    if (!suits(problem)) {
      return false;
    }
    workLimit = bench.work() + budget;
    double[] guide = bench.solutions.guide();
    return searchFrom(x) || (guide != null && searchFrom(guide));
  }

  private boolean searchFrom(double[] start) {
    for (int j = 0; j < start.length; j++) {
      bench.point[j] = problem.integer[j] ? Math.rint(start[j]) : start[j];
    }
    point.startAt(bench.point);
    objective = problem.objective(point.x);
    while (point.violatedCount > 0) {
      if (!bench.hasTime(workLimit) || !chooseRepair(NONE)) {
        return false;
      }
      move(repairColumn, repairValue);
    }
    while (sweep(false) || sweep(true)) {}
    return bench.solutions.offer(point.x, "coordinate search");
  }

  /** Tries each column that has a cost once, and says whether the objective fell. */
  private boolean sweep(boolean throughRows) {
    double goal = goal();
    bench.spend(problem.columns());
    for (int j = 0; j < problem.columns(); j++) {
      if (problem.cost[j] == 0 || !bench.hasTime(workLimit)) {
        continue;
      }
      if (!throughRows) {
        slide(j);
      } else if (problem.integer[j]) {
        stepAndRepair(j);
      }
    }
    return objective < goal;
  }

  private double goal() {
    return objective - LEAST_PROGRESS * Math.max(1, Math.abs(objective));
  }

  private void slide(int j) {
    SparseMatrix matrix = problem.matrix;
    double direction = -Math.signum(problem.cost[j]);
    double room = Double.POSITIVE_INFINITY;
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      int i = matrix.index[k];
      double rate = direction * matrix.value[k];
      double limit = rate > 0 ? problem.rowUpper[i] : problem.rowLower[i];
      room = Math.min(room, (limit - point.activity[i]) / rate);
    }
    bench.spend(10 + 4.0 * matrix.columnLength(j));
    room = problem.integer[j] ? Math.floor(room + LEAST_PROGRESS) : room;
    double from = point.x[j];
    double value = bench.domain.clamp(j, from + direction * room);
    if (room > 0 && value != from && Double.isFinite(value)) {
      move(j, value);
      if (point.violatedCount > 0) {
        move(j, from);
      }
    }
  }

  private void stepAndRepair(int j) {
    double goal = goal();
    repairColumn = j;
    repairValue = bench.domain.clamp(j, point.x[j] - Math.signum(problem.cost[j]));
    if (repairValue == point.x[j]) {
      return;
    }
    int moves = 0;
    do {
      movedColumn[moves] = repairColumn;
      movedFrom[moves++] = point.x[repairColumn];
      move(repairColumn, repairValue);
    } while (point.violatedCount > 0 && moves <= MOST_REPAIRS && chooseRepair(j));
    if (point.violatedCount > 0 || objective >= goal) {
      while (moves-- > 0) {
        move(movedColumn[moves], movedFrom[moves]);
      }
    }
  }

  /** Looks in one violated row after another for a move that lowers the sum of violations. */
  private boolean chooseRepair(int barred) {
    SparseMatrix byRow = point.byRow;
    repairColumn = NONE;
    repairPrice = Double.POSITIVE_INFINITY;
    for (int place = 0; place < point.violatedCount && repairColumn == NONE; place++) {
      int row = point.violated[place];
      double shortfall = point.shortfall(row, point.activity[row]);
      for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
        int j = byRow.index[k];
        double step = shortfall / byRow.value[k];
        if (j != barred && problem.integer[j]) {
          double units = Math.ceil(Math.abs(step) - LEAST_PROGRESS);
          consider(j, Math.signum(step) * units);
          consider(j, units > 1 ? Math.signum(step) : 0);
        } else if (j != barred) {
          consider(j, step);
        }
      }
      bench.spend(20 + 4.0 * byRow.columnLength(row));
    }
    return repairColumn != NONE;
  }

  private void consider(int j, double wantedStep) {
    double value = bench.domain.clamp(j, point.x[j] + wantedStep);
    double step = value - point.x[j];
    double mended = step == 0 ? 0 : -point.change(j, step);
    if (mended > LEAST_PROGRESS && problem.cost[j] * step / mended < repairPrice) {
      repairColumn = j;
      repairValue = value;
      repairPrice = problem.cost[j] * step / mended;
    }
  }

  private void move(int column, double value) {
    objective += problem.cost[column] * (value - point.x[column]);
    point.move(column, value);
  }
}
