package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.cuts.CutLoop;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.lp.InteriorRelaxation;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.SimplexRelaxation;
import dev.midpath.mip.domain.Domain;
import dev.midpath.mip.domain.Sides;
import dev.midpath.mip.heuristic.Effortful;
import dev.midpath.mip.heuristic.Neighbourhood;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.mip.symmetry.OrbitalBranching;
import dev.midpath.mip.symmetry.Symmetries;
import dev.midpath.mip.symmetry.SymmetrySearch;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches one {@link Stage}: the {@link Root}, and then the tree in rounds.
 *
 * <p>In a round each thread works on its own nodes until it has done a counted amount of work, and
 * between rounds they {@link Exchange} what they know. No thread sees another's state during a
 * round, so the same number of threads gives the same search.
 */
public final class BranchAndCut {
  /** The stage is handed back for presolve when this share of its integer columns is fixed. */
  private static final double RESTART_SHARE = 0.15;

  private static final double RESTART_SHARE_IN_TREE = 0.3;

  /** A tree that has cost this many times its root is not thrown away. */
  private static final double RESTART_UNTIL = 20;

  private static final double ROUND_WORK = 1e7;
  private static final double NODES_PER_ROUND = 20;

  /** A search that ends sooner than this has nothing to gain from more threads. */
  private static final double WORK_ALONE = 1e8;

  /** Symmetry is sought once the tree has taken about as much work as that may. */
  private static final double WORK_BEFORE_SYMMETRY = 2e7;

  private static final double SYMMETRY_WORK_PER_ENTRY = 200;

  private static final double NEIGHBOURHOOD_SHARE = 0.04;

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

  private boolean cutsDeferred;
  private final Run run;
  private final ProgressTable table;
  private final Root root;
  private final boolean mayRestart;
  private final long nodeLimit;
  private final Team.Job job = this::searchRound;
  private Searcher[] searchers;
  private List<Effortful> neighbourhoods = List.of();
  private @Nullable Exchange exchange;
  private boolean solverChosen;
  private boolean symmetrySought;
  private @Nullable Symmetries symmetries;
  private final double earlierWork;
  private boolean cutsRetried;
  private @Nullable CutTrial cutTrial;
  private boolean interior;
  private boolean wantsRestart;
  private @Nullable Effortful due;
  private double roundWork;
  private final long[] nodeShare;

  /**
   * @param bound what earlier stages proved
   * @param earlierWork what they took
   */
  public BranchAndCut(
      Stage stage,
      @Nullable Solution incumbent,
      double bound,
      double earlierWork,
      boolean wasCut,
      boolean mayRestart,
      Run run,
      ProgressTable table) {
    this.run = run;
    this.table = table;
    this.earlierWork = earlierWork;
    this.mayRestart = mayRestart;
    nodeLimit = run.settings().get(OptionTable.NODE_LIMIT);
    nodeShare = new long[run.team().size()];
    Problem problem = stage.problem();
    cutsDeferred =
        earlierWork == 0
            && !stage.isSubproblem()
            && mayRestart
            && problem.columns() > CONTINUOUS_PER_INTEGER * problem.integerCount()
            && problem.columns() > LEAST_DEFERRING_COLUMNS;
    int cutRounds =
        cutsDeferred
            ? 0
            : stage.isSubproblem()
                ? SUBPROBLEM_CUT_ROUNDS
                : wasCut ? RESTART_CUT_ROUNDS : FIRST_CUT_ROUNDS;
    root = new Root(stage, incumbent, bound, cutRounds, run, this::showRoot);
    searchers = new Searcher[] {root.searcher};
  }

  /**
   * Searches until the stage is settled or a limit is met; null if it should be presolved again.
   * {@link Termination#UNBOUNDED} means only that a relaxation is unbounded.
   */
  public @Nullable Termination search() {
    boolean open = run.effort().nodes < nodeLimit && root.strengthen();
    if (open) {
      root.findSolutions(() -> isMostlyFixed(RESTART_SHARE), !cutsDeferred);
    }
    open = open && root.bound < root.searcher.bests.goodEnough();
    if (open) {
      root.dropCutsUnlessTheyPay();
    }
    plant();
    wantsRestart = open && isMostlyFixed(RESTART_SHARE);
    double rootWork = work();
    while (true) {
      Termination ending = reasonToEnd();
      if (ending != null || wantsRestart) {
        return ending;
      }
      chooseNodeSolver();
      if (!symmetrySought
          && solverChosen
          && work() - rootWork
              > WORK_BEFORE_SYMMETRY + SYMMETRY_WORK_PER_ENTRY * root.uncut.matrix.nonzeros()) {
        seekSymmetry();
      }
      if (exchange == null
          && run.team().size() > 1
          && work() - rootWork > WORK_ALONE
          && solverChosen) {
        recruit();
      }
      round();
      wantsRestart = work() < RESTART_UNTIL * rootWork && isMostlyFixed(RESTART_SHARE_IN_TREE);
      if (!wantsRestart) {
        reviewCuts(rootWork);
      }
    }
  }

  public boolean triedCuts() {
    return !cutsDeferred;
  }

  public @Nullable Solution incumbent() {
    return searchers[0].bests.best();
  }

  public double bound() {
    double least = Double.POSITIVE_INFINITY;
    for (Searcher searcher : searchers) {
      least = Math.min(least, searcher.bound());
    }
    return searchers[0].bests.overallBound(Math.max(root.bound, least));
  }

  /**
   * The problem with its cuts, under bounds that hold for every solution better than the incumbent.
   */
  public Problem remaining() {
    return root.tightened();
  }

  public double work() {
    double work = root.pastWork;
    for (Searcher searcher : searchers) {
      work += searcher.work();
    }
    return work;
  }

  private void plant() {
    Searcher first = root.searcher;
    searchers = new Searcher[] {first};
    first.openRoot(root.lpBound);
    shareSymmetries();
    run.effort().absorb(first.run.effort());
    SubSolver solver = root.stage.subSolver();
    if (solver != null) {
      neighbourhoods =
          List.of(
              new Effortful(
                  new Neighbourhood(first.bench, solver, true), first.bench, NEIGHBOURHOOD_SHARE),
              new Effortful(
                  new Neighbourhood(first.bench, solver, false),
                  first.bench,
                  NEIGHBOURHOOD_SHARE / 2));
    }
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

  private @Nullable Termination reasonToEnd() {
    Bests bests = searchers[0].bests;
    double open = Double.POSITIVE_INFINITY;
    double closed = Double.POSITIVE_INFINITY;
    boolean full = false;
    for (Searcher searcher : searchers) {
      if (searcher.ending != null) {
        return searcher.ending;
      }
      open = Math.min(open, searcher.frontier.leastBound());
      closed = Math.min(closed, searcher.closedBound);
      full |= searcher.frontier.isFull();
    }
    if (Math.max(open, root.bound) >= bests.goodEnough()) {
      if (Math.max(closed, root.bound) < bests.goodEnough()) {
        return Termination.NUMERICAL_FAILURE;
      }
      return bests.best() != null ? Termination.OPTIMAL : Termination.INFEASIBLE;
    }
    if (run.deadline().reached()) {
      return run.deadline().cause();
    }
    if (run.effort().nodes >= nodeLimit || work() >= root.stage.workLimit()) {
      return Termination.NODE_LIMIT;
    }
    return full ? Termination.MEMORY_LIMIT : null;
  }

  /** Starts the tree again on the interior point, if that was asked for or looks cheaper. */
  private void chooseNodeSolver() {
    LpMethod method = run.settings().get(OptionTable.NODE_LP);
    Searcher first = searchers[0];
    if (solverChosen || (method == LpMethod.AUTO && first.solves < TRIAL_SOLVES)) {
      return;
    }
    solverChosen = true;
    if (method == LpMethod.SIMPLEX
        || root.stage.isSubproblem()
        || root.stage.gates().count() > 0
        || first.domain.hasFailed()) {
      return;
    }
    Problem problem = root.tightened();
    double affordable = first.solveWork / (first.solves * INTERIOR_ITERATIONS_TO_BEAT);
    interior =
        method == LpMethod.IPM
            || (affordable > InteriorPlan.leastIterationWork(problem)
                && affordable > new InteriorPlan(problem, run).iterationWork());
    if (interior) {
      run.log().line("The interior point solves the nodes.");
      root.stage = root.stage.with(problem);
      root.sides = new Sides(problem);
      Run own = run.apart();
      root.replaceSearcher(newRelaxation(own), own);
      plant();
    }
  }

  /** Begins the trial of more cuts when it is due, and judges it when it has ended. */
  private void reviewCuts(double rootWork) {
    double incumbent = searchers[0].bests.objective();
    if (interior || root.stage.isSubproblem() || root.searcher.domain.hasFailed()) {
      return;
    }
    if (cutTrial != null && cutTrial.hasEnded(bound(), incumbent)) {
      if (cutTrial.pays(bound(), incumbent)) {
        replant(cutTrial.loop);
      }
      cutTrial = null;
    } else if (!cutsRetried
        && root.uncutBasis != null
        && work() - rootWork
            > WORK_BEFORE_CUT_TRIAL + TREE_SHARE_BEFORE_CUT_TRIAL * (earlierWork + rootWork)
        && bound() - root.lpBound < NEARLY_CLOSED * (incumbent - root.lpBound)) {
      cutsRetried = true;
      cutTrial = new CutTrial(root, root.uncutBasis, earlierWork + work(), run.apart());
    }
  }

  /** Gives up the tree for one on other cuts. Its bound, solutions and pseudocosts are kept. */
  private void replant(CutLoop loop) {
    run.log().line("Starting the tree again on stronger cuts.");
    root.bound = bound();
    for (int k = 1; k < searchers.length; k++) {
      root.pastWork += searchers[k].work();
    }
    exchange = null;
    cutsDeferred = false;
    boolean open = root.replaceCuts(loop);
    if (open) {
      root.findSolutions(() -> isMostlyFixed(RESTART_SHARE), true);
    }
    plant();
    wantsRestart =
        open && root.bound < root.searcher.bests.goodEnough() && isMostlyFixed(RESTART_SHARE);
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
  private void seekSymmetry() {
    symmetrySought = true;
    if (root.stage.gates().count() > 0 || root.stage.isSubproblem()) {
      return;
    }
    SymmetrySearch search = new SymmetrySearch(root.uncut, work() / 2, run.deadline());
    Symmetries found = search.find();
    root.pastWork += search.work();
    if (found.count > 0) {
      run.log()
          .line(
              "Branching on the orbits of %d symmetries, %.2fs",
              found.count, run.deadline().elapsedSeconds());
      symmetries = found;
      shareSymmetries();
    }
  }

  private void shareSymmetries() {
    for (Searcher searcher : searchers) {
      searcher.path.orbits = symmetries == null ? null : new OrbitalBranching(symmetries);
    }
  }

  private void recruit() {
    searchers = Arrays.copyOf(searchers, run.team().size());
    for (int k = 1; k < searchers.length; k++) {
      Run own = run.apart();
      searchers[k] =
          new Searcher(root.stage, root.sides, newRelaxation(own), own, k, searchers.length);
    }
    shareSymmetries();
    exchange = new Exchange(searchers, root.stage.problem());
    exchange.share();
  }

  private void round() {
    Searcher first = searchers[0];
    double nodeWork = first.solveWork / Math.max(1, first.solves);
    roundWork = Math.max(ROUND_WORK, searchers.length > 1 ? NODES_PER_ROUND * nodeWork : 0);
    roundWork = Math.min(roundWork, root.stage.workLimit() / 4);
    dealNodes();
    double treeWork = 0;
    for (Searcher searcher : searchers) {
      treeWork += searcher.solveWork + searcher.branching.strongWork;
    }
    due = null;
    for (Effortful neighbourhood : neighbourhoods) {
      due =
          due == null
                  && treeWork > Budgets.neighbourhood(first.rootWork)
                  && neighbourhood.isDue(treeWork)
              ? neighbourhood
              : due;
    }
    roundWork =
        due != null && searchers.length > 1
            ? Math.max(roundWork, Budgets.neighbourhood(first.rootWork))
            : roundWork;
    roundWork = cutTrial == null ? roundWork : Math.max(roundWork, cutTrial.roundWork());
    run.team().run(searchers.length, job);
    long open = 0;
    for (Searcher searcher : searchers) {
      run.effort().absorb(searcher.run.effort());
      searcher.trace.flush(run);
      open += searcher.frontier.size();
    }
    if (exchange != null) {
      exchange.share();
    }
    table.update(open, incumbent(), bound());
  }

  /** Deals what is left of the node limit to the threads that have nodes, so it is never passed. */
  private void dealNodes() {
    long left = nodeLimit - run.effort().nodes;
    for (int k = 0; k < searchers.length; k++) {
      nodeShare[k] =
          searchers[k].frontier.size() == 0
              ? 0
              : (left - 1) / (searchers.length - k) + Math.min(1, left);
      nodeShare[k] = Math.min(left, Math.max(0, nodeShare[k]));
      left -= nodeShare[k];
    }
  }

  private void searchRound(int number, int member) {
    Searcher searcher = searchers[number];
    double limit = searcher.work() + roundWork;
    if (number == 0 && due != null && searcher.refreshRoot()) {
      due.run(searcher.x, Budgets.neighbourhood(searcher.rootWork));
    }
    if (number == 0 && cutTrial != null) {
      double work = cutTrial.advance(limit - searcher.work(), searcher.bests.goodEnough());
      root.pastWork += work;
      limit -= work;
    }
    long nodes = nodeShare[number];
    while (nodes-- > 0
        && searcher.work() < limit
        && !searcher.frontier.isFull()
        && !run.deadline().reached()
        && searcher.step()) {}
  }

  private void showRoot(Root current) {
    run.effort().absorb(current.searcher.run.effort());
    table.update(
        0, current.searcher.bests.best(), current.searcher.bests.overallBound(current.bound));
  }
}
