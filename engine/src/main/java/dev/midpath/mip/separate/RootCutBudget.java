package dev.midpath.mip.separate;

import dev.midpath.core.Effort;
import dev.midpath.core.Problem;
import dev.midpath.mip.search.SearchView;
import dev.midpath.option.CutLevel;

/**
 * Decides from counted work and the bound's progress whether the root gets another round of cuts.
 */
final class RootCutBudget {
  private static final int USUAL_ROUNDS = 30, BRIEF_ROUNDS = 5, THOROUGH_ROUNDS = 100;
  private static final int SUBPROBLEM_ROUNDS = 2;

  /** The work allowed: a base, so much for each entry, and a multiple of the root LP's. */
  private static final double BASE_WORK = 5e7, WORK_PER_ENTRY = 500, ROOT_SOLVES = 4;

  /** A thorough root may also take this many times the work that went before it. */
  private static final double THOROUGH_SHARE = 3;

  /** The families' effort in its rounds. */
  private static final double THOROUGH_EFFORT = 5;

  /** A solve's overhead is worth about this many pivots. */
  private static final int PIVOTS_PER_SOLVE = 20;

  /**
   * The bound has stalled if so many rounds together added less than a share of its gain. A
   * thorough root waits longer, since a degenerate LP can hold its bound while each round cuts off
   * an optimum.
   */
  private static final int STALL_ROUNDS = 5, THOROUGH_STALL_ROUNDS = 10;

  private static final double STALL_SHARE = 0.01;

  /** A bound that has not moved at all gets more rounds, within the base work. */
  private static final int DEGENERATE_ROUNDS = 12;

  /** While each round closes this share of the gap that is left, the budget is so much larger. */
  private static final double BRISK_SHARE = 0.02, BRISK_ALLOWANCE = 8;

  /** After kept cuts few rounds follow, unless they close this share, and may spare the tree. */
  private static final double DECISIVE_SHARE = 0.08;

  /** A thorough root gets its whole share only once it has closed this much of the gap. */
  private static final double LEAST_CLOSED = 0.06;

  /** The pace is the mean gain of so many rounds. Later rounds keep only a share of it. */
  private static final int PACE_ROUNDS = 8;

  private static final double SLOWING = 0.5;

  /** A round that brings less than this share of the gain needed is not worth its work. */
  private static final double SLIGHT_PACE = 0.015;

  private final SearchView search;
  private final Effort effort;
  private final boolean isThorough;
  private final double neededGain;
  private final int mostRounds;
  private final double[] bound;
  private int rounds;
  private int enoughRounds = Integer.MAX_VALUE;
  private double workAtStart;
  private long pivotsAtStart;
  private double solveStart;
  private double solveWork;
  private double lastSolveWork;
  private boolean exhausted;

  /** For the first visit to a root. An aggressive one is thorough, and any gain will do. */
  RootCutBudget(SearchView search, boolean isRestart, CutLevel level) {
    this(
        search,
        isRestart || level == CutLevel.LIGHT,
        level == CutLevel.AGGRESSIVE && !isRestart ? 0 : Double.NaN);
  }

  /**
   * For a thorough visit.
   *
   * @param neededGain what the bound must gain for the cuts to be kept
   */
  RootCutBudget(SearchView search, double neededGain) {
    this(search, false, neededGain);
  }

  private RootCutBudget(SearchView search, boolean isBrief, double neededGain) {
    this.search = search;
    effort = search.run().effort();
    this.neededGain = neededGain;
    isThorough = !Double.isNaN(neededGain);
    int byLevel = isThorough ? THOROUGH_ROUNDS : isBrief ? BRIEF_ROUNDS : USUAL_ROUNDS;
    mostRounds = search.stage().isSubproblem() ? SUBPROBLEM_ROUNDS : byLevel;
    bound = new double[mostRounds + 1];
  }

  int rounds() {
    return rounds;
  }

  double effort() {
    return isThorough ? THOROUGH_EFFORT : 1;
  }

  double lastSolveWork() {
    return lastSolveWork;
  }

  double spent() {
    return effort.meter.total() - workAtStart;
  }

  /** Takes the LP's objective after the rounds so far. */
  boolean allowsRound(double objective) {
    if (rounds == 0) {
      workAtStart = effort.meter.total();
      pivotsAtStart = effort.simplexIterations;
    } else {
      lastSolveWork = effort.meter.total() - solveStart;
      solveWork += lastSolveWork;
    }
    bound[rounds] = objective;
    return !exhausted
        && rounds < mostRounds
        && (rounds < enoughRounds || closes(DECISIVE_SHARE))
        && spent() < allowance()
        && !stalled()
        && !(isThorough && isInVain());
  }

  /** Ends a round, and returns the work for its solve. A stop wastes that, so it may overdraw. */
  double beginSolve() {
    double left = usualAllowance() + allowance() - spent();
    rounds++;
    solveStart = effort.meter.total();
    return left;
  }

  /** Takes the share of an earlier solve's cuts that the first round has brought back. */
  void noteKept(double share) {
    int left = (int) Math.max(BRIEF_ROUNDS, Math.ceil((1 - share) * mostRounds));
    enoughRounds = 1 + left;
  }

  void exhaust() {
    exhausted = true;
  }

  /** Rounds that close the gap quickly are worth more than the tree that they delay. */
  private double allowance() {
    double gap = search.solutions().objective() - bound[rounds];
    boolean pays = !(bound[rounds] - bound[0] < LEAST_CLOSED * Math.min(gap, Math.abs(bound[0])));
    double extra = isThorough ? (pays ? THOROUGH_SHARE : 1) * workAtStart : 0;
    return (closes(BRISK_SHARE) ? BRISK_ALLOWANCE : 1) * (usualAllowance() + extra);
  }

  /** Whether each of the last rounds has closed this share of the gap that is left. */
  private boolean closes(double share) {
    int span = search.stage().isSubproblem() ? 0 : Math.min(rounds, 2);
    double gap = search.solutions().objective() - bound[rounds];
    return span > 0 && bound[rounds] - bound[rounds - span] > share * span * gap;
  }

  /** The root LP is taken to have cost one pivot a row, at the price that pivots have had here. */
  private double usualAllowance() {
    Problem problem = search.problem();
    double pivots =
        (double) effort.simplexIterations - pivotsAtStart + PIVOTS_PER_SOLVE * (rounds + 1);
    double root = Math.max(search.statistics().rootWork, problem.rows() * solveWork / pivots);
    return BASE_WORK + WORK_PER_ENTRY * problem.matrix.nonzeros() + ROOT_SOLVES * root;
  }

  /**
   * Whether a thorough root's pace of late would not bring the gain that is needed, in the rounds
   * that its work allows, or has become slight beside it.
   */
  private boolean isInVain() {
    double gain = bound[rounds] - bound[0];
    if (rounds < PACE_ROUNDS || gain <= noise()) {
      return false;
    }
    double pace = (bound[rounds] - bound[rounds - PACE_ROUNDS]) / PACE_ROUNDS;
    double roundsLeft = Math.min(mostRounds - rounds, rounds * (allowance() / spent() - 1));
    return gain + SLOWING * pace * roundsLeft < neededGain || pace < SLIGHT_PACE * neededGain;
  }

  private double noise() {
    return 1e-9 * Math.max(1, Math.abs(bound[rounds]));
  }

  private boolean stalled() {
    int span = isThorough ? THOROUGH_STALL_ROUNDS : STALL_ROUNDS;
    double now = bound[rounds];
    double noise = noise();
    if (now - bound[0] <= noise && spent() < BASE_WORK && rounds < DEGENERATE_ROUNDS) {
      return false;
    }
    return rounds >= span && now - bound[rounds - span] <= STALL_SHARE * (now - bound[0]) + noise;
  }
}
