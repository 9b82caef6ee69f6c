package dev.midpath.solve;

import dev.midpath.core.DisjointSets;
import dev.midpath.core.Extension;
import dev.midpath.core.Gates;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.option.OptionTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the parts of a problem that share no row, and solves all but the largest on their own. */
final class Components {
  /** A part that takes more work than this is left to the main search. */
  private static final double WORK_PER_PART = 3e8;

  private static final double WORK_IN_ALL = 3e9;

  private final Problem problem;
  private final Run run;
  private final DisjointSets linked;
  private final double[] lower;
  private final double[] upper;
  private double gap;

  Components(Problem problem, Run run) {
    this.problem = problem;
    this.run = run;
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    linked = new DisjointSets(problem.columns());
    SparseMatrix matrix = problem.matrix;
    int[] firstColumn = new int[problem.rows()];
    Arrays.fill(firstColumn, -1);
    for (int j = 0; j < matrix.columns; j++) {
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        int i = matrix.index[k];
        firstColumn[i] = firstColumn[i] < 0 ? j : firstColumn[i];
        linked.join(j, firstColumn[i]);
      }
    }
  }

  /** Says whether any part was solved. */
  boolean solveSmallOnes() {
    List<int[]> parts = parts();
    double limit = run.meter().total() + WORK_IN_ALL;
    int[] newRow = new int[problem.rows()];
    Arrays.fill(newRow, -1);
    int solved = 0;
    for (int k = 0;
        k < parts.size() - 1 && run.meter().total() < limit && !run.deadline().reached();
        k++) {
      solved += solve(parts.get(k), newRow) ? 1 : 0;
    }
    if (parts.size() > 1) {
      run.log().line("Solved %d of %d independent components", solved, parts.size());
    }
    return solved > 0;
  }

  Problem withSolvedFixed() {
    return problem.withBounds(lower, upper);
  }

  /** The sum of the gaps that the solved parts were left with. */
  double gap() {
    return gap;
  }

  private boolean solve(int[] columns, int[] newRow) {
    Problem part = extract(columns, newRow);
    Mip mip = new Mip(part, Gates.NONE, null);
    Outcome outcome = SubMips.solve(mip, part, WORK_PER_PART, run.with(OptionTable.GAP, 0.0));
    double[] x = outcome.x;
    if (outcome.termination != Termination.OPTIMAL || x == null) {
      return false;
    }
    gap += part.objective(x) - outcome.bound;
    for (int k = 0; k < columns.length; k++) {
      lower[columns[k]] = x[k];
      upper[columns[k]] = x[k];
    }
    return true;
  }

  /** Each part's columns, the smallest part first. */
  private List<int[]> parts() {
    int[] size = new int[lower.length];
    for (int j = 0; j < lower.length; j++) {
      size[linked.find(j)]++;
    }
    int[][] members = new int[lower.length][];
    List<int[]> parts = new ArrayList<>();
    for (int j = lower.length - 1; j >= 0; j--) {
      int root = linked.find(j);
      if (members[root] == null) {
        members[root] = new int[size[root]];
        parts.add(members[root]);
      }
      members[root][--size[root]] = j;
    }
    parts.sort(Comparator.comparingInt(part -> part.length));
    return parts;
  }

  /** No row is in two parts, so their new numbers need no clearing in between. */
  private Problem extract(int[] columns, int[] newRow) {
    SparseMatrix matrix = problem.matrix;
    Extension part = new Extension(0);
    for (int j : columns) {
      int column =
          part.addColumn(problem.lower[j], problem.upper[j], problem.integer[j], problem.cost[j]);
      for (int k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        int i = matrix.index[k];
        if (newRow[i] < 0) {
          newRow[i] = part.addRow(problem.rowLower[i], problem.rowUpper[i]);
        }
        part.put(newRow[i], column, matrix.value[k]);
      }
    }
    return part.toProblem();
  }
}
