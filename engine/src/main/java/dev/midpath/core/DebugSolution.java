package dev.midpath.core;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A known optimal solution, in one problem's columns, that the solver's steps are held against.
 *
 * <p>A step that excludes the solution reports itself, and only the first report is kept.
 */
public final class DebugSolution {
  private static final double TOLERANCE = 1e-5;

  private final double[] x;

  /** Shared by this solution's forms in all the problems of one solve. */
  private final AtomicReference<@Nullable String> culprit;

  public DebugSolution(double[] x) {
    this(x, new AtomicReference<>());
  }

  private DebugSolution(double[] x, AtomicReference<@Nullable String> culprit) {
    this.x = x;
    this.culprit = culprit;
  }

  /** The same solution as a point of another problem. */
  public DebugSolution in(double[] otherColumns) {
    return new DebugSolution(otherColumns, culprit);
  }

  public double value(int column) {
    return x[column];
  }

  /** Whether a value of the solution, or a sum of terms of this size, lies between two limits. */
  public static boolean fits(double lower, double value, double upper, double size) {
    double allowed = TOLERANCE * Math.max(1, size);
    return lower - value <= allowed && value - upper <= allowed;
  }

  public void excludedBy(String step) {
    culprit.compareAndSet(null, step);
  }

  /** The first step that excluded the solution, if any has. */
  public @Nullable String culprit() {
    return culprit.get();
  }
}
