package dev.midpath.generation;

import dev.midpath.core.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem of which only a part is written down, and the means to find the rest. */
public interface Oracle {
  /** What kind of point is shown. */
  enum Stage {
    EARLY,
    CONVERGED,
    /** It becomes a solution unless a lazy row cuts it off. */
    CANDIDATE
  }

  /** The rows that are always there, and the columns so far. */
  Problem stated();

  /** A point inside the hull of the solutions, if one is known. */
  double @Nullable [] centre();

  /** Whether there may be columns beyond those stated. */
  boolean prices();

  boolean hasLazyRows();

  List<GeneratedRow> lazyRows(double[] x, Stage stage);

  List<GeneratedRow> cuts(double[] x, Stage stage);

  /** Points that may be solutions. */
  List<double[]> round(double[] x, Stage stage);

  /**
   * Appends columns of negative reduced cost to {@link #stated}, and their terms to the rows.
   *
   * @param y the duals of the stated rows, and then of these
   * @param costWeight one; or zero if the costs do not count, as for a Farkas ray
   */
  void price(double[] y, List<GeneratedRow> rows, double costWeight);
}
