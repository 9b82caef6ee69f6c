package dev.midpath.mip.search;

import dev.midpath.mip.relax.Relaxation;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Domain;

/**
 * One worker's part of the tree: its nodes with their warm starts, and the node in hand.
 *
 * <p>Every part of the problem is below an open node or was closed with a proved bound, so the
 * least of those bounds is valid whenever the search stops.
 */
final class Subtree implements Brancher.Node {
  /** Nodes may take this share of the heap, and so may warm starts, between all workers. */
  private static final double HEAP_SHARE = 0.2;

  final NodeTree nodes;
  final Preset.Parts parts;
  final NodeQueue queue;
  final Path path;

  /** Nodes whose solutions only the first worker can judge. They count as open. */
  final Candidates parked = new Candidates();

  /** The least bound of the nodes closed or given up. */
  double closedBound = Double.POSITIVE_INFINITY;

  /** The node in hand. */
  int node = NodeTree.NONE;

  private final SearchState state;
  private final Relaxation relaxation;
  private final WarmStartPool warmStarts;

  /** The node at whose basis the LP stands, if it does. */
  private int lpAt = NodeTree.NONE;

  Subtree(SearchState state, Preset preset, int worker, int workers) {
    this.state = state;
    relaxation = state.relaxation();
    double heapBytes = HEAP_SHARE * Runtime.getRuntime().maxMemory() / workers;
    double allowed = 0x1p20 * state.run().settings().get(OptionTable.WARM_START_MEMORY) / workers;
    nodes = new NodeTree(heapBytes);
    warmStarts = new WarmStartPool(Math.min(heapBytes, allowed));
    parts = preset.parts(state, nodes, worker);
    queue = parts.queue();
    path = new Path(nodes);
  }

  /** Forgets any open nodes. */
  void openRoot() {
    while (queue.size() > 0) {
      node = queue.takeBestBound();
      release();
    }
    closedBound = Double.POSITIVE_INFINITY;
    int root = nodes.create(NodeTree.NONE);
    nodes.bound[root] = Double.NEGATIVE_INFINITY;
    queue.add(root);
  }

  /** Takes in hand the next node that is worth solving; false if there is none. */
  boolean select() {
    while (queue.leastBound() < state.incumbent.goodEnough()) {
      node = queue.take();
      state.depth = nodes.depth[node];
      state.nodeBound = nodes.bound[node];
      if (state.nodeBound < state.incumbent.goodEnough()) {
        return true;
      }
      close();
      release();
    }
    return false;
  }

  /** Brings the domain and the LP to the node in hand; false if propagation closes it. */
  boolean enter() {
    boolean followsParent = lpAt != NodeTree.NONE && nodes.parent(node) == lpAt;
    if (!followsParent && state.rootIsStale()) {
      state.refreshRoot();
    }
    Domain domain = state.domain();
    boolean isChild = domain.level() + 1 == nodes.level[node];
    int changes = domain.changes();
    domain.setCutoff(state.incumbent.cutoff());
    if (!path.enter(node, domain)) {
      return false;
    }
    if (isChild && followsParent) {
      state.deductions().record(nodes.column[node], nodes.up[node], 1, domain.changes() - changes);
    }
    int slab = nodes.warmStart[node];
    Brancher brancher = parts.brancher();
    if (slab == NodeTree.NONE) {
      if (!followsParent) {
        brancher.load(null, 0);
      }
    } else if (!followsParent || relaxation.method() == Relaxation.Method.INTERIOR_POINT) {
      brancher.load(warmStarts.chunk(slab), warmStarts.offset(slab));
      relaxation.startFrom(
          warmStarts.chunk(slab), warmStarts.offset(slab) + brancher.storedLength());
    }
    lpAt = NodeTree.NONE;
    return true;
  }

  /** Teaches the pseudocosts what the branching that made this node did to the objective. */
  void learn(double objective) {
    if (nodes.column[node] != NodeTree.NONE) {
      double rise = objective - nodes.parentObjective[node];
      state.pseudocosts().record(nodes.column[node], nodes.up[node], nodes.distance[node], rise);
    }
  }

  @Override
  public void raiseBound(double bound) {
    state.nodeBound = Math.max(state.nodeBound, bound);
  }

  /** Each forced bound is a link in the path, which all that follows hangs from. */
  @Override
  public void force(int column, boolean up, double split, double otherSide) {
    closedBound = Math.min(closedBound, otherSide);
    int link = createChild(column, up, split, Double.NaN);
    nodes.depth[link] = nodes.depth[node];
    release();
    node = link;
  }

  /** Opens both children. An objective of NaN means that there is none to learn or start from. */
  void split(Branching branching, double objective) {
    int slab = Double.isNaN(objective) ? NodeTree.NONE : saveWarmStart(2);
    int later = createBranch(branching, !branching.upFirst, objective, slab);
    queue.addChildren(later, createBranch(branching, branching.upFirst, objective, slab));
    lpAt = node;
  }

  /** Makes the node in hand the next to be solved. */
  void reopen() {
    queue.addChildren(NodeTree.NONE, keep());
    lpAt = nodes.parent(node);
  }

  /** Leaves the node in hand to the first worker. */
  void park() {
    parked.add(keep());
  }

  /** Gives up the node in hand, of which only its bound remains. */
  void close() {
    closedBound = Math.min(closedBound, state.nodeBound);
  }

  /** Lets go of the node in hand, which has been closed, split or kept. */
  void release() {
    warmStarts.release(nodes.warmStart[node]);
    nodes.warmStart[node] = NodeTree.NONE;
    nodes.release(node);
  }

  /** Notes that a heuristic has taken the LP elsewhere. */
  void loseLp() {
    lpAt = NodeTree.NONE;
  }

  /** Takes over a node that is in no queue, with the path to it and its warm start. */
  int takeOver(int original, Subtree giver) {
    int copy = nodes.copyPath(giver.nodes, original);
    int slab = giver.nodes.warmStart[original];
    if (slab != NodeTree.NONE) {
      WarmStartPool from = giver.warmStarts;
      double[] start = relaxation.translate(giver.relaxation, from.chunk(slab), from.offset(slab));
      int length = relaxation.translatedLength();
      int own = length == 0 ? NodeTree.NONE : warmStarts.acquire(length, 1);
      if (own != NodeTree.NONE) {
        System.arraycopy(start, 0, warmStarts.chunk(own), warmStarts.offset(own), length);
      }
      nodes.warmStart[copy] = own;
    }
    giver.node = original;
    giver.release();
    return copy;
  }

  /** An open node that stands for the one in hand as it is now. */
  private int keep() {
    int twin = nodes.create(nodes.parent(node));
    nodes.copy(twin, nodes, node);
    nodes.bound[twin] = state.nodeBound;
    nodes.parentObjective[twin] = Double.NaN;
    nodes.warmStart[twin] = saveWarmStart(1);
    return twin;
  }

  private int createBranch(Branching branching, boolean up, double objective, int slab) {
    int child = createChild(branching.column, up, branching.split, objective);
    nodes.distance[child] = Math.abs(nodes.newBound[child] - branching.value);
    nodes.bound[child] = Math.max(state.nodeBound, up ? branching.upBound : branching.downBound);
    if (!Double.isNaN(objective)) {
      nodes.estimate[child] = objective + (up ? branching.upRise : branching.downRise);
    }
    nodes.warmStart[child] = slab;
    return child;
  }

  private int createChild(int column, boolean up, double split, double objective) {
    int child = nodes.create(node);
    nodes.column[child] = column;
    nodes.up[child] = up;
    nodes.newBound[child] = up ? split + 1 : split;
    nodes.parentObjective[child] = objective;
    nodes.estimate[child] = state.nodeBound;
    return child;
  }

  /** The branching rule's part comes first in a slab, since its length is fixed. */
  private int saveWarmStart(int users) {
    int length = queue.keepsWarmStarts() ? relaxation.warmStartLength() : 0;
    int own = parts.brancher().storedLength();
    int slab = length == 0 ? NodeTree.NONE : warmStarts.acquire(own + length, users);
    if (slab != NodeTree.NONE) {
      parts.brancher().save(warmStarts.chunk(slab), warmStarts.offset(slab));
      relaxation.saveWarmStart(warmStarts.chunk(slab), warmStarts.offset(slab) + own);
    }
    return slab;
  }
}
