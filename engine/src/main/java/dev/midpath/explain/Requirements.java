package dev.midpath.explain;

import dev.midpath.core.Conditions;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers all that a problem asks of a point, so that a subset is a {@link BitSet}.
 *
 * <p>The row limits come first, then the ordered sets, the integrality of each column and last the
 * bounds. A filter that drops them in this order keeps few rows, and leaves integer columns bounded
 * for as long as it can.
 *
 * <p>Each bound of a semi-continuous column also allows zero. A row with an indicator holds only
 * while that is set, and brings with it that the indicator is binary. So dropping a requirement
 * never loses a point.
 */
public final class Requirements {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** What a requirement asks. */
  public enum Kind {
    ROW_LOWER,
    ROW_UPPER,
    ORDERED_SET,
    INTEGRALITY,
    LOWER_BOUND,
    UPPER_BOUND
  }

  final Problem problem;
  final Conditions conditions;
  private final int firstSet;
  private final int firstIntegrality;
  private final int firstBound;

  /** The problem's objective plays no part. */
  public Requirements(Problem problem, Conditions conditions) {
    this.problem = problem.withoutObjective();
    this.conditions = conditions;
    firstSet = 2 * problem.rows();
    firstIntegrality = firstSet + conditions.sets().size();
    firstBound = firstIntegrality + problem.columns();
  }

  public Kind kind(int number) {
    if (number < firstSet) {
      return number % 2 == 0 ? Kind.ROW_LOWER : Kind.ROW_UPPER;
    }
    if (number < firstBound) {
      return number < firstIntegrality ? Kind.ORDERED_SET : Kind.INTEGRALITY;
    }
    return (number - firstBound) % 2 == 0 ? Kind.LOWER_BOUND : Kind.UPPER_BOUND;
  }

  /** The row, set or column that a requirement is about. */
  public int index(int number) {
    return switch (kind(number)) {
      case ROW_LOWER, ROW_UPPER -> number / 2;
      case ORDERED_SET -> number - firstSet;
      case INTEGRALITY -> number - firstIntegrality;
      case LOWER_BOUND, UPPER_BOUND -> (number - firstBound) / 2;
    };
  }

  /** The value of a limit or bound, or NaN for the other kinds. */
  public double limit(int number) {
    return switch (kind(number)) {
      case ROW_LOWER -> problem.rowLower[index(number)];
      case ROW_UPPER -> problem.rowUpper[index(number)];
      case LOWER_BOUND -> problem.lower[index(number)];
      case UPPER_BOUND -> problem.upper[index(number)];
      case ORDERED_SET, INTEGRALITY -> Double.NaN;
    };
  }

  int rowLimit(int row, boolean upper) {
    return 2 * row + (upper ? 1 : 0);
  }

  int bound(int column, boolean upper) {
    return firstBound + 2 * column + (upper ? 1 : 0);
  }

  int integrality(int column) {
    return firstIntegrality + column;
  }

  boolean hasRow(BitSet subset, int row) {
    return subset.get(rowLimit(row, false)) || subset.get(rowLimit(row, true));
  }

  /** Those that ask anything at all. */
  BitSet all() {
    BitSet all = new BitSet();
    for (int number = 0; number < bound(problem.columns(), false); number++) {
      all.set(
          number,
          switch (kind(number)) {
            case ROW_LOWER, LOWER_BOUND -> limit(number) > -INF;
            case ROW_UPPER, UPPER_BOUND -> limit(number) < INF;
            case ORDERED_SET -> true;
            case INTEGRALITY -> problem.integer[index(number)];
          });
    }
    return all;
  }

  /** The bounds among them. */
  BitSet bounds() {
    BitSet bounds = all();
    bounds.clear(0, firstBound);
    return bounds;
  }

  /** The same rows and columns as a linear program that every solution satisfies. */
  Requirements linearRelaxation() {
    BitSet unconditional = all();
    for (Conditions.Indicator indicator : conditions.indicators()) {
      unconditional.clear(rowLimit(indicator.row(), false));
      unconditional.clear(rowLimit(indicator.row(), true));
    }
    Problem relaxed = problemOf(unconditional).relaxed();
    for (int j : conditions.semiContinuous()) {
      relaxed.lower[j] = Math.min(0, relaxed.lower[j]);
      relaxed.upper[j] = Math.max(0, relaxed.upper[j]);
    }
    return new Requirements(relaxed, Conditions.NONE);
  }

  /** The same requirements with every limit and bound moved outward. */
  Requirements widened(double margin) {
    Problem wider =
        problem
            .withBounds(shifted(problem.lower, -margin), shifted(problem.upper, margin))
            .withLimits(shifted(problem.rowLower, -margin), shifted(problem.rowUpper, margin));
    return new Requirements(wider, conditions);
  }

  /** A subset of the {@link #linearRelaxation}'s limits, in the numbering of these requirements. */
  BitSet renumbered(BitSet subset, Requirements relaxation) {
    BitSet own = new BitSet();
    int shift = firstBound - relaxation.firstBound;
    subset.stream().forEach(number -> own.set(number < firstSet ? number : number + shift));
    return own;
  }

  /** The problem with all its rows and columns, but only the requirements of a subset. */
  Problem problemOf(BitSet subset) {
    int[] rows = IntStream.range(0, problem.rows()).toArray();
    int[] columns = IntStream.range(0, problem.columns()).toArray();
    Problem part = linearProblemOf(subset, problem.matrix, rows, columns);
    subset.get(firstIntegrality, firstBound).stream().forEach(j -> part.integer[j] = true);
    for (Conditions.Indicator indicator : indicatorsOf(subset)) {
      int j = indicator.column();
      part.lower[j] = Math.max(0, part.lower[j]);
      part.upper[j] = Math.min(1, part.upper[j]);
      part.integer[j] = true;
    }
    return part;
  }

  /** Some rows and columns, whose matrix is given, with a subset's limits and no objective. */
  Problem linearProblemOf(BitSet subset, SparseMatrix matrix, int[] rows, int[] columns) {
    return new Problem(
        matrix,
        new double[columns.length],
        0,
        Arrays.stream(columns).mapToDouble(j -> limitIn(subset, bound(j, false), -INF)).toArray(),
        Arrays.stream(columns).mapToDouble(j -> limitIn(subset, bound(j, true), INF)).toArray(),
        Arrays.stream(rows).mapToDouble(i -> limitIn(subset, rowLimit(i, false), -INF)).toArray(),
        Arrays.stream(rows).mapToDouble(i -> limitIn(subset, rowLimit(i, true), INF)).toArray(),
        new boolean[columns.length]);
  }

  Conditions conditionsOf(BitSet subset) {
    List<Conditions.OrderedSet> sets =
        subset.get(firstSet, firstIntegrality).stream().mapToObj(conditions.sets()::get).toList();
    return new Conditions(conditions.semiContinuous(), sets, indicatorsOf(subset));
  }

  private double limitIn(BitSet subset, int number, double otherwise) {
    return subset.get(number) ? limit(number) : otherwise;
  }

  private static double[] shifted(double[] limits, double shift) {
    return Arrays.stream(limits).map(limit -> limit + shift).toArray();
  }

  private List<Conditions.Indicator> indicatorsOf(BitSet subset) {
    return conditions.indicators().stream().filter(each -> hasRow(subset, each.row())).toList();
  }
}
