package dev.midpath.combinatorial;

import static dev.midpath.combinatorial.Arguments.given;
import static dev.midpath.combinatorial.Arguments.givenIn;

import dev.midpath.Callbacks;
import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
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

  /** The worth if every pair could stand its better way round, which no order exceeds. */
  private final double ideal;

  private final double largestAdvantage;

  /** By item: the sum of its advantages. */
  private final double[] strength;

  /**
   * Takes a square matrix, which it does not keep. The diagonal does not count.
   *
   * @throws IllegalArgumentException if it is not square, or a weight is not finite
   */
  public LinearOrdering(double[][] weights) {
    int items = given(weights, "weights").length;
    advantage = new double[items][items];
    strength = new double[items];
    double below = 0;
    double gains = 0;
    double largest = 0;
    for (int i = 0; i < items; i++) {
      if (givenIn(weights[i], "weights").length != items) {
        throw new IllegalArgumentException(
            "row " + i + " has " + weights[i].length + " weights, not " + items);
      }
      for (int j = 0; j < i; j++) {
        advantage[i][j] = weights[i][j] - weights[j][i];
        advantage[j][i] = -advantage[i][j];
        below += weights[i][j];
        gains += Math.max(0, advantage[j][i]);
        largest = Math.max(largest, Math.abs(advantage[i][j]));
        strength[i] += advantage[i][j];
        strength[j] -= advantage[i][j];
        if (!Double.isFinite(advantage[i][j]) || !Double.isFinite(below)) {
          throw new IllegalArgumentException(
              "the weights between items " + j + " and " + i + " are too large, or not numbers");
        }
      }
    }
    reversed = below;
    ideal = below + gains;
    largestAdvantage = largest;
  }

  /** Solves to a gap of zero, with the other options at their defaults. */
  public Answer solve() {
    return solve(new Solver(Options.defaults().gap(0)), new Cancellation());
  }

  /**
   * Solves with a solver's options, its gap included, and its listeners. The time limit covers the
   * set-up too. The order is empty only if the options' cutoff rules out all that were found.
   */
  public Answer solve(Solver solver, Cancellation cancellation) {
    Search<int[]> search = new Search<>(solver, cancellation, true, new int[0]);
    Result result = search.run(() -> branchAndCut(search));
    int[] order = result.hasSolution() ? search.best() : new int[0];
    return new Answer(result, IntStream.of(order).boxed().toList());
  }

  private void branchAndCut(Search<int[]> search) {
    search.prove(ideal);
    InsertionSearch insertion = new InsertionSearch(advantage, largestAdvantage, search.watch);
    int[] first = improved(Precedences.byFalling(strength), insertion, search);
    Model model = modelFrom(first, search.watch);
    Precedences pairs = new Precedences(advantage.length);
    // Each order has its reverse, so the mean of all orders is one half throughout.
    double[] halves = new double[pairs.count()];
    Arrays.fill(halves, 0.5);

    Callbacks callbacks =
        Callbacks.none()
            .withLazyRows(new Triangles(pairs, model, search.watch))
            .withHeuristic(
                point ->
                    Optional.of(
                        pairs.of(improved(pairs.ranking(point.values()), insertion, search))))
            .withCentre(halves);
    search.solve(model, callbacks, pairs::ranking);
  }

  /** Improves an order in place, and offers it to the search. */
  private int[] improved(int[] order, InsertionSearch insertion, Search<int[]> search) {
    insertion.improve(order);
    int[] place = Precedences.places(order);
    double worth = reversed;
    for (int i = 0; i < order.length; i++) {
      for (int j = i + 1; j < order.length; j++) {
        worth += place[i] < place[j] ? advantage[i][j] : 0;
      }
    }
    search.offer(order, worth);
    return order;
  }

  /** Its variables are numbered as {@link Precedences} has it, and start from an order. */
  private Model modelFrom(int[] start, Watch watch) {
    Model model = new Model().maximise().objectiveConstant(reversed);
    int[] place = Precedences.places(start);
    for (int i = 0; i < start.length; i++) {
      for (int j = i + 1; j < start.length; j++) {
        watch.spend(Watch.MODEL_ENTRY);
        model.addBinary(i + "<" + j).cost(advantage[i][j]).start(place[i] < place[j] ? 1 : 0);
      }
    }
    return model;
  }
}
