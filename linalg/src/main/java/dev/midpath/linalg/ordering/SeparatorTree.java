package dev.midpath.linalg.ordering;

import dev.midpath.linalg.parallel.TaskPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Cuts a graph by separators, and its parts again, until the parts are small.
 *
 * <p>Each part is a task whose random numbers depend on the part alone, and tasks write to disjoint
 * vertices, so the result does not depend on which thread runs what, or when.
 */
final class SeparatorTree {
  /**
   * A part is left whole when it has at most this share of the vertices, within the bounds below.
   * Nearly all the flops belong to the top separators, while every level takes as long to cut.
   */
  private static final double LEAF_SHARE = 0.02;

  private static final int LEAST_LEAF_LIMIT = 200;
  private static final int GREATEST_LEAF_LIMIT = 4000;

  /**
   * An attempt takes time in proportion to the part's edges, and a separator of s rows brings flops
   * in proportion to s³. A second attempt is made from this ratio of the two on, and one more with
   * each {@link #RETRY_STEP}-fold of it.
   */
  private static final double RETRY_FROM_CUBE_PER_EDGE = 100;

  private static final double RETRY_STEP = 3;

  private final TaskPool pool;
  private final BooleanSupplier stop;
  private final int leafLimit;

  /** The depth of each vertex's separator, from one at the top; zero in a leaf. */
  private final int[] depthOf;

  private SeparatorTree(int size, TaskPool pool, BooleanSupplier stop) {
    this.pool = pool;
    this.stop = stop;
    leafLimit =
        Math.max(LEAST_LEAF_LIMIT, Math.min(GREATEST_LEAF_LIMIT, (int) (LEAF_SHARE * size)));
    depthOf = new int[size];
  }

  /**
   * The stage of elimination of each vertex: zero for the leaves, and then the separators from the
   * deepest up. Parts at one depth do not touch, so they can share a stage.
   */
  static int[] stages(WeightedGraph graph, TaskPool pool, BooleanSupplier stop) {
    SeparatorTree tree = new SeparatorTree(graph.size, pool, stop);
    int[] names = new int[graph.size];
    for (int v = 0; v < names.length; v++) {
      names[v] = v;
    }
    tree.new Part(graph, names, 0).split(Separator.allLeft(graph));
    pool.finish();
    return tree.stages();
  }

  private int[] stages() {
    int deepest = 0;
    for (int depth : depthOf) {
      deepest = Math.max(deepest, depth);
    }
    int[] stage = new int[depthOf.length];
    for (int v = 0; v < stage.length; v++) {
      stage[v] = depthOf[v] == 0 ? 0 : deepest + 1 - depthOf[v];
    }
    return stage;
  }

  /** A subgraph, connected unless it is the whole graph at depth zero. */
  private final class Part {
    private final WeightedGraph graph;

    /** The number of each vertex in the whole graph. */
    private final int[] names;

    private final int depth;

    Part(WeightedGraph graph, int[] names, int depth) {
      this.graph = graph;
      this.names = names;
      this.depth = depth;
    }

    private void dissect() {
      Separator first = attempt(0);
      Separator[] found = new Separator[attemptsDeserved(first)];
      AtomicInteger missing = new AtomicInteger(found.length);
      for (int k = 1; k < found.length; k++) {
        int number = k;
        pool.add(() -> handIn(attempt(number), number, found, missing));
      }
      handIn(first, 0, found, missing);
    }

    private Separator attempt(int number) {
      long seed = ((long) names[0] << Integer.SIZE) + graph.size;
      return Bisection.separate(graph, seed, number, stop);
    }

    private int attemptsDeserved(Separator first) {
      double rows = first.weight[Separator.MIDDLE];
      double needed = RETRY_FROM_CUBE_PER_EDGE * graph.start[graph.size] / 2;
      int attempts = 1;
      while (attempts < Bisection.METHODS && rows * rows * rows > needed) {
        attempts++;
        needed *= RETRY_STEP;
      }
      return attempts;
    }

    /** Whichever attempt ends last goes on with the best. */
    private void handIn(Separator separator, int number, Separator[] found, AtomicInteger missing) {
      found[number] = separator;
      if (missing.decrementAndGet() > 0) {
        return;
      }
      Separator best = found[0];
      for (Separator other : found) {
        best = best.orCheaper(other);
      }
      if (best.divides()) {
        split(best);
      }
    }

    private void split(Separator separator) {
      for (int v = 0; v < graph.size; v++) {
        if (separator.side[v] == Separator.MIDDLE) {
          depthOf[names[v]] = depth;
        }
      }
      Components components = new Components(graph, separator.side, leafLimit);
      for (int[] vertices : components.large) {
        pool.add(() -> child(vertices, components.place).dissect());
      }
    }

    private Part child(int[] vertices, int[] place) {
      int[] childNames = new int[vertices.length];
      for (int k = 0; k < vertices.length; k++) {
        childNames[k] = names[vertices[k]];
      }
      return new Part(graph.induced(vertices, place), childNames, depth + 1);
    }
  }
}
