package dev.midpath.ojalgo;

import java.time.Duration;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Makes ojAlgo solve its linear and mixed-integer models on Midpath. One line, before any model is
 * solved, serves the whole JVM:
 *
 * <pre>{@code
 * ExpressionsBasedModel.addIntegration(new MidpathIntegration());
 * }</pre>
 *
 * <p>A quadratic model is left to ojAlgo's own solvers. An integration is immutable.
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
   * Returns whether the model is linear, has no ordered set that can be recognised, and has no
   * limit that demands a value of size 1e20 or more.
   */
  @Override
  public boolean isCapable(ExpressionsBasedModel model) {
    return !model.isAnyExpressionQuadratic()
        && !new HugeLimits(model).demandHugeValue()
        && model.getExpressions().stream()
            .noneMatch(row -> ORDERED_SET.matcher(row.getName()).lookingAt());
  }

  /**
   * Returns a solver for the model. ojAlgo calls this.
   *
   * @throws IllegalArgumentException if the model is quadratic, or demands a value of size 1e20 or
   *     more
   */
  @Override
  public Optimisation.Solver build(ExpressionsBasedModel model) {
    if (model.isAnyExpressionQuadratic()) {
      throw new IllegalArgumentException("Midpath does not solve quadratic models");
    }
    if (new HugeLimits(model).demandHugeValue()) {
      throw new IllegalArgumentException("to Midpath a limit of size 1e20 or more is infinite");
    }
    dev.midpath.Options options =
        dev.midpath.Options.defaults()
            .timeLimit(Duration.ofMillis(Math.max(0, model.options.time_abort)))
            .gap(model.options.integer().getGapTolerance().getRelativeError());
    return start -> new MidpathSolver(model, adjustment.apply(options)).solve(start);
  }
}
