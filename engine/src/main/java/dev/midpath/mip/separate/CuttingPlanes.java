package dev.midpath.mip.separate;

import dev.midpath.Result;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.CutKind;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.relax.Verdict;
import dev.midpath.mip.search.CutRound;
import dev.midpath.mip.search.SearchMemory;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Separator;
import dev.midpath.mip.search.Stage;
import dev.midpath.mip.search.StoredStart;
import dev.midpath.option.CutLevel;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SearchPart;
import dev.midpath.propagate.Domain;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tree's own cuts: rounds at the root until the bound stalls, and single rounds at nodes on a
 * budget that follows their success. All cuts hold in the whole tree. One that stays slack goes
 * back to the pool, which forgets it in turn.
 */
public final class CuttingPlanes implements Separator {
  /** The rounds for which a cut may be slack in the root's LP, and then unused in the pool. */
  private static final int ROOT_LP_AGE = 3, ROOT_POOL_AGE = 15;

  /** The same in the tree, in nodes and in rounds. Slack cuts are looked for as often. */
  private static final int NODE_LP_AGE = 50, NODE_POOL_AGE = 50;

  /** The age in the LP while the nodes' cuts are in debt. */
  private static final int OVERBURDENED_LP_AGE = 8;

  /** The families' effort at a node, as a share of that at the root. */
  private static final double NODE_EFFORT = 0.3;

  /** Cuts must close this share of the gap for each doubling of the matrix that they cause. */
  private static final double LEAST_CLOSED_PER_DOUBLING = 0.08;

  /** The part of the root's rounds that counts toward the heuristics' budgets. */
  private static final double ROOT_WORK_SHARE = 0.2;

  /**
   * The first round may cost this share of the tree that is expected without cuts, and a base that
   * is too small to matter. If it costs more, the nodes would too, so the tree goes first.
   */
  private static final double FIRST_ROUND_SHARE = 0.1, FIRST_ROUND_BASE = 2e6;

  /** A new tree pays if thorough cuts close this share of the gap, beyond their entries' cost. */
  private static final double LEAST_CLOSED_TO_RESTART = 0.12;

  private final SearchView search;
  private final Relaxation lp;
  private final Run run;
  private final CutLevel level;
  private final @Nullable SearchMemory memory;
  private final CutJournal journal;
  private final RootCutBudget rootBudget;
  private final NodeCutBudget nodeBudget;
  private final StoredStart beforeCuts = new StoredStart();
  private final StoredStart beforeRound = new StoredStart();
  private @Nullable CutGenerator generator;
  private double uncutBound = Double.NaN;
  private double uncutSize;
  private double rootCutWork;
  private final boolean mayDefer;
  private boolean isOnTrial;
  private double baseSize;
  private boolean rootHasEnded;
  private long lastNode;
  private long fractionalNodes;

  /**
   * @param isRestart whether an earlier stage's cuts are among the rows
   * @param memory where the root's cuts are kept between solves, if they are
   */
  public CuttingPlanes(SearchView search, boolean isRestart, @Nullable SearchMemory memory) {
    this.memory = memory;
    journal = new CutJournal(search.relaxation(), search.stage().postsolve());
    // A subproblem has its own few rounds, whatever the user asks of the main search.
    level =
        search.stage().isSubproblem()
            ? CutLevel.AUTO
            : search.run().settings().get(OptionTable.CUTS);
    mayDefer =
        !isRestart
            && level == CutLevel.AUTO
            && !search.stage().isSubproblem()
            && search.run().settings().uses(SearchPart.CUT_TRIAL);
    this.search = search;
    lp = search.relaxation();
    run = search.run();
    rootBudget = new RootCutBudget(search, isRestart, level);
    nodeBudget = new NodeCutBudget(search);
  }

  /** The interior point has no tableau, and one symbolic analysis is to serve all its nodes. */
  @Override
  public Result separate(double[] x) {
    boolean changed = lp.simplex() != null && (search.depth() == 0 ? atRoot() : atNode());
    return changed ? Result.CHANGED : Result.NOTHING;
  }

  @Override
  public void overran() {
    beforeRound.restore(lp);
    lp.dropCuts(0);
    rootBudget.exhaust();
    search.statistics().cutsDeferred = isOnTrial;
  }

  /** Takes the root's cuts out again if they slow each node by more than they have gained. */
  @Override
  public Result beforeBranching() {
    if (search.depth() > 0 || Double.isNaN(uncutBound) || level == CutLevel.AGGRESSIVE) {
      return Result.NOTHING;
    }
    double gain = lp.estimate() - uncutBound;
    double gap =
        Math.min(search.solutions().objective() - uncutBound, Math.max(1, Math.abs(uncutBound)));
    double doublings = doublings(uncutSize);
    uncutBound = Double.NaN;
    if (doublings < 0.1 || gain >= LEAST_CLOSED_PER_DOUBLING * doublings * gap) {
      return Result.NOTHING;
    }
    search.statistics().wastedCutWork = rootCutWork;
    dropNewCuts();
    remember();
    search.propagateCuts();
    return Result.CHANGED;
  }

  /** Cuts far more thoroughly than at first. Most searches end before that would pay. */
  @Override
  public boolean revisitRoot(double gap) {
    search.statistics().cutsDeferred = false;
    if (!solveAtRoot()) {
      return false;
    }
    // Gomory's cuts read the factors, which must be those of the rows that are left.
    if (lp.dropCuts(0) > 0 && !solveAtRoot()) {
      return false;
    }
    double boundBefore = lp.estimate();
    double sizeBefore = size();
    beforeCuts.save(lp);
    RootCutBudget budget = new RootCutBudget(search, LEAST_CLOSED_TO_RESTART * gap);
    double reached = boundBefore;
    // The pool keeps its cuts, which the tree's warm starts may need.
    while (budget.allowsRound(reached) && addRound(budget, Integer.MAX_VALUE)) {
      lp.limitWork(budget.beginSolve());
      if (!solveAtRoot()) {
        beforeRound.restore(lp);
        break;
      }
      reached = lp.estimate();
    }
    lp.dropCuts(0);
    double price =
        LEAST_CLOSED_TO_RESTART + LEAST_CLOSED_PER_DOUBLING * Math.max(0, doublings(sizeBefore));
    boolean pays = reached - boundBefore > price * gap;
    run.log()
        .line(
            "Root again, after %d rounds: %s, %.2fs",
            budget.rounds(), summary(), run.deadline().elapsedSeconds());
    if (pays) {
      baseSize = size();
      remember();
    } else {
      dropNewCuts();
    }
    return pays;
  }

  private boolean solveAtRoot() {
    Domain domain = search.domain();
    double noCutoff = Double.POSITIVE_INFINITY;
    return lp.solve(domain.lower, domain.upper, noCutoff, Relaxation.EarlyStop.NEVER)
            == Verdict.SOLVED
        && lp.simplex() != null;
  }

  private boolean addRound(RootCutBudget budget, int poolAge) {
    beforeRound.save(lp);
    lp.ageCuts();
    if (generator().round(search.domain(), budget.effort(), budget.lastSolveWork()) == 0) {
      return false;
    }
    lp.dropCuts(ROOT_LP_AGE);
    lp.pool().age(poolAge);
    return true;
  }

  private void dropNewCuts() {
    run.log().line("The cuts gain too little, and are dropped.");
    beforeCuts.restore(lp);
    lp.dropCuts(0);
  }

  private double doublings(double sizeBefore) {
    return Math.log(size() / sizeBefore) / Math.log(2);
  }

  private boolean atRoot() {
    if (rootHasEnded) {
      return false;
    }
    if (rootBudget.rounds() == 0) {
      uncutBound = lp.estimate();
      uncutSize = size();
      beforeCuts.save(lp);
      search.statistics().expectTree(search.problem(), lp.values());
      // Cuts, restarts and sub-MIPs would each have the squares approximated all over again.
      search.statistics().cutsDeferred |=
          mayDefer && search.problem().hasEpigraphs() && search.statistics().expectsShortTree();
      if (!search.statistics().cutsDeferred && addKeptCuts()) {
        return true;
      }
    }
    if (!search.statistics().cutsDeferred
        && rootBudget.allowsRound(lp.estimate())
        && addRound(rootBudget, ROOT_POOL_AGE)) {
      double allowed = rootBudget.beginSolve();
      double trial = FIRST_ROUND_BASE + FIRST_ROUND_SHARE * search.statistics().expectedTreeWork;
      isOnTrial = mayDefer && rootBudget.rounds() == 1 && trial < allowed;
      lp.limitWork(isOnTrial ? trial : allowed);
      // The next solve may well close the root.
      remember();
      return true;
    }
    rootHasEnded = true;
    rootCutWork = rootBudget.spent();
    search.statistics().rootWork += ROOT_WORK_SHARE * rootCutWork;
    lp.dropCuts(0);
    remember();
    if (search.statistics().cutsDeferred) {
      run.log().line("The cuts cost more than the tree may, and must wait.");
      return true;
    }
    run.log()
        .line(
            "Root, after %d rounds: %s, %.2fs",
            rootBudget.rounds(), summary(), run.deadline().elapsedSeconds());
    if (lp.cuts() > 0 && !run.deadline().reached()) {
      search.propagateCuts();
    }
    return true;
  }

  /** The cuts that the last solve ended with stand in for the first round, and for many more. */
  private boolean addKeptCuts() {
    if (memory == null || memory.cuts().isEmpty() || !rootBudget.allowsRound(lp.estimate())) {
      return false;
    }
    beforeRound.save(lp);
    int before = lp.cuts();
    int known = 0;
    CutReplay replay = new CutReplay(lp, generator(), search.stage().postsolve());
    for (CutRound round : memory.cuts()) {
      known += round.recipes().size();
      if (run.deadline().reached() || !replay.repeat(round, search.domain())) {
        break;
      }
    }
    int kept = lp.cuts() - before;
    run.log()
        .line(
            "Kept %d of the last solve's %d cuts, %.2fs",
            kept, known, run.deadline().elapsedSeconds());
    if (kept > 0) {
      rootBudget.noteKept((double) kept / known);
      lp.limitWork(rootBudget.beginSolve());
    }
    return kept > 0;
  }

  private void remember() {
    if (memory != null) {
      memory.keepCuts(journal.ofCutsInLp());
    }
  }

  private boolean atNode() {
    boolean isNewNode = lastNode != search.nodeNumber();
    lastNode = search.nodeNumber();
    baseSize = baseSize > 0 ? baseSize : size();
    boolean goesOn = nodeBudget.settle(isNewNode, Math.max(0, 1 - baseSize / size()));
    boolean changed = false;
    if (isNewNode) {
      lp.ageCuts();
    }
    if ((isNewNode || goesOn) && level != CutLevel.LIGHT && nodeBudget.allowsRound()) {
      double before = run.meter().total();
      changed = generator().round(search.domain(), NODE_EFFORT, 0) > 0;
      nodeBudget.noteRound(run.meter().total() - before, changed);
      run.effort().search.nodeCutRounds += changed ? 1 : 0;
      lp.pool().age(NODE_POOL_AGE);
    }
    int age = nodeBudget.isOverburdened() ? OVERBURDENED_LP_AGE : NODE_LP_AGE;
    if (changed || (isNewNode && ++fractionalNodes % age == 0)) {
      changed |= lp.dropCuts(age) > 0;
    }
    return changed;
  }

  /** What the LP's size means for a pivot. A row weighs as much as ten entries. */
  private double size() {
    return lp.nonzeros() + 10.0 * (lp.stated().rows() + lp.cuts()) + 1;
  }

  /** As in "12 cuts: 9 clique, 3 Gomory". */
  private String summary() {
    StringJoiner kinds = new StringJoiner(", ", ": ", "").setEmptyValue("");
    for (CutKind kind : CutKind.values()) {
      long count =
          IntStream.range(0, lp.cuts()).filter(k -> lp.pool().kind(lp.cutAt(k)) == kind).count();
      if (count > 0) {
        kinds.add(count + " " + kind.label);
      }
    }
    return lp.cuts() + " cuts" + kinds;
  }

  private CutGenerator generator() {
    if (generator == null) {
      Stage stage = search.stage();
      generator =
          new CutGenerator(lp, search.domain().sides, stage.implications(), stage.debug(), run);
      if (memory != null) {
        generator.noteIn(journal);
      }
    }
    return generator;
  }
}
