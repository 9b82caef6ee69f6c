package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.Penalties;
import java.util.Arrays;

/**
 * Zabinyako's depth-first search, whose steps are P0 to P5.
 *
 * <p>All that it remembers is his array h: five fields for each branching above the node in hand.
 * No basis is stored, so each LP starts from the one that the last left. P1 is {@link #examine}.
 */
final class StackSearch extends TreeSearch {
  private static final int FIRST_CAPACITY = 64;
  private static final int BYTES_PER_LEVEL = 29;

  /** h(1): the column if its upper bound was lowered, or its complement if its lower was raised. */
  private int[] column = new int[FIRST_CAPACITY];

  /** h(2): that bound as it was before. */
  private double[] oldBound = new double[FIRST_CAPACITY];

  /** h(3): whether the other side needs no more search. */
  private boolean[] otherDone = new boolean[FIRST_CAPACITY];

  /** h(4): the bound of the node that was split. */
  private double[] parentBound = new double[FIRST_CAPACITY];

  /** h(5): the other side's penalty. */
  private double[] otherPenalty = new double[FIRST_CAPACITY];

  private int depth;

  /** The bound of the node that the stack leads to, or infinity if that node is done. */
  private double nextBound;

  StackSearch(Problem problem, Run run) {
    super(problem, run);
  }

  /** P0. */
  @Override
  void openRoot() {
    depth = 0;
    nextBound = Double.NEGATIVE_INFINITY;
  }

  @Override
  int openCount() {
    int count = nextBound < Double.POSITIVE_INFINITY ? 1 : 0;
    for (int k = 0; k < depth; k++) {
      count += otherDone[k] ? 0 : 1;
    }
    return count;
  }

  /** No bound is below the root's, so a solution within the gap of that ends the search (P5). */
  @Override
  double openBound() {
    double least = nextBound;
    for (int k = 0; k < depth; k++) {
      least = otherDone[k] ? least : Math.min(least, otherBound(k));
    }
    return least;
  }

  @Override
  boolean isFull() {
    return (double) depth * BYTES_PER_LEVEL >= heapBytes;
  }

  @Override
  void advance() {
    while (nextBound >= incumbent.cutoff()) {
      close(nextBound);
      backtrack();
    }
    if (depth == 0) {
      trace.begin(0, NodeStore.NONE, false, 0);
    } else {
      int j = columnAt(depth - 1);
      boolean up = column[depth - 1] < 0;
      trace.begin(depth, j, up, up ? lower[j] : upper[j]);
    }
    double inherited = nextBound;
    nextBound = Double.POSITIVE_INFINITY;
    examine(depth, inherited);
  }

  @Override
  void learn(double objective) {}

  /** P2. */
  @Override
  void divide(boolean stoppedEarly) {
    Penalties penalties = readPenalties();
    double[] x = relaxation.values();
    double least = Double.POSITIVE_INFINITY;
    sides.forget();
    for (int j : integers) {
      if (branching.isFractional(x[j])) {
        sides.update(j, Math.floor(x[j]), run.deadline().reached() ? null : penalties);
        least = Math.min(least, Math.min(sides.down[j], sides.up[j]));
      }
    }
    if (!closesByPenalties(least)) {
      branching.chooseFractional(relaxation, stoppedEarly);
      push();
    }
  }

  @Override
  void splitBlindly() {
    push();
  }

  @Override
  void summarise() {
    run.log()
        .line(
            "Zabinyako's counters: it %d, it0 %d, its %d, k %d, ks %d, ki %d, P1 %d, P2 %d",
            iterations(),
            counts.rootIterations,
            counts.bestIterations,
            counts.depth,
            run.effort().nodes,
            counts.solutions,
            counts.sidesClosed,
            counts.nodesClosed);
  }

  private void push() {
    trace.split(branching.column, branching.value);
    if (depth == column.length) {
      grow(depth + depth / 2);
    }
    int j = branching.column;
    boolean up = branching.prefersUp();
    double other = up ? sides.down[j] : sides.up[j];
    parentBound[depth] = nodeBound;
    otherPenalty[depth] = other > nodeBound && Double.isFinite(nodeBound) ? other - nodeBound : 0;
    otherDone[depth] = false;
    testOtherSide(depth);
    nextBound = Math.max(nodeBound, up ? sides.up[j] : sides.down[j]);
    enter(depth++, j, up, branching.split);
  }

  /** P3 and P4: undoes branchings down to one whose other side is still open, and enters that. */
  private void backtrack() {
    while (true) {
      int top = depth - 1;
      int j = columnAt(top);
      boolean wasUp = column[top] < 0;
      double split = wasUp ? lower[j] - 1 : upper[j];
      (wasUp ? lower : upper)[j] = oldBound[top];
      testOtherSide(top);
      if (!otherDone[top]) {
        otherDone[top] = true;
        nextBound = otherBound(top);
        enter(top, j, !wasUp, split);
        return;
      }
      depth--;
    }
  }

  private void testOtherSide(int level) {
    if (!otherDone[level] && otherBound(level) >= incumbent.cutoff()) {
      otherDone[level] = true;
      close(otherBound(level));
      counts.sidesClosed++;
    }
  }

  private void enter(int level, int j, boolean up, double split) {
    double[] bounds = up ? lower : upper;
    column[level] = up ? ~j : j;
    oldBound[level] = bounds[j];
    bounds[j] = up ? split + 1 : split;
  }

  private int columnAt(int level) {
    return column[level] < 0 ? ~column[level] : column[level];
  }

  private double otherBound(int level) {
    return parentBound[level] + otherPenalty[level];
  }

  private void grow(int capacity) {
    column = Arrays.copyOf(column, capacity);
    oldBound = Arrays.copyOf(oldBound, capacity);
    otherDone = Arrays.copyOf(otherDone, capacity);
    parentBound = Arrays.copyOf(parentBound, capacity);
    otherPenalty = Arrays.copyOf(otherPenalty, capacity);
  }
}
