package dev.midpath.ipm;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;

/**
 * A problem scaled and analysed for the interior point. No factor is allocated yet, so a caller can
 * weigh the cost first. It serves one {@link InteriorPoint}.
 */
public final class InteriorPlan {
  public final Problem problem;
  final StandardForm form;
  final KktPlan kkt;

  public InteriorPlan(Problem problem, Run run) {
    this.problem = problem;
    form = new StandardForm(problem);
    kkt = KktPlan.cheapest(form, run.deadline());
  }

  /** The work of assembling and factoring once, in dense flops or their equivalent. */
  public double factorCost() {
    return kkt.cost();
  }

  public long factorNonzeros() {
    return kkt.analysis().factorNonzeros();
  }
}
