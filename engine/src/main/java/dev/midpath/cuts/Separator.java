package dev.midpath.cuts;

/** Looks for inequalities of one family that every integer solution meets and a vertex does not. */
interface Separator {
  /** Offers what it finds to the harvest, and stops early once the harvest's effort is spent. */
  void separate(Vertex vertex, Harvest harvest);
}
