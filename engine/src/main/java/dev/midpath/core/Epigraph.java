package dev.midpath.core;

import dev.midpath.function.Tape;
import java.util.Arrays;

/**
 * The condition that one column, the result, is at least a convex function of some others.
 *
 * @param arguments ascending. No result is an argument of any function
 * @param expected a guess at the arguments, at which the function has a finite slope
 * @param curvature c if the function is ½ c x² and the result counts in the objective alone, or
 *     else 0
 * @param shape equal only for equal functions of their arguments
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Epigraph(
    int result, int[] arguments, Tape tape, double[] expected, double curvature, Object shape) {
  public boolean isSquare() {
    return curvature > 0;
  }

  /** The same with its columns numbered by an ascending list, which has them all. */
  Epigraph within(int[] columns) {
    int[] places = Arrays.stream(arguments).map(j -> Arrays.binarySearch(columns, j)).toArray();
    return new Epigraph(
        Arrays.binarySearch(columns, result), places, tape, expected, curvature, shape);
  }
}
