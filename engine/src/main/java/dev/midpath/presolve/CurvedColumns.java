package dev.midpath.presolve;

import dev.midpath.core.Basis;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.core.Squares;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What presolve knows of a quadratic objective.
 *
 * <p>A column with quadratic terms has no cost of its own to argue from, and substituting for it
 * would fill Q. So it is pinned and locked both ways, and goes only when it is fixed. Its products
 * then become costs of the others. The argument of one of the {@link Squares} is treated alike. The
 * result stays as long as its argument does, and may not be moved down.
 */
final class CurvedColumns {
  final Hessian hessian;
  final Squares squares;

  /** By column: the square whose argument it is, or −1. Empty without squares. */
  private final int[] squareOf;

  /** The entries above the diagonal, once a column has been fixed. */
  private @Nullable SparseMatrix above;

  CurvedColumns(Problem problem) {
    hessian = problem.hessian;
    squares = problem.squares;
    squareOf = new int[problem.hasSquares() ? problem.columns() : 0];
    Arrays.fill(squareOf, -1);
  }

  void protect(WorkingLp lp) {
    boolean[] coupled = hessian.coupled(hessian.order());
    for (int j = 0; j < coupled.length; j++) {
      if (coupled[j] || hessian.diagonal[j] != 0) {
        pin(lp, j);
      }
    }
    for (int k = 0; k < squares.count(); k++) {
      int result = squares.result()[k];
      squareOf[squares.argument()[k]] = k;
      pin(lp, squares.argument()[k]);
      lp.gated[result] = true;
      lp.pinned[result] = true;
      lp.lock(result, Basis.AT_LOWER);
    }
  }

  private static void pin(WorkingLp lp, int j) {
    lp.pinned[j] = true;
    lp.lock(j, Basis.AT_LOWER);
    lp.lock(j, Basis.AT_UPPER);
  }

  /**
   * Takes the terms of a column that is about to be removed at a value out of the objective. Its
   * record must follow, so that the undo here adds their slope to a finished reduced cost.
   */
  void fix(WorkingLp lp, int j, double value) {
    if (j < squareOf.length && squareOf[j] >= 0) {
      int result = squares.result()[squareOf[j]];
      double least = Math.max(lp.lower[result], squares.at(squareOf[j], value));
      lp.release(result);
      lp.tightenBounds(result, Math.min(least, lp.upper[result]), lp.upper[result]);
    }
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
