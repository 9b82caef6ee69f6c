package dev.midpath.mip.search;

import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.symmetry.Symmetries;
import dev.midpath.mip.symmetry.SymmetrySearch;
import dev.midpath.option.CutLevel;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SearchPart;
import org.jspecify.annotations.Nullable;

/**
 * Searches one {@link Stage} with the parts of a {@link Preset}. Between the workers' rounds it
 * decides from counted work what else has become worth its cost: another method for the nodes,
 * symmetry, more threads, or a restart.
 */
public final class BranchAndCut {
  /** The stage is handed back for presolve when this share of its integer columns is fixed. */
  private static final double RESTART_SHARE = 0.15;

  private static final double RESTART_SHARE_IN_TREE = 0.3;

  /** A tree that has cost this many times its root is not thrown away. */
  private static final double RESTART_UNTIL = 20;

  /** The root is cut again once the tree has cost this much, plus twice the root's work. */
  private static final double WORK_BEFORE_THOROUGH = 2e8;

  /** Where the cuts were deferred, they wait for this many times the tree that was expected. */
  private static final double PATIENCE = 16;

  /** A restart solves the LP from nothing. A dear one must lose this share of all its columns. */
  private static final double RESTART_SHARE_OF_COLUMNS = 0.05;

  /** A poor incumbent overstates the gap, so it counts as at most so many times the tree's gain. */
  private static final double MOST_GAP_PER_GAIN = 3, LEAST_GAP = 1e-5;

  /** A search that ends sooner than this has nothing to gain from more threads. */
  private static final double WORK_ALONE = 1e8;

  /** Other threads cannot call callbacks, so they join only if fewer nodes than this need them. */
  private static final double CALLBACK_ROUNDS_PER_NODE = 0.1;

  /** Symmetry is sought once the tree has taken about as much work as that may. */
  private static final double WORK_BEFORE_SYMMETRY = 2e7;

  private static final double SYMMETRY_WORK_PER_ENTRY = 200;

  /** The nodes' method is chosen once the simplex method has shown its cost on this many. */
  private static final int TRIAL_SOLVES = 20;

  /** Or on fewer, if they and their branching have taken this much work. */
  private static final int LEAST_TRIAL_SOLVES = 4;

  private static final double TRIAL_WORK = 3e8;

  /** An interior-point node takes about six iterations, and its tree has about twice the nodes. */
  private static final double INTERIOR_ITERATIONS_TO_BEAT = 12;

  private final Stage stage;
  private final Preset preset;
  private final RestartState past;
  private final Run run;
  private final ProgressTable table;
  private final ParallelSearch workers;
  private final SearchState first;
  private final TreeForecast forecast = new TreeForecast();
  private final boolean mayRestart;
  private final double workBefore;
  private boolean methodChosen;
  private boolean maySeekSymmetry;
  private boolean wantsRestart;
  private boolean hasSolvedRoot;

  private double rootBound;
  private double rootWork;
  private double workBeforeTree;
  private long rootRounds;

  /**
   * @param past what earlier stages have learnt, to which this one adds
   */
  public BranchAndCut(
      Stage stage,
      Preset preset,
      RestartState past,
      boolean mayRestart,
      Run run,
      ProgressTable table) {
    this.stage = stage;
    this.preset = preset;
    this.past = past;
    this.run = run;
    this.table = table;
    this.mayRestart = mayRestart && preset.uses(Preset.Feature.RESTARTS);
    maySeekSymmetry = preset.uses(Preset.Feature.ORBITAL_BRANCHING);
    workBefore = run.meter().total();
    workers = new ParallelSearch(stage, preset, run, new Root());
    first = workers.first.state;
    past.teach(first);
    workers.first.tree.openRoot();
  }

  /**
   * Searches until the stage is settled or a limit is met. Null if it should be presolved again.
   * {@link Termination#UNBOUNDED} means only that a relaxation is unbounded.
   */
  public @Nullable Termination search() {
    Termination ending = reasonToEnd();
    try {
      if (ending == null) {
        solveRoot();
        ending = reasonToEnd();
      }
      while (ending == null && !wantsRestart) {
        searchRound();
        ending = reasonToEnd();
      }
    } finally {
      workers.recallScout();
    }
    run.log().enter(Phase.OTHER);
    run.meter().add(workers.recruitsWork());
    past.learn(first, bound());

    preset.summarise(run);
    return ending;
  }

  /** The problem with its root's cuts, under bounds that hold for every better solution. */
  public Problem remaining() {
    return first.depth() == 0 ? first.rootProblem() : first.atRoot(first.problem());
  }

  /** The relaxation of the node that ended the search, or null if none did. */
  public @Nullable Relaxation decisiveRelaxation() {
    Worker ender = workers.ender();
    return ender == null ? null : ender.state.relaxation();
  }

  /** Whether the problem is an LP with callbacks, whose answer is the relaxation's optimum. */
  public boolean isLinear() {
    return first.incumbent.isLinear();
  }

  void solveRoot() {
    workers.attendToScout(true);
    workers.round(1);
    Termination ending = workers.ending();
    boolean stopped = ending != null && run.deadline().reached();
    // A root counts as a node only if it was solved as one.
    if (run.effort().nodes > 0 && (wantsRestart || stopped || isLinear())) {
      run.effort().nodes--;
    }
    hasSolvedRoot = true;
    rootWork = work();
    workBeforeTree = workBefore + rootWork;
    workBeforeTree = past.memory == null ? workBeforeTree : past.memory.asIfCold(workBeforeTree);
    rootBound = workers.bound();
    rootRounds = run.effort().rounds;
    report(workers.openNodes(), bound());
  }

  void searchRound() {
    double treeWork = work() - rootWork;
    chooseNodeMethod();
    double symmetryWork =
        WORK_BEFORE_SYMMETRY + SYMMETRY_WORK_PER_ENTRY * stage.problem().matrix.nonzeros();
    if (maySeekSymmetry && treeWork > symmetryWork) {
      seekSymmetry();
    }
    boolean wantsThreads =
        methodChosen
            && workers.hasIdleThreads()
            && treeWork > WORK_ALONE
            && run.effort().rounds - rootRounds <= CALLBACK_ROUNDS_PER_NODE * run.effort().nodes;
    if (workers.attendToScout(!wantsThreads) && wantsThreads) {
      workers.recruit();
    }
    long nodesLeft = run.settings().get(OptionTable.NODE_LIMIT) - run.effort().nodes;
    if (!hasProvedHard()) {
      workers.round(nodesLeft);
    } else if (revisitRoot(nodesLeft)) {
      run.log().line("Starting the tree again on stronger cuts.");
      past.bound = bound();
      workers.dropTree();
    }
    report(workers.openNodes(), bound());
    forecast.note(work() - rootWork, bound(), workers.openNodes());
    first.statistics().isTreeLong = forecast.isLong(first.incumbent.objective());

    wantsRestart = work() < RESTART_UNTIL * rootWork && isFixedBeyond(RESTART_SHARE_IN_TREE);
  }

  private boolean revisitRoot(long nodesLeft) {
    past.hasRevisitedRoot = true;
    double gap =
        Math.min(
            first.incumbent.objective() - rootBound, MOST_GAP_PER_GAIN * (bound() - rootBound));
    return workers.revisitRoot(
        Math.max(gap, LEAST_GAP * Math.max(1, Math.abs(rootBound))), nodesLeft);
  }

  private boolean hasProvedHard() {
    SearchStatistics statistics = first.statistics();
    double expected = statistics.cutsDeferred ? PATIENCE * statistics.expectedTreeWork : 0;
    return !past.hasRevisitedRoot
        && !workers.first.tree.parts.separators().isEmpty()
        && !stage.isSubproblem()
        && run.settings().uses(SearchPart.CUTS)
        && run.settings().uses(SearchPart.CUT_TRIAL)
        && run.settings().get(OptionTable.CUTS) != CutLevel.LIGHT
        && methodChosen
        && first.relaxation().method() != Relaxation.Method.INTERIOR_POINT
        && work() - rootWork > WORK_BEFORE_THOROUGH + 2 * workBeforeTree + expected
        && statistics.isTreeLong;
  }

  private boolean isFixedBeyond(double share) {
    Problem problem = first.problem();
    double least =
        !first.statistics().isLpDear()
            ? share
            : Math.max(
                share, RESTART_SHARE_OF_COLUMNS * problem.columns() / problem.integerCount());
    return mayRestart && !first.statistics().cutsDeferred && first.fixedShare() > least;
  }

  private double bound() {
    return first.incumbent.overallBound(Math.max(past.bound, workers.bound()));
  }

  private double work() {
    return run.meter().total() - workBefore + workers.recruitsWork();
  }

  private @Nullable Termination reasonToEnd() {
    Incumbent incumbent = first.incumbent;
    if (workers.ending() != null) {
      return workers.ending();
    }
    if (Math.max(workers.openBound(), past.bound) >= incumbent.goodEnough()) {
      if (!incumbent.settles(Math.max(workers.closedBound(), past.bound))) {
        return Termination.NUMERICAL_FAILURE;
      }
      return incumbent.best() != null ? Termination.OPTIMAL : Termination.INFEASIBLE;
    }
    run.deadline().countUncharged(workers.recruitsWork());
    if (run.deadline().reached()) {
      return run.deadline().cause();
    }
    boolean hasNodesLeft = run.effort().nodes < run.settings().get(OptionTable.NODE_LIMIT);
    if (!(hasNodesLeft || isLinear()) || workBefore + work() >= stage.scope().workLimit()) {
      return Termination.NODE_LIMIT;
    }
    return workers.isOutOfMemory() ? Termination.MEMORY_LIMIT : null;
  }

  /** Goes over to the interior point, if that was asked for or looks cheaper. */
  private void chooseNodeMethod() {
    LpMethod method = preset.nodeMethod();
    SearchStatistics statistics = first.statistics();
    boolean isTried =
        statistics.solves >= TRIAL_SOLVES
            || (statistics.solves >= LEAST_TRIAL_SOLVES && statistics.treeWork > TRIAL_WORK);
    if (methodChosen || (method == LpMethod.AUTO && !isTried)) {
      return;
    }
    methodChosen = true;
    Relaxation relaxation = first.relaxation();
    if (method == LpMethod.SIMPLEX || relaxation.method() == Relaxation.Method.INTERIOR_POINT) {
      return;
    }
    double affordable =
        (1 - statistics.cutBurden) * statistics.nodeWork() / INTERIOR_ITERATIONS_TO_BEAT;
    if (first.problem().hasEpigraphs()) {
      // The simplex method solves a node once for each round of tangents.
      affordable = statistics.solveWork / first.nodeNumber / INTERIOR_ITERATIONS_TO_BEAT;
    }
    if (method == LpMethod.IPM
        || (affordable > InteriorPlan.leastIterationWork(first.problem())
            && affordable
                > new InteriorPlan(remaining().withSquaresInObjective(), run).iterationWork())) {
      run.log().line("The interior point solves the nodes.");
      relaxation.use(Relaxation.Method.INTERIOR_POINT);
    }
  }

  /** Cuts and root bounds hide symmetry but do not break it, so it is sought without them. */
  private void seekSymmetry() {
    maySeekSymmetry = false;
    Problem whole =
        stage.problem().epigraphs.asMarkerRows(stage.gates().asMarkerRows(stage.problem()));
    SymmetrySearch search = new SymmetrySearch(whole, work() / 2, run.deadline());
    Symmetries found = search.find();
    run.meter().add(search.work());
    if (found.count > 0) {
      run.log()
          .line(
              "Branching on the orbits of %d symmetries, %.2fs",
              found.count, run.deadline().elapsedSeconds());
      workers.branchOnOrbits(found);
    }
  }

  /** The bound need hold only for the solutions of this stage that are under the cutoff. */
  private void report(long openNodes, double bound) {
    Incumbent incumbent = first.incumbent;
    table.update(openNodes, incumbent.best(), incumbent.overallBound(bound) - past.componentGap);
  }

  private final class Root implements NodeLoop.RootWatch {
    @Override
    public void reached(double bound) {
      workers.attendToScout(!hasSolvedRoot);
      report(0, Math.max(past.bound, Math.min(bound, workers.closedBound())));
    }

    @Override
    public boolean wantsRestart() {
      // A tree that begins again passes the root too, and is restarted only between rounds.
      wantsRestart = !hasSolvedRoot && isFixedBeyond(RESTART_SHARE);
      return wantsRestart;
    }
  }
}
