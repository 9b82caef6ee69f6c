package dev.midpath;

import dev.midpath.core.Oracle;
import java.util.Arrays;

/** Values of a model's variables, as a {@link Separator} or a {@link Heuristic} is shown them. */
public final class RelaxedPoint {
  private final Snapshot model;
  private final double[] x;
  private final Oracle.Point kind;

  RelaxedPoint(Snapshot model, double[] x, Oracle.Point kind) {
    this.model = model;
    this.x = x;
    this.kind = kind;
  }

  /** The same for a model whose columns are the first of this one's. */
  RelaxedPoint seenFrom(Snapshot original) {
    int count = original.columns.count();
    return new RelaxedPoint(original, x.length == count ? x : Arrays.copyOf(x, count), kind);
  }

  /**
   * Returns a variable's value, which is within its bounds.
   *
   * @throws IllegalArgumentException if the variable was not in the model at this point
   */
  public double value(Variable variable) {
    return x[model.index(variable)];
  }

  /** Returns a new array of all values, by {@link Variable#index}. */
  public double[] values() {
    return x.clone();
  }

  /**
   * Returns whether this is an iterate of the interior point that has not converged. Few of its
   * values are at a bound, and a quick search for rows is enough.
   */
  public boolean isEarly() {
    return kind == Oracle.Point.EARLY;
  }

  /**
   * Returns whether the point becomes a solution unless a lazy row is returned for it. Its integer
   * variables are then whole numbers exactly. Only here must a search for lazy rows miss nothing.
   */
  public boolean isCandidate() {
    return kind == Oracle.Point.CANDIDATE;
  }
}
