package dev.midpath.mip;

import dev.midpath.check.Proof;
import dev.midpath.core.Basis;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.LpSolver;
import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.lp.ProvenBound;
import dev.midpath.lp.SimplexRelaxation;
import dev.midpath.mip.heuristic.CentralRounding;
import dev.midpath.mip.heuristic.CoordinateSearch;
import dev.midpath.mip.heuristic.FeasibilityJump;
import dev.midpath.mip.heuristic.FeasibilityPump;
import dev.midpath.mip.heuristic.Heuristic;
import dev.midpath.mip.heuristic.Neighbourhood;
import dev.midpath.mip.heuristic.RayMethod;
import dev.midpath.mip.heuristic.Shifting;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.mip.heuristic.Workbench;
import dev.midpath.mip.separate.CutLoop;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.RayAim;
import dev.midpath.option.SearchPart;
import dev.midpath.option.Toggle;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The work before the tree: the first LP, rounds of cuts, and the heuristics, with bounds tightened
 * in between as solutions come in. It closes nothing by itself; the tree's first node does that.
 */
final class Root {
  /** The tree needs the simplex method anyway, so only a dear first LP is worth a second method. */
  private static final double LEAST_SIMPLEX_TRIAL = 1e8;

  /** Cuts must close this share of the gap for each doubling of the matrix that they cause. */
  private static final double LEAST_CLOSED_PER_DOUBLING = 0.08;

  private static final int DIVES = 4;

  /** RINS is repeated until it has failed so often in a row, or has used one whole budget. */
  private static final int MOST_RINS_FAILURES = 2;

  /** The stage with its cuts, once they are made. */
  Stage stage;

  Sides sides;
  Searcher searcher;

  /** Null if the LP has no optimum. */
  @Nullable Basis basis;

  /** What the LPs of this stage have proved. */
  double lpBound = Double.NEGATIVE_INFINITY;

  /** The same, or what an earlier tree proved if that is more. */
  double bound;

  /** The work of what has been discarded. */
  double pastWork;

  private final Run run;

  /** Hears each bound as it is proved, also those of LPs that the search does not go on from. */
  private final DoubleConsumer progress;

  private final int cutRounds;
  private SimplexRelaxation lp;

  /** The problem, basis and bound as they were before the cuts. */
  final Problem uncut;

  @Nullable Basis uncutBasis;
  private double uncutBound;

  Root(Stage stage, Legacy legacy, int cutRounds, Run run, DoubleConsumer progress) {
    this.cutRounds = cutRounds;
    uncut = stage.problem();
    this.stage = stage;
    bound = legacy.bound;
    this.run = run;
    this.progress = progress;
    sides = new Sides(stage.problem());
    Run own = run.apart();
    lp = newSimplex(stage, own);
    searcher = new Searcher(stage, sides, lp, own, 0, threads(stage, run));
    searcher.bests.inherit(legacy.incumbent);
    legacy.teach(searcher.branching.pseudocosts, stage);
  }

  /** How many threads the stage's tree gets. */
  static int threads(Stage stage, Run run) {
    return Workers.fitting(stage.problem(), run.team().size(), Runtime.getRuntime().maxMemory());
  }

  static SimplexRelaxation newSimplex(Stage stage, Run run) {
    Problem problem = stage.problem();
    SimplexRelaxation lp =
        new SimplexRelaxation(
            problem,
            stage.gates().changingColumns(problem),
            run.settings().get(OptionTable.MIP_FEASIBILITY),
            run);
    if (stage.origin().isExacting()) {
      lp.reviewEveryNode();
    }
    return lp;
  }

  /** Solves the LP and adds cuts; false if there is no point in going on at the root. */
  boolean strengthen() {
    if (!searcher.refreshRoot()) {
      return false;
    }
    if (searcher.bests.best() == null
        && !stage.isSubproblem()
        && uses(SearchPart.FEASIBILITY_JUMP)) {
      new FeasibilityJump(searcher.bench).run(searcher.x, Budgets.beforeLp(stage.problem()));
      progress.accept(bound);
    }
    if (!solveFirstLp() || !resolve()) {
      return false;
    }
    Heuristic shifting = uses(SearchPart.ROUNDING) ? new Shifting(searcher.bench) : Heuristic.NONE;
    shifting.run(searcher.x, Budgets.rootHeuristic(searcher.rootWork));
    searcher.diving.run(searcher.x, Budgets.rootHeuristic(searcher.rootWork));
    if (!resolveFromBasis()) {
      return false;
    }
    uncutBasis = basis;
    uncutBound = lp.estimate();
    if (cutRounds > 0) {
      addCuts(shifting);
    }
    return !run.deadline().reached() && resolve();
  }

  /** Runs the heuristics until {@code enough} says to stop or nothing better is left. */
  void findSolutions(BooleanSupplier enough, boolean bySubproblems) {
    for (int dive = 0; dive < (stage.isSubproblem() || !bySubproblems ? 1 : DIVES); dive++) {
      if (enough.getAsBoolean()
          || !attempt(searcher.diving::run, Budgets.rootHeuristic(searcher.rootWork))) {
        return;
      }
    }
    SubSolver solver = searcher.subSolver();
    if (solver == null || (!bySubproblems && searcher.bests.best() != null)) {
      return;
    }
    double budget = Budgets.rootHeuristic(searcher.rootWork);
    if (attemptThePapers(solver, budget)
        && findAnySolution(2 * budget)
        && uses(SearchPart.NEIGHBOURHOODS)) {
      searchNeighbourhoods(solver, enough);
    }
  }

  /** Tries the dear heuristics while there is no solution; false if the root has closed. */
  private boolean findAnySolution(double budget) {
    Workbench bench = searcher.bench;
    if (searcher.bests.best() == null
        && uses(SearchPart.ROUNDING)
        && !attempt(new CentralRounding(bench), budget)) {
      return false;
    }
    return searcher.bests.best() != null
        || !uses(SearchPart.FEASIBILITY_PUMP)
        || attempt(new FeasibilityPump(bench, lp.basis()), budget);
  }

  /** RENS once, and then RINS for as long as it pays. */
  private void searchNeighbourhoods(SubSolver solver, BooleanSupplier enough) {
    Workbench bench = searcher.bench;
    boolean goOn =
        !enough.getAsBoolean()
            && attempt(
                new Neighbourhood(bench, solver, false), Budgets.neighbourhood(searcher.rootWork));
    Neighbourhood rins = new Neighbourhood(bench, solver, true);
    double limit = searcher.work() + Budgets.neighbourhood(searcher.rootWork);
    for (int failures = 0;
        failures < MOST_RINS_FAILURES
            && goOn
            && searcher.work() < limit
            && !enough.getAsBoolean(); ) {
      double before = searcher.bests.objective();
      goOn = attempt(rins, Budgets.neighbourhood(searcher.rootWork));
      failures = searcher.bests.objective() < before ? 0 : failures + 1;
    }
  }

  /**
   * Goes back to the rows as they were if the cuts slow each node by more than they have gained.
   */
  void dropCutsUnlessTheyPay() {
    Problem cut = tightened();
    double gap =
        Math.min(searcher.bests.objective() - uncutBound, Math.max(1, Math.abs(uncutBound)));
    double cost = costOfGrowth(uncut, cut);
    if (uncutBasis != null
        && cost > 0.1 * LEAST_CLOSED_PER_DOUBLING
        && lp.estimate() - uncutBound < cost * gap) {
      run.log().line("The cuts gain too little, and are dropped.");
      adopt(uncut.withBounds(cut.lower, cut.upper), uncutBasis);
      resolve();
    }
  }

  /** The share of the gap that cuts must close to make up for the rows that they add. */
  static double costOfGrowth(Problem before, Problem after) {
    double growth =
        (after.matrix.nonzeros() + 10.0 * after.rows())
            / (before.matrix.nonzeros() + 10.0 * before.rows() + 1);
    return LEAST_CLOSED_PER_DOUBLING * Math.log(growth) / Math.log(2);
  }

  Problem tightened() {
    return tighten(stage.problem());
  }

  /** A problem on the stage's columns, under the bounds that now hold for the integer ones. */
  Problem tighten(Problem problem) {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    for (int j : problem.integerColumns()) {
      lower[j] = searcher.domain.rootBound(j, false);
      upper[j] = searcher.domain.rootBound(j, true);
    }
    return problem.withBounds(lower, upper);
  }

  /** Neither pays over the public models, so each runs only when asked for. */
  private boolean attemptThePapers(SubSolver solver, double budget) {
    Workbench bench = searcher.bench;
    RayAim aim = run.settings().get(OptionTable.RAY);
    boolean byRay = aim == RayAim.WORST_VERTEX || aim == RayAim.CENTRE;
    boolean byCoordinates =
        run.settings().get(OptionTable.COORDINATE_SEARCH) == Toggle.ON
            && CoordinateSearch.suits(stage.problem());
    return (!byRay || attempt(new RayMethod(bench, solver, aim), 2 * budget))
        && (!byCoordinates || attempt(new CoordinateSearch(bench), budget));
  }

  private boolean uses(SearchPart part) {
    return run.settings().uses(part);
  }

  private boolean attempt(Heuristic heuristic, double budget) {
    heuristic.run(searcher.x, budget);
    return resolveFromBasis();
  }

  private boolean solveFirstLp() {
    LpMethod method = run.settings().get(OptionTable.NODE_LP);
    Run first =
        run.silent()
            .with(OptionTable.LP, stage.isSubproblem() ? LpMethod.SIMPLEX : method)
            .with(OptionTable.CROSSOVER, true);
    double before = run.meter().total();
    Problem relaxed = tightened().relaxed();
    Outcome outcome =
        new LpSolver(relaxed, run.settings().get(OptionTable.LP_FEASIBILITY), first)
            .favouringSimplexUpTo(LEAST_SIMPLEX_TRIAL)
            .solve();
    searcher.rootWork = run.meter().total() - before;
    pastWork += searcher.rootWork;
    if (outcome.lp != null || outcome.iterate != null) {
      report(outcome.iterate == null ? outcome.bound : ProvenBound.of(relaxed, outcome.iterate.y));
    }
    basis = outcome.lp == null ? null : outcome.lp.basis;
    if (basis != null) {
      lp.startFrom(basis);
    }
    return basis != null;
  }

  private boolean resolveFromBasis() {
    lp.startFrom(Objects.requireNonNull(basis));
    return resolve();
  }

  /** Solves under the latest bounds, and tightens them; false if the root is as good as closed. */
  private boolean resolve() {
    Domain domain = searcher.domain;
    Verdict verdict =
        searcher.refreshRoot()
            ? lp.solve(domain.lower, domain.upper, searcher.bests.cutoff(), false)
            : Verdict.INFEASIBLE;
    boolean open = verdict == Verdict.SOLVED;
    if (open) {
      lpBound = Math.max(lpBound, lp.bound());
      bound = Math.max(bound, lpBound);
      basis = lp.basis();
      System.arraycopy(lp.values(), 0, searcher.x, 0, searcher.x.length);
      searcher.bests.offer(searcher.x, "the LP");
      Proof proof = lp.proof();
      if (proof != null) {
        searcher.fixing.apply(proof, searcher.bests.cutoff(), domain);
      }
    }
    report(verdict == Verdict.STOPPED ? lp.bound() : bound);
    return open
        && bound < searcher.bests.goodEnough()
        && searcher.refreshRoot()
        && !run.deadline().reached();
  }

  private void report(double proven) {
    progress.accept(Math.max(bound, proven));
  }

  private void addCuts(Heuristic shifting) {
    CutLoop loop =
        new CutLoop(
            tightened(), stage.implications(), Objects.requireNonNull(basis), run, stage.debug());
    loop.limitRounds(cutRounds);
    noteIncumbent(loop);
    while (loop.round() && loop.objective() < searcher.bests.goodEnough()) {
      report(loop.bound());
      if (shifting.run(loop.values(), Budgets.beforeLp(stage.problem()))
          && searcher.refreshRoot()) {
        for (int j : stage.problem().integerColumns()) {
          loop.tighten(j, searcher.domain.lower[j], searcher.domain.upper[j]);
        }
        noteIncumbent(loop);
        report(loop.bound());
      }
    }
    report(loop.bound());
    pastWork += loop.work();
    searcher.rootWork += 0.2 * loop.work();
    adopt(loop);
  }

  /** A subproblem's cuts keep to their plain budget, however quickly they close its gap. */
  private void noteIncumbent(CutLoop loop) {
    if (!stage.isSubproblem()) {
      loop.noteIncumbent(searcher.bests.objective());
    }
  }

  /**
   * Goes over to the cuts of a loop that began at the uncut LP; false as for {@link #strengthen}.
   */
  boolean replaceCuts(CutLoop loop) {
    adopt(loop);
    return resolve();
  }

  private void adopt(CutLoop loop) {
    run.log().line("Root: %s, %.2fs", loop.summary(), run.deadline().elapsedSeconds());
    // Setting up another LP takes long on a large model, and there is no time to solve it.
    if (!run.deadline().reached()) {
      adopt(tighten(loop.strengthened()), loop.basis());
    }
  }

  private void adopt(Problem problem, Basis start) {
    stage = stage.with(problem);
    basis = start;
    sides = new Sides(stage.problem());
    Run own = run.apart();
    lp = newSimplex(stage, own);
    lp.startFrom(basis);
    replaceSearcher(lp, own);
  }

  /** Goes on with another relaxation, and what the old searcher knew. */
  void replaceSearcher(NodeRelaxation relaxation, Run own) {
    Searcher old = searcher;
    pastWork += old.work();
    run.effort().absorb(old.run.effort());
    searcher = new Searcher(stage, sides, relaxation, own, 0, threads(stage, run));
    searcher.bests.adoptFrom(old.bests);
    searcher.branching.pseudocosts.copyFrom(old.branching.pseudocosts);
    searcher.fixing.copyRootFrom(old.fixing);
    searcher.rootWork = old.rootWork;
  }
}
