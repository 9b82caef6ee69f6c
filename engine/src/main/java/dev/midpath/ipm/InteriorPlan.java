package dev.midpath.ipm;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.Analysis;

/**
 * A problem scaled and analysed for the interior point. No factor is allocated yet, so a caller can
 * weigh the cost first. It serves one {@link InteriorPoint}.
 */
public final class InteriorPlan {
  // Fitted to measured iterations. An iteration has several solves, and many passes over A.
  private static final double WORK_PER_FLOP = 0.025;
  private static final double WORK_PER_FACTOR_ENTRY = 10;
  private static final double WORK_PER_PRODUCT = 0.5;
  private static final double WORK_PER_NONZERO = 20;
  private static final double WORK_PER_VARIABLE = 60;

  public final Problem problem;
  final StandardForm form;
  final KktPlan kkt;

  public InteriorPlan(Problem problem, Run run) {
    this.problem = problem;
    form = new StandardForm(problem);
    kkt = KktPlan.cheapest(form, problem.integerCount() > 0, run);
  }

  /** The work of assembling and factoring once, in dense flops or their equivalent. */
  public double factorCost() {
    return kkt.cost();
  }

  /** The work of one iteration, in units of about one sparse multiply-add. */
  public double iterationWork() {
    Analysis analysis = kkt.analysis();
    return leastIterationWork(problem)
        + WORK_PER_FLOP * analysis.flops()
        + WORK_PER_FACTOR_ENTRY * analysis.factorNonzeros()
        + WORK_PER_PRODUCT * kkt.products();
  }

  /** The part of {@link #iterationWork} that is known before any analysis. */
  public static double leastIterationWork(Problem problem) {
    return WORK_PER_NONZERO * problem.matrix.nonzeros()
        + WORK_PER_VARIABLE * (problem.rows() + problem.columns());
  }
}
