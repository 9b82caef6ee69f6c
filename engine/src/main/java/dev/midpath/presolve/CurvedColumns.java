package dev.midpath.presolve;

import dev.midpath.core.Hessian;
import dev.midpath.linalg.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What presolve knows of a quadratic objective.
 *
 * <p>A column with quadratic terms has no cost of its own to argue from, and substituting for it
 * would fill Q. So it is pinned and locked both ways, and goes only when it is fixed. Its products
 * then become costs of the others.
 */
final class CurvedColumns {
  final Hessian hessian;

  /** The entries above the diagonal, once a column has been fixed. */
  private @Nullable SparseMatrix above;

  CurvedColumns(Hessian hessian) {
    this.hessian = hessian;
  }

  void protect(WorkingLp lp) {
    boolean[] coupled = hessian.coupled(hessian.order());
    for (int j = 0; j < coupled.length; j++) {
      if (coupled[j] || hessian.diagonal[j] != 0) {
        lp.pin(j);
      }
    }
  }

  /**
   * Takes the terms of a column that is about to be removed at a value out of the objective. Its
   * record must follow, so that the undo here adds their slope to a finished reduced cost.
   */
  void fix(WorkingLp lp, int j, double value) {
    if (j >= hessian.order() || !lp.pinned[j]) {
      return;
    }
    lp.offset += hessian.diagonal[j] * value * value / 2;
    lp.undo.push(CurvedColumns::undo).put(j).put(hessian.diagonal[j] * value);
    above = above != null ? above : hessian.below.transpose();
    moveProducts(lp, hessian.below, j, value);
    moveProducts(lp, above, j, value);
  }

  private static void moveProducts(WorkingLp lp, SparseMatrix triangle, int j, double value) {
    lp.undo.put(triangle.columnLength(j));
    for (int k = triangle.start[j]; k < triangle.start[j + 1]; k++) {
      int other = triangle.index[k];
      // A column that went earlier has left its product in this one's cost.
      double entry = lp.columnRemoved[other] ? 0 : triangle.value[k];
      lp.undo.put(other).put(entry);
      lp.cost[other] += entry * value;
    }
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int j = record.index();
    point.reducedCost[j] += record.number() + record.dot(point.x) + record.dot(point.x);
  }
}
