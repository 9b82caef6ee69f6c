package dev.midpath.mip.preset;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.SearchCounts;
import dev.midpath.mip.branch.AlternativeStack;
import dev.midpath.mip.branch.OrderedQueue;
import dev.midpath.mip.branch.PenaltyBranching;
import dev.midpath.mip.branch.RuleBranching;
import dev.midpath.mip.constraint.Integrality;
import dev.midpath.mip.constraint.Tangents;
import dev.midpath.mip.heuristic.CoordinateSearch;
import dev.midpath.mip.heuristic.RayMethod;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.mip.search.NodeTree;
import dev.midpath.mip.search.Preset;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import dev.midpath.mip.search.SearchView;
import dev.midpath.option.BranchingRule;
import dev.midpath.option.ChildOrder;
import dev.midpath.option.LpMethod;
import dev.midpath.option.NodeOrder;
import dev.midpath.option.NodeSimplex;
import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import dev.midpath.option.RayAim;
import dev.midpath.option.Search;
import dev.midpath.option.Settings;
import dev.midpath.option.Toggle;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The search of one of the papers: its own parts, except where an option names another. None
 * propagates, cuts or uses threads.
 */
public final class PaperPreset implements Preset {
  /** Each of the root's heuristics may take this much work, and so many times that of its LP. */
  private static final double BASE_WORK = 3e8;

  private static final double ROOT_MULTIPLE = 20;

  private final Settings settings;
  private final BranchingRule rule;
  private final ChildOrder childOrder;
  private final NodeOrder nodeOrder;
  private final Relaxation.Method method;

  /** Whether the search bounds and prunes by penalties, whatever it branches by. */
  private final boolean penalties;

  /** Zabinyako's stack keeps nothing that another order, or pseudocosts, would need. */
  private final boolean stack;

  private final RayAim ray;
  private final boolean coordinateSearch;

  public PaperPreset(Problem problem, Run run) {
    settings = run.settings();
    Search search = settings.get(OptionTable.SEARCH);
    boolean zabinyako = search == Search.ZABINYAKO;
    boolean byRay = search == Search.RAY;
    rule =
        part(
            OptionTable.BRANCHING,
            switch (search) {
              case AUTO, BORCHERS_MITCHELL -> BranchingRule.PSEUDOCOST;
              case DKW, ZABINYAKO -> BranchingRule.PENALTY;
              case RAY -> BranchingRule.MOST_FRACTIONAL;
            });
    nodeOrder =
        part(
            OptionTable.NODE_ORDER,
            switch (search) {
              case AUTO, BORCHERS_MITCHELL -> NodeOrder.ESTIMATE;
              case DKW -> NodeOrder.DIVING_THEN_FLOODING;
              case ZABINYAKO, RAY -> NodeOrder.DEPTH_FIRST;
            });
    childOrder = part(OptionTable.CHILD_ORDER, byRay ? ChildOrder.DOWN_FIRST : ChildOrder.AUTO);
    penalties = search == Search.DKW || zabinyako || rule == BranchingRule.PENALTY;
    LpMethod nodeLp =
        part(OptionTable.NODE_LP, penalties || byRay ? LpMethod.SIMPLEX : LpMethod.IPM);
    NodeSimplex simplex =
        part(OptionTable.NODE_SIMPLEX, zabinyako ? NodeSimplex.PRIMAL : NodeSimplex.DUAL);
    method =
        nodeLp == LpMethod.IPM
            ? Relaxation.Method.INTERIOR_POINT
            : simplex == NodeSimplex.PRIMAL
                ? Relaxation.Method.PRIMAL_SIMPLEX
                : Relaxation.Method.DUAL_SIMPLEX;
    stack = zabinyako && nodeOrder == NodeOrder.DEPTH_FIRST && rule != BranchingRule.PSEUDOCOST;
    ray = part(OptionTable.RAY, byRay ? RayAim.WORST_VERTEX : RayAim.OFF);
    coordinateSearch =
        part(OptionTable.COORDINATE_SEARCH, zabinyako ? Toggle.ON : Toggle.OFF) == Toggle.ON
            && CoordinateSearch.suits(problem);
    if (penalties && isInterior()) {
      run.log().line("The interior point has no tableau, so every penalty counts as zero.");
    }
  }

  @Override
  public boolean uses(Feature feature) {
    return false;
  }

  @Override
  public Parts parts(SearchView search, NodeTree tree, int worker) {
    RuleBranching byRule = new RuleBranching(search, rule, childOrder);
    Toolkit toolkit = new Toolkit(search, settings.get(OptionTable.SEED), false);
    DoubleSupplier budget = () -> BASE_WORK + ROOT_MULTIPLE * search.statistics().rootWork;
    return new Parts(
        search.problem().hasEpigraphs()
            ? List.of(new Integrality(search), new Tangents(search, null))
            : List.of(new Integrality(search)),
        List.of(),
        null,
        List.of(
            toolkit.once(
                Timing.BEFORE_CUTS,
                bench -> counted(new RayMethod(bench, toolkit, ray), search),
                () -> ray != RayAim.OFF,
                budget),
            toolkit.once(
                Timing.BEFORE_CUTS, CoordinateSearch::new, () -> coordinateSearch, budget)),
        penalties && !isInterior() ? new PenaltyBranching(search, byRule, !stack) : byRule,
        stack
            ? new AlternativeStack(tree, search.solutions(), search.run().effort().search)
            : new OrderedQueue(tree, search.solutions(), nodeOrder));
  }

  @Override
  public void prepareRoot(Relaxation relaxation) {
    relaxation.use(method);
  }

  @Override
  public boolean wantsVertex(Problem problem) {
    return false;
  }

  @Override
  public LpMethod nodeMethod() {
    return isInterior() ? LpMethod.IPM : LpMethod.SIMPLEX;
  }

  /** The root's heuristics need its optimum. */
  @Override
  public int earlyBranchingDepth() {
    if (!settings.get(OptionTable.EARLY_BRANCHING)) {
      return Integer.MAX_VALUE;
    }
    return ray != RayAim.OFF || coordinateSearch ? 1 : 0;
  }

  @Override
  public void summarise(Run run) {
    SearchCounts counts = run.effort().search;
    if (stack) {
      run.log()
          .line(
              "Zabinyako's counters: it %d, it0 %d, its %d, k %d, ks %d, ki %d, P1 %d, P2 %d",
              run.effort().iterations(),
              counts.rootIterations,
              counts.bestIterations,
              counts.depth,
              run.effort().nodes,
              counts.solutions,
              counts.sidesClosed,
              counts.nodesClosed);
    } else if (penalties && !isInterior()) {
      run.log()
          .line(
              "Penalties forced %d bounds and pruned %d nodes; at most %d nodes were open.",
              counts.sidesClosed, counts.nodesClosed, counts.mostOpen);
    }
  }

  /** The ray method, with the counts and the line of the log that its paper reports. */
  private static Heuristic counted(RayMethod method, SearchView search) {
    return (x, budget) -> {
      boolean found = method.run(x, budget);
      Run run = search.run();
      run.effort().search.cubes = method.cubes();
      if (found) {
        run.effort().search.rayObjective = search.solutions().objective();
        run.log().line("The ray method found a solution in cube %d.", method.cubes());
      } else {
        run.log().line("The ray method found nothing; cubes searched: %d.", method.cubes());
      }
      return found;
    };
  }

  private boolean isInterior() {
    return method == Relaxation.Method.INTERIOR_POINT;
  }

  private <T> T part(Option<T> option, T papersOwn) {
    return settings.isDefault(option) ? papersOwn : settings.get(option);
  }
}
