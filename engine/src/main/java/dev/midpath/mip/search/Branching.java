package dev.midpath.mip.search;

/** How to split a node, and what is known of the two children. */
public final class Branching {
  public int column;

  /** The column's value in the relaxation. */
  public double value;

  /** The down child keeps values up to this, and the up child those from one more. */
  public double split;

  public boolean upFirst;

  /** What is proved of each child, which may be less than of the node. */
  public double downBound;

  public double upBound;

  /** The expected rise from the node's objective to the best solution below each child. */
  public double downRise;

  public double upRise;

  /** Chooses the split, with the up child first and nothing known of either. */
  public void splitAt(int chosen, double at, double below) {
    column = chosen;
    value = at;
    split = below;
    upFirst = true;
    downBound = Double.NEGATIVE_INFINITY;
    upBound = Double.NEGATIVE_INFINITY;
    downRise = 0;
    upRise = 0;
  }
}
