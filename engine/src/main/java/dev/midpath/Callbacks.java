package dev.midpath;

import static dev.midpath.model.Arguments.given;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code that supplies a model's omitted rows and variables, and solutions to it, during {@link
 * Solver#solve(Model, Callbacks)}. It is immutable: each method returns a copy with one more part.
 *
 * <p>Callbacks are called on the thread that solves, one at a time, in the order in which they were
 * given. What one throws ends the solve and reaches the caller. Only a pricer may change the model.
 */
public final class Callbacks {
  private static final Callbacks NONE =
      new Callbacks(List.of(), List.of(), List.of(), List.of(), null, 0);

  final List<Separator> lazyRows;
  final List<Separator> cuts;
  final List<Pricer> pricers;
  final List<Heuristic> heuristics;
  final double @Nullable [] centre;
  final double objectiveStep;

  private Callbacks(
      List<Separator> lazyRows,
      List<Separator> cuts,
      List<Pricer> pricers,
      List<Heuristic> heuristics,
      double @Nullable [] centre,
      double objectiveStep) {
    this.lazyRows = lazyRows;
    this.cuts = cuts;
    this.pricers = pricers;
    this.heuristics = heuristics;
    this.centre = centre;
    this.objectiveStep = objectiveStep;
  }

  /** Returns the callbacks that do nothing. */
  public static Callbacks none() {
    return NONE;
  }

  /**
   * Adds a separator of rows that are part of the model. No point becomes a solution before it has
   * been shown to this separator, and has violated none of the rows returned.
   */
  public Callbacks withLazyRows(Separator separator) {
    return new Callbacks(
        plus(lazyRows, given(separator, "separator")),
        cuts,
        pricers,
        heuristics,
        centre,
        objectiveStep);
  }

  /** Adds a separator of rows that cut off no solution, and only tighten the relaxation. */
  public Callbacks withCuts(Separator separator) {
    return new Callbacks(
        lazyRows,
        plus(cuts, given(separator, "separator")),
        pricers,
        heuristics,
        centre,
        objectiveStep);
  }

  /** Adds a source of omitted variables. */
  public Callbacks withPricer(Pricer pricer) {
    return new Callbacks(
        lazyRows, cuts, plus(pricers, given(pricer, "pricer")), heuristics, centre, objectiveStep);
  }

  /** Adds a source of solutions. */
  public Callbacks withHeuristic(Heuristic heuristic) {
    return new Callbacks(
        lazyRows,
        cuts,
        pricers,
        plus(heuristics, given(heuristic, "heuristic")),
        centre,
        objectiveStep);
  }

  /**
   * Names a point well inside the convex hull of the solutions, such as their mean, with a value
   * for every variable by {@link Variable#index}. The interior point then has a feasible point to
   * restart from after each round of rows. A poor one costs time, and never changes the optimum.
   *
   * @throws IllegalArgumentException if a value is not finite
   */
  public Callbacks withCentre(double[] values) {
    if (!Arrays.stream(given(values, "values")).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the centre has a value that is not finite");
    }
    return new Callbacks(lazyRows, cuts, pricers, heuristics, values.clone(), objectiveStep);
  }

  /**
   * Declares that the optimum, priced variables included, is the objective's constant plus a whole
   * multiple of a step, as when the objective counts rolls or vehicles. A search then rounds its
   * bounds up to a step. Without a pricer the solver finds the steps of whole costs by itself. A
   * false declaration can lose the optimum, and a model without integers ignores it.
   *
   * @throws IllegalArgumentException if the step is not positive and finite
   */
  public Callbacks withObjectiveStep(double step) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new IllegalArgumentException("the step must be positive and finite, not " + step);
    }
    return new Callbacks(lazyRows, cuts, pricers, heuristics, centre, step);
  }

  boolean isEmpty() {
    return lazyRows.isEmpty() && cuts.isEmpty() && pricers.isEmpty() && heuristics.isEmpty();
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
