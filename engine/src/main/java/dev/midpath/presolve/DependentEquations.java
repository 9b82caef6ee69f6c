package dev.midpath.presolve;

/**
 * Removes equations that are combinations of other equations, found by Gaussian elimination.
 *
 * <p>An equation that is alone in some column takes part in no dependency, and setting it aside may
 * leave others alone. On most models these singleton passes settle nearly everything. The core that
 * remains is copied, scaled by rows and eliminated with the shortest columns first. A row that
 * cancels completely is dependent. What is found before the work limit stands.
 *
 * <p>Any row of a dependency can go in its place, and in an LP the longest does. That removes the
 * most entries. In a network it also leaves the arcs of the busiest node as column singletons,
 * which bound the duals of its neighbours for {@link DominatedColumn}.
 */
final class DependentEquations implements Rule {
  /** The least share of its column's largest entry that a pivot may have. */
  private static final double PIVOT_THRESHOLD = 0.1;

  private static final long WORK_PER_NONZERO = 10;
  private static final long LEAST_WORK = 1_000_000;

  /** Tracing dependencies reads plain arrays, so it gets this many times the elimination's work. */
  private static final long TRACING_FACTOR = 5;

  private final WorkingLp lp;
  private final boolean[] inCore;
  private final WorkQueue candidates;

  /** Each row's right-hand side during the elimination, and the largest term that went into it. */
  private final double[] level;

  private final double[] magnitude;
  private final EliminationLog log = new EliminationLog();

  /** The dependency in hand: its rows, and the weight of each after scaling. */
  private final IntList members = new IntList();

  private final double[] weight;
  private long tracingLeft;
  private LinkedMatrix core = new LinkedMatrix(0, 0, 0);

  DependentEquations(WorkingLp lp) {
    this.lp = lp;
    inCore = new boolean[lp.rows];
    level = new double[lp.rows];
    magnitude = new double[lp.rows];
    weight = new double[lp.rows];
    candidates = new WorkQueue(lp.columns);
  }

  @Override
  public void prepare() {
    lp.measureRows();
    int nonzeros = findCore();
    core = new LinkedMatrix(lp.rows, lp.columns, nonzeros);
    for (int i = 0; i < lp.rows; i++) {
      if (inCore[i]) {
        copyRow(i);
      }
    }
    long work = LEAST_WORK + WORK_PER_NONZERO * nonzeros;
    tracingLeft = lp.mixedInteger ? 0 : TRACING_FACTOR * work;
    Budget budget = lp.budget.another(work);
    for (int longest = 2; core.nonzeros > 0 && !budget.exhausted(); longest += longest / 2) {
      eliminateColumns(longest, budget);
    }
  }

  @Override
  public void apply(int i) {
    if (!inCore[i] || core.rowLength[i] > 0) {
      return;
    }
    double mismatch = Math.abs(level[i]);
    if (mismatch * lp.largest[i] <= 0.1 * lp.allowance(i)) {
      boolean traces = log.size() < tracingLeft && !lp.budget.isCalledOff(log.size());
      lp.removeRow(traces ? longestMember(i, mismatch) : i);
    } else if (mismatch > lp.tolerance * (1 + magnitude[i])) {
      lp.conflict(false);
    }
  }

  /**
   * The row to remove for the dependency that ends in row i. It is row i itself if the dependency
   * rests on a row that has gone for another, so that the removed rows never stand in for each
   * other.
   */
  private int longestMember(int i, double mismatch) {
    tracingLeft -= log.size();
    members.clear();
    log.expand(i, weight, members);
    double heaviest = 0;
    boolean intact = true;
    for (int k = 0; k < members.size(); k++) {
      heaviest = Math.max(heaviest, Math.abs(weight[members.get(k)]));
      intact &= !lp.rowRemoved[members.get(k)];
    }
    int longest = i;
    for (int k = 0; k < members.size(); k++) {
      int row = members.get(k);
      double size = Math.abs(weight[row]);
      weight[row] = 0;
      if (intact
          && lp.matrix.rowLength[row] > lp.matrix.rowLength[longest]
          && size >= PIVOT_THRESHOLD * heaviest
          && mismatch * lp.largest[row] <= size * lp.noise(row, lp.rowLower[row])) {
        longest = row;
      }
    }
    return longest;
  }

  /** Runs the singleton passes, and returns the nonzeros of the equations that survive them. */
  private int findCore() {
    LinkedMatrix matrix = lp.matrix;
    int[] count = new int[lp.columns];
    int nonzeros = 0;
    for (int i = 0; i < lp.rows; i++) {
      inCore[i] = !lp.rowRemoved[i] && lp.isEquation(i) && matrix.rowLength[i] > 0;
      nonzeros += inCore[i] ? countRow(i, 1, count) : 0;
    }
    while (!candidates.isEmpty()) {
      int j = candidates.remove();
      for (int e = matrix.firstInColumn[j]; count[j] == 1; e = matrix.nextInColumn[e]) {
        if (inCore[matrix.row[e]]) {
          inCore[matrix.row[e]] = false;
          nonzeros -= countRow(matrix.row[e], -1, count);
        }
      }
    }
    return nonzeros;
  }

  private int countRow(int i, int sign, int[] count) {
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      count[matrix.column[e]] += sign;
      if (count[matrix.column[e]] == 1) {
        candidates.add(matrix.column[e]);
      }
    }
    return matrix.rowLength[i];
  }

  private void copyRow(int i) {
    LinkedMatrix matrix = lp.matrix;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      core.insert(i, matrix.column[e], matrix.value[e] / lp.largest[i]);
    }
    level[i] = lp.rowLower[i] / lp.largest[i];
    magnitude[i] = Math.abs(level[i]);
  }

  /** Pivots on every column that has, or comes to have, at most {@code longest} entries. */
  private void eliminateColumns(int longest, Budget budget) {
    for (int j = 0; j < lp.columns; j++) {
      if (core.columnLength[j] > 0) {
        candidates.add(j);
      }
    }
    while (!candidates.isEmpty()) {
      int j = candidates.remove();
      if (core.columnLength[j] > 0 && core.columnLength[j] <= longest && !budget.exhausted()) {
        int pivot = choosePivot(j);
        if (pivot < 0) {
          // Only overflow leaves a column without a pivot. Its rows stay in the model.
          budget.spend(core.columnLength[j]);
          continue;
        }
        budget.spend((long) core.rowLength[core.row[pivot]] * core.columnLength[j]);
        eliminate(pivot);
      }
    }
  }

  private int choosePivot(int j) {
    double smallest = PIVOT_THRESHOLD * core.largestInColumn(j);
    int best = -1;
    for (int e = core.firstInColumn[j]; e >= 0; e = core.nextInColumn[e]) {
      if (Math.abs(core.value[e]) >= smallest
          && (best < 0 || core.rowLength[core.row[e]] < core.rowLength[core.row[best]])) {
        best = e;
      }
    }
    return best;
  }

  private void eliminate(int pivot) {
    int i = core.row[pivot];
    for (int e = core.firstInColumn[core.column[pivot]]; e >= 0; e = core.nextInColumn[e]) {
      if (e != pivot) {
        subtractPivotRow(pivot, core.row[e], core.value[e] / core.value[pivot]);
        core.remove(e);
      }
    }
    inCore[i] = false;
    for (int e = core.firstInRow[i]; e >= 0; e = core.nextInRow[e]) {
      candidates.add(core.column[e]);
      core.remove(e);
    }
  }

  private void subtractPivotRow(int pivot, int target, double multiple) {
    int i = core.row[pivot];
    core.expectSearches(target, core.rowLength[i] - 1);
    log.add(target, multiple, i);
    level[target] -= multiple * level[i];
    magnitude[target] = Math.max(magnitude[target], Math.abs(multiple) * magnitude[i]);
    for (int e = core.firstInRow[i]; e >= 0; e = core.nextInRow[e]) {
      if (e != pivot) {
        core.add(target, core.column[e], -multiple * core.value[e]);
      }
    }
  }
}
