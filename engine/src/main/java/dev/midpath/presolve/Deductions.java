package dev.midpath.presolve;

import dev.midpath.core.Implications;
import java.util.Arrays;

/**
 * The bounds that probing has found to follow from literals, in the slots of {@link Propagator}.
 *
 * <p>They hold at every feasible point, and go on holding: each later reduction leaves only points
 * that lead back to feasible ones with the same values. The exception is a column that absorbs a
 * parallel one, which is why {@link #prune} must follow that rule.
 */
final class Deductions {
  /** There is room for one deduction per nonzero on top of the least, up to the most. */
  private static final int LEAST_CAPACITY = 20_000;

  private static final int MOST_CAPACITY = 200_000;

  private final WorkingLp lp;

  private final IntList trigger = new IntList();
  private final IntList slot = new IntList();
  private final IndexTable places = new IndexTable(0);
  private double[] bound = new double[8];

  Deductions(WorkingLp lp) {
    this.lp = lp;
  }

  int size() {
    return trigger.size();
  }

  int trigger(int k) {
    return trigger.get(k);
  }

  /** If the column is binary, its slot is also the literal that the trigger excludes. */
  int slot(int k) {
    return slot.get(k);
  }

  /** The bound, measured outward. */
  double bound(int k) {
    return bound[k];
  }

  boolean isConflict(int k) {
    return lp.isBinary(Implications.columnOf(slot(k)));
  }

  void add(int literal, int boundSlot, double value) {
    if (size() >= MOST_CAPACITY || size() - LEAST_CAPACITY >= lp.matrix.nonzeros) {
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
    if (place >= 0) {
      bound[place] = Math.min(bound[place], value);
      return;
    }
    if (size() == bound.length) {
      bound = Arrays.copyOf(bound, 2 * size());
    }
    places.put(key, size());
    bound[size()] = value;
    trigger.add(literal);
    slot.add(boundSlot);
  }

  /** Forgets what concerns columns that are gone or redefined, and what the bounds now say. */
  void prune() {
    boolean[] redefined = new boolean[lp.columns];
    for (int k = 0; k < lp.redefined.size(); k++) {
      redefined[lp.redefined.get(k)] = true;
    }
    lp.redefined.truncate(0);
    int[] literals = trigger.toArray();
    int[] slots = slot.toArray();
    trigger.truncate(0);
    slot.truncate(0);
    places.clear();
    for (int k = 0; k < literals.length; k++) {
      int binary = Implications.columnOf(literals[k]);
      int j = Implications.columnOf(slots[k]);
      byte side = Sides.ofSlot(slots[k]);
      double current = Sides.outward(side) * lp.bound(j, side);
      if (lp.isBinary(binary)
          && !(redefined[binary] || redefined[j] || lp.columnRemoved[j])
          && bound[k] < current - lp.tolerance) {
        add(literals[k], slots[k], bound[k]);
      }
    }
  }
}
