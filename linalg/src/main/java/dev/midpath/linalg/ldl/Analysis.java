package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;

/**
 * What a pattern will cost to factor in a given order, and the source of its factors.
 *
 * <p>An analysis holds only the elimination tree and the column counts, which take time nearly
 * linear in the entries of the matrix, so several patterns and orders can be compared before any
 * factor is laid out. It is immutable, and threads may share it.
 */
public final class Analysis {
  /**
   * Where one backend takes over from another, which depends on the machine.
   *
   * @param supernodalFlopsPerEntry below this many flops per entry of L, columns are too short for
   *     dense panels to pay
   * @param denseFlopShare from this share of a full triangle's flops, skipping zeros saves nothing
   */
  public record BreakEven(double supernodalFlopsPerEntry, double denseFlopShare) {
    public static final BreakEven DEFAULT = new BreakEven(20, 0.7);

    public BreakEven {
      if (!(denseFlopShare > 0 && denseFlopShare <= 1)) {
        throw new IllegalArgumentException("a share of the flops must be above 0 and at most 1");
      }
    }
  }

  /** Waking other threads for fewer flops than this costs more than it saves. */
  private static final double LEAST_SHARED_FLOPS = 2e6;

  private final SymmetricPattern pattern;
  private final EliminationTree tree;
  private final long factorNonzeros;
  private final double flops;

  private Analysis(SymmetricPattern pattern, EliminationTree tree) {
    this.pattern = pattern;
    this.tree = tree;
    long entries = 0;
    double squares = 0;
    for (int count : tree.count) {
      entries += count;
      squares += (double) count * count;
    }
    factorNonzeros = entries;
    flops = squares;
  }

  /**
   * Analyses {@code pattern} with {@code order[k]} eliminated k-th. The factors may use another
   * order with the same fill. The pattern is kept and must not change.
   */
  public static Analysis of(SymmetricPattern pattern, int[] order) {
    return of(pattern, order, new Pace(() -> false));
  }

  /**
   * The same at a caller's pace.
   *
   * @throws Pace.Stopped if that says to stop
   */
  public static Analysis of(SymmetricPattern pattern, int[] order, Pace pace) {
    if (order.length != pattern.order) {
      throw new IllegalArgumentException(
          "An order of " + order.length + " indices for a matrix of order " + pattern.order);
    }
    return new Analysis(pattern, new EliminationTree(pattern, order, pace));
  }

  /** The entries of L with its diagonal, without the zeros that a backend may store. */
  public long factorNonzeros() {
    return factorNonzeros;
  }

  /** The sum of the squared column counts: about n³/3 for a full matrix. */
  public double flops() {
    return flops;
  }

  /** The {@link #flops} for each entry of L, or zero for an empty matrix. */
  public double flopsPerEntry() {
    return flops / Math.max(1, factorNonzeros);
  }

  /** The {@link #flops} as a share of those of a full matrix of the same order. */
  public double flopShare() {
    double order = pattern.order;
    return flops / Math.max(1, order * (order + 1) * (2 * order + 1) / 6);
  }

  /** The backend that is expected to factor and solve fastest where nothing was measured. */
  public Backend cheapestBackend() {
    return cheapestBackend(BreakEven.DEFAULT);
  }

  /** The backend that is expected to factor and solve fastest. */
  public Backend cheapestBackend(BreakEven breakEven) {
    if (flopsPerEntry() <= breakEven.supernodalFlopsPerEntry) {
      return Backend.SIMPLICIAL;
    }
    return flopShare() >= breakEven.denseFlopShare ? Backend.DENSE : Backend.SUPERNODAL;
  }

  /**
   * Lays out a new factor with its own workspace.
   *
   * @throws FactorTooLargeException if it cannot fit in Java's arrays or in the whole heap
   */
  public Ldl newFactor(Backend backend, Kernels kernels) {
    return newFactor(backend, kernels, new Team(1));
  }

  /** The same for a team of threads, whose size changes no bit of any result. */
  public Ldl newFactor(Backend backend, Kernels kernels, Team team) {
    return newFactor(backend, kernels, team, new Pace(() -> false));
  }

  /**
   * The same at a caller's pace.
   *
   * @throws Pace.Stopped if that says to stop
   */
  public Ldl newFactor(Backend backend, Kernels kernels, Team team, Pace pace) {
    return new LeftLookingLdl(
        structure(backend, pace), kernels, flops < LEAST_SHARED_FLOPS ? new Team(1) : team);
  }

  /** What such a factor's methods should take. This lays the factor out, but stores no panel. */
  public Forecast forecast(Backend backend, Kernels kernels) {
    return new Forecast(
        structure(backend, new Pace(() -> false)),
        Costs.multiplyAdd(kernels),
        flops < LEAST_SHARED_FLOPS ? 1 : Integer.MAX_VALUE);
  }

  private Structure structure(Backend backend, Pace pace) {
    Layout layout =
        switch (backend) {
          case DENSE -> Layout.dense(tree);
          case SUPERNODAL -> Layout.supernodal(tree);
          case SIMPLICIAL -> Layout.simplicial(tree);
        };
    return new Structure(pattern, layout, pace);
  }
}
