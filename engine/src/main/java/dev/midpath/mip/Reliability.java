package dev.midpath.mip;

import dev.midpath.lp.NodeRelaxation;
import dev.midpath.lp.NodeRelaxation.Verdict;
import dev.midpath.mip.heuristic.Workbench;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.ConflictAnalysis;
import dev.midpath.propagate.Domain;

/**
 * Reliability branching (Achterberg, Koch and Martin). The fields describe the last choice.
 *
 * <p>The score is the product of the two rises of the objective, with conflicts and deductions to
 * break ties. Pseudocosts give the rises, but a column with too few observations is first tried by
 * strong branching, while that has not used up its share of the work.
 */
final class Reliability {
  enum Choice {
    BRANCH,
    /** Strong branching has ruled out one side of a column. Propagate, and solve again. */
    TIGHTENED
  }

  private static final int RELIABLE = 4;

  /** Strong branching stops after this many columns in a row that are no better. */
  private static final int LOOKAHEAD = 8;

  private static final int MOST_TRIALS = 60;
  private static final int LEAST_ITERATIONS = 20;
  private static final int MOST_ITERATIONS = 300;
  private static final double LEAST_RISE = 1e-6;
  private static final double CONFLICT_WEIGHT = 1e-2;
  private static final double DEDUCTION_WEIGHT = 1e-4;

  final Pseudocosts pseudocosts;

  /** The bound changes that branching has caused, kept in the same way. */
  final Pseudocosts deductions;

  int column;
  double downRise;
  double upRise;

  /** The expected rise from making the other fractional columns whole. */
  double otherRise;

  double strongWork;

  private final Domain domain;
  private final NodeRelaxation lp;
  private final ConflictAnalysis conflicts;
  private final Bests bests;
  private final Workbench bench;
  private final double[] score;
  private double bestScore;
  private double meanProduct;

  Reliability(
      int columns,
      Domain domain,
      NodeRelaxation lp,
      ConflictAnalysis conflicts,
      Bests bests,
      Workbench bench) {
    this.domain = domain;
    this.lp = lp;
    this.conflicts = conflicts;
    this.bests = bests;
    this.bench = bench;
    pseudocosts = new Pseudocosts(columns);
    deductions = new Pseudocosts(columns);
    score = new double[columns];
  }

  /**
   * Chooses among the first {@code count} candidates, which it reorders.
   *
   * @param allowance the work that strong branching may have taken in all
   * @param usualIterations the mean iterations of a node
   */
  Choice choose(
      int[] candidates,
      int count,
      double[] x,
      double objective,
      double allowance,
      double usualIterations) {
    meanProduct =
        Math.max(LEAST_RISE, pseudocosts.mean(false) / 2)
            * Math.max(LEAST_RISE, pseudocosts.mean(true) / 2);
    boolean mayTry = count > 1 && strongWork < allowance;
    int doubtful = rate(candidates, count, x, mayTry);
    int iterations =
        (int) Math.max(LEAST_ITERATIONS, Math.min(MOST_ITERATIONS, 2 * usualIterations));
    double before = bench.work();
    boolean marked = doubtful > 0 && lp.mark();
    Choice choice = Choice.BRANCH;
    int sinceBetter = 0;
    for (int tried = 0; tried < doubtful && choice == Choice.BRANCH; tried++) {
      int j = moveBestTo(tried, candidates, doubtful);
      if (!marked
          || sinceBetter >= LOOKAHEAD
          || tried == MOST_TRIALS
          || strongWork + bench.work() - before > allowance) {
        consider(j, pseudocosts.rise(j, false, x[j]), pseudocosts.rise(j, true, x[j]));
        break;
      }
      double down = trial(j, false, x[j], objective, iterations);
      double up = Double.isFinite(down) ? trial(j, true, x[j], objective, iterations) : 0;
      if (Double.isFinite(down + up)) {
        sinceBetter = consider(j, down, up) ? 0 : sinceBetter + 1;
      } else {
        boolean isUpper = Double.isFinite(down);
        domain.tighten(
            j, isUpper, isUpper ? Math.floor(x[j]) : Math.ceil(x[j]), Cause.STRONG_BRANCHING);
        choice = Choice.TIGHTENED;
      }
    }
    strongWork += bench.work() - before;
    if (choice == Choice.BRANCH) {
      otherRise -=
          Math.min(
              pseudocosts.rise(column, false, x[column]),
              pseudocosts.rise(column, true, x[column]));
    }
    return choice;
  }

  /** Considers the candidates that need no trial, and moves the others to the front. */
  private int rate(int[] candidates, int count, double[] x, boolean mayTry) {
    bestScore = Double.NEGATIVE_INFINITY;
    column = candidates[0];
    otherRise = 0;
    int doubtful = 0;
    for (int k = 0; k < count; k++) {
      int j = candidates[k];
      double down = pseudocosts.rise(j, false, x[j]);
      double up = pseudocosts.rise(j, true, x[j]);
      otherRise += Math.min(down, up);
      if (mayTry && pseudocosts.observations(j) < RELIABLE) {
        score[j] = score(j, down, up);
        candidates[doubtful++] = j;
      } else {
        consider(j, down, up);
      }
    }
    return doubtful;
  }

  private int moveBestTo(int place, int[] candidates, int count) {
    int best = place;
    for (int k = place + 1; k < count; k++) {
      best = score[candidates[k]] > score[candidates[best]] ? k : best;
    }
    int j = candidates[best];
    candidates[best] = candidates[place];
    candidates[place] = j;
    return j;
  }

  private boolean consider(int j, double down, double up) {
    double value = score(j, down, up);
    if (value <= bestScore) {
      return false;
    }
    bestScore = value;
    column = j;
    downRise = down;
    upRise = up;
    return true;
  }

  private double score(int j, double down, double up) {
    double product = Math.max(LEAST_RISE, down) * Math.max(LEAST_RISE, up);
    double deduced = (1 + deductions.rise(j, false, 0.5)) * (1 + deductions.rise(j, true, 0.5));
    double meanDeduced = (1 + deductions.mean(false) / 2) * (1 + deductions.mean(true) / 2);
    return Math.log(product / meanProduct + 1e-4)
        + CONFLICT_WEIGHT * Math.log1p(conflicts.score(j))
        + DEDUCTION_WEIGHT * Math.log(deduced / meanDeduced);
  }

  /**
   * The rise on one side of a column, or infinity if that side is proved to hold nothing better.
   */
  private double trial(int j, boolean up, double value, double objective, int iterations) {
    double bound = up ? Math.ceil(value) : Math.floor(value);
    int changes = domain.changes();
    domain.setCutoff(bests.cutoff());
    domain.descend();
    domain.tighten(j, !up, bound, Cause.DECISION);
    boolean feasible = domain.propagate();
    deductions.record(j, up, 1, domain.changes() - changes);
    Verdict verdict =
        feasible
            ? lp.probe(domain.lower, domain.upper, bests.cutoff(), iterations)
            : Verdict.INFEASIBLE;
    if (!feasible) {
      conflicts.afterPropagation();
    }
    domain.backtrack(domain.level() - 1);
    double rise = Math.max(0, lp.estimate() - objective);
    if (feasible) {
      lp.rollBack(domain.lower, domain.upper);
    }
    if (verdict != Verdict.INFEASIBLE) {
      pseudocosts.record(j, up, Math.abs(bound - value), rise);
    }
    return verdict == Verdict.INFEASIBLE || verdict == Verdict.CUT_OFF
        ? Double.POSITIVE_INFINITY
        : Double.isFinite(rise) ? rise : 0;
  }
}
