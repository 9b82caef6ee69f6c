package dev.midpath.mip.relax;

/**
 * A method that solves a {@link NodeLp} again and again, and leaves its checked results there.
 * Where it ends {@link Verdict#FAILED}, the {@link Relaxation} turns to other means. The operations
 * are described there.
 */
interface Engine {
  /** Follows a load of the rows, which may also have brought columns. */
  void followRows();

  Verdict probe(double[] lower, double[] upper, double cutoff, int mostIterations);

  boolean mark();

  Verdict trial(double[] lower, double[] upper, double cutoff, int mostPivots);

  void rollBack(double[] lower, double[] upper);

  int warmStartLength();

  void saveWarmStart(double[] slab, int offset);

  /** The cuts that the warm start names are loaded already. */
  void startFrom(double[] slab, int offset);
}
