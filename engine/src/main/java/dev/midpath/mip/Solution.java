package dev.midpath.mip;

/** A solution that has passed the check on the problem as given, in that problem's columns. */
public final class Solution {
  public final double[] x;
  public final double objective;

  /** What found it, for the log. */
  public final String source;

  public Solution(double[] x, double objective, String source) {
    this.x = x;
    this.objective = objective;
    this.source = source;
  }
}
