package dev.midpath.ojalgo;

import java.time.Duration;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.ojalgo.optimisation.integer.IntegerSolver;

/**
 * Makes ojAlgo solve its linear, quadratic and mixed-integer models on Midpath. One line, before
 * any model is solved, serves the whole JVM:
 *
 * <pre>{@code
 * ExpressionsBasedModel.addIntegration(new MidpathIntegration());
 * }</pre>
 *
 * <p>A model with a quadratic constraint, or an objective that Midpath refuses as not convex, is
 * left to ojAlgo's own solvers. An integration is immutable.
 */
public final class MidpathIntegration
    extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
  /** ojAlgo keeps a set's order where only its own search sees it, but names the set's row so. */
  private static final Pattern ORDERED_SET = Pattern.compile("SOS\\d+-\\[");

  private final UnaryOperator<dev.midpath.Options> adjustment;

  /** Makes an integration that follows each model's time limits and its tolerance on the gap. */
  public MidpathIntegration() {
    this(UnaryOperator.identity());
  }

  /**
   * Makes one that also passes each solve's options through a function, which has the last word, as
   * in {@code new MidpathIntegration(options -> options.threads(1))}.
   */
  public MidpathIntegration(UnaryOperator<dev.midpath.Options> adjustment) {
    this.adjustment = Objects.requireNonNull(adjustment, "adjustment");
  }

  /**
   * Returns whether the model has no quadratic constraint, has no ordered set that can be
   * recognised, and has no limit that demands a value of size 1e20 or more.
   */
  @Override
  public boolean isCapable(ExpressionsBasedModel model) {
    return !model.isAnyConstraintQuadratic()
        && !new HugeLimits(model).demandHugeValue()
        && model.getExpressions().stream()
            .noneMatch(row -> ORDERED_SET.matcher(row.getName()).lookingAt());
  }

  /**
   * Returns a solver for the model. ojAlgo calls this.
   *
   * @throws IllegalArgumentException if the model has a quadratic constraint, or demands a value of
   *     size 1e20 or more
   */
  @Override
  public Optimisation.Solver build(ExpressionsBasedModel model) {
    if (model.isAnyConstraintQuadratic()) {
      throw new IllegalArgumentException("Midpath does not solve quadratic constraints");
    }
    if (new HugeLimits(model).demandHugeValue()) {
      throw new IllegalArgumentException("to Midpath a limit of size 1e20 or more is infinite");
    }
    dev.midpath.Options options =
        dev.midpath.Options.defaults()
            .timeLimit(Duration.ofMillis(Math.max(0, model.options.time_abort)))
            .gap(model.options.integer().getGapTolerance().getRelativeError());
    return start -> solve(model, adjustment.apply(options), start);
  }

  /** Convexity takes a factorisation to decide, so it is left to the solve, which needs it too. */
  private static Optimisation.Result solve(
      ExpressionsBasedModel model,
      dev.midpath.Options options,
      Optimisation.@Nullable Result start) {
    try {
      return new MidpathSolver(model, options).solve(start);
    } catch (IllegalArgumentException refusal) {
      if (!String.valueOf(refusal.getMessage()).startsWith("the objective is not ")) {
        throw refusal;
      }
      return solveOnOjAlgo(model, start);
    }
  }

  private static Optimisation.Result solveOnOjAlgo(
      ExpressionsBasedModel model, Optimisation.@Nullable Result start) {
    ExpressionsBasedModel.Integration<?> own =
        model.isAnyVariableInteger() ? IntegerSolver.INTEGRATION : ConvexSolver.INTEGRATION;
    Optimisation.Solver solver = own.build(model);
    try {
      return own.toModelState(
          solver.solve(start == null ? null : own.toSolverState(start, model)), model);
    } finally {
      solver.dispose();
    }
  }
}
