package dev.midpath.mip.separate;

import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.function.Consumer;

/**
 * One limit of one of the model's rows, read as aᵀx ≤ b, with the room that the bounds leave in it:
 * b minus the least activity. One object visits every side in turn.
 */
final class RowSide {
  /** With larger terms, rounding would eat too much of what follows from the room. */
  private static final double LARGEST_SIZE = 1e9;

  /** The row's entries, as places in the matrix by rows. */
  int from;

  int to;

  /** It leaves out the {@link #unbounded} entry. */
  double room;

  /** The one entry that can lower the activity without end, or -1. */
  int unbounded;

  private final Problem problem;
  private final SparseMatrix byRow;
  private final double[] lower;
  private final double[] upper;
  private double sign;
  private double size;

  RowSide(Problem problem, double[] lower, double[] upper) {
    this.problem = problem;
    this.lower = lower;
    this.upper = upper;
    byRow = problem.matrix.transpose();
  }

  /** Visits the sides from which something can follow. */
  void forEach(Consumer<RowSide> visitor) {
    for (int i = 0; i < problem.rows(); i++) {
      from = byRow.start[i];
      to = byRow.start[i + 1];
      if (measure(1, problem.rowUpper[i])) {
        visitor.accept(this);
      }
      if (measure(-1, problem.rowLower[i])) {
        visitor.accept(this);
      }
    }
  }

  int column(int entry) {
    return byRow.index[entry];
  }

  double coefficient(int entry) {
    return sign * byRow.value[entry];
  }

  /** The room that an entry takes up when it is a binary at its worse value, and otherwise zero. */
  double binaryWeight(int entry) {
    int j = column(entry);
    return problem.integer[j] && lower[j] == 0 && upper[j] == 1 ? Math.abs(byRow.value[entry]) : 0;
  }

  /** The literal that takes up a binary's weight. */
  int literal(int entry) {
    return Implications.literal(column(entry), coefficient(entry) > 0);
  }

  /** Whether taking up this much room breaks the row beyond doubt. */
  boolean overflows(double taken) {
    return unbounded < 0 && taken > room + Domain.WHOLE_WITHIN * Math.max(1, size);
  }

  /**
   * The bound on an entry's column once others have taken up some room: an upper bound if its
   * coefficient is positive. It is infinite if nothing follows.
   */
  double impliedBound(int entry, double taken) {
    double a = coefficient(entry);
    if (unbounded >= 0 && unbounded != entry) {
      return a * Double.POSITIVE_INFINITY;
    }
    double bound = (unbounded == entry ? 0 : restingBound(entry)) + (room - taken) / a;
    double doubt = 1e-15 * size / Math.abs(a);
    if (problem.integer[column(entry)]) {
      double margin = Domain.WHOLE_WITHIN * Math.max(1, 1 / Math.abs(a)) + doubt;
      return a > 0 ? Math.floor(bound + margin) : Math.ceil(bound - margin);
    }
    return doubt < 1e-10 ? bound : bound + Math.copySign(doubt, a);
  }

  private double restingBound(int entry) {
    return coefficient(entry) > 0 ? lower[column(entry)] : upper[column(entry)];
  }

  private boolean measure(double side, double limit) {
    sign = side;
    room = side * limit;
    size = Math.abs(limit);
    unbounded = -1;
    for (int k = from; k < to && size < LARGEST_SIZE; k++) {
      double least = coefficient(k) * restingBound(k);
      if (Double.isInfinite(least) && unbounded < 0) {
        unbounded = k;
      } else {
        room -= least;
        size += Math.abs(least);
      }
    }
    return size < LARGEST_SIZE;
  }
}
