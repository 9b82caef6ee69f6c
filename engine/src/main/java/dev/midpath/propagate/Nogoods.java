package dev.midpath.propagate;

import java.util.Arrays;

/**
 * Sets of bounds on integer columns that no better solution meets all at once.
 *
 * <p>An entry is a slot and a value, and holds when the slot's limit is at most the value. Once all
 * but one hold, the last is negated. Each nogood watches its first two entries, and is looked at
 * only when one of those comes to hold. The pool has a fixed size: a new nogood replaces one that
 * has done nothing since the replacing last came round.
 */
final class Nogoods {
  static final int NONE = -1;

  final int longest;

  /** Nogood k has {@code length[k]} entries from {@code k * longest} on. */
  final int[] slot;

  final double[] value;
  final int[] length;

  /** How often a nogood has tightened a bound or closed a node. */
  long uses;

  private final Domain domain;
  private final boolean[] used;

  /** Where on the trail each nogood last made a deduction. */
  private final int[] firedAt;

  /** Watch 2k + w is entry w of nogood k. The watches of a slot form a doubly linked list. */
  private final int[] firstWatch;

  private final int[] nextWatch;
  private final int[] previousWatch;
  private int hand;

  Nogoods(Domain domain, int slots, int capacity, int longest) {
    this.domain = domain;
    this.longest = longest;
    slot = new int[capacity * longest];
    value = new double[slot.length];
    length = new int[capacity];
    used = new boolean[capacity];
    firedAt = new int[capacity];
    firstWatch = new int[slots];
    nextWatch = new int[2 * capacity];
    previousWatch = new int[2 * capacity];
    Arrays.fill(firstWatch, NONE);
  }

  /**
   * Adds the changes at two or more positions of the trail, the latest first.
   *
   * @return the nogood, or {@link #NONE} if there is no room
   */
  int add(Trail trail, int[] positions, int count) {
    int nogood = vacate(trail);
    if (nogood == NONE) {
      return NONE;
    }
    length[nogood] = count;
    for (int k = 0; k < count; k++) {
      slot[nogood * longest + k] = trail.slot[positions[k]];
      value[nogood * longest + k] = trail.after[positions[k]];
    }
    link(2 * nogood);
    link(2 * nogood + 1);
    return nogood;
  }

  /** Negates one of a nogood's watched entries. All its others must hold. */
  void negate(int watch) {
    firedAt[watch >> 1] = domain.trail.size;
    domain.tighten(slot[entry(watch)] ^ 1, -value[entry(watch)] - 1, Cause.NOGOOD, watch >> 1);
  }

  /** Follows up a tighter limit in one slot, and returns a nogood that now holds whole, if any. */
  int propagate(int changed) {
    int following;
    for (int watch = firstWatch[changed]; watch != NONE; watch = following) {
      following = nextWatch[watch];
      domain.meter.add(4);
      int other = entry(watch ^ 1);
      if (holds(entry(watch)) && !isRuledOut(other) && !moveOn(watch)) {
        used[watch >> 1] = true;
        uses++;
        if (holds(other)) {
          return watch >> 1;
        }
        negate(watch ^ 1);
      }
    }
    return NONE;
  }

  private boolean holds(int entry) {
    return domain.limit[slot[entry]] <= value[entry];
  }

  private boolean isRuledOut(int entry) {
    return domain.limit[slot[entry] ^ 1] < -value[entry];
  }

  /** Watches another entry that does not hold, if there is one. */
  private boolean moveOn(int watch) {
    int first = (watch >> 1) * longest;
    for (int k = first + 2, end = first + length[watch >> 1]; k < end; k++) {
      domain.meter.add(2);
      if (!holds(k)) {
        unlink(watch);
        int watched = entry(watch);
        int keptSlot = slot[watched];
        double keptValue = value[watched];
        slot[watched] = slot[k];
        value[watched] = value[k];
        slot[k] = keptSlot;
        value[k] = keptValue;
        link(watch);
        return true;
      }
    }
    return false;
  }

  /** A nogood that is the cause of a change on the trail must stay, to explain it. */
  private int vacate(Trail trail) {
    for (int tried = 0; tried < 2 * length.length; tried++) {
      hand = (hand + 1) % length.length;
      int at = firedAt[hand];
      boolean explains =
          at < trail.size && trail.cause(at) == Cause.NOGOOD && trail.source[at] == hand;
      if (!used[hand] && !explains) {
        if (length[hand] > 0) {
          unlink(2 * hand);
          unlink(2 * hand + 1);
        }
        return hand;
      }
      used[hand] = false;
    }
    return NONE;
  }

  private int entry(int watch) {
    return (watch >> 1) * longest + (watch & 1);
  }

  private void link(int watch) {
    int first = firstWatch[slot[entry(watch)]];
    nextWatch[watch] = first;
    previousWatch[watch] = NONE;
    if (first != NONE) {
      previousWatch[first] = watch;
    }
    firstWatch[slot[entry(watch)]] = watch;
  }

  private void unlink(int watch) {
    if (previousWatch[watch] == NONE) {
      firstWatch[slot[entry(watch)]] = nextWatch[watch];
    } else {
      nextWatch[previousWatch[watch]] = nextWatch[watch];
    }
    if (nextWatch[watch] != NONE) {
      previousWatch[nextWatch[watch]] = previousWatch[watch];
    }
  }
}
