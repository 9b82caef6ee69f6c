package dev.midpath.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's callbacks: the means to find the part of a problem that is not written down. It may be
 * asked only on the thread that began the solve.
 */
public interface Oracle {
  /** What kind of point is shown. */
  enum Point {
    /** An iterate of the interior point that has not converged. */
    EARLY,
    CONVERGED,
    /** It becomes a solution unless a lazy row cuts it off. */
    CANDIDATE
  }

  /** The kinds of callback. */
  enum Kind {
    LAZY_ROWS,
    CUTS,
    PRICER,
    HEURISTIC
  }

  /** A new column's coefficient in the generated row at some place of the pricer's list. */
  record Term(int place, int column, double value) {}

  /** The rows that are always there, and the columns so far. */
  Problem stated();

  boolean has(Kind kind);

  /** The step of which the optimum less the offset is a multiple, by the user's word; or zero. */
  default double objectiveStep() {
    return 0;
  }

  /** A point inside the hull of the solutions, if one is known. */
  double @Nullable [] centre();

  /** The lazy rows and cuts that x violates beyond the tolerance. A candidate gets no cuts. */
  List<GeneratedRow> separate(double[] x, Point kind, double tolerance);

  /** Points that may be solutions. */
  List<double[]> round(double[] x, Point kind);

  /**
   * Appends columns of negative reduced cost to {@link #stated}, and returns their terms in the
   * generated rows.
   *
   * @param y the duals of the stated rows, and then of the generated rows with these sources
   * @param costWeight one; or zero if the costs do not count, as for a Farkas ray
   * @param lower the columns' lower bounds at the node
   */
  List<Term> price(
      double[] y, List<Object> sources, double costWeight, double[] lower, double[] upper);
}
