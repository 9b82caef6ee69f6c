package dev.midpath.linalg;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.ldl.Analysis.BreakEven;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.linalg.ldl.Ldl;
import dev.midpath.linalg.ordering.MinimumDegree;
import dev.midpath.linalg.ordering.NestedDissection;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.profile.ProfileSearch;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The pattern of a sparse symmetric matrix, with an order of elimination that keeps its factor
 * small. It is immutable, and any number of threads and factors may share it.
 *
 * <pre>{@code
 * SparseFactor factor = SparseAnalysis.of(start, index).newFactor();
 * factor.factor(values);
 * factor.solve(rightHandSide);
 * }</pre>
 */
public final class SparseAnalysis {

  /** A smaller matrix does not earn back the compiling of the vector kernels, even if repeated. */
  private static final double VECTOR_FROM_FLOPS = 1e6;

  private final Triangle triangle;
  private final Analysis analysis;

  private SparseAnalysis(Triangle triangle, Analysis analysis) {
    this.triangle = triangle;
    this.analysis = analysis;
  }

  /**
   * Analyses one triangle, lower or upper, in compressed sparse columns or rows. Column j holds the
   * rows {@code index[start[j]]} up to but not including {@code index[start[j + 1]]}, in any order.
   * Entries in one place add up. The arrays are not kept.
   *
   * @throws IllegalArgumentException if a start or an index is out of range, or if there are
   *     entries on both sides of the diagonal
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public static SparseAnalysis of(int[] start, int[] index) {
    Objects.requireNonNull(start, "the argument 'start' is null");
    Objects.requireNonNull(index, "the argument 'index' is null");
    Triangle triangle = new Triangle(start, index);
    SymmetricPattern pattern = triangle.pattern;
    BooleanSupplier stop = Thread.currentThread()::isInterrupted;
    Analysis best = Analysis.of(pattern, MinimumDegree.order(pattern, stop));
    if (NestedDissection.isWorthTrying(pattern, best.flops(), true)) {
      Analysis dissected = Analysis.of(pattern, NestedDissection.order(pattern, stop));
      best = dissected.flops() < best.flops() ? dissected : best;
    }
    if (stop.getAsBoolean()) {
      throw new CancellationException("the analysis was interrupted");
    }
    return new SparseAnalysis(triangle, best);
  }

  /** Returns the number of rows, which is also that of columns. */
  public int order() {
    return triangle.pattern.order;
  }

  /** Returns the number of entries that a factor has, its diagonal included. */
  public long factorNonzeros() {
    return analysis.factorNonzeros();
  }

  /** Returns the floating-point operations of one factorisation: about n³/3 for a full matrix. */
  public double flops() {
    return analysis.flops();
  }

  /**
   * Allocates a factor that works on the calling thread alone.
   *
   * @throws OutOfMemoryError if it does not fit in the heap
   */
  public SparseFactor newFactor() {
    return newFactor(1);
  }

  /**
   * Allocates a factor that may use this many threads, the caller's included. They last only for
   * one factorisation, and their number changes no bit of any result.
   *
   * @throws IllegalArgumentException if {@code threads} is below 1
   * @throws OutOfMemoryError if the factor does not fit in the heap
   */
  public SparseFactor newFactor(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    Team team = new Team(threads);
    try {
      return new SparseFactor(triangle, newLdl(team), team);
    } catch (FactorTooLargeException tooLarge) {
      throw (OutOfMemoryError) new OutOfMemoryError(tooLarge.getMessage()).initCause(tooLarge);
    }
  }

  private Ldl newLdl(Team team) {
    Kernels kernels = Kernels.scalar();
    BreakEven breakEven = BreakEven.DEFAULT;
    if (analysis.flops() >= VECTOR_FROM_FLOPS) {
      ProfileSearch.Found found = new ProfileSearch().find();
      kernels = found.kernels();
      kernels.warmUp();
      breakEven = found.profile().breakEven();
    }
    return analysis.newFactor(analysis.cheapestBackend(breakEven), kernels, team);
  }
}
