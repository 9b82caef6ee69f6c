package dev.midpath.mip.heuristic;

import java.util.Arrays;

/**
 * The roundings of a dive, each on a level of the domain. They come in steps, between which the LP
 * is solved. The path outlives the domain's levels, so a dive can be taken up again.
 */
final class DivePath {
  private enum Role {
    FIRST,
    /** The first of its step, after its other side has failed. */
    REVERSED,
    FURTHER
  }

  private final Workbench bench;
  private int[] column = new int[64];
  private double[] below = new double[64];
  private boolean[] up = new boolean[64];
  private Role[] role = new Role[64];
  private int size;
  private int baseLevel;

  DivePath(Workbench bench) {
    this.bench = bench;
  }

  /** Begins an empty path at the domain's level. */
  void clear() {
    size = 0;
    baseLevel = bench.domain.level();
  }

  /** Brings the domain back to the end of the path; false if newer knowledge rules that out. */
  boolean retrace() {
    baseLevel = bench.domain.level();
    for (int k = 0; k < size; k++) {
      if (!apply(k)) {
        bench.domain.backtrack(baseLevel);
        return false;
      }
    }
    return true;
  }

  /** Takes the domain back to where the path begins. */
  void leave() {
    bench.domain.backtrack(baseLevel);
  }

  /** Rounds a column one way or, if that fails, the other. False if both do. */
  boolean beginStep(int j, double value, boolean upward) {
    return push(j, Math.floor(value), upward, Role.FIRST)
        || push(j, Math.floor(value), !upward, Role.REVERSED);
  }

  /** Rounds one more column in this step, unless propagation objects. */
  void extendStep(int j, double value, boolean upward) {
    push(j, Math.floor(value), upward, Role.FURTHER);
  }

  /** Undoes all of the last step but its first rounding; false if that was all of it. */
  boolean shortenStep() {
    int before = size;
    while (size > 0 && role[size - 1] == Role.FURTHER) {
      size--;
    }
    bench.domain.backtrack(baseLevel + size);
    return size < before;
  }

  /** Takes the last step the other way. If that has been tried or fails, the step is gone. */
  boolean reverseStep() {
    shortenStep();
    if (size == 0) {
      return false;
    }
    bench.domain.backtrack(baseLevel + --size);
    return role[size] == Role.FIRST && push(column[size], below[size], !up[size], Role.REVERSED);
  }

  private boolean push(int j, double floor, boolean upward, Role part) {
    if (size == column.length) {
      column = Arrays.copyOf(column, 2 * size);
      below = Arrays.copyOf(below, 2 * size);
      up = Arrays.copyOf(up, 2 * size);
      role = Arrays.copyOf(role, 2 * size);
    }
    column[size] = j;
    below[size] = floor;
    up[size] = upward;
    role[size] = part;
    boolean holds = apply(size);
    size += holds ? 1 : 0;
    return holds;
  }

  private boolean apply(int k) {
    return up[k]
        ? bench.tryBetween(column[k], below[k] + 1, Double.POSITIVE_INFINITY)
        : bench.tryBetween(column[k], Double.NEGATIVE_INFINITY, below[k]);
  }
}
