package dev.midpath.mip.separate;

import dev.midpath.core.DebugSolution;
import dev.midpath.core.Implications;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.CutPool;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.option.SearchPart;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.ConflictGraph;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.RowImplications;
import dev.midpath.propagate.Sides;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One round of separation at a simplex vertex: the families fill the pool, and its best cuts enter
 * the LP.
 *
 * <p>Cuts are derived from the root's bounds, so they hold in the whole tree wherever they are
 * found. Those bounds are tightened by what the rows imply. Models often leave such a bound out,
 * and without it there is no variable bound, no flow capacity and no way to drop a tiny
 * coefficient.
 */
final class CutGenerator {
  /** What one family may spend in a round of full effort: a base, and so much for each entry. */
  private static final double BASE_WORK = 300_000;

  private static final double WORK_PER_ENTRY = 30;

  /**
   * While more implied bounds are violated than this, and than a share of the rows, a round takes
   * only them. The other families would find dense mixtures of the same cuts.
   */
  private static final int MANY_BOUNDS = 50;

  private static final double MANY_BOUNDS_SHARE = 0.05;

  /** Where the LP is dear, a family may spend this share of a solve, up to so much effort. */
  private static final double SOLVE_SHARE = 0.25, MOST_EFFORT = 8;

  /** Each binary is probed only once, so that may take the work of several families. */
  private static final double PROBING_RATIONS = 2;

  private static final double LEAST_SHARE = 0.1;

  /** At nodes, a family that finds nothing is skipped for twice as many rounds each time. */
  private static final int LONGEST_REST = 64;

  private final Relaxation lp;
  private final Run run;
  private final Domain global;
  private final int[] integers;
  private final Implications probed;
  private final Implications fromRows;
  private final ConflictGraph graph;
  private final FractionalProbing probing;

  /** By family: its share of a ration, which halves whenever it finds nothing. */
  private final double[] share;

  private final int[] rest;
  private final int[] restLeft;
  private @Nullable DebugSolution debug;
  private Vertex vertex;
  private CutCollector collector;
  private CutSelection selection;
  private CutFamily[] families;
  private RowSum sum;
  private Map<CutKind, RowPath.Attempt> bySum;
  private Map<CutKind, CutFamily> byImplications;
  private @Nullable CutJournal journal;
  private @Nullable IntConsumer watcher;
  private int lastSlot;

  CutGenerator(
      Relaxation lp, Sides sides, Implications probed, @Nullable DebugSolution debug, Run run) {
    this.lp = lp;
    this.probed = probed;
    this.debug = debug;
    this.run = run;
    integers = lp.stated().integerColumns();
    global = Domain.exact(sides, row -> Vertex.WHOLE_WITHIN, null, run.meter());
    fromRows = global.propagate() ? RowImplications.of(global) : Implications.NONE;
    Implications cliques = probed.cliques() > 0 ? probed : fromRows;
    int columns = lp.stated().columns();
    graph = new ConflictGraph(cliques.cliqueStart(), cliques.cliqueLiteral(), columns, run.meter());
    probing = new FractionalProbing(global, run.meter());
    makeRoom();
    share = new double[families.length];
    Arrays.fill(share, 1);
    rest = new int[families.length];
    restLeft = new int[families.length];
  }

  /**
   * Returns the number of cuts that entered the LP.
   *
   * @param search the tree's domain, for its bounds at the root
   * @param effort how hard to look, where one is usual at the root
   * @param solveWork what the solve after the last round took, if that should buy more effort
   */
  int round(Domain search, double effort, double solveWork) {
    if (!prepare(search)) {
      return 0;
    }
    vertex.load(global);
    double usual = usualRation();
    double ration =
        Math.max(effort * usual, Math.min(MOST_EFFORT * usual, SOLVE_SHARE * solveWork));
    learnImplications(ration);
    if (journal != null && effort >= 1) {
      journal.beginRound(vertex);
    }
    for (int k = 0; k < families.length && !run.deadline().reached(); k++) {
      if (effort < 1 && restLeft[k]-- > 0) {
        continue;
      }
      int found = collector.collect(families[k], ration * share[k]);
      share[k] = Math.max(LEAST_SHARE, Math.min(1, found > 0 ? 3 * share[k] : share[k] / 2));
      rest[k] = found > 0 ? 0 : Math.min(LONGEST_REST, 2 * rest[k] + 1);
      restLeft[k] = rest[k];
      if (k == 0 && found > Math.max(MANY_BOUNDS, MANY_BOUNDS_SHARE * vertex.modelRows)) {
        break;
      }
    }
    int added = selection.addBest(effort);
    endRound(added);
    return added;
  }

  /** Makes the rounds at the root note how their cuts are found. */
  void noteIn(CutJournal notes) {
    journal = notes;
  }

  /**
   * Begins a round at any point, in which the caller asks for cuts one by one, and puts them into
   * the LP. False if no solution is left.
   */
  boolean beginRoundAt(double[] point, Domain search) {
    lp.load();
    if (!prepare(search)) {
      return false;
    }
    vertex.load(global, point);
    learnImplications(usualRation());
    if (journal != null) {
      journal.beginRound(vertex);
    }
    return true;
  }

  /** The sum that {@link #cutSum} reads, to be filled with multiples of rows. */
  RowSum emptySum() {
    sum.clear();
    return sum;
  }

  /** The slot of the cut that one family makes of the sum, if it makes one. */
  int cutSum(CutKind kind) {
    RowPath.Attempt attempt = bySum.get(kind);
    return attempt != null && attempt.cuts(sum, 1) ? lastSlot : CutCollector.NONE;
  }

  /** Runs a family that reads no sums, and tells the slot of each of its cuts. */
  void runFamily(CutKind kind, IntConsumer slots) {
    watcher = slots;
    collector.collect(Objects.requireNonNull(byImplications.get(kind)), usualRation());
    watcher = null;
  }

  /** Follows the last of so many cuts into the LP. */
  void endRound(int added) {
    if (journal != null) {
      journal.endRound();
    }
    for (int k = lp.cuts() - added; k < lp.cuts() && debug != null; k++) {
      audit(lp.cutAt(k), debug);
    }
  }

  private boolean prepare(Domain search) {
    if (!followRoot(search)) {
      return false;
    }
    if (lp.rows() > vertex.mostRows) {
      makeRoom();
    }
    return true;
  }

  private double usualRation() {
    return BASE_WORK + WORK_PER_ENTRY * lp.nonzeros();
  }

  private void learnImplications(double ration) {
    vertex.adopt(probed);
    vertex.adopt(fromRows);
    if (run.settings().uses(SearchPart.PROBING)) {
      probing.teach(vertex, PROBING_RATIONS * ration);
    }
  }

  private void found(int slot, CutKind kind) {
    lastSlot = slot;
    if (journal != null) {
      journal.note(slot, kind, sum, vertex);
    }
    if (watcher != null) {
      watcher.accept(slot);
    }
  }

  private void makeRoom() {
    vertex = new Vertex(lp, lp.rows() + lp.rows() / 2 + 100, run.meter());
    collector = new CutCollector(vertex, lp.pool(), run.deadline());
    selection = new CutSelection(vertex, lp);
    collector.listener = this::found;
    sum = new RowSum(vertex);
    FlowNode node = new FlowNode(vertex);
    MirRounding rounding = new MirRounding(vertex, collector);
    var bounds = new ImpliedBoundSeparator(vertex, collector);
    var cliques = new CliqueSeparator(vertex, collector, graph);
    var covers = new KnapsackCoverSeparator(vertex, collector, sum, rounding.row);
    var flows = new FlowCover(vertex, collector, node);
    var dicuts = new DicutSeparator(vertex, collector, sum, node, rounding);
    var halves = new ZeroHalfSeparator(vertex, collector, sum, rounding);
    var gomory = new GomorySeparator(vertex, collector, sum, rounding);
    families =
        new CutFamily[] {
          bounds,
          cliques,
          covers,
          new RowPath(vertex, collector, sum, flows),
          dicuts,
          new RowPath(vertex, collector, sum, rounding),
          halves,
          gomory
        };
    byImplications = Map.of(CutKind.IMPLIED_BOUND, bounds, CutKind.CLIQUE, cliques);
    bySum =
        Map.of(
            CutKind.KNAPSACK_COVER, covers,
            CutKind.FLOW_COVER, flows,
            CutKind.DICUT, dicuts,
            CutKind.MIR, rounding,
            CutKind.ZERO_HALF, halves,
            CutKind.GOMORY, gomory);
  }

  /** False if no solution is left. A debug solution that the cutoff has excluded accuses no cut. */
  private boolean followRoot(Domain search) {
    for (int j : integers) {
      double lower = search.rootBound(j, false);
      double upper = search.rootBound(j, true);
      global.tighten(j, false, lower, Cause.SHARED);
      global.tighten(j, true, upper, Cause.SHARED);
      debug = debug != null && DebugSolution.fits(lower, debug.value(j), upper, 1) ? debug : null;
    }
    return global.propagate();
  }

  private void audit(int slot, DebugSolution solution) {
    CutPool pool = lp.pool();
    double activity = 0;
    double size = 0;
    for (int k = pool.start(slot); k < pool.start(slot) + pool.length(slot); k++) {
      double term = pool.values()[k] * solution.value(pool.columns()[k]);
      activity += term;
      size = Math.max(size, Math.abs(term));
    }
    if (!DebugSolution.fits(pool.lower(slot), activity, pool.upper(slot), size)) {
      solution.excludedBy("cut: " + pool.kind(slot).label);
    }
  }
}
