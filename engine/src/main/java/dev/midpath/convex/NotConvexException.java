package dev.midpath.convex;

import dev.midpath.core.Functions;

/** A model that is not convex, or not provably so. The public API turns it into a message. */
public final class NotConvexException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public static final int NO_COLUMN = -1;

  /** The row at fault, or {@link Functions#OBJECTIVE}. */
  public final int row;

  /** A column in a direction along which Q bends downward, if the fault is in Q. */
  public final int column;

  /** Whether the user's word could stand in for a proof. */
  public final boolean mayBeAssumed;

  public NotConvexException(int column) {
    this(Functions.OBJECTIVE, column, false);
  }

  public NotConvexException(int row, int column, boolean mayBeAssumed) {
    super("no convexity in row " + row + ", column " + column);
    this.row = row;
    this.column = column;
    this.mayBeAssumed = mayBeAssumed;
  }
}
