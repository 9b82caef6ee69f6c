package dev.midpath.core;

/** What a search counts beyond nodes and iterations, with Zabinyako's names in brackets. */
public final class SearchCounts {
  /** The iterations of the first relaxation (it0). */
  public long rootIterations;

  /** The iterations until the best solution was found (its). */
  public long bestIterations;

  /** The greatest depth of the tree (k). */
  public int depth;

  /** How often the incumbent improved (ki). */
  public long solutions;

  /** The sides of a split that a penalty closed, each forcing its column to the other (P1). */
  public long sidesClosed;

  /** The nodes that their penalties closed although their own bound did not (P2). */
  public long nodesClosed;

  /** The most nodes that were open at once. */
  public int mostOpen;

  /** The rounds in which cuts joined the LP below the root. */
  public long nodeCutRounds;

  /** The counted work that workers did beside the busiest of each round. The rest is serial. */
  public double overlappedWork;

  /** The cubes that the ray method searched. */
  public int cubes;

  /** The objective that the ray method found, or infinity. */
  public double rayObjective = Double.POSITIVE_INFINITY;
}
