package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.Analysis;
import dev.midpath.linalg.sparse.Pace;
import org.jspecify.annotations.Nullable;

/**
 * A problem scaled and analysed for the interior point. No factor is allocated yet, so a caller can
 * weigh the cost first. It serves one {@link InteriorPoint}.
 */
public final class InteriorPlan {
  // Fitted to iterations on one thread, in the simplex method's unit, on 38 LPs of all sizes. An
  // iteration has several solves, and many passes over A.
  private static final double WORK_PER_FLOP = 0.014;
  private static final double WORK_PER_FACTOR_ENTRY = 17;
  private static final double WORK_PER_PRODUCT = 0.2;
  private static final double WORK_PER_NONZERO = 16;
  private static final double WORK_PER_VARIABLE = 20;

  public final Problem problem;
  final StandardForm form;
  final KktPlan kkt;

  /** Null unless the problem is expected to change and be solved again. */
  final @Nullable SymbolicCache symbolic;

  public InteriorPlan(Problem problem, Run run) {
    this(problem, false, run);
  }

  /**
   * @param lasting whether the plan will be {@link #adaptedTo adapted} to changes
   */
  public InteriorPlan(Problem problem, boolean lasting, Run run) {
    this.problem = problem;
    form = new StandardForm(problem);
    kkt = KktPlan.cheapest(form, problem.integerCount() > 0, lasting, run);
    symbolic = lasting ? new SymbolicCache(kkt) : null;
  }

  /** For a problem with curved rows. Their values change, so every column gets a place. */
  public InteriorPlan(Linearisation curves, Run run) {
    problem = curves.problem;
    form = new StandardForm(problem, curves);
    kkt = KktPlan.cheapest(form, problem.integerCount() > 0, true, run);
    symbolic = null;
  }

  private InteriorPlan(Problem problem, StandardForm form, KktPlan kkt, SymbolicCache symbolic) {
    this.problem = problem;
    this.form = form;
    this.kkt = kkt;
    this.symbolic = symbolic;
  }

  /** Follows the rows that are added or removed before the next {@link #adaptedTo}. */
  public void renumber(Renumbering rows) {
    if (symbolic != null) {
      symbolic.renumber(rows);
    }
  }

  /**
   * A plan for the changed problem that takes over this one's analysis or order, or null if it is
   * better made afresh. Either way this plan is spent.
   */
  public @Nullable InteriorPlan adaptedTo(Problem changed, Deadline deadline) {
    if (symbolic == null) {
      return null;
    }
    StandardForm changedForm = new StandardForm(changed);
    try {
      KktPlan adapted = symbolic.adapt(changedForm, new Pace(deadline));
      return adapted == null ? null : new InteriorPlan(changed, changedForm, adapted, symbolic);
    } catch (Pace.Stopped stopped) {
      return null;
    }
  }

  /** Null unless the problem stands for one with curved rows. */
  public @Nullable Linearisation curves() {
    return form.curves;
  }

  /** The work of assembling and factoring once, in dense flops or their equivalent. */
  public double factorCost() {
    return kkt.cost();
  }

  /** The work of one iteration, in the simplex method's unit. */
  public double iterationWork() {
    Analysis analysis = kkt.analysis();
    return leastIterationWork(problem)
        + (form.curves == null ? 0 : form.curves.work())
        + WORK_PER_FLOP * analysis.flops()
        + WORK_PER_FACTOR_ENTRY * analysis.factorNonzeros()
        + WORK_PER_PRODUCT * kkt.products();
  }

  /** The part of {@link #iterationWork} that is known before any analysis. */
  public static double leastIterationWork(Problem problem) {
    return WORK_PER_NONZERO
            * ((double) problem.matrix.nonzeros() + problem.hessian.below.nonzeros())
        + WORK_PER_VARIABLE * (problem.rows() + problem.columns());
  }
}
