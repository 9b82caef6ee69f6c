package dev.midpath.linalg.ordering;

import dev.midpath.linalg.sparse.Pace;
import dev.midpath.linalg.sparse.SymmetricPattern;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff, with pivots chosen by
 * approximate mean fill, after Rothberg and Eisenstat.
 *
 * <p>Each step eliminates a variable of least score from a {@link QuotientGraph}. Its neighbours
 * form a clique, and only their degrees change. The true degree is the size of a union of elements,
 * which is dear; the bound used instead adds up the clique, the variable's direct neighbours, and
 * the part of each of its other elements that lies outside the clique. One pass over the clique
 * gives all those parts. Degrees count original variables and leave out a supervariable's own.
 *
 * <p>Eliminating a variable joins all pairs of its neighbours, but those within the newest clique
 * are joined already. The score counts the pairs, with a discount for those.
 */
public final class MinimumDegree {
  /** Where {@link DenseRows} begin. */
  private static final double DENSE_FACTOR = 10;

  /** List entries scanned between two polls of the stop signal: a few milliseconds. */
  private static final long WORK_BETWEEN_POLLS = 1 << 20;

  /** The value of {@link #outside} for an element that was absorbed. */
  private static final long ABSORBED = -1;

  /**
   * A score leaves out only this share of the newest clique's pairs, because the variables that no
   * step has touched lie in cliques too, which are not known. On some thirty LPs, shares from a
   * half to one all give about 0.9 of the flops by degree alone; on random matrices the larger ones
   * lose.
   */
  private static final double CLIQUE_DISCOUNT = 0.6;

  private static final double[] CUBE_ROOT = new double[512];

  static {
    for (int weight = 0; weight < CUBE_ROOT.length; weight++) {
      CUBE_ROOT[weight] = StrictMath.cbrt(weight);
    }
  }

  /**
   * A variable whose list is far longer than the clique is far from being a pivot, and one step can
   * prune little of it. So its list is scanned only once it is within this multiple of the cliques
   * since the last scan, which keeps nearly dense rows from taking most of the time.
   */
  private static final long PRUNING_RATIO = 3;

  private static final int SHORT_LIST = 32;

  private final QuotientGraph graph;
  private final DegreeLists lists;
  private final Supervariables supervariables;

  /** For a variable, the bound on its degree; for an element, the weight of its variables. */
  private final int[] degree;

  /** What each variable is filed under: its degree at first, and then its {@link #fillScore}. */
  private final int[] score;

  /** For a variable, the lengths of the cliques that it has been in since its list was pruned. */
  private final int[] postponed;

  /** For an element that meets the clique, {@link #base} plus its weight outside the clique. */
  private final long[] outside;

  /** Exceeds every entry of {@link #outside} from earlier steps, which saves clearing them. */
  private long base;

  /** The pivot's neighbours. While they are listed here, their weights are negated as a mark. */
  private final int[] clique;

  private int cliqueLength;
  private int cliqueWeight;

  private final int[] stage;
  private final int[] byStage;

  /** Only the variables of this stage are in the {@link #lists}. */
  private int openStage;

  /** How many of {@link #byStage} belong to the open stage or an earlier one. */
  private int admitted;

  private final int[] permutation;
  private final int sparseCount;
  private int placed;
  private long workSincePoll;

  /**
   * Returns the order of elimination: entry {@code k} is the index eliminated k-th. Once {@code
   * stop} says true, the variables that remain follow in no useful order.
   */
  public static int[] order(SymmetricPattern pattern, BooleanSupplier stop) {
    try {
      DenseRows dense = new DenseRows(pattern, DENSE_FACTOR, new Pace(stop));
      return order(pattern, dense, new int[pattern.order], stop);
    } catch (Pace.Stopped stopped) {
      return IntStream.range(0, pattern.order).toArray();
    }
  }

  /**
   * Orders under constraints: the pivots come from stage 0 until it is used up, then from stage 1,
   * and so on, while degrees count the neighbours of every stage. A variable jumps the queue only
   * when its elimination causes no fill.
   */
  static int[] order(SymmetricPattern pattern, DenseRows dense, int[] stage, BooleanSupplier stop) {
    int[] permutation = new int[pattern.order];
    int sparseCount = dense.placeLast(permutation);
    QuotientGraph graph = new QuotientGraph(pattern, dense);
    new MinimumDegree(graph, stage, permutation, sparseCount).run(stop);
    return permutation;
  }

  private MinimumDegree(QuotientGraph graph, int[] stage, int[] permutation, int sparseCount) {
    int order = permutation.length;
    this.graph = graph;
    this.permutation = permutation;
    this.sparseCount = sparseCount;
    this.stage = stage;
    byStage = CountingSort.byKey(stage);
    lists = new DegreeLists(order);
    supervariables = new Supervariables(graph, stage);
    degree = graph.length.clone();
    score = degree.clone();
    postponed = new int[order];
    outside = new long[order];
    clique = new int[order];
  }

  private void run(BooleanSupplier stop) {
    while (placed < sparseCount) {
      eliminate(nextPivot());
      if (workSincePoll >= WORK_BETWEEN_POLLS) {
        workSincePoll = 0;
        if (stop.getAsBoolean()) {
          placeRemaining();
        }
      }
    }
  }

  private int nextPivot() {
    while (lists.isEmpty()) {
      openNextStage();
    }
    return lists.removeLowest();
  }

  private void openNextStage() {
    openStage = stage[byStage[admitted]];
    while (admitted < byStage.length && stage[byStage[admitted]] == openStage) {
      int variable = byStage[admitted++];
      if (graph.weight[variable] > 0) {
        lists.add(variable, score[variable]);
      }
    }
  }

  private void eliminate(int pivot) {
    graph.weight[pivot] = 0;
    formClique(pivot);
    measureElementsOutsideClique();
    for (int k = 0; k < cliqueLength; k++) {
      int variable = clique[k];
      postponed[variable] += cliqueLength;
      if (graph.length[variable] - SHORT_LIST > PRUNING_RATIO * postponed[variable]) {
        linkOnly(variable, pivot);
      } else {
        postponed[variable] = 0;
        updateNeighbour(variable, pivot);
      }
    }
    place(pivot);
    for (int k = 0; k < cliqueLength; k++) {
      if (graph.weight[clique[k]] != 0) {
        supervariables.mergeBucketOf(clique[k]);
      }
    }
    refileClique();
    graph.storeElement(pivot, clique, cliqueLength);
    degree[pivot] = cliqueWeight;
  }

  /** Unites the pivot's elements, which the new one absorbs, with its direct neighbours. */
  private void formClique(int pivot) {
    cliqueLength = 0;
    cliqueWeight = 0;
    int first = graph.start[pivot];
    int firstVariable = first + graph.elementCount[pivot];
    for (int k = first; k < firstVariable; k++) {
      int element = graph.pool[k];
      addToClique(graph.start[element], graph.start[element] + graph.length[element]);
      absorb(element);
    }
    addToClique(firstVariable, first + graph.length[pivot]);
  }

  private void addToClique(int from, int to) {
    int[] weight = graph.weight;
    for (int k = from; k < to; k++) {
      int variable = graph.pool[k];
      if (weight[variable] > 0) {
        cliqueWeight += weight[variable];
        weight[variable] = -weight[variable];
        clique[cliqueLength++] = variable;
        if (stage[variable] == openStage) {
          lists.remove(variable, score[variable]);
        }
      }
    }
  }

  private void absorb(int element) {
    outside[element] = ABSORBED;
    graph.release(element);
  }

  private void measureElementsOutsideClique() {
    base += permutation.length + 1;
    int[] pool = graph.pool;
    for (int c = 0; c < cliqueLength; c++) {
      int variable = clique[c];
      int weight = -graph.weight[variable];
      for (int k = graph.start[variable], end = k + graph.elementCount[variable]; k < end; k++) {
        int element = pool[k];
        long known = outside[element];
        if (known >= base) {
          outside[element] = known - weight;
        } else if (known != ABSORBED) {
          outside[element] = base + degree[element] - weight;
        }
      }
    }
  }

  /**
   * Links a clique variable to the new element, in the place of an absorbed one or of the pivot
   * itself, and leaves the rest of its list unpruned. Its degree is then bounded by the old one and
   * the clique together.
   */
  private void linkOnly(int variable, int pivot) {
    int[] pool = graph.pool;
    int first = graph.start[variable];
    int firstVariable = first + graph.elementCount[variable];
    int slot = first;
    while (slot < firstVariable && outside[pool[slot]] != ABSORBED) {
      slot++;
    }
    if (slot == firstVariable) {
      int found = slot;
      while (pool[found] != pivot) {
        found++;
      }
      pool[found] = pool[slot];
      graph.elementCount[variable]++;
    }
    pool[slot] = pivot;
    workSincePoll += graph.elementCount[variable];
  }

  /**
   * Prunes the list of one clique variable, links it to the new element and bounds its degree
   * outside the clique. An element wholly inside the clique says nothing new and is absorbed, even
   * though the pivot did not touch it (aggressive absorption).
   */
  private void updateNeighbour(int variable, int pivot) {
    int[] pool = graph.pool;
    int first = graph.start[variable];
    int firstVariable = first + graph.elementCount[variable];
    int end = first + graph.length[variable];
    workSincePoll += end - first;
    int kept = first;
    long beyondClique = 0;
    int hash = 0;
    for (int k = first; k < firstVariable; k++) {
      int element = pool[k];
      long part = outside[element] - base;
      if (part > 0) {
        beyondClique += part;
        hash += element;
        pool[kept++] = element;
      } else if (part == 0) {
        absorb(element);
      }
    }
    int keptElementsEnd = kept;
    for (int k = firstVariable; k < end; k++) {
      int neighbour = pool[k];
      int weight = graph.weight[neighbour];
      if (weight > 0) {
        beyondClique += weight;
        hash += neighbour;
        pool[kept++] = neighbour;
      }
    }
    if (kept == first) {
      eliminateWithPivot(variable);
      return;
    }
    // The list lost the pivot or one of its elements, so there is room for the new element.
    pool[kept] = pool[keptElementsEnd];
    pool[keptElementsEnd] = pool[first];
    pool[first] = pivot;
    graph.elementCount[variable] = keptElementsEnd - first + 1;
    graph.length[variable] = kept - first + 1;
    degree[variable] = (int) Math.min(degree[variable], beyondClique);
    supervariables.file(variable, hash);
  }

  /** Mass elimination: a variable with no neighbour outside the clique causes no further fill. */
  private void eliminateWithPivot(int variable) {
    cliqueWeight += graph.weight[variable];
    graph.weight[variable] = 0;
    graph.release(variable);
    place(variable);
  }

  /** Unmarks the clique's surviving variables, completes their degrees and drops the others. */
  private void refileClique() {
    int remaining = sparseCount - placed;
    int kept = 0;
    for (int k = 0; k < cliqueLength; k++) {
      int variable = clique[k];
      int weight = -graph.weight[variable];
      if (weight > 0) {
        graph.weight[variable] = weight;
        degree[variable] = Math.min(degree[variable] + cliqueWeight, remaining) - weight;
        score[variable] = fillScore(degree[variable], cliqueWeight - weight, weight);
        if (stage[variable] == openStage) {
          lists.add(variable, score[variable]);
        }
        clique[kept++] = variable;
      }
    }
    cliqueLength = kept;
  }

  /**
   * The root of the fill that eliminating a variable would bring, shared in part among its members.
   * The root keeps the scores within the range of the degrees, so the same lists can hold them.
   */
  private static int fillScore(double neighbours, double inClique, int weight) {
    double fill = neighbours * neighbours - CLIQUE_DISCOUNT * inClique * inClique;
    return (int) Math.sqrt(fill / CUBE_ROOT[Math.min(weight, CUBE_ROOT.length - 1)]);
  }

  private void place(int variable) {
    placed = supervariables.listMembers(variable, permutation, placed);
  }

  private void placeRemaining() {
    while (placed < sparseCount) {
      place(nextPivot());
    }
  }
}
