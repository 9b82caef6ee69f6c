package dev.midpath.mip.separate;

import dev.midpath.core.Problem;

/** Decides from counted work and from the bound's progress whether another round is worth it. */
final class CutBudget {
  private static final int MOST_ROUNDS = 100;

  /** The work allowed: a base, so much for each entry, and a multiple of the root LP's. */
  private static final double BASE_WORK = 5e7;

  private static final double WORK_PER_ENTRY = 500;
  private static final double ROOT_SOLVES = 4;

  /** A solve's overhead is worth about this many pivots. */
  private static final int PIVOTS_PER_SOLVE = 20;

  /** The bound has stalled if so many rounds together added less than this share of its gain. */
  private static final int STALL_ROUNDS = 4;

  private static final double STALL_SHARE = 0.01;

  /** A degenerate LP can hold its bound for many rounds, while each cuts off another optimum. */
  private static final int PATIENT_STALL_ROUNDS = 10;

  /** While each round closes this share of the gap that is left, the budget is so much larger. */
  private static final double BRISK_SHARE = 0.02;

  private static final double BRISK_ALLOWANCE = 8;

  private final Problem problem;
  private final double[] bound = new double[MOST_ROUNDS + 1];
  private int mostRounds = MOST_ROUNDS;
  private int stallRounds = STALL_ROUNDS;
  private double extraWork;
  private int rounds;
  private double allowed = 1;
  private double incumbent = Double.POSITIVE_INFINITY;
  private double otherWork;
  private double simplexWork;
  private long pivots;

  CutBudget(Problem problem) {
    this.problem = problem;
  }

  void limitRounds(int most) {
    mostRounds = Math.min(most, MOST_ROUNDS);
  }

  void extend(double work) {
    extraWork = work;
    stallRounds = PATIENT_STALL_ROUNDS;
  }

  void spend(double work) {
    otherWork += work;
  }

  void spendOnSolve(double work, long iterations) {
    simplexWork += work;
    pivots += iterations + PIVOTS_PER_SOLVE;
  }

  /** Whether a solve in progress must stop. That wastes it, so it may overdraw the budget. */
  boolean stopsSolve(double work, long iterations) {
    return usedShare(simplexWork + work, pivots + iterations) > 1 + allowed;
  }

  double spent() {
    return otherWork + simplexWork;
  }

  int rounds() {
    return rounds;
  }

  void beginRound() {
    allowed = allowedShare();
    rounds++;
  }

  void noteBound(double objective) {
    bound[rounds] = objective;
  }

  boolean allowsRound() {
    return rounds < mostRounds && usedShare(simplexWork, pivots) < allowedShare() && !stalled();
  }

  void noteIncumbent(double objective) {
    incumbent = objective;
  }

  /** Rounds that close the gap quickly are worth more than the tree that they delay. */
  private double allowedShare() {
    int span = Math.min(rounds, 2);
    double gain = bound[rounds] - bound[rounds - span];
    return span > 0 && gain > BRISK_SHARE * span * (incumbent - bound[rounds])
        ? BRISK_ALLOWANCE
        : 1;
  }

  /** The root LP is taken to have cost one pivot a row, at the price that pivots have had here. */
  private double usedShare(double work, long iterations) {
    double root = problem.rows() * work / (double) Math.max(PIVOTS_PER_SOLVE, iterations);
    return (otherWork + work)
        / (BASE_WORK + extraWork + WORK_PER_ENTRY * problem.matrix.nonzeros() + ROOT_SOLVES * root);
  }

  private boolean stalled() {
    if (rounds < stallRounds) {
      return false;
    }
    double now = bound[rounds];
    double noise = 1e-9 * Math.max(1, Math.abs(now));
    return now - bound[rounds - stallRounds] <= STALL_SHARE * (now - bound[0]) + noise;
  }
}
