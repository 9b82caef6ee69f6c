package dev.midpath.core;

import org.jspecify.annotations.Nullable;

/**
 * Values x and row duals y of an LP, with the basis that they belong to if they are a vertex.
 *
 * <p>The reduced costs are c − Aᵀy. A positive dual or reduced cost prices the lower limit of its
 * row or column, and a negative one the upper.
 */
public final class LpSolution {
  public final double[] x;
  public final double[] y;
  public final @Nullable Basis basis;

  public LpSolution(double[] x, double[] y, @Nullable Basis basis) {
    this.x = x;
    this.y = y;
    this.basis = basis;
  }
}
