package dev.midpath.presolve;

import dev.midpath.core.Basis;
import java.util.BitSet;

/**
 * Reduces two columns that are multiples of each other.
 *
 * <p>If their costs are in the same ratio they merge into one column for their weighted sum. If
 * not, trading one for the other leaves every row alone and gains in one direction; where one
 * column can follow that direction without end, the other is fixed at its bound. Of two equal
 * binaries that cannot both be one, the dearer is zero.
 */
final class ParallelColumns implements Rule.Dual {
  /** Columns further apart in scale are not merged: the sum would lose the smaller one's digits. */
  private static final double WIDEST_RATIO = 1e4;

  private final WorkingLp lp;
  private final Directions directions;

  /** One column per direction, and one per direction and cost among those that it left standing. */
  private final IndexTable seen;

  ParallelColumns(WorkingLp lp) {
    this.lp = lp;
    directions = new Directions(lp.matrix, false);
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
  public void apply(int j) {
    if (lp.matrix.columnLength[j] == 0 || lp.lower[j] == lp.upper[j] || !lp.mayMove(j)) {
      return;
    }
    double leading = directions.leading(j);
    long hash = directions.hash(j, leading);
    int other = seen.get(hash);
    reducePair(j, other);
    if (!lp.columnRemoved[j] && other >= 0 && !lp.columnRemoved[other]) {
      long hashWithCost = hash + Directions.hashTerm(-1, lp.cost[j] / leading);
      reducePair(j, seen.get(hashWithCost));
      if (!lp.columnRemoved[j]) {
        seen.put(hashWithCost, j);
      }
    }
    boolean unbounded = Double.isInfinite(lp.upper[j] - lp.lower[j]);
    if (!lp.columnRemoved[j] && (other < 0 || lp.columnRemoved[other] || unbounded)) {
      seen.put(hash, j);
    }
  }

  private void reducePair(int j, int other) {
    double factor = other < 0 ? 0 : directions.factor(j, other);
    if (factor == 0) {
      return;
    }
    if (factor == 1 && DominatedUnitColumn.excludeEachOther(lp, j, other)) {
      boolean dearer = lp.cost[j] >= lp.cost[other];
      trade(dearer ? j : other, Basis.AT_LOWER, dearer ? other : j, 1);
      return;
    }
    if (Rounding.same(lp.cost[j], factor * lp.cost[other])) {
      if (leavesNoHoles(other, j, factor)) {
        merge(other, j, factor);
      } else if (leavesNoHoles(j, other, 1 / factor)) {
        merge(j, other, 1 / factor);
      }
      return;
    }
    byte side = Sides.pricedBy(lp.cost[j] - factor * lp.cost[other]);
    byte otherSide = Sides.times(side, -factor);
    if (Double.isInfinite(lp.bound(other, otherSide)) && canFollow(other, j, factor)) {
      trade(j, side, other, factor);
    } else if (Double.isInfinite(lp.bound(j, side)) && canFollow(j, other, 1 / factor)) {
      trade(other, otherSide, j, 1 / factor);
    }
  }

  /** Whether a column can make up for every move of one that is {@code factor} times it. */
  private boolean canFollow(int follower, int leader, double factor) {
    return !lp.integer[follower] || (lp.integer[leader] && Rounding.isMultiple(factor));
  }

  /** Whether the range of {@code kept} bridges the steps that {@code gone} takes in their sum. */
  private boolean leavesNoHoles(int kept, int gone, double factor) {
    double span = lp.upper[kept] - lp.lower[kept] + (lp.integer[kept] ? 1 : 0);
    return canFollow(kept, gone, factor) && (!lp.integer[gone] || span >= Math.abs(factor));
  }

  private void trade(int fixed, byte side, int follower, double factor) {
    Audit audit = lp.audit;
    if (audit != null && Double.isFinite(lp.bound(fixed, side))) {
      double released = factor * (audit.value(fixed) - lp.bound(fixed, side));
      audit.move(follower, audit.value(follower) + released);
    }
    FixedColumn.fix(lp, fixed, side);
  }

  /** Column {@code gone} is {@code factor} times column {@code kept}. */
  private void merge(int kept, int gone, double factor) {
    double lower = lp.lower[kept] + Sides.least(factor, lp.lower[gone], lp.upper[gone]);
    double upper = lp.upper[kept] + Sides.greatest(factor, lp.lower[gone], lp.upper[gone]);
    // A free sum may be nonbasic at zero, and then both parts must be nonbasic too.
    boolean cannotRest =
        Sides.resting(lower, upper) == Basis.FREE && rest(kept) + factor * rest(gone) != 0;
    if (cannotRest
        || lp.map != null
        || lower == upper
        || Math.max(Math.abs(factor), 1 / Math.abs(factor)) > WIDEST_RATIO) {
      return;
    }
    if (lp.audit != null) {
      lp.audit.merge(kept, gone, factor);
    }
    lp.redefined.set(kept);
    lp.impliedInteger[kept] &= lp.impliedInteger[gone];
    lp.undo
        .push(lp.integer[gone] ? ParallelColumns::undoInteger : ParallelColumns::undo)
        .put(kept)
        .put(gone)
        .put(factor);
    lp.undo.put(lp.lower[kept]).put(lp.upper[kept]).put(lp.lower[gone]).put(lp.upper[gone]);
    lp.removeColumn(gone);
    if (lp.integer[kept]) {
      lp.setBounds(kept, Math.rint(lower), Math.rint(upper));
    } else {
      lp.setBounds(kept, lower, upper);
    }
  }

  private double rest(int j) {
    return lp.bound(j, Sides.resting(lp.lower[j], lp.upper[j]));
  }

  /** Gives the integer part the whole value nearest zero that leaves the rest within bounds. */
  private static void undoInteger(UndoStack.Reader record, Point point) {
    int kept = record.index();
    int gone = record.index();
    double factor = record.number();
    double end = (point.x[kept] - record.number()) / factor;
    double otherEnd = (point.x[kept] - record.number()) / factor;
    double from = Math.ceil(Math.min(end, otherEnd) - Integrality.NOISE);
    double to = Math.floor(Math.max(end, otherEnd) + Integrality.NOISE);
    // A sum that is slightly fractional may leave no whole value. The nearest is then the best.
    double whole = from <= to ? Math.max(from, Math.min(to, 0)) : Math.rint((end + otherEnd) / 2);
    point.x[gone] = Math.max(record.number(), Math.min(record.number(), whole));
    point.x[kept] -= factor * point.x[gone];
  }

  private static void undo(UndoStack.Reader record, Point point) {
    int kept = record.index();
    int gone = record.index();
    double factor = record.number();
    Split split = new Split(record, factor);
    split.divide(point.x[kept], point.columnStatus[kept], point.hasBasis);
    point.x[kept] = split.first;
    point.x[gone] = split.second;
    point.columnStatus[kept] = split.firstStatus;
    point.columnStatus[gone] = split.secondStatus;
    point.reducedCost[gone] = factor * point.reducedCost[kept];
  }
}
