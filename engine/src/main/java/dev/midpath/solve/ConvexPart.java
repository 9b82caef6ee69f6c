package dev.midpath.solve;

import dev.midpath.convex.Interval;
import dev.midpath.core.Epigraph;
import dev.midpath.core.Functions;
import dev.midpath.function.Node;
import dev.midpath.function.Tape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** One function of an {@link ExtendedForm}, on its way to being an {@link Epigraph}. */
final class ConvexPart {
  /** A function of more nodes than this is not compared with others for symmetry. */
  private static final int LARGEST_COMPARED = 1000;

  final int[] arguments;

  /** By row, or {@link Functions#OBJECTIVE}: the function's coefficient there. */
  final Map<Integer, Double> uses = new LinkedHashMap<>();

  final Interval range;

  /** Over the places of its arguments. */
  private final Node local;

  ConvexPart(Node function, Interval range) {
    this.range = range;
    arguments = function.columns();
    local = function.renumbered(j -> Arrays.binarySearch(arguments, j));
  }

  void addUse(int row, double coefficient) {
    uses.merge(row, coefficient, Double::sum);
  }

  /** Whether it is x², and counts in the objective alone. */
  boolean isSquare() {
    return uses.size() == 1
        && uses.containsKey(Functions.OBJECTIVE)
        && local.kind == Node.Kind.MONOMIAL
        && local.size == 2
        && local.weights[0] == 2;
  }

  /** The function in a unit of its own, above which the result lies. */
  Epigraph toEpigraph(int result, double unit, double[] expected) {
    Node scaled = local.times(1 / unit);
    Tape tape = new Tape(scaled, IntStream.range(0, arguments.length).toArray());
    Object shape = scaled.size <= LARGEST_COMPARED ? scaled.toString() : scaled;
    return new Epigraph(result, arguments, tape, expected, isSquare() ? 2 / unit : 0, shape);
  }
}
