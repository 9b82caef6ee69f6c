package dev.midpath.solve;

import dev.midpath.core.Conditions;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Bounds that follow from indicator rows, although no one of those rows must hold.
 *
 * <p>A choice is a set of literals of which one at least is true: the two values of a binary, or
 * binaries whose sum is at least one. If the rows of every case bound a column, the weakest of
 * those bounds always holds. That is what bounds a maximum from above, and so lets its indicators
 * become rows of the relaxation.
 */
final class CaseBounds {
  /** Choices are met in the order of their rows, so one pass settles what was defined in order. */
  private static final int MOST_PASSES = 3;

  /** A bound is moved out by this share of the terms behind it, for their rounding. */
  private static final double ROUNDING = 1e-12;

  private final Problem problem;
  private final SparseMatrix byRow;
  private final Domain domain;
  private final double margin;
  private final Set<Integer> curved = new HashSet<>();
  private final Map<Integer, List<Integer>> rowsOfLiteral = new HashMap<>();

  /**
   * @param margin by how much a solution may violate a row
   */
  CaseBounds(Problem problem, SparseMatrix byRow, Domain domain, double margin) {
    this.problem = problem;
    this.byRow = byRow;
    this.domain = domain;
    this.margin = margin;
    problem.functions.parts.forEach(part -> curved.add(part.row));
  }

  /** Tightens the domain, which must have been propagated. */
  void tighten(List<Conditions.Indicator> indicators) {
    List<int[]> choices = choices(indicators);
    boolean gained = true;
    for (int pass = 0; pass < MOST_PASSES && gained; pass++) {
      gained = false;
      for (int k = 0; k < choices.size() && !domain.hasFailed(); k++) {
        gained |= apply(choices.get(k));
      }
    }
  }

  private List<int[]> choices(List<Conditions.Indicator> indicators) {
    Map<Integer, int[]> byLastRow = new TreeMap<>();
    Set<Integer> switched = new HashSet<>();
    for (Conditions.Indicator indicator : indicators) {
      int own = Implications.literal(indicator.column(), indicator.whenOne());
      int other = Implications.literal(indicator.column(), !indicator.whenOne());
      if (!rowsOfLiteral.containsKey(own) && rowsOfLiteral.containsKey(other)) {
        byLastRow.put(indicator.row(), new int[] {own, other});
      }
      rowsOfLiteral.computeIfAbsent(own, literal -> new ArrayList<>()).add(indicator.row());
      switched.add(indicator.row());
    }
    for (int i = 0; i < problem.rows() && !indicators.isEmpty(); i++) {
      if (!switched.contains(i) && isChoice(i)) {
        byLastRow.put(
            i,
            IntStream.range(byRow.start[i], byRow.start[i + 1])
                .map(k -> Implications.literal(byRow.index[k], true))
                .toArray());
      }
    }
    return List.copyOf(byLastRow.values());
  }

  /** Whether a row is violated while its columns are zero, and all of them switch rows on. */
  private boolean isChoice(int row) {
    boolean isChoice =
        problem.rowLower[row] > margin && byRow.columnLength(row) > 0 && !curved.contains(row);
    for (int k = byRow.start[row]; k < byRow.start[row + 1] && isChoice; k++) {
      isChoice = rowsOfLiteral.containsKey(Implications.literal(byRow.index[k], true));
    }
    return isChoice;
  }

  /** Returns whether some column got a bound that had none. */
  private boolean apply(int[] literals) {
    Map<Integer, Double> weakest = limitsUnder(literals[0]);
    for (int k = 1; k < literals.length && !weakest.isEmpty(); k++) {
      Map<Integer, Double> limits = limitsUnder(literals[k]);
      weakest.keySet().retainAll(limits.keySet());
      weakest.replaceAll((slot, limit) -> Math.max(limit, limits.getOrDefault(slot, limit)));
    }
    boolean gained = false;
    for (Map.Entry<Integer, Double> found : weakest.entrySet()) {
      int column = found.getKey() / 2;
      boolean isUpper = found.getKey() == Domain.slot(column, true);
      double limit = problem.integer[column] ? Math.floor(found.getValue()) : found.getValue();
      gained |= Double.isInfinite(domain.limit(found.getKey()));
      domain.tighten(column, isUpper, isUpper ? limit : -limit, Cause.PROBING);
    }
    domain.propagate();
    return gained;
  }

  /** By {@link Domain#slot}: the finite limits that a literal's rows imply. */
  private Map<Integer, Double> limitsUnder(int literal) {
    Map<Integer, Double> limits = new TreeMap<>();
    for (int row : rowsOfLiteral.getOrDefault(literal, List.of())) {
      addLimits(row, 1, problem.rowUpper[row], limits);
      addLimits(row, -1, -problem.rowLower[row], limits);
    }
    return limits;
  }

  /** From the side that holds the row, times the sign, at or below a limit. */
  private void addLimits(int row, int sign, double side, Map<Integer, Double> limits) {
    double room = side + margin;
    double size = Math.abs(side);
    int unbounded = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      double least = leastTerm(k, sign);
      unbounded += Double.isFinite(least) ? 0 : 1;
      room -= Double.isFinite(least) ? least : 0;
      size += Double.isFinite(least) ? Math.abs(least) : 0;
    }
    for (int k = byRow.start[row]; k < byRow.start[row + 1] && unbounded <= 1; k++) {
      double least = leastTerm(k, sign);
      double limit =
          (room + ROUNDING * size + (unbounded == 0 ? least : 0)) / Math.abs(byRow.value[k]);
      if ((unbounded == 0 || !Double.isFinite(least)) && Double.isFinite(limit)) {
        limits.merge(Domain.slot(byRow.index[k], sign * byRow.value[k] > 0), limit, Math::min);
      }
    }
  }

  private double leastTerm(int entry, int sign) {
    double coefficient = sign * byRow.value[entry];
    int column = byRow.index[entry];
    return coefficient * (coefficient > 0 ? domain.lower[column] : domain.upper[column]);
  }
}
