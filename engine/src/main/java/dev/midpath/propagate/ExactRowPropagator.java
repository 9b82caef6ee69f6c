package dev.midpath.propagate;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.function.IntToDoubleFunction;

/**
 * Propagates rows for those who write the bounds into a model: presolve and the cuts.
 *
 * <p>The search loosens a continuous bound by the tolerance and takes only large gains. That would
 * turn a capacity of 10 into 10.000001, and a column that a binary closes into one that it nearly
 * closes. Here only rounding error loosens a continuous bound, and small gains count.
 */
final class ExactRowPropagator extends RowPropagator {
  /** A continuous bound must gain this share of its new range, or of its size if that is less. */
  private static final double LEAST_GAIN = 0.05;

  /** Rows can tighten each other for ever, so one propagation moves a bound only this often. */
  private static final int MOST_STEPS = 8;

  /** A continuous column takes no bound from a weight below this share of its side's largest. */
  private static final double SMALLEST_SHARE = 1e-6;

  private static final double LARGEST_EXACT_BOUND = 1e8;

  /** The relative error of a side's sum, and the error in a bound that is too small to matter. */
  private static final double SUM_ERROR = 1e-15, NOISE = 1e-9;

  /**
   * A row whose continuous columns' weights are farther apart magnifies that error beyond the
   * tolerance. Equations carry it from column to column, so one such row lowers it for all.
   */
  private static final double HARMLESS_RATIO = 1e3;

  private final double noise;
  private final double[] margin;
  private final double[] largest;

  ExactRowPropagator(Domain domain, IntToDoubleFunction marginOfRow) {
    super(domain, 0, 0);
    margin = new double[rhs.length];
    largest = new double[rhs.length];
    double widest = HARMLESS_RATIO;
    SparseMatrix bySide = sides.bySide;
    for (int side = 0; side < sides.objective; side++) {
      margin[side] = marginOfRow.applyAsDouble(sides.row[side]);
      for (int k = bySide.start[side]; k < bySide.start[side + 1]; k++) {
        largest[side] = Math.max(largest[side], bySide.value[k]);
      }
      widest = Math.max(widest, continuousRatio(side));
    }
    noise = NOISE * HARMLESS_RATIO / widest;
  }

  private double continuousRatio(int side) {
    SparseMatrix bySide = sides.bySide;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = bySide.start[side]; k < bySide.start[side + 1]; k++) {
      if (!sides.problem.integer[bySide.index[k] >> 1] && bySide.value[k] > 0) {
        least = Math.min(least, bySide.value[k]);
        most = Math.max(most, bySide.value[k]);
      }
    }
    return most / least;
  }

  @Override
  double allowance(int side, double size) {
    return margin[side] + super.allowance(side, size);
  }

  @Override
  double implied(int side, int entry, double room, double size) {
    int slot = sides.bySide.index[entry];
    if (sides.problem.integer[slot >> 1]) {
      return super.implied(side, entry, room, size);
    }
    double weight = sides.bySide.value[entry];
    double doubt = SUM_ERROR * size / weight;
    double opposite = -domain.limit[slot];
    double limit =
        room / weight + (Double.isFinite(opposite) ? opposite : 0) + (doubt < NOISE ? 0 : doubt);
    return limit - opposite < noise ? opposite : limit;
  }

  @Override
  boolean isWorthTaking(int side, int entry, double limit) {
    int slot = sides.bySide.index[entry] ^ 1;
    double gain = domain.limit[slot] - limit;
    if (!(gain > 0) || Math.abs(limit) > LARGEST_EXACT_BOUND || domain.steps(slot) >= MOST_STEPS) {
      return false;
    }
    if (sides.problem.integer[slot >> 1]) {
      return true;
    }
    double range = limit + domain.limit[slot ^ 1];
    double least = LEAST_GAIN * Math.min(range, Math.max(1, Math.abs(limit)));
    return sides.bySide.value[entry] >= SMALLEST_SHARE * largest[side]
        && (range == 0 || (range >= LEAST_RANGE && gain > least));
  }
}
