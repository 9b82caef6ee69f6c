package dev.midpath.presolve;

import dev.midpath.core.Gates;
import java.util.BitSet;

/**
 * How far presolve may go, given what the search will add to the problem.
 *
 * @param probes whether to probe, which is the dearest rule
 * @param rowsToCome whether lazy rows may cut off any point, so that every feasible one must be
 *     kept. Implies {@code mapsRows}
 * @param mapsRows whether every original column must be an affine function of the remaining ones,
 *     so that rows over the original columns can be {@linkplain ReducedMip#carry carried} over
 * @param gates conditions beside the rows. Their columns and binaries stay in the problem
 * @param kept the columns that the search wants to branch on. They go only if they are fixed
 * @param goneBefore the columns that an earlier presolve of the model removed. They are the first
 *     to be substituted again, so that the two results are alike where the model is
 */
public record Limits(
    boolean probes,
    boolean rowsToCome,
    boolean mapsRows,
    Gates gates,
    BitSet kept,
    BitSet goneBefore) {
  /** For a problem that its rows describe in full. */
  public static final Limits NONE = new Limits(true, false, false, Gates.NONE);

  public Limits {
    mapsRows |= rowsToCome;
  }

  public Limits(boolean probes, boolean rowsToCome, boolean mapsRows, Gates gates) {
    this(probes, rowsToCome, mapsRows, gates, new BitSet(), new BitSet());
  }
}
