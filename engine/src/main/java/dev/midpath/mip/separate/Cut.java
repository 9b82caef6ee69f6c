package dev.midpath.mip.separate;

import dev.midpath.core.DebugSolution;
import java.util.Arrays;

/** The inequality valueᵀx ≤ limit, over columns that ascend. */
final class Cut {
  final CutKind kind;
  final int[] index;
  final double[] value;
  final double limit;
  final double norm;

  /** For how many rounds in a row it has been slack in the LP, or passed over in the pool. */
  int age;

  boolean inLp;

  Cut(CutKind kind, int[] index, double[] value, double limit) {
    this.kind = kind;
    this.index = index;
    this.value = value;
    this.limit = limit;
    double squares = 0;
    for (double coefficient : value) {
      squares += coefficient * coefficient;
    }
    norm = Math.sqrt(squares);
  }

  int length() {
    return index.length;
  }

  /** The distance by which a point lies on the wrong side. */
  double efficacy(double[] x) {
    double excess = -limit;
    for (int k = 0; k < index.length; k++) {
      excess += value[k] * x[index[k]];
    }
    return excess / norm;
  }

  boolean admits(DebugSolution debug) {
    double activity = 0;
    double size = 0;
    for (int k = 0; k < index.length; k++) {
      double term = value[k] * debug.value(index[k]);
      activity += term;
      size = Math.max(size, Math.abs(term));
    }
    return DebugSolution.fits(Double.NEGATIVE_INFINITY, activity, limit, size);
  }

  /** A hash that cuts with the same normal share, unless rounding happens to part them. */
  long directionHash() {
    long hash = Arrays.hashCode(index);
    for (double coefficient : value) {
      hash = hash * 0x9E3779B97F4A7C15L + Math.round(coefficient / norm * 0x1p26);
    }
    return hash;
  }
}
