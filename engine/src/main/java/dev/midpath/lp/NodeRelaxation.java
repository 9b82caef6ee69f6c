package dev.midpath.lp;

import dev.midpath.check.Proof;
import org.jspecify.annotations.Nullable;

/**
 * The LP relaxation as the tree sees it: one problem solved again and again under changing bounds
 * on its integer columns. What the getters say is valid until the next solve.
 */
public interface NodeRelaxation {
  /** How a solve ended. */
  enum Verdict {
    /** The values are optimal. */
    SOLVED,
    /** Stopped before the optimum, because some integer column is heading for a fraction. */
    FRACTIONAL,
    /** The bound reached the cutoff. */
    CUT_OFF,
    INFEASIBLE,
    UNBOUNDED,
    /** The deadline came. The bound is still valid. */
    STOPPED,
    /** Nothing could be established. The bound is still valid. */
    FAILED
  }

  /** Makes the next solve, and only that one, start from a stored warm start. */
  void startFrom(double[] slab, int offset);

  /**
   * Solves under bounds that lie within the problem's own. Only those of the columns that the
   * relaxation was made to follow, its integers at least, are read.
   *
   * @param mayStopEarly whether {@link Verdict#FRACTIONAL} is an acceptable answer
   */
  Verdict solve(double[] lower, double[] upper, double cutoff, boolean mayStopEarly);

  /** Goes on with a solve that ended {@link Verdict#FRACTIONAL}, under the same arguments. */
  Verdict resume(double[] lower, double[] upper, double cutoff);

  /**
   * Solves for a heuristic or for strong branching, going on from the last solve. Only {@link
   * Verdict#CUT_OFF} and {@link Verdict#INFEASIBLE} are checked. At the limit it is {@link
   * Verdict#STOPPED}, with an estimate.
   */
  Verdict probe(double[] lower, double[] upper, double cutoff, int mostIterations);

  /** Remembers the last solve's state; false if probes from it would be no cheaper than nodes. */
  boolean mark();

  /** Returns to the marked state, whose bounds are given again. */
  void rollBack(double[] lower, double[] upper);

  /**
   * The proof of the last bound or infeasibility, or null if it has none in that form. It may leave
   * out the columns that are fixed at zero.
   */
  @Nullable Proof proof();

  /** The same with every column, so that it also holds under wider bounds. */
  default @Nullable Proof wholeProof() {
    return proof();
  }

  /** All work so far, in units of about one sparse multiply-add. */
  double work();

  /** A proven lower bound on the objective, possibly minus infinity. */
  double bound();

  /** The best guess at the relaxation's optimum. */
  double estimate();

  /** After {@link Verdict#FRACTIONAL}: about how far the estimate may be off. */
  double uncertainty();

  /** The value of each column, within its bounds. The array is the relaxation's own. */
  double[] values();

  /** After {@link Verdict#FRACTIONAL}: whether this column is one that looks fractional. */
  boolean looksFractional(int column);

  /** How many doubles a warm start takes. */
  int warmStartLength();

  /** Stores a warm start for the children; false if the last solve left nothing worth storing. */
  boolean saveWarmStart(double[] slab, int offset);
}
