package dev.midpath.mip.separate;

/** Looks for inequalities of one family that every integer solution meets and a vertex does not. */
interface Separator {
  /**
   * Offers what it finds to the collector, and stops early once the collector's effort is spent.
   */
  void separate(Vertex vertex, CutCollector collector);
}
