package dev.midpath.mip.preset;

import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.branch.PenaltyScreen;
import dev.midpath.mip.branch.PlungingQueue;
import dev.midpath.mip.branch.ReliabilityBranching;
import dev.midpath.mip.constraint.Indicators;
import dev.midpath.mip.constraint.Integrality;
import dev.midpath.mip.constraint.LazyRows;
import dev.midpath.mip.constraint.Tangents;
import dev.midpath.mip.heuristic.CallbackHeuristic;
import dev.midpath.mip.price.CallbackPricer;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.Brancher;
import dev.midpath.mip.search.ConstraintKind;
import dev.midpath.mip.search.NodeQueue;
import dev.midpath.mip.search.NodeTree;
import dev.midpath.mip.search.Preset;
import dev.midpath.mip.search.Pricer;
import dev.midpath.mip.search.RoundLog;
import dev.midpath.mip.search.ScheduledHeuristic;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import dev.midpath.mip.search.SearchMemory;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Separator;
import dev.midpath.mip.search.Stage;
import dev.midpath.mip.separate.CutoffProbing;
import dev.midpath.mip.separate.CuttingPlanes;
import dev.midpath.option.Emphasis;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.PenaltyUse;
import dev.midpath.option.SearchPart;
import dev.midpath.option.Settings;
import dev.midpath.propagate.Switches;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default branch and cut, with the user's callbacks as further parts.
 *
 * <p>A callback costs only what it makes invalid. Lazy rows forbid symmetry. A pricer forbids all
 * that reasons from the columns so far: propagation, conflicts, cuts and restarts. It also keeps
 * the search to one thread, since every bound needs it.
 */
public final class DefaultPreset implements Preset {
  private final Stage stage;
  private final Settings settings;
  private final boolean isRestart;
  private final boolean prices;
  private final @Nullable SearchMemory memory;

  /** Null unless some function has a perspective. */
  private final @Nullable Switches switches;

  public DefaultPreset(Stage stage, Run run, boolean isRestart) {
    this(stage, run, isRestart, null);
  }

  /**
   * @param memory what earlier solves of the model have left, if this is one of a series
   */
  public DefaultPreset(Stage stage, Run run, boolean isRestart, @Nullable SearchMemory memory) {
    this.memory = memory;
    this.stage = stage;
    settings = run.settings();
    this.isRestart = isRestart;
    prices = stage.has(Oracle.Kind.PRICER);
    boolean seeks = stage.problem().hasEpigraphs() && !prices && settings.uses(SearchPart.CUTS);
    switches = seeks ? switchesOfArguments(run) : null;
  }

  private @Nullable Switches switchesOfArguments(Run run) {
    double tolerance = settings.get(OptionTable.MIP_FEASIBILITY);
    Switches found = new Switches(stage.problem(), stage.gates(), tolerance, run.meter());
    return stage.problem().epigraphs.all().stream()
            .anyMatch(epigraph -> found.commonLiteral(epigraph.arguments()) != Switches.NONE)
        ? found
        : null;
  }

  @Override
  public boolean uses(Feature feature) {
    return switch (feature) {
      case PROPAGATION, THREADS -> !prices && !isLinear(stage.problem());
      case CONFLICT_ANALYSIS -> !prices && settings.uses(SearchPart.CONFLICTS);
      case REDUCED_COST_FIXING -> settings.uses(SearchPart.REDUCED_COST_FIXING);
      case RESTARTS -> !prices && settings.uses(SearchPart.RESTARTS);

      case SCOUT -> DefaultHeuristics.wantsScout(stage, settings);
      case ORBITAL_BRANCHING ->
          !prices
              && !stage.has(Oracle.Kind.LAZY_ROWS)
              && !stage.isSubproblem()
              && settings.uses(SearchPart.SYMMETRY);
    };
  }

  @Override
  public Parts parts(SearchView search, NodeTree tree, int worker) {
    List<ConstraintKind> constraints = new ArrayList<>();
    constraints.add(new Indicators(search));
    constraints.add(new Integrality(search));
    if (stage.problem().hasEpigraphs() && !stage.postsolve().isExact()) {
      constraints.add(new Tangents(search, switches));
    }
    List<ScheduledHeuristic> heuristics = new ArrayList<>();
    Pricer pricer = null;
    Oracle oracle = stage.oracle();
    if (oracle != null && worker == 0) {
      RoundLog log = new RoundLog(search);
      constraints.add(new LazyRows(search, oracle, log));
      pricer = prices ? new CallbackPricer(search, oracle, log) : null;
      heuristics.add(
          new ScheduledHeuristic(
              Timing.AT_EVERY_POINT,
              new CallbackHeuristic(search, oracle),
              () -> oracle.has(Oracle.Kind.HEURISTIC),
              () -> 0));
    }
    heuristics.addAll(new DefaultHeuristics(search, worker, memory).schedule());
    List<Separator> separators = new ArrayList<>();
    if (!prices && worker == 0 && !stage.isSubproblem() && settings.uses(SearchPart.PROBING)) {
      separators.add(new CutoffProbing(search));
    }
    if (!prices && settings.uses(SearchPart.CUTS)) {
      // After a restart the rows are no longer the model's, and the cuts rest on the cutoff.
      separators.add(
          new CuttingPlanes(search, isRestart, worker == 0 && !isRestart ? memory : null));
    }
    boolean favoursBound = settings.get(OptionTable.EMPHASIS) == Emphasis.PROOF;
    NodeQueue queue = new PlungingQueue(tree, search.solutions(), favoursBound);
    return new Parts(constraints, separators, pricer, heuristics, brancher(search), queue);
  }

  @Override
  public ScheduledHeuristic scouting(SearchView scout) {
    return DefaultHeuristics.forScout(scout);
  }

  private Brancher brancher(SearchView search) {
    Brancher rule =
        new ReliabilityBranching(
            search,
            () ->
                settings.uses(SearchPart.STRONG_BRANCHING)
                    ? Budgets.strongBranching(search)
                    : Double.NEGATIVE_INFINITY);
    PenaltyUse use = prices ? PenaltyUse.OFF : settings.get(OptionTable.PENALTIES);
    return use == PenaltyUse.PSEUDOCOSTS || use == PenaltyUse.FIXING
        ? new PenaltyScreen(search, use == PenaltyUse.FIXING, rule)
        : rule;
  }

  /**
   * Mitchell's loop runs on the interior point. Where nothing says that callbacks will have much to
   * add, the first LP is solved as for any model, and {@link LazyRows} goes over if they do.
   */
  @Override
  public void prepareRoot(Relaxation relaxation) {
    Oracle oracle = stage.oracle();
    LpMethod asked = settings.get(OptionTable.LP);
    if (oracle != null
        && !isRestart
        && asked != LpMethod.SIMPLEX
        && (asked == LpMethod.IPM
            || asked == LpMethod.PROJECTIVE
            || prices
            || oracle.centre() != null
            || isLinear(stage.problem()))) {
      relaxation.use(Relaxation.Method.INTERIOR_POINT);
    } else if (oracle != null && asked == LpMethod.SIMPLEX) {
      relaxation.solveFirstBy(LpMethod.SIMPLEX);
    } else if (!stage.isSubproblem()) {
      LpMethod atNodes = settings.get(OptionTable.NODE_LP);
      boolean isForWholeLps = asked == LpMethod.CONCURRENT || asked == LpMethod.PROJECTIVE;
      relaxation.solveFirstBy(isForWholeLps ? asked : atNodes);
    }
  }

  /** Cuts and simplex nodes need a basis, and an LP's caller may have asked for one. */
  @Override
  public boolean wantsVertex(Problem problem) {
    return isLinear(problem)
        ? settings.get(OptionTable.CROSSOVER) && !problem.hasEpigraphs()
        : nodeMethod() != LpMethod.IPM;
  }

  @Override
  public LpMethod nodeMethod() {
    LpMethod asked = settings.get(OptionTable.NODE_LP);
    // Each row from a callback would cost the interior point a new analysis.
    // And it has a function itself where the simplex method has its perspective and cuts on it.
    boolean unfit =
        stage.isSubproblem()
            || stage.gates().count() > 0
            || (asked == LpMethod.AUTO
                && (stage.oracle() != null || switches != null || stage.problem().isCurved()));
    return unfit ? LpMethod.SIMPLEX : asked;
  }

  @Override
  public int earlyBranchingDepth() {
    return settings.get(OptionTable.EARLY_BRANCHING) && stage.oracle() == null
        ? 1
        : Integer.MAX_VALUE;
  }

  private boolean isLinear(Problem problem) {
    return stage.oracle() != null
        && !stage.postsolve().hasIntegers()
        && problem.integerCount() == 0;
  }
}
