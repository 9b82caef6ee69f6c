package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.BitSet;

/**
 * Merges two rows that are multiples of each other into the larger, with the tighter limits.
 *
 * <p>Keeping the larger means that its violation bounds the other's. The undo hands the dual to the
 * row whose limit is the one that holds.
 */
final class ParallelRows implements Rule {

  private final WorkingLp lp;
  private final Directions directions;
  private final IndexTable seen;
  private final Narrowing limits = new Narrowing();

  ParallelRows(WorkingLp lp) {
    this.lp = lp;
    directions = new Directions(lp.matrix, true);
    seen = new IndexTable(0);
  }

  @Override
  public void prepare() {
    seen.clear();
  }

  @Override
  public BitSet candidates() {
    return directions.sharingPatterns();
  }

  @Override
  public void apply(int i) {
    if (lp.matrix.rowLength[i] == 0) {
      return;
    }
    long hash = directions.hash(i, directions.leading(i));
    int other = seen.get(hash);
    double factor = other < 0 ? 0 : directions.factor(i, other);
    if (factor != 0 && Math.abs(factor) <= 1) {
      merge(other, i, factor);
      return;
    }
    if (factor != 0) {
      merge(i, other, 1 / factor);
    }
    seen.put(hash, i);
  }

  /** Row {@code gone} is {@code factor} times row {@code kept}. */
  private void merge(int kept, int gone, double factor) {
    if (!limits.intersect(
        lp.rowLower[kept],
        lp.rowUpper[kept],
        lp.rowLower[gone] / factor,
        lp.rowUpper[gone] / factor,
        lp.allowance(gone) / Math.abs(factor))) {
      lp.conflict(gone, limits.gap() * Math.abs(factor));
      return;
    }
    lp.removeRow(gone);
    if (limits.borrows()) {
      limits.write(lp.undo.push(ParallelRows::undo).put(kept).put(gone).put(factor));
      lp.setLimits(kept, limits.lower, limits.upper);
    }
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int kept = record.index();
    int gone = record.index();
    double factor = record.number();
    byte side = Narrowing.release(record, point, point.rowStatus, kept, point.y[kept]);
    if (side != Basis.BASIC) {
      point.y[gone] = point.y[kept] / factor;
      point.y[kept] = 0;
      point.rowStatus[gone] = Sides.times(side, factor);
    }
  }
}
