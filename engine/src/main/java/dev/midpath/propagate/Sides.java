package dev.midpath.propagate;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * A problem's rows and its objective as inequalities on {@link Domain}'s limits. Immutable.
 *
 * <p>Each finite row limit is one <em>side</em>, aᵀx ≤ b. The least value of a term is −|a| times
 * the limit in one slot, so the side's slack is b plus the sum of each weight |a| times that limit.
 */
public final class Sides {
  final Problem problem;

  /** One column for each side, with slots for rows and weights for values. */
  public final SparseMatrix bySide;

  public final SparseMatrix bySlot;

  final double[] rhs;

  /** The row behind each side. */
  final int[] row;

  /** The last side keeps the objective under the cutoff. */
  final int objective;

  public Sides(Problem problem) {
    this.problem = problem;
    SparseMatrix byRow = problem.matrix.transpose();
    int[] start = new int[2 * problem.rows() + 2];
    int[] slot = new int[2 * byRow.nonzeros() + problem.columns()];
    double[] weight = new double[slot.length];
    double[] limits = new double[start.length];
    row = new int[start.length];
    int sides = 0;
    int count = 0;
    for (int i = 0; i < problem.rows(); i++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        limits[sides] = sign > 0 ? problem.rowUpper[i] : -problem.rowLower[i];
        if (Double.isFinite(limits[sides])) {
          for (int k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
            slot[count] = Domain.slot(byRow.index[k], sign * byRow.value[k] < 0);
            weight[count++] = Math.abs(byRow.value[k]);
          }
          row[sides] = i;
          start[++sides] = count;
        }
      }
    }
    for (int j = 0; j < problem.columns(); j++) {
      if (problem.cost[j] != 0) {
        slot[count] = Domain.slot(j, problem.cost[j] < 0);
        weight[count++] = Math.abs(problem.cost[j]);
      }
    }
    objective = sides;
    limits[sides] = Double.POSITIVE_INFINITY;
    start[++sides] = count;
    bySide =
        new SparseMatrix(
            2 * problem.columns(),
            sides,
            start,
            Arrays.copyOf(slot, count),
            Arrays.copyOf(weight, count));
    bySlot = bySide.transpose();
    rhs = Arrays.copyOf(limits, sides);
  }

  /** How many rows may be violated by moving a column up, or else down. */
  public int locks(int column, boolean up) {
    int slot = Domain.slot(column, !up);
    boolean inObjective = up ? problem.cost[column] > 0 : problem.cost[column] < 0;
    return bySlot.columnLength(slot) - (inObjective ? 1 : 0);
  }
}
