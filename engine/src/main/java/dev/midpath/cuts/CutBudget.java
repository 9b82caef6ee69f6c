package dev.midpath.cuts;

import dev.midpath.core.Problem;

/** Decides from counted work and from the bound's progress whether another round is worth it. */
final class CutBudget {
  private static final int MOST_ROUNDS = 100;

  /** The work allowed: a base, and a multiple of what solving the root LP is likely to take. */
  private static final double BASE_WORK = 1e8;

  private static final double ROOT_SOLVES = 10;

  /** The bound has stalled if so many rounds together added less than this share of its gain. */
  private static final int STALL_ROUNDS = 4;

  private static final double STALL_SHARE = 0.01;

  private final double allowed;
  private final double[] bound = new double[MOST_ROUNDS + 1];
  private int mostRounds = MOST_ROUNDS;
  private int rounds;
  private double spent;

  CutBudget(Problem problem) {
    // About one pivot a row, each passing over a small part of the matrix.
    double size = (double) problem.matrix.nonzeros() + problem.rows() + problem.columns();
    allowed = BASE_WORK + ROOT_SOLVES * size * Math.min(problem.rows(), 100);
  }

  void limitRounds(int most) {
    mostRounds = Math.min(most, MOST_ROUNDS);
  }

  void spend(double work) {
    spent += work;
  }

  /** What one solve may take. A solve that is stopped is wasted, so it may overdraw. */
  double solveLimit() {
    return 2 * allowed - spent;
  }

  double spent() { return spent; }

 int rounds() {
    return rounds;
  }

  void beginRound() {
    rounds++;
  }

  void noteBound(double objective) {
    bound[rounds] = objective;
  }

  boolean allowsRound() {
    return rounds < mostRounds && spent < allowed && !stalled();
  }

  private boolean stalled() {
    if (rounds < STALL_ROUNDS) {
      return false;
    }
    double now = bound[rounds];
    double noise = 1e-9 * Math.max(1, Math.abs(now));
    return now - bound[rounds - STALL_ROUNDS] <= STALL_SHARE * (now - bound[0]) + noise;
  }
}
