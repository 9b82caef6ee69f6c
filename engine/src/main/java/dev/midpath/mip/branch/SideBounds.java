package dev.midpath.mip.branch;

import dev.midpath.mip.relax.Penalties;
import org.jspecify.annotations.Nullable;

/**
 * For each integer column, a bound on the objective on either side of a split: q0 and q1 of Davis,
 * Kendrick and Weitzman.
 *
 * <p>What holds at a node holds below it, so each bound is the largest that any node on the path
 * has proved. A binary always splits at zero. When a general integer's split moves, the side that
 * shrinks keeps its bound and the side that grows loses it.
 */
final class SideBounds {
  /** A smaller share of the objective is rounding, and counts as no penalty in choosing. */
  private static final double NO_PENALTY = 1e-10;

  /** By column: no solution with a value up to the split is better than this. */
  final double[] down;

  /** By column: the same for values from one more than the split. */
  final double[] up;

  final double[] split;

  private final int[] integers;
  private final boolean[] general;
  private final int storedLength;
  private double nodeBound = Double.NEGATIVE_INFINITY;

  SideBounds(int[] integers, double[] lower, double[] upper) {
    this.integers = integers;
    down = new double[lower.length];
    up = new double[lower.length];
    split = new double[lower.length];
    general = new boolean[lower.length];
    int length = 0;
    for (int j : integers) {
      general[j] = upper[j] - lower[j] > 1;
      split[j] = general[j] ? 0 : lower[j];
      length += general[j] ? 3 : 2;
    }
    storedLength = length;
    forget();
  }

  void forget() {
    for (int j : integers) {
      down[j] = Double.NEGATIVE_INFINITY;
      up[j] = Double.NEGATIVE_INFINITY;
    }
  }

  /** Moves a column's split, and raises its bounds by the node's penalties, if it has any. */
  void update(int j, double at, @Nullable Penalties penalties) {
    if (penalties == null) {
      raise(j, at, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    } else {
      penalties.measure(j, at);
      raise(j, at, penalties.base() + penalties.down(), penalties.base() + penalties.up());
    }
  }

  void raise(int j, double at, double downBound, double upBound) {
    down[j] = at <= split[j] ? Math.max(down[j], downBound) : downBound;
    up[j] = at >= split[j] ? Math.max(up[j], upBound) : upBound;
    split[j] = at;
  }

  /** The bound of the relaxation from which {@link #penalty} counts. */
  void setNodeBound(double bound) {
    nodeBound = bound;
  }

  /** How far one side's bound lies above the node's. */
  double penalty(int j, boolean upward) {
    double rise = (upward ? up[j] : down[j]) - nodeBound;
    return rise > NO_PENALTY * (1 + Math.abs(nodeBound)) ? rise : 0;
  }

  /** The paper's Ψ: a solution lies on one side of every split. */
  double bound(double[] lower, double[] upper) {
    double bound = Double.NEGATIVE_INFINITY;
    for (int j : integers) {
      if (lower[j] < upper[j]) {
        bound = Math.max(bound, Math.min(down[j], up[j]));
      }
    }
    return bound;
  }

  /** 1 if only the upper side can beat the cutoff, −1 if only the lower one can, and else 0. */
  int forcedSide(int j, double cutoff) {
    return (down[j] >= cutoff ? 1 : 0) - (up[j] >= cutoff ? 1 : 0);
  }

  int storedLength() {
    return storedLength;
  }

  void save(double[] slab, int offset) {
    int place = offset;
    for (int j : integers) {
      slab[place++] = down[j];
      slab[place++] = up[j];
      if (general[j]) {
        slab[place++] = split[j];
      }
    }
  }

  void load(double[] slab, int offset) {
    int place = offset;
    for (int j : integers) {
      down[j] = slab[place++];
      up[j] = slab[place++];
      if (general[j]) {
        split[j] = slab[place++];
      }
    }
  }
}
