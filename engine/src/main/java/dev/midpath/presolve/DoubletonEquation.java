package dev.midpath.presolve;

import dev.midpath.core.Basis;

/**
 * Eliminates one column of an equation with two entries, after lending its bounds to the other.
 *
 * <p>If a lent bound ends up holding the kept column, the undo shifts the equation's dual until the
 * reduced cost sits on the eliminated column instead, and the two swap places in the basis. An
 * integer column goes only if the other one keeps it whole.
 */
final class DoubletonEquation implements Rule {
  /** The shorter column goes, unless its coefficient is below this share of the other's. */
  private static final double PIVOT_THRESHOLD = 0.01;

  /** Beyond this ratio the lent bounds would keep too few digits. */
  private static final double WIDEST_RATIO = 1e7;

  private final WorkingLp lp;
  private final Narrowing bounds = new Narrowing();

  DoubletonEquation(WorkingLp lp) {
    this.lp = lp;
  }

  @Override
  public void apply(int i) {
    LinkedMatrix matrix = lp.matrix;
    if (matrix.rowLength[i] != 2 || !lp.isEquation(i)) {
      return;
    }
    int first = matrix.firstInRow[i];
    int second = matrix.nextInRow[first];
    double ratio = Math.abs(matrix.value[first] / matrix.value[second]);
    double spread = Math.max(ratio, 1 / ratio);
    if (spread > WIDEST_RATIO) {
      return;
    }
    int longerBy =
        matrix.columnLength[matrix.column[first]] - matrix.columnLength[matrix.column[second]];
    boolean bySize = longerBy == 0 || spread * PIVOT_THRESHOLD > 1;
    int preferred = (bySize ? ratio >= 1 : longerBy < 0) ? first : second;
    int other = first + second - preferred;
    if (mayGo(preferred)) {
      eliminate(i, preferred, other);
    } else if (mayGo(other)) {
      eliminate(i, other, preferred);
    }
  }

  private boolean mayGo(int e) {
    return !lp.pinned[lp.matrix.column[e]] && Integrality.followsFromRow(lp, e);
  }

  private void eliminate(int i, int pivotEntry, int keptEntry) {
    int gone = lp.matrix.column[pivotEntry];
    int kept = lp.matrix.column[keptEntry];
    double pivot = lp.matrix.value[pivotEntry];
    double coefficient = lp.matrix.value[keptEntry];
    double level = lp.rowLower[i];
    double allowance = Math.min(lp.allowance(i), lp.tolerance * Math.abs(pivot));
    if (lp.integer[kept]) {
      double from = level - Sides.greatest(pivot, lp.lower[gone], lp.upper[gone]);
      double to = level - Sides.least(pivot, lp.lower[gone], lp.upper[gone]);
      if (Integrality.confine(lp, keptEntry, from, to, allowance)) {
        Substitution.eliminate(lp, pivotEntry);
      }
      return;
    }
    if (!bounds.intersect(
        lp.lower[kept],
        lp.upper[kept],
        Rounding.cleaned(level - pivot * lp.lower[gone], Math.abs(level)) / coefficient,
        Rounding.cleaned(level - pivot * lp.upper[gone], Math.abs(level)) / coefficient,
        allowance / Math.abs(coefficient))) {
      lp.conflict(i, bounds.gap() * Math.abs(coefficient) / Math.max(1, lp.largest[i]));
      return;
    }
    if (bounds.borrows()) {
      bounds.write(
          lp.undo
              .push(DoubletonEquation::undo)
              .put(i)
              .put(gone)
              .put(kept)
              .put(pivot)
              .put(coefficient));
      lp.tightenBounds(kept, bounds.lower, bounds.upper);
    }
    Substitution.eliminate(lp, pivotEntry);
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int i = record.index();
    int gone = record.index();
    int kept = record.index();
    double pivot = record.number();
    double coefficient = record.number();
    double reducedCost = point.reducedCost[kept];
    byte side = Narrowing.release(record, point, point.columnStatus, kept, reducedCost);
    if (side != Basis.BASIC) {
      double shift = reducedCost / coefficient;
      point.y[i] += shift;
      point.reducedCost[kept] = 0;
      point.reducedCost[gone] = -pivot * shift;
      point.columnStatus[gone] = Sides.times(side, -coefficient / pivot);
    }
  }
}
