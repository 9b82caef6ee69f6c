package dev.midpath.mip.constraint;

/**
 * Notices that a node's rounds have stopped raising its bound, so that branching is the better
 * step.
 */
final class TailingOff {
  /** The root's rows serve the whole tree, and a degenerate LP can stand still for long. */
  private static final int ROOT_PATIENCE = 100;

  private static final int NODE_PATIENCE = 4;

  /** Progress is this share of the gap, or of the bound while there is no cutoff. */
  private static final double SHARE_OF_GAP = 0.01;

  private static final double SHARE_OF_BOUND = 1e-5;

  private int patience;
  private double reference = Double.NEGATIVE_INFINITY;
  private int idleRounds;

  /** Takes the bound at the end of a round, and says whether it is progress. */
  boolean observe(double bound, double cutoff) {
    double needed =
        Double.isFinite(cutoff)
            ? SHARE_OF_GAP * (cutoff - bound)
            : SHARE_OF_BOUND * Math.abs(bound);
    boolean progress = bound > reference && !(bound - reference < needed);
    reference = progress ? bound : reference;
    idleRounds = progress ? 0 : idleRounds + 1;
    return progress;
  }

  void reset(boolean atRoot) {
    patience = atRoot ? ROOT_PATIENCE : NODE_PATIENCE;
    reference = Double.NEGATIVE_INFINITY;
    idleRounds = 0;
  }

  boolean hasSetIn() {
    return idleRounds >= patience;
  }
}
