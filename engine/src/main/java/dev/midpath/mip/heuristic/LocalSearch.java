package dev.midpath.mip.heuristic;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.mip.search.Heuristic;
import java.util.Arrays;

/**
 * A tabu search on weighted rows, which needs no LP (Lin, Zou and Cai's Local-MIP, after Luteberget
 * and Sartor's feasibility jump).
 *
 * <p>A move takes one column just far enough to mend a violated row. It earns the weight of each
 * row that it mends, and pays that of each that it breaks. A row that stays violated counts half,
 * for or against. Where no sampled move earns anything, the violated rows' weights rise and a
 * losing move is made. Once a solution is known, beating it is one more such row. A run goes on
 * where the last one ended, unless a better solution has come from elsewhere.
 */
public final class LocalSearch implements Heuristic {
  private static final int ROWS_SAMPLED = 4, ENTRIES_SAMPLED = 24, OBJECTIVE_MOVES_SAMPLED = 16;

  /** A move may not be undone for this many steps, and up to so many more at random. */
  private static final int TABU_STEPS = 3, TABU_SPREAD = 10;

  /** After this many runs in vain it begins afresh. */
  private static final int RUNS_BEFORE_RESTART = 3;

  private static final int NONE = -1;

  private final Workbench bench;
  private final Problem problem;
  private final Assignment point;
  private final OneOpt oneOpt;
  private final boolean improves;
  private final double[] weight;
  private final double[] best;
  private final double typicalCost;

  /** The first step at which each column may go up, and down. */
  private final long[] mayRiseAt, mayFallAt;

  private long steps;
  private double objectiveWeight;
  private double target = Double.NaN;
  private int runsInVain;
  private int chosen;
  private double chosenValue;
  private double chosenScore;

  /**
   * @param improves whether to search on from a solution, and not only to apply {@link OneOpt}
   */
  public LocalSearch(Workbench bench, boolean improves) {
    this.bench = bench;
    this.improves = improves;
    problem = bench.problem;
    point = new Assignment(bench);
    oneOpt = new OneOpt(bench, point);
    weight = new double[problem.rows()];
    best = new double[problem.columns()];
    mayRiseAt = new long[best.length];
    mayFallAt = new long[best.length];
    typicalCost =
        Arrays.stream(problem.cost).filter(c -> c != 0).map(Math::abs).average().orElse(1);
  }

  /** The values need not be an LP's. */
  @Override
  public boolean run(double[] x, double budget) {
    double limit = bench.work() + budget;
    boolean isFresh = begin(x);
    boolean found = false;
    for (; bench.hasTime(limit); isFresh = false) {
      if (point.violatedCount == 0 && (isFresh || point.objective < target)) {
        oneOpt.apply(limit);
        found |= record();
        if (!improves || point.improvableCount == 0) {
          break;
        }
      }
      step();
    }
    found = found && bench.solutions.offer(best, "local search");
    runsInVain = found ? 0 : runsInVain + 1;
    target = found ? bench.solutions.cutoff() : target;
    return found;
  }

  /** Says whether it begins afresh. */
  private boolean begin(double[] x) {
    if (target == bench.solutions.cutoff() && runsInVain < RUNS_BEFORE_RESTART) {
      point.startAt(point.x);
      return false;
    }
    double[] guide = bench.solutions.guide();
    System.arraycopy(guide != null ? guide : x, 0, best, 0, best.length);
    for (int j : bench.integers) {
      best[j] = Math.rint(best[j]);
    }
    point.startAt(best);
    target = bench.solutions.cutoff();
    runsInVain = 0;
    Arrays.fill(weight, 1);
    objectiveWeight = 1;
    return true;
  }

  private boolean record() {
    if (!(point.objective < target)) {
      return false;
    }
    System.arraycopy(point.x, 0, best, 0, best.length);
    bench.spend(best.length / 4.0);
    target = point.objective - 1e-6 * Math.max(1, Math.abs(point.objective));
    return true;
  }

  private void step() {
    steps++;
    chosen = NONE;
    chosenScore = Double.NEGATIVE_INFINITY;
    if (point.violatedCount > 0) {
      weighMovesOf(point.anyViolated());
    } else {
      weighObjectiveMoves();
    }
    // The way out of a local optimum comes from one row alone, or the search would circle.
    int escape = chosen;
    double escapeValue = chosenValue;
    for (int k = 1; k < Math.min(ROWS_SAMPLED, point.violatedCount); k++) {
      weighMovesOf(point.anyViolated());
    }
    if (point.violatedCount > 0 && point.objective >= target) {
      weighObjectiveMoves();
    }
    if (chosenScore > 0) {
      move(chosen, chosenValue);
      return;
    }
    raiseWeights();
    if (escape != NONE) {
      move(escape, escapeValue);
    }
  }

  private void weighMovesOf(int row) {
    SparseMatrix byRow = point.byRow;
    int length = byRow.columnLength(row);
    double shortfall = point.shortfall(row, point.activity[row]);
    int weighed = 0;
    int seen = 0;
    for (int at = bench.random.nextInt(Math.max(1, length));
        seen < length && weighed < ENTRIES_SAMPLED;
        seen++, at = at + 1 < length ? at + 1 : 0) {
      int k = byRow.start[row] + at;
      weighed += weigh(byRow.index[k], shortfall / byRow.value[k]) ? 1 : 0;
    }
    bench.spend(20 + 4.0 * seen);
  }

  /** Weighs moves that would each beat the best solution, if the column's bound allowed. */
  private void weighObjectiveMoves() {
    double excess = point.objective - target + 1e-6 * Math.max(1, Math.abs(target));
    for (int k = 0; k < Math.min(OBJECTIVE_MOVES_SAMPLED, point.improvableCount); k++) {
      int j = point.anyImprovable();
      weigh(j, -excess / problem.cost[j]);
    }
    bench.spend(8.0 * OBJECTIVE_MOVES_SAMPLED);
  }

  /** False if the column cannot move that way now. Of equal moves, the older column's wins. */
  private boolean weigh(int j, double wanted) {
    double value = bench.reaching(j, point.x[j] + wanted, wanted > 0);
    double change = value - point.x[j];
    if (!(change * wanted > 0 && Double.isFinite(change))
        || steps < (change > 0 ? mayRiseAt[j] : mayFallAt[j])) {
      return false;
    }
    double score = score(j, change);
    if (score > chosenScore || (score == chosenScore && lastMoved(j) < lastMoved(chosen))) {
      chosen = j;
      chosenValue = value;
      chosenScore = score;
    }
    return true;
  }

  private long lastMoved(int j) {
    return Math.max(mayRiseAt[j], mayFallAt[j]);
  }

  private double score(int j, double change) {
    SparseMatrix matrix = problem.matrix;
    double allowed = bench.tolerance / 2;
    double score = 0;
    for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      int i = matrix.index[k];
      double before = Math.abs(point.shortfall(i, point.activity[i]));
      double after = Math.abs(point.shortfall(i, point.activity[i] + change * matrix.value[k]));
      if (before > allowed || after > allowed) {
        double share = before > allowed && after > allowed ? 0.5 : 1;
        score += (after < before ? share : -share) * weight[i];
      }
    }
    bench.spend(10 + 3.0 * matrix.columnLength(j));
    if (target == Double.POSITIVE_INFINITY) {
      return score;
    }
    // A rise by a typical cost weighs as much as a row, and no rise more than twice that.
    double rise = change * problem.cost[j] / typicalCost;
    return score - objectiveWeight * 2 * rise / (1 + Math.abs(rise));
  }

  private void raiseWeights() {
    for (int k = 0; k < point.violatedCount; k++) {
      weight[point.violated[k]]++;
    }
    objectiveWeight += point.violatedCount == 0 ? 1 : 0;
    bench.spend(10 + point.violatedCount);
  }

  private void move(int j, double value) {
    long[] undoing = value > point.x[j] ? mayFallAt : mayRiseAt;
    undoing[j] = steps + TABU_STEPS + bench.random.nextInt(TABU_SPREAD);
    point.move(j, value);
  }
}
