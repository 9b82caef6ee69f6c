package dev.midpath.core;

import org.jspecify.annotations.Nullable;

/**
 * A known optimal solution, in one problem's columns, that the solver's steps are held against.
 *
 * <p>A step that excludes the solution reports itself, and only the first report is kept. Some
 * reductions rightly discard one optimum for another that is as good; those {@link #move} it.
 */
public final class DebugSolution {
  private static final double TOLERANCE = 1e-5;

  private final double[] x;
  private final Verdict verdict;

  /** Shared by the witnesses of one solve, through all its problems. */
  private static final class Verdict {
    volatile @Nullable String culprit;
  }

  public DebugSolution(double[] x) {
    this(x, new Verdict());
  }

  private DebugSolution(double[] x, Verdict verdict) {
    this.x = x;
    this.verdict = verdict;
  }

  /** The same solution as a point of another problem. */
  public DebugSolution in(double[] otherColumns) {
    return new DebugSolution(otherColumns, verdict);
  }

  public double value(int column) {
    return x[column];
  }

  /** Follows a reduction that keeps some optimum, but perhaps not this one. */
  public void move(int column, double value) {
    x[column] = value;
  }

  /** Whether a value of the solution, or a sum of terms of this size, lies between two limits. */
  public static boolean fits(double lower, double value, double upper, double size) {
    double allowed = TOLERANCE * Math.max(1, size);
    return lower - value <= allowed && value - upper <= allowed;
  }

  public synchronized void excludedBy(String step) {
    if (verdict.culprit == null) {
      verdict.culprit = step;
    }
  }

  /** The first step that excluded the solution, if any has. */
  public @Nullable String culprit() {
    return verdict.culprit;
  }
}
