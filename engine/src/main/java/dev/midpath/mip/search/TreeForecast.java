package dev.midpath.mip.search;

/**
 * Tells from the course of a tree's bound and width whether most of its work is still ahead.
 *
 * <p>It keeps the bound as it was at about half of the work so far. A straight line from there
 * through the present bound says how long the gap will last. Bounds rise ever more slowly, so that
 * is too hopeful, and a tree that it calls long is long.
 */
final class TreeForecast {
  /** A long tree needs this many more stretches like the last. */
  private static final double STRETCHES_AHEAD = 2;

  /** The bound is noted each time that the work has grown by this factor. */
  private static final double GROWTH = Math.sqrt(2);

  private double older = Double.NEGATIVE_INFINITY;
  private double newer = Double.NEGATIVE_INFINITY;
  private double newest = Double.NEGATIVE_INFINITY;
  private double nextNote;
  private double bound;
  private long open;
  private long mostOpen;

  void note(double treeWork, double treeBound, long openNodes) {
    if (treeWork >= nextNote) {
      older = newer;
      newer = newest;
      newest = treeBound;
      nextNote = GROWTH * treeWork;
    }
    bound = treeBound;
    open = openNodes;
    mostOpen = Math.max(mostOpen, open);
  }

  /** A tree that has shrunk to half of its greatest width has most of its work behind it. */
  boolean isLong(double objective) {
    return 2 * open > mostOpen && STRETCHES_AHEAD * (bound - older) < objective - bound;
  }
}
