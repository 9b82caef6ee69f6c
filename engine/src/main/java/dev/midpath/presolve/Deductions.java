package dev.midpath.presolve;

import dev.midpath.core.Implications;
import java.util.ArrayList;
import java.util.List;

/**
 * The bounds that probing has found to follow from literals, in the slots of a domain.
 *
 * <p>They hold at every feasible point, and go on holding: each later reduction leaves only points
 * that lead back to feasible ones with the same values. The exception is a column that absorbs a
 * parallel one, which is why {@link #prune} must follow that rule.
 */
final class Deductions {
  /** There is room for one deduction per nonzero on top of the least, up to the most. */
  private static final int LEAST_CAPACITY = 20_000;

  private static final int MOST_CAPACITY = 200_000;

  /**
   * A bound, measured outward, that holds whenever a literal does. If the column is binary, its
   * slot is also the literal that the trigger excludes.
   */
  record Deduction(int trigger, int slot, double bound) {}

  private final WorkingLp lp;
  private final List<Deduction> all = new ArrayList<>();
  private final IndexTable places = new IndexTable(0);

  Deductions(WorkingLp lp) {
    this.lp = lp;
  }

  List<Deduction> all() {
    return all;
  }

  boolean isConflict(Deduction deduction) {
    return lp.isBinary(Implications.columnOf(deduction.slot));
  }

  boolean hasRoom() {
    return all.size() < MOST_CAPACITY && all.size() - LEAST_CAPACITY < lp.matrix.nonzeros;
  }

  void add(int literal, int boundSlot, double value) {
    if (!hasRoom()) {
      return;
    }
    // A conflict of two literals is the same from either end.
    if (boundSlot < literal && lp.isBinary(Implications.columnOf(boundSlot))) {
      put(boundSlot, literal, Implications.isOne(literal) ? 0 : -1);
    } else {
      put(literal, boundSlot, value);
    }
  }

  private void put(int literal, int boundSlot, double value) {
    long key = ((long) literal << 32) | boundSlot;
    int place = places.get(key);
    if (place < 0) {
      places.put(key, all.size());
      all.add(new Deduction(literal, boundSlot, value));
    } else if (value < all.get(place).bound) {
      all.set(place, new Deduction(literal, boundSlot, value));
    }
  }

  /** Forgets what concerns columns that are gone or redefined, and what the bounds now say. */
  void prune() {
    List<Deduction> earlier = List.copyOf(all);
    all.clear();
    places.clear();
    for (Deduction old : earlier) {
      int binary = Implications.columnOf(old.trigger);
      int j = Implications.columnOf(old.slot);
      if (lp.isBinary(binary)
          && !(lp.redefined.get(binary) || lp.redefined.get(j) || lp.columnRemoved[j])
          && old.bound < lp.outwardBound(old.slot) - lp.tolerance) {
        add(old.trigger, old.slot, old.bound);
      }
    }
    lp.redefined.clear();
  }
}
