package dev.midpath.mip.separate;

/**
 * Looks for inequalities of one family that every integer solution meets and a {@link Vertex} does
 * not. It owns its buffers, so a call allocates nothing.
 */
interface CutFamily {
  /** Offers what it finds to the {@link CutCollector}, until its ration of work is spent. */
  void separate();
}
