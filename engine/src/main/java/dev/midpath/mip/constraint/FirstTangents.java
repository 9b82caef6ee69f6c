package dev.midpath.mip.constraint;

import dev.midpath.core.Epigraph;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The tangents with which an LP begins, around the optimum of the continuous relaxation. */
record FirstTangents(Problem problem, TangentRows rows) {
  /** Those of an unbounded argument lie this share of its size to either side. */
  private static final double SPREAD = 0.25;

  /**
   * The plain relaxation spreads itself thinly over all switched columns, and the perspective puts
   * more on fewer. With tangents only at the thin values, each round would cut off just those few.
   */
  private static final double[] SWITCHED_MULTIPLES = {2, 6};

  /** A function of one bounded argument in a row gets so many more, evenly over its range. */
  private static final int ACROSS_RANGE = 3;

  /** Passes over the functions whose tangents are among the stated rows, as after a restart. */
  void seed() {
    for (int k = 0; k < problem.epigraphs.count(); k++) {
      Epigraph epigraph = problem.epigraphs.get(k);
      if (!hasTangents(epigraph.result())) {
        seed(k, epigraph);
      }
    }
  }

  /** Adds tangents around a point; false if the LP has them all. */
  boolean surround(double[] x) {
    boolean changed = false;
    for (int k = 0; k < problem.epigraphs.count(); k++) {
      int[] arguments = problem.epigraphs.get(k).arguments();
      changed |= surround(k, Arrays.stream(arguments).mapToDouble(j -> x[j]).toArray());
    }
    return changed;
  }

  private boolean hasTangents(int result) {
    SparseMatrix matrix = problem.matrix;
    return IntStream.range(matrix.start[result], matrix.start[result + 1])
        .anyMatch(
            e ->
                Double.isFinite(
                    (matrix.value[e] > 0 ? problem.rowLower : problem.rowUpper)[matrix.index[e]]));
  }

  private void seed(int k, Epigraph epigraph) {
    double[] expected = epigraph.expected();
    int j = epigraph.arguments()[0];
    double range = problem.upper[j] - problem.lower[j];
    boolean isSimple = expected.length == 1 && Double.isFinite(range);
    if (isSimple && epigraph.isSquare() && rows.isSwitched(k)) {
      for (double multiple : SWITCHED_MULTIPLES) {
        double at = multiple * expected[0];
        rows.addAt(k, expected, 0, TangentRows.onGrid(at, Math.abs(at) / 8));
      }
      return;
    }
    surround(k, expected);
    for (int step = 1; isSimple && !epigraph.isSquare() && step <= ACROSS_RANGE; step++) {
      double at = problem.lower[j] + range * (step - 0.5) / ACROSS_RANGE;
      rows.addAt(k, expected, 0, TangentRows.onGrid(at, range / 16));
    }
  }

  /** Slopes on both sides of those at an optimum keep the LP bounded, rounding or not. */
  private boolean surround(int k, double[] values) {
    Epigraph epigraph = problem.epigraphs.get(k);
    boolean changed = false;
    boolean isBounded = true;
    for (int a = 0; a < values.length; a++) {
      int j = epigraph.arguments()[a];
      if (Double.isInfinite(problem.upper[j] - problem.lower[j])) {
        isBounded = false;
        double spread = Math.max(problem.integer[j] ? 1 : 0, spread(epigraph, values[a]));
        changed |= rows.addAt(k, values, a, TangentRows.onGrid(values[a] - spread, spread / 2));
        changed |= rows.addAt(k, values, a, TangentRows.onGrid(values[a] + spread, spread / 2));
      }
    }
    if (isBounded || !epigraph.isSquare()) {
      double widest = epigraph.isSquare() ? spread(epigraph, values[0]) / 2 : 0;
      changed |= rows.addAt(k, values, 0, TangentRows.onGrid(values[0], widest));
    }
    return changed;
  }

  private static double spread(Epigraph epigraph, double value) {
    return SPREAD * (epigraph.isSquare() ? 1 / epigraph.curvature() : Math.max(1, Math.abs(value)));
  }
}
