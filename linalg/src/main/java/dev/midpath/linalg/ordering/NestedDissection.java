package dev.midpath.linalg.ordering;

import dev.midpath.linalg.parallel.TaskPool;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The multilevel nested dissection ordering.
 *
 * <p>When a separator is eliminated after the parts that it separates, no fill joins those parts.
 * The {@link SeparatorTree} says only which rows must wait for which. {@link MinimumDegree} then
 * orders the whole matrix under those constraints, so that each leaf sees the separators around it
 * (Liu; Pellegrini, Roman and Amestoy).
 *
 * <p>It takes several times as long as minimum degree and does not always give less fill.
 */
public final class NestedDissection {
  /**
   * Where {@link DenseRows} begin. They act as a top separator that nobody chose, so fewer are set
   * aside than for minimum degree.
   */
  private static final double DENSE_FACTOR = 20;

  /**
   * Dissection takes as long as some thousands of flops for each entry of the matrix, and saves a
   * part of some thirty factorisations. A matrix that is factored far more often gets it sooner.
   */
  private static final double WORTH_FROM_FLOPS_PER_ENTRY = 3000;

  private static final double WORTH_FROM_FLOPS = 1e8;
  private static final double EAGERNESS_IF_OFTEN = 6;

  private NestedDissection() {}

  /**
   * Whether dissection may repay its time, on a pattern whose best factor so far has these flops.
   */
  public static boolean isWorthTrying(
      SymmetricPattern pattern, double flops, boolean factoredOften) {
    return flops >= WORTH_FROM_FLOPS
        && flops * (factoredOften ? EAGERNESS_IF_OFTEN : 1)
            >= WORTH_FROM_FLOPS_PER_ENTRY * pattern.nonzeros();
  }

  /**
   * Returns the order of elimination: entry {@code k} is the index eliminated k-th. Once {@code
   * stop} says true, the result is still a permutation, but of no useful quality.
   */
  public static int[] order(SymmetricPattern pattern, BooleanSupplier stop) {
    return order(pattern, stop, new Team(1));
  }

  /** Returns the same order on a team of threads, all of which poll {@code stop}. */
  public static int[] order(SymmetricPattern pattern, BooleanSupplier stop, Team team) {
    try {
      DenseRows dense = new DenseRows(pattern, DENSE_FACTOR, new Pace(stop));
      int[] stage = stages(pattern, dense, new TaskPool(team), stop);
      return MinimumDegree.order(pattern, dense, stage, stop);
    } catch (Pace.Stopped stopped) {
      return IntStream.range(0, pattern.order).toArray();
    }
  }

  private static int[] stages(
      SymmetricPattern pattern, DenseRows dense, TaskPool pool, BooleanSupplier stop) {
    Compression compression = new Compression(WeightedGraph.of(pattern, dense), new Pace(stop));
    int[] stageOfVertex = SeparatorTree.stages(compression.graph, pool, stop);
    int[] stage = new int[pattern.order];
    for (int j = 0; j < stage.length; j++) {
      stage[j] = stageOfVertex[compression.vertexOf[j]];
    }
    return stage;
  }
}
