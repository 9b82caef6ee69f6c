package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.lp.InteriorRelaxation;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.SimplexRelaxation;
import dev.midpath.mip.separate.CutLoop;
import dev.midpath.mip.symmetry.Symmetries;
import dev.midpath.mip.symmetry.SymmetrySearch;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SearchPart;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import org.jspecify.annotations.Nullable;

/**
 * Searches one {@link Stage}: the {@link Root}, and then the tree, by a {@link Crew}. Between the
 * crew's rounds it decides from counted work what else has become worth its cost: another node
 * solver, symmetry, more threads, more cuts, or a restart.
 */
public final class BranchAndCut {
  /** The stage is handed back for presolve when this share of its integer columns is fixed. */
  private static final double RESTART_SHARE = 0.15;

  private static final double RESTART_SHARE_IN_TREE = 0.3;

  /** A tree that has cost this many times its root is not thrown away. */
  private static final double RESTART_UNTIL = 20;

  /** A search that ends sooner than this has nothing to gain from more threads. */
  private static final double WORK_ALONE = 1e8;

  /** Symmetry is sought once the tree has taken about as much work as that may. */
  private static final double WORK_BEFORE_SYMMETRY = 2e7;

  private static final double SYMMETRY_WORK_PER_ENTRY = 200;

  /** The node solver is chosen once the simplex method has shown its cost on this many nodes. */
  private static final int TRIAL_SOLVES = 20;

  /** An interior-point node takes about six iterations, and must make up for strong branching. */
  private static final double INTERIOR_ITERATIONS_TO_BEAT = 15;

  /** Cuts are tried again when the tree has had this much work, and so many times all before it. */
  private static final double WORK_BEFORE_CUT_TRIAL = 2e8;

  private static final double TREE_SHARE_BEFORE_CUT_TRIAL = 2;

  /** They are not tried while the tree has closed this share of the gap. */
  private static final double NEARLY_CLOSED = 0.75;

  private static final int FIRST_CUT_ROUNDS = 30;
  private static final int RESTART_CUT_ROUNDS = 5;
  private static final int SUBPROBLEM_CUT_ROUNDS = 2;

  /**
   * With few integers in a large LP the plain tree is often small, and cuts would cost more than
   * all of it. They are left to the {@link CutTrial}.
   */
  private static final double CONTINUOUS_PER_INTEGER = 50;

  private static final int LEAST_DEFERRING_COLUMNS = 2000;

  private final Run run;
  private final ProgressTable table;
  private final Root root;
  private final Legacy legacy;
  private final boolean mayRestart;

  private boolean cutsDeferred;
  private boolean solverChosen;
  private boolean interior;
  private boolean maySeekSymmetry;
  private boolean mayRetryCuts;
  private boolean wantsRestart;
  private @Nullable Symmetries symmetries;
  private @Nullable CutTrial cutTrial;

  public BranchAndCut(
      Stage stage, Legacy legacy, boolean mayRestart, Run run, ProgressTable table) {
    this.run = run;
    this.table = table;
    this.legacy = legacy;
    this.mayRestart = mayRestart && run.settings().uses(SearchPart.RESTARTS);
    boolean cuts = run.settings().uses(SearchPart.CUTS);
    mayRetryCuts = cuts && run.settings().uses(SearchPart.CUT_TRIAL);
    maySeekSymmetry = run.settings().uses(SearchPart.SYMMETRY);
    Problem problem = stage.problem();
    cutsDeferred =
        mayRetryCuts
            && legacy.stages == 0
            && !stage.isSubproblem()
            && mayRestart
            && problem.columns() > CONTINUOUS_PER_INTEGER * problem.integerCount()
            && problem.columns() > LEAST_DEFERRING_COLUMNS;
    int cutRounds =
        cutsDeferred || !cuts
            ? 0
            : stage.isSubproblem()
                ? SUBPROBLEM_CUT_ROUNDS
                : legacy.wasCut ? RESTART_CUT_ROUNDS : FIRST_CUT_ROUNDS;
    root = new Root(stage, legacy, cutRounds, run, this::showRoot);
  }

  /**
   * Searches until the stage is settled or a limit is met, and adds what it learnt to the legacy.
   * Null if the stage should be presolved again. {@link Termination#UNBOUNDED} means only that a
   * relaxation is unbounded.
   */
  public @Nullable Termination search() {
    Crew crew = plant(hasNodesLeft() && root.strengthen(), true);
    double rootWork = work(crew);
    Termination ending = reasonToEnd(crew);
    while (ending == null && !wantsRestart) {
      crew = chooseNodeSolver(crew);
      reinforce(crew, work(crew) - rootWork);
      crew.round(cutTrial);
      double byTrial = cutTrial == null ? Double.NEGATIVE_INFINITY : cutTrial.loop.bound();
      report(crew.openNodes(), crew.first.bests, Math.max(bound(crew), byTrial));
      wantsRestart = work(crew) < RESTART_UNTIL * rootWork && isMostlyFixed(RESTART_SHARE_IN_TREE);
      crew = wantsRestart ? crew : reviewCuts(crew, rootWork);
      ending = reasonToEnd(crew);
    }
    bequeath(crew);
    return ending;
  }

  /**
   * The problem with its cuts, under bounds that hold for every solution better than the incumbent.
   */
  public Problem remaining() {
    return root.tightened();
  }

  /** Runs the heuristics on a root that has its cuts, if it is still open, and begins the tree. */
  private Crew plant(boolean rootIsOpen, boolean judgeCuts) {
    if (rootIsOpen) {
      root.findSolutions(() -> isMostlyFixed(RESTART_SHARE), !cutsDeferred);
    }
    boolean open = rootIsOpen && root.bound < root.searcher.bests.goodEnough();
    if (open && judgeCuts) {
      root.dropCutsUnlessTheyPay();
    }
    wantsRestart = open && isMostlyFixed(RESTART_SHARE);
    return new Crew(root, symmetries, cutsDeferred, run);
  }

  private void bequeath(Crew crew) {
    legacy.incumbent = crew.first.bests.best();
    legacy.bound = Math.max(legacy.bound, bound(crew));
    legacy.work += work(crew);
    legacy.stages++;
    legacy.wasCut |= !cutsDeferred;
    legacy.keep(crew.first.branching.pseudocosts, root.stage);
  }

  private double bound(Crew crew) {
    return crew.first.bests.overallBound(Math.max(root.bound, crew.bound()));
  }

  private double work(Crew crew) {
    return root.pastWork + crew.first.work() + crew.recruitsWork();
  }

  private boolean hasNodesLeft() {
    return run.effort().nodes < run.settings().get(OptionTable.NODE_LIMIT);
  }

  private boolean isMostlyFixed(double share) {
    Domain domain = root.searcher.domain;
    int[] integers = root.stage.problem().integerColumns();
    int fixed = 0;
    for (int j : integers) {
      fixed += domain.rootBound(j, false) == domain.rootBound(j, true) ? 1 : 0;
    }
    return mayRestart && !cutsDeferred && fixed > share * integers.length && !domain.hasFailed();
  }

  private @Nullable Termination reasonToEnd(Crew crew) {
    Termination ending = crew.ending();
    if (ending != null) {
      return ending;
    }
    if (run.deadline().reached()) {
      return run.deadline().cause();
    }
    if (!hasNodesLeft() || work(crew) >= root.stage.workLimit()) {
      return Termination.NODE_LIMIT;
    }
    return crew.isOutOfMemory() ? Termination.MEMORY_LIMIT : null;
  }

  /** Starts the tree again on the interior point, if that was asked for or looks cheaper. */
  private Crew chooseNodeSolver(Crew crew) {
    LpMethod method = run.settings().get(OptionTable.NODE_LP);
    Searcher first = crew.first;
    if (solverChosen || (method == LpMethod.AUTO && first.solves < TRIAL_SOLVES)) {
      return crew;
    }
    solverChosen = true;
    if (method == LpMethod.SIMPLEX
        || root.stage.isSubproblem()
        || root.stage.gates().count() > 0
        || first.domain.hasFailed()) {
      return crew;
    }
    Problem problem = root.tightened();
    double affordable = first.solveWork / (first.solves * INTERIOR_ITERATIONS_TO_BEAT);
    interior =
        method == LpMethod.IPM
            || (affordable > InteriorPlan.leastIterationWork(problem)
                && affordable > new InteriorPlan(problem, run).iterationWork());
    if (!interior) {
      return crew;
    }
    run.log().line("The interior point solves the nodes.");
    root.stage = root.stage.with(problem);
    root.sides = new Sides(problem);
    Run own = run.apart();
    root.replaceSearcher(newRelaxation(own), own);
    return new Crew(root, symmetries, cutsDeferred, run);
  }

  /** Brings in symmetry, and the other threads, once the tree has lasted long enough for each. */
  private void reinforce(Crew crew, double treeWork) {
    double symmetryWork =
        WORK_BEFORE_SYMMETRY + SYMMETRY_WORK_PER_ENTRY * root.uncut.matrix.nonzeros();
    if (solverChosen && maySeekSymmetry && treeWork > symmetryWork) {
      seekSymmetry(crew);
    }
    if (solverChosen && crew.hasIdleThreads() && treeWork > WORK_ALONE) {
      crew.recruit(this::newRelaxation);
    }
  }

  /**
   * Begins the trial of more cuts when it is due, and judges it when it has ended. Both wait, as
   * the trial itself does, while the tree is waning.
   */
  private Crew reviewCuts(Crew crew, double rootWork) {
    if (interior || !solverChosen || root.stage.isSubproblem() || crew.first.domain.hasFailed()) {
      return crew;
    }
    if (crew.isWaning()) {
      return crew;
    }
    double incumbent = crew.first.bests.objective();
    double bound = bound(crew);
    CutTrial trial = cutTrial;
    if (trial != null && trial.hasEnded(bound, incumbent)) {
      cutTrial = null;
      return trial.pays(bound, incumbent) ? replant(crew, trial.loop) : crew;
    }
    if (mayRetryCuts
        && root.uncutBasis != null
        && work(crew) - rootWork > workBeforeCutTrial(crew, rootWork)
        && bound - root.lpBound < NEARLY_CLOSED * (incumbent - root.lpBound)) {
      mayRetryCuts = false;
      cutTrial = new CutTrial(root, root.uncutBasis, legacy.work + work(crew), run.apart());
    }
    return crew;
  }

  /**
   * The tree must first cost about as much as the trial may. A root that made no cuts says nothing
   * of their price, so there it is judged by the LP's size.
   */
  private double workBeforeCutTrial(Crew crew, double rootWork) {
    double byRoot = WORK_BEFORE_CUT_TRIAL + TREE_SHARE_BEFORE_CUT_TRIAL * (legacy.work + rootWork);
    return crew.mayEndUnaided() ? Math.max(byRoot, Budgets.deferredCuts(root.uncut)) : byRoot;
  }

  /** Gives up the tree for one on other cuts. Its bound, solutions and pseudocosts are kept. */
  private Crew replant(Crew crew, CutLoop loop) {
    run.log().line("Starting the tree again on stronger cuts.");
    root.bound = bound(crew);
    root.pastWork += crew.recruitsWork();
    cutsDeferred = false;
    return plant(root.replaceCuts(loop), false);
  }

  private NodeRelaxation newRelaxation(Run own) {
    if (interior) {
      return new InteriorRelaxation(
          root.stage.problem(), run.settings().get(OptionTable.MIP_FEASIBILITY), own);
    }
    SimplexRelaxation lp = Root.newSimplex(root.stage, own);
    if (root.basis != null) {
      lp.startFrom(root.basis);
    }
    return lp;
  }

  /** Cuts and root bounds hide symmetry but do not break it, so it is sought without them. */
  private void seekSymmetry(Crew crew) {
    maySeekSymmetry = false;
    if (root.stage.gates().count() > 0 || root.stage.isSubproblem()) {
      return;
    }
    SymmetrySearch search = new SymmetrySearch(root.uncut, work(crew) / 2, run.deadline());
    Symmetries found = search.find();
    root.pastWork += search.work();
    if (found.count > 0) {
      run.log()
          .line(
              "Branching on the orbits of %d symmetries, %.2fs",
              found.count, run.deadline().elapsedSeconds());
      symmetries = found;
      crew.branchOnOrbits(found);
    }
  }

  private void showRoot(double bound) {
    run.effort().absorb(root.searcher.run.effort());
    report(0, root.searcher.bests, bound);
  }

  /** The bound need hold only for the solutions of this stage that are under the cutoff. */
  private void report(long openNodes, Bests bests, double bound) {
    table.update(openNodes, bests.best(), bests.overallBound(bound) - legacy.componentGap);
  }
}
