package dev.midpath.linalg.ldl;

import dev.midpath.linalg.dense.Kernels;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.SymmetricPattern;

/**
 * What a pattern will cost to factor in a given order, and the source of its factors.
 *
 * <p>An analysis holds only the elimination tree and the column counts, which take time nearly
 * linear in the entries of the matrix, so several patterns and orders can be compared before any
 * factor is laid out. It is immutable, and threads may share it.
 */
public final class Analysis {
  /** Below this many flops per entry of L, columns are too short for dense panels to pay. */
  private static final double SUPERNODAL_FROM_FLOPS_PER_ENTRY = 20;

  /** From this share of a full triangle's flops, skipping the zeros saves nothing. */
  private static final double DENSE_FROM_FLOP_SHARE = 0.7;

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
    if (order.length != pattern.order) {
      throw new IllegalArgumentException(
          "An order of " + order.length + " indices for a matrix of order " + pattern.order);
    }
    return new Analysis(pattern, new EliminationTree(pattern, order));
  }

  /** The entries of L with its diagonal, without the zeros that a backend may store. */
  public long factorNonzeros() {
    return factorNonzeros;
  }

  /** The sum of the squared column counts: about n³/3 for a full matrix. */
  public double flops() {
    return flops;
  }

  /** The backend that is expected to factor and solve fastest. */
  public Backend cheapestBackend() {
    if (flops <= SUPERNODAL_FROM_FLOPS_PER_ENTRY * factorNonzeros) {
      return Backend.SIMPLICIAL;
    }
    double order = pattern.order;
    double fullFlops = order * (order + 1) * (2 * order + 1) / 6;
    return flops >= DENSE_FROM_FLOP_SHARE * fullFlops ? Backend.DENSE : Backend.SUPERNODAL;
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
    Layout layout =
        switch (backend) {
          case DENSE -> Layout.dense(tree);
          case SUPERNODAL -> Layout.supernodal(tree);
          case SIMPLICIAL -> Layout.simplicial(tree);
        };
    return new LeftLookingLdl(
        pattern, layout, kernels, flops < LEAST_SHARED_FLOPS ? new Team(1) : team);
  }
}
