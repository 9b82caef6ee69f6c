package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.Implications;
import dev.midpath.propagate.ConflictGraph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Extends a set-packing row to a maximal clique, and removes the rows that the result contains.
 *
 * <p>The extension is written only if it adds no more entries than leave with those rows. An
 * equation needs none: one of its literals holds, so every literal that could join is false.
 */
final class CliqueMerging implements Rule {
  private static final long WORK_PER_NONZERO = 50;
  private static final long LEAST_WORK = 200_000;

  private final WorkingLp lp;
  private final Deductions deductions;
  private final Budget budget;

  /** The clique of the table that each row amounts to, or −1 for none or once it is rewritten. */
  private final int[] cliqueOfRow;

  private final int[] members;
  private final int[] candidates;
  private final IntList contained = new IntList();
  private int[] within = new int[0];
  private int size;
  private @Nullable CliqueTable table;
  private @Nullable ConflictGraph graph;

  CliqueMerging(WorkingLp lp, Deductions deductions) {
    this.lp = lp;
    this.deductions = deductions;
    budget = lp.budget.another(LEAST_WORK + WORK_PER_NONZERO * lp.matrix.nonzeros);
    cliqueOfRow = new int[lp.rows];
    members = new int[lp.columns];
    candidates = new int[2 * lp.columns];
  }

  @Override
  public void prepare() {
    Arrays.fill(cliqueOfRow, -1);
    if (budget.exhausted()) {
      return;
    }
    deductions.prune();
    table = new CliqueTable(lp, deductions);
    for (int c = 0; c < table.row.size(); c++) {
      if (table.row.get(c) >= 0) {
        cliqueOfRow[table.row.get(c)] = c;
      }
    }
    within = new int[table.row.size()];
    int[] literals = table.literals.toArray();
    graph = new ConflictGraph(table.start.toArray(), literals, lp.columns, budget.meter);
  }

  @Override
  public void apply(int i) {
    if (cliqueOfRow[i] >= 0 && table != null && graph != null && !budget.exhausted()) {
      size = 0;
      for (int p = table.start.get(cliqueOfRow[i]); p < table.start.get(cliqueOfRow[i] + 1); p++) {
        members[size++] = table.literals.get(p);
      }
      int count = graph.commonNeighbours(members, size, candidates);
      if (isInequality(i)) {
        extend(graph, count);
        findContainedRows(i, table, graph);
        merge(i);
      } else if (needsOneMember(i)) {
        falsifyCandidates(count);
        findContainedRows(i, table, graph);
        removeContainedRows();
      }
    }
  }

  private boolean isInequality(int i) {
    return Double.isInfinite(lp.rowLower[i]) || Double.isInfinite(lp.rowUpper[i]);
  }

  /** Whether the row is an equation of equal weights that fails when none of its literals holds. */
  private boolean needsOneMember(int i) {
    double activity = 0;
    for (int k = 0; k < size; k++) {
      int e = lp.matrix.find(i, Implications.columnOf(members[k]));
      activity += Implications.isOne(members[k]) ? 0 : lp.matrix.value[e];
    }
    return lp.isEquation(i)
        && hasEqualWeights(i)
        && Math.abs(activity - lp.rowLower[i]) > lp.margin(i);
  }

  private void falsifyCandidates(int count) {
    for (int k = 0; k < count; k++) {
      int j = Implications.columnOf(candidates[k]);
      if (lp.isBinary(j)) {
        double value = Implications.isOne(candidates[k]) ? 0 : 1;
        lp.tightenBounds(j, value, value);
      }
    }
  }

  private void extend(ConflictGraph conflicts, int count) {
    for (int left = count; left > 0 && !budget.exhausted(); size++) {
      members[size] = candidates[0];
      left = conflicts.keepNeighbours(members[size], candidates, left);
    }
  }

  /** Lists the other inequalities that say no more than that at most one member holds. */
  private void findContainedRows(int i, CliqueTable cliques, ConflictGraph conflicts) {
    contained.clear();
    int count = conflicts.cliquesWithin(members, size, within);
    for (int k = 0; k < count; k++) {
      int row = cliques.row.get(within[k]);
      if (row >= 0 && row != i && cliqueOfRow[row] >= 0 && isInequality(row)) {
        contained.add(row);
      }
    }
  }

  private void merge(int i) {
    int length = lp.matrix.rowLength[i];
    int saved = 0;
    for (int k = 0; k < contained.size(); k++) {
      saved += lp.matrix.rowLength[contained.get(k)];
    }
    if (saved > 0 && size - length <= saved) {
      rewrite(i);
      removeContainedRows();
    } else if (!hasEqualWeights(i)) {
      size = length;
      rewrite(i);
    }
  }

  private boolean hasEqualWeights(int i) {
    LinkedMatrix matrix = lp.matrix;
    double weight = Math.abs(matrix.value[matrix.firstInRow[i]]);
    int e = matrix.firstInRow[i];
    while (e >= 0 && Math.abs(matrix.value[e]) == weight) {
      e = matrix.nextInRow[e];
    }
    return e < 0;
  }

  /** Makes row i say that the members sum to at most one, toward the limit that it has. */
  private void rewrite(int i) {
    byte side = Double.isFinite(lp.rowUpper[i]) ? Basis.AT_UPPER : Basis.AT_LOWER;
    int sign = Sides.outward(side);
    int limit = 1;
    for (int k = 0; k < size; k++) {
      int j = Implications.columnOf(members[k]);
      boolean plain = Implications.isOne(members[k]);
      limit -= plain ? 0 : 1;
      int e = lp.matrix.find(i, j);
      if (e < 0) {
        lp.addToEntry(i, j, plain ? sign : -sign);
      } else {
        lp.setEntry(e, plain ? sign : -sign);
      }
    }
    lp.setLimits(i, sign > 0 ? lp.rowLower[i] : -limit, sign > 0 ? limit : lp.rowUpper[i]);
    cliqueOfRow[i] = -1;
  }

  private void removeContainedRows() {
    for (int k = 0; k < contained.size(); k++) {
      cliqueOfRow[contained.get(k)] = -1;
      lp.removeRow(contained.get(k));
    }
  }
}
