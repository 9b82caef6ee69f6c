package dev.midpath.convex;

/** An objective that is not convex. The public API turns it into a message with a name. */
public final class NotConvexException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The objective bends downward along a direction in which this column moves. */
  public final int column;

  public NotConvexException(int column) {
    super("the objective is not convex in column " + column);
    this.column = column;
  }
}
