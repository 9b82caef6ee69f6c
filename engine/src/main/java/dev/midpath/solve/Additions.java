package dev.midpath.solve;

import dev.midpath.core.Extension;
import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.propagate.Domain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** The rows, columns and gates that a {@link Reformulation} adds, and the new columns' values. */
final class Additions {
  /** Beyond this, a binary that is zero within the tolerance would leave a whole unit open. */
  private static final double LARGEST_COEFFICIENT = 1e6;

  private static final double INF = Double.POSITIVE_INFINITY;

  final Extension extension;

  /** Bounds on the given columns that every solution meets. */
  final Domain implied;

  private final BitSet conditioned = new BitSet();
  private final List<int[]> gates = new ArrayList<>();
  private final List<Consumer<double[]>> completions = new ArrayList<>();

  Additions(Problem base, Domain implied) {
    extension = new Extension(base);
    this.implied = implied;
  }

  /**
   * @param value the column's value at a solution, from the columns before it
   */
  int addColumn(
      double lower, double upper, boolean integer, double cost, ToDoubleFunction<double[]> value) {
    int column = extension.addColumn(lower, upper, integer, cost);
    completions.add(x -> x[column] = value.applyAsDouble(x));
    return column;
  }

  /** Adds a last step to the completion of a point, for columns that come after these. */
  void completeBy(Consumer<double[]> completion) {
    completions.add(completion);
  }

  /** Sets the added columns of a point. */
  void complete(double[] x) {
    completions.forEach(completion -> completion.accept(x));
  }

  /** Whether some condition makes a column zero at times. */
  boolean isConditioned(int column) {
    return conditioned.get(column);
  }

  Gates gates() {
    return new Gates(
        gates.stream().mapToInt(gate -> gate[0]).toArray(),
        gates.stream().mapToInt(gate -> gate[1]).toArray());
  }

  /** Keeps a column with these bounds at zero while a binary has one of its values. */
  void zeroWhile(int binary, boolean isOne, int column, double lower, double upper) {
    conditioned.set(column);
    for (double bound : new double[] {Math.min(0, lower), Math.max(0, upper)}) {
      if (bound != 0 && Math.abs(bound) <= LARGEST_COEFFICIENT) {
        // The column lies between zero and bound × (1 − binary), or bound × binary.
        double limit = isOne ? bound : 0;
        int row = extension.addRow(bound < 0 ? limit : -INF, bound < 0 ? INF : limit);
        extension.put(row, column, 1);
        extension.put(row, binary, isOne ? bound : -bound);
      }
    }
    if (!(-lower <= LARGEST_COEFFICIENT && upper <= LARGEST_COEFFICIENT)) {
      gates.add(new int[] {Implications.literal(binary, isOne), column});
    }
  }
}
