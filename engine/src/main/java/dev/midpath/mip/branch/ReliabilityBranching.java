package dev.midpath.mip.branch;

import dev.midpath.core.Oracle;
import dev.midpath.core.WorkMeter;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.relax.Verdict;
import dev.midpath.mip.search.Brancher;
import dev.midpath.mip.search.Branching;
import dev.midpath.mip.search.Candidates;
import dev.midpath.mip.search.Pseudocosts;
import dev.midpath.mip.search.SearchView;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import java.util.function.DoubleSupplier;

/**
 * Reliability branching (Achterberg, Koch and Martin).
 *
 * <p>The score is the product of the two rises of the objective, with conflicts and deductions to
 * break ties. Pseudocosts give the rises, but a column with too few observations is first tried by
 * strong branching, while that has not used up its share of the work.
 */
public final class ReliabilityBranching implements Brancher {
  private static final int RELIABLE = 4;

  /** The interior point's trial costs as much as a node, so it only gives a column its start. */
  private static final int RELIABLE_FOR_INTERIOR = 1;

  /** Strong branching stops after this many columns in a row that are no better. */
  private static final int LOOKAHEAD = 8;

  private static final int MOST_TRIALS = 60;
  private static final int LEAST_ITERATIONS = 20;
  private static final int MOST_ITERATIONS = 300;
  private static final double LEAST_RISE = 1e-6;
  private static final double CONFLICT_WEIGHT = 1e-2;
  private static final double DEDUCTION_WEIGHT = 1e-4;

  /** Strong branching may take this share of the other work, beyond its first allowance. */
  private static final double STRONG_SHARE = 0.5;

  private final SearchView search;
  private final Pseudocosts pseudocosts;
  private final Pseudocosts deductions;
  private final WorkMeter meter;
  private final DoubleSupplier firstAllowance;
  private double[] score = new double[0];
  private int column;
  private double downRise;
  private double upRise;

  /** The expected rise from making every fractional column whole. */
  private double totalRise;

  private double strongWork;
  private double bestScore;
  private double meanProduct;

  /**
   * @param firstAllowance the work that strong branching may take before the tree has earned any;
   *     minus infinity for none at all
   */
  public ReliabilityBranching(SearchView search, DoubleSupplier firstAllowance) {
    this.search = search;
    this.firstAllowance = firstAllowance;
    pseudocosts = search.pseudocosts();
    deductions = search.deductions();
    meter = search.run().meter();
  }

  @Override
  public Decision choose(Node node, Candidates candidates, double[] x, Branching branching) {
    score = score.length >= x.length ? score : new double[x.length];
    meanProduct =
        Math.max(LEAST_RISE, pseudocosts.mean(false) / 2)
            * Math.max(LEAST_RISE, pseudocosts.mean(true) / 2);
    double allowance =
        firstAllowance.getAsDouble() + STRONG_SHARE * search.statistics().searchWork - strongWork;
    int doubtful =
        rate(candidates.columns, candidates.count, x, candidates.count > 1 && allowance > 0);
    double before = meter.total();
    boolean tightened = doubtful > 0 && tryOut(candidates.columns, doubtful, x, before + allowance);
    strongWork += meter.total() - before;
    if (tightened) {
      return Decision.TIGHTENED;
    }
    double value = x[column];
    double others =
        totalRise
            - Math.min(
                pseudocosts.rise(column, false, value), pseudocosts.rise(column, true, value));
    branching.splitAt(column, value, Math.floor(value));
    branching.upFirst = search.solutions().guide() == null || upRise < downRise;
    branching.downRise = others + downRise;
    branching.upRise = others + upRise;
    return Decision.SPLIT;
  }

  /** Strong branching, best candidates first; true if it has ruled out one side of a column. */
  private boolean tryOut(int[] candidates, int count, double[] x, double workLimit) {
    double objective = search.relaxation().estimate();
    double usual = search.statistics().nodeIterations();
    int iterations = (int) Math.max(LEAST_ITERATIONS, Math.min(MOST_ITERATIONS, 2 * usual));
    boolean marked = search.relaxation().mark();
    for (int tried = 0, sinceBetter = 0; tried < count; tried++) {
      int j = moveBestTo(tried, candidates, count);
      if (!marked
          || sinceBetter >= LOOKAHEAD
          || tried == MOST_TRIALS
          || meter.total() > workLimit) {
        consider(j, pseudocosts.rise(j, false, x[j]), pseudocosts.rise(j, true, x[j]));
        break;
      }
      double down = trial(j, false, x[j], objective, iterations);
      double up = Double.isFinite(down) ? trial(j, true, x[j], objective, iterations) : 0;
      if (!Double.isFinite(down + up)) {
        boolean isUpper = Double.isFinite(down);
        double bound = isUpper ? Math.floor(x[j]) : Math.ceil(x[j]);
        search.domain().tighten(j, isUpper, bound, Cause.STRONG_BRANCHING);
        return true;
      }
      sinceBetter = consider(j, down, up) ? 0 : sinceBetter + 1;
    }
    return false;
  }

  /** Considers the candidates that need no trial, and moves the others to the front. */
  private int rate(int[] candidates, int count, double[] x, boolean mayTry) {
    bestScore = Double.NEGATIVE_INFINITY;
    column = candidates[0];
    totalRise = 0;
    boolean isInterior = search.relaxation().method() == Relaxation.Method.INTERIOR_POINT;
    int reliable = isInterior ? RELIABLE_FOR_INTERIOR : RELIABLE;
    int doubtful = 0;
    for (int k = 0; k < count; k++) {
      int j = candidates[k];
      double down = pseudocosts.rise(j, false, x[j]);
      double up = pseudocosts.rise(j, true, x[j]);
      totalRise += Math.min(down, up);
      if (mayTry && pseudocosts.observations(j) < reliable) {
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
        + CONFLICT_WEIGHT * Math.log1p(search.conflicts().score(j))
        + DEDUCTION_WEIGHT * Math.log(deduced / meanDeduced);
  }

  /** The rise on one side of a column, or infinity if that side provably has nothing better. */
  private double trial(int j, boolean up, double value, double objective, int iterations) {
    Domain domain = search.domain();
    Relaxation lp = search.relaxation();
    double cutoff = search.solutions().cutoff();
    double bound = up ? Math.ceil(value) : Math.floor(value);
    int changes = domain.changes();
    domain.setCutoff(cutoff);
    domain.descend();
    domain.tighten(j, !up, bound, Cause.DECISION);
    boolean feasible = domain.propagate();
    deductions.record(j, up, 1, domain.changes() - changes);
    Verdict verdict =
        feasible ? lp.trial(domain.lower, domain.upper, cutoff, iterations) : Verdict.INFEASIBLE;
    if (!feasible) {
      search.conflicts().afterPropagation();
    }
    domain.backtrack(domain.level() - 1);
    double rise = Math.max(0, lp.estimate() - objective);
    if (feasible) {
      lp.rollBack(domain.lower, domain.upper);
    }
    if (verdict != Verdict.INFEASIBLE) {
      pseudocosts.record(j, up, Math.abs(bound - value), rise);
    }
    if (verdict != Verdict.INFEASIBLE && verdict != Verdict.CUT_OFF) {
      return Double.isFinite(rise) ? rise : 0;
    }
    // Columns that are yet to be priced could open the side again.
    return search.stage().has(Oracle.Kind.PRICER)
        ? Math.min(cutoff - objective, 1 + Math.abs(objective))
        : Double.POSITIVE_INFINITY;
  }
}
