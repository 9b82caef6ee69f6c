package dev.midpath.generation;

import dev.midpath.check.Proof;
import dev.midpath.core.Problem;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns' bounds at the current node: the master's own, tightened by a chain of changes. */
final class Box {
  /** A reduced cost must rule a value out by this share of a unit, for fear of rounding. */
  private static final double CLEARANCE = 1e-6;

  /**
   * One column's tighter bounds, and the changes before it. Nodes share what they have in common.
   */
  static final class Change {
    final @Nullable Change earlier;
    final int column;
    final double lower;
    final double upper;

    Change(@Nullable Change earlier, int column, double lower, double upper) {
      this.earlier = earlier;
      this.column = column;
      this.lower = lower;
      this.upper = upper;
    }
  }

  @Nullable Change last;

  /** The lowest cutoff by which values were ruled out. Solutions that good may have been lost. */
  double leastCutoff = Double.POSITIVE_INFINITY;

  private final double integrality;

  Box(double integrality) {
    this.integrality = integrality;
  }

  /** The master under these bounds, which are whole numbers for its integer columns. */
  Problem restrict(Problem master) {
    double[] lower = master.lower.clone();
    double[] upper = master.upper.clone();
    for (int j : master.integerColumns()) {
      lower[j] = Math.ceil(lower[j] - integrality) + 0.0;
      upper[j] = Math.floor(upper[j] + integrality);
    }
    for (Change change = last; change != null; change = change.earlier) {
      lower[change.column] = Math.max(lower[change.column], change.lower);
      upper[change.column] = Math.min(upper[change.column], change.upper);
    }
    return master.withBounds(lower, upper);
  }

  /**
   * Rules out the integer values at which a proof reaches the cutoff. The proof is for this LP, and
   * must not reach the cutoff as it stands.
   */
  void tighten(Problem lp, Proof proof, double cutoff) {
    for (int j : lp.integerColumns()) {
      double rate = proof.coefficient[j];
      double reach = Math.floor((cutoff - proof.value) / Math.abs(rate) + CLEARANCE);
      double from = rate > 0 ? lp.lower[j] : lp.upper[j];
      if (reach < lp.upper[j] - lp.lower[j] && Double.isFinite(from)) {
        last = new Change(last, j, rate > 0 ? from : from - reach, rate > 0 ? from + reach : from);
        leastCutoff = cutoff;
      }
    }
  }

  /** Whether the changes leave some column no value. */
  boolean isEmpty(Problem master) {
    Problem lp = restrict(master);
    return IntStream.range(0, lp.columns()).anyMatch(j -> lp.lower[j] > lp.upper[j]);
  }
}
