package dev.midpath.linalg.ordering;

import dev.midpath.linalg.parallel.TaskPool;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.function.BooleanSupplier;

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

  private NestedDissection() {}

  /**
   * Returns the order of elimination: entry {@code k} is the index eliminated k-th. Once {@code
   * stop} says true, the result is still a permutation, but of no useful quality.
   */
  public static int[] order(SymmetricPattern pattern, BooleanSupplier stop) {
    return order(pattern, stop, new Team(1));
  }

  /** Returns the same order on a team of threads, all of which poll {@code stop}. */
  public static int[] order(SymmetricPattern pattern, BooleanSupplier stop, Team team) {
    DenseRows dense = new DenseRows(pattern, DENSE_FACTOR);
    int[] stage = stages(pattern, dense, new TaskPool(team), stop);
    return MinimumDegree.order(pattern, dense, stage, stop);
  }

  private static int[] stages(
      SymmetricPattern pattern, DenseRows dense, TaskPool pool, BooleanSupplier stop) {
    Compression compression = new Compression(WeightedGraph.of(pattern, dense));
    int[] stageOfVertex = SeparatorTree.stages(compression.graph, pool, stop);
    int[] stage = new int[pattern.order];
    for (int j = 0; j < stage.length; j++) {
      stage[j] = stageOfVertex[compression.vertexOf[j]];
    }
    return stage;
  }
}
