package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.Penalties;
import dev.midpath.option.OptionTable;

/**
 * A search that stores its open nodes, each with a warm start, and so can take them in any order.
 *
 * <p>With penalties it is the algorithm of Davis, Kendrick and Weitzman, whose steps 5 to 10 are in
 * {@link #divide}. The {@link SideBounds} are then stored beside each warm start.
 */
public final class Tree extends TreeSearch {
  private final NodeStore nodes = new NodeStore();
  private final OpenNodes open;
  private final WarmStartPool warmStarts;
  private final double mostLivingNodes;
  private final boolean accumulates;

  /** The node in hand. */
  private int node;

  Tree(Problem problem, Run run) {
    super(problem, run);
    open = new OpenNodes(nodes, recipe.nodeOrder);
    accumulates = recipe.penalties && !recipe.interior;
    mostLivingNodes = Math.min(1 << 29, heapBytes / NodeStore.BYTES_PER_NODE);
    double budget = Math.min(heapBytes, 0x1p20 * run.settings().get(OptionTable.WARM_START_MEMORY));
    int length = relaxation.warmStartLength() + (accumulates ? sides.storedLength() : 0);
    warmStarts = new WarmStartPool(length, (long) budget);
  }

  @Override
  void openRoot() {
    nodes.clear();
    open.clear();
    warmStarts.clear();
    int root = nodes.create(NodeStore.NONE);
    nodes.bound[root] = Double.NEGATIVE_INFINITY;
    open.add(root);
  }

  @Override
  int openCount() {
    return open.size();
  }

  @Override
  double openBound() {
    return open.leastBound();
  }

  @Override
  boolean isFull() {
    return nodes.living() >= mostLivingNodes;
  }

  @Override
  void advance() {
    if (incumbent.exists()) {
      open.noteIncumbent();
    }
    for (node = open.take(); nodes.bound[node] >= incumbent.cutoff(); node = open.take()) {
      warmStarts.release(nodes.warmStart[node]);
      close(nodes.bound[node]);
      nodes.release(node);
    }
    resetBounds();
    nodes.applyPath(node, lower, upper);
    loadStart(nodes.warmStart[node]);
    trace.begin(nodes, node);
    examine(nodes.depth[node], nodes.bound[node]);
    nodes.release(node);
  }

  @Override
  void learn(double objective) {
    if (nodes.column[node] != NodeStore.NONE) {
      double rise = objective - nodes.parentObjective[node];
      pseudocosts.record(nodes.column[node], nodes.up[node], nodes.distance[node], rise);
    }
  }

  @Override
  void divide(boolean stoppedEarly) {
    if (accumulates) {
      accumulate();
      if (closesByPenalties(sides.bound(lower, upper))) {
        return;
      }
      if (force()) {
        reopen();
        return;
      }
    }
    branching.chooseFractional(relaxation, stoppedEarly);
    branch(relaxation.estimate());
  }

  @Override
  void splitBlindly() {
    branch(Double.NaN);
  }

  @Override
  void summarise() {
    if (accumulates) {
      run.log()
          .line(
              "Penalties forced %d bounds and pruned %d nodes; at most %d nodes were open.",
              counts.sidesClosed, counts.nodesClosed, counts.mostOpen);
    }
  }

  /** Updates the bounds of every unfixed column. One at a whole value is split just beside it. */
  private void accumulate() {
    Penalties penalties = readPenalties();
    double[] x = relaxation.values();
    for (int j : integers) {
      if (lower[j] < upper[j]) {
        double below = branching.isFractional(x[j]) ? Math.floor(x[j]) : Math.rint(x[j]);
        double at = Math.min(below, upper[j] - 1);
        // Beyond 2⁵³ the two sides would overlap. Past the deadline no bound is worth the wait.
        boolean measures = at + 1 > at && !run.deadline().reached();
        sides.update(j, at, measures ? penalties : null);
      }
    }
  }

  /**
   * Keeps each column off a side that cannot beat the cutoff, and says whether that excludes the
   * relaxation's values. Each new bound is a link in the path, which all that follows hangs from.
   */
  private boolean force() {
    double[] x = relaxation.values();
    boolean excluded = false;
    for (int j : integers) {
      boolean splits = lower[j] < upper[j] && sides.split[j] + 1 > sides.split[j];
      int side = splits ? sides.forcedSide(j, incumbent.cutoff()) : 0;
      if (side == 0) {
        continue;
      }
      boolean up = side > 0;
      close(up ? sides.down[j] : sides.up[j]);
      counts.sidesClosed++;
      int link = createChild(j, up, sides.split[j], Double.NaN);
      nodes.depth[link] = nodes.depth[node];
      nodes.release(node);
      node = link;
      excluded |= branching.isFractional(x[j]) || up != x[j] > sides.split[j] + 0.5;
    }
    return excluded;
  }

  /** Makes the node in hand the next to be solved, under the bounds that were forced on it. */
  private void reopen() {
    trace.note("forced, to be solved again");
    nodes.retain(node);
    nodes.warmStart[node] =
        saveStart(WarmStartPool.SCRATCH) ? WarmStartPool.SCRATCH : NodeStore.NONE;
    open.add(node);
    open.force(node);
  }

  /**
   * Opens both children. Past either memory budget the search dives, since that frees nodes
   * soonest, and only the child that it enters at once gets the warm start.
   *
   * @param objective NaN if there is none to learn from or to estimate by, and no warm start
   */
  private void branch(double objective) {
    trace.split(branching.column, branching.value);
    int later = createBranch(!branching.prefersUp(), objective);
    int sooner = createBranch(branching.prefersUp(), objective);
    int slab = warmStarts.acquire(2);
    boolean shared = slab != NodeStore.NONE;
    int target = shared ? slab : WarmStartPool.SCRATCH;
    if (!Double.isNaN(objective) && saveStart(target)) {
      nodes.warmStart[later] = slab;
      nodes.warmStart[sooner] = target;
    } else {
      warmStarts.release(slab);
      warmStarts.release(slab);
    }
    open.add(later);
    open.add(sooner);
    if (incumbent.exists()) {
      open.noteIncumbent();
    }
    if (open.dives() || !shared || 2 * nodes.living() > mostLivingNodes) {
      open.force(sooner);
    }
  }

  private int createBranch(boolean up, double objective) {
    int j = branching.column;
    int child = createChild(j, up, branching.split, objective);
    nodes.distance[child] = Math.abs(nodes.newBound[child] - branching.value);
    nodes.bound[child] = Math.max(nodeBound, up ? sides.up[j] : sides.down[j]);
    if (!Double.isNaN(objective)) {
      nodes.estimate[child] = objective + (up ? branching.upRise : branching.downRise);
    }
    return child;
  }

  private int createChild(int column, boolean up, double split, double objective) {
    int child = nodes.create(node);
    nodes.column[child] = column;
    nodes.up[child] = up;
    nodes.newBound[child] = up ? split + 1 : split;
    nodes.parentObjective[child] = objective;
    nodes.bound[child] = nodeBound;
    nodes.estimate[child] = nodeBound;
    return child;
  }

  private boolean saveStart(int slab) {
    double[] chunk = warmStarts.chunk(slab);
    if (accumulates) {
      sides.save(chunk, warmStarts.offset(slab) + relaxation.warmStartLength());
    }
    return relaxation.saveWarmStart(chunk, warmStarts.offset(slab));
  }

  /** The slab is free again at once: nothing writes to it before the solve has read it. */
  private void loadStart(int slab) {
    if (slab != NodeStore.NONE) {
      relaxation.startFrom(warmStarts.chunk(slab), warmStarts.offset(slab));
    }
    if (accumulates && slab != NodeStore.NONE) {
      sides.load(warmStarts.chunk(slab), warmStarts.offset(slab) + relaxation.warmStartLength());
    } else if (accumulates) {
      sides.forget();
    }
    warmStarts.release(slab);
  }
}
