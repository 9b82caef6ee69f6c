package dev.midpath.combinatorial;

import dev.midpath.Callbacks;
import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The linear ordering problem: put items in the order that maximises the sum of {@code
 * weights[i][j]} over all i that come before j. It is immutable.
 *
 * <p>Each pair has a binary variable, and the triangle inequalities, which forbid cycles, are lazy
 * rows.
 */
public final class LinearOrdering {
  /**
   * What a solve found. There is an order even at a limit.
   *
   * @param result the status, the objective, the bound and the counts
   * @param order the items from first to last, numbered from zero
   */
  public record Answer(Result result, List<Integer> order) {}

  /** What i before j is worth over j before i. */
  private final double[][] advantage;

  /** The worth of the order from the last item to the first. */
  private final double reversed;

  /**
   * Takes a square matrix, which it does not keep. The diagonal does not count.
   *
   * @throws IllegalArgumentException if it is not square, or a weight is not finite
   */
  public LinearOrdering(double[][] weights) {
    int items = weights.length;
    advantage = new double[items][items];
    double below = 0;
    for (int i = 0; i < items; i++) {
      if (weights[i].length != items) {
        throw new IllegalArgumentException(
            "row " + i + " has " + weights[i].length + " weights, not " + items);
      }
      for (int j = 0; j < i; j++) {
        advantage[i][j] = weights[i][j] - weights[j][i];
        advantage[j][i] = -advantage[i][j];
        below += weights[i][j];
        if (!Double.isFinite(advantage[i][j]) || !Double.isFinite(below)) {
          throw new IllegalArgumentException(
              "the weights between items " + j + " and " + i + " are too large, or not numbers");
        }
      }
    }
    reversed = below;
  }

  /** Solves to a gap of zero, with the other options at their defaults. */
  public Answer solve() {
    return solve(new Solver(Options.defaults().gap(0)), new Cancellation());
  }

  /**
   * Solves with a solver's options, its gap included, and its listeners. The order is empty only if
   * the options' cutoff rules out all that were found.
   */
  public Answer solve(Solver solver, Cancellation cancellation) {
    Precedences pairs = new Precedences(advantage.length);
    Model model = new Model().maximise().objectiveConstant(reversed);
    double[] cost = pairs.flatten(advantage);
    double[] ones = new double[cost.length];
    Arrays.fill(ones, 1);
    List<Variable> before =
        List.copyOf(model.addVariables("before", new double[cost.length], ones, cost));

    InsertionSearch search = new InsertionSearch(advantage);
    double[] start = pairs.of(search.improve(pairs.ranking(cost, 0)));
    before.forEach(variable -> variable.integer(true).start(start[variable.index()]));
    // Each order has its reverse, so the mean of all orders is one half throughout.
    double[] halves = new double[cost.length];
    Arrays.fill(halves, 0.5);

    Callbacks callbacks =
        Callbacks.none()
            .withLazyRows(new Triangles(pairs, before))
            .withHeuristic(
                point -> Optional.of(pairs.of(search.improve(pairs.ranking(point.values(), 1)))))
            .withCentre(halves);
    Result result = solver.solve(model, callbacks, cancellation);
    int[] order = result.hasSolution() ? pairs.ranking(result.values(), 1) : new int[0];
    return new Answer(result, IntStream.of(order).boxed().toList());
  }
}
