package dev.midpath.presolve;

import dev.midpath.core.AccurateSum;
import dev.midpath.core.SparseRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The eliminated columns as affine functions of the remaining ones.
 *
 * <p>Each has an equation over the columns that were present when it went, so the equations form a
 * triangular system. A point is restored by backward substitution and a row is carried over by
 * forward substitution. The system is never multiplied out, since a chain of eliminations would
 * then take quadratic space. Once presolve has ended, several threads may use the map.
 */
final class AffineMap {
  /** An equation: {@code pivot * x[column]} and the other terms add up to {@code level}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Definition(
      int column, double pivot, int[] others, double[] values, double level) {}

  private final List<Definition> definitions = new ArrayList<>();

  /** The eliminated columns count from zero in the order they went, and the others follow. */
  private final int[] rank;

  AffineMap(int columns) {
    rank = new int[columns];
  }

  /** Records that {@code pivot * x[j]} and the given terms add up to {@code level}. */
  void define(int j, double pivot, int[] columns, double[] values, double level) {
    rank[j] = definitions.size();
    definitions.add(new Definition(j, pivot, columns, values, level));
  }

  /** Records that an entry's column follows from its row, which is an equation. */
  void defineByRow(WorkingLp lp, int pivotEntry) {
    LinkedMatrix matrix = lp.matrix;
    int i = matrix.row[pivotEntry];
    int[] columns = new int[matrix.rowLength[i] - 1];
    double[] values = new double[columns.length];
    int next = 0;
    for (int e = matrix.firstInRow[i]; e >= 0; e = matrix.nextInRow[e]) {
      if (e != pivotEntry) {
        columns[next] = matrix.column[e];
        values[next++] = matrix.value[e];
      }
    }
    define(matrix.column[pivotEntry], matrix.value[pivotEntry], columns, values, lp.rowLower[i]);
  }

  /** Ends the recording. */
  void finish(int[] remaining) {
    if (definitions.size() + remaining.length != rank.length) {
      throw new IllegalStateException("Presolve removed a column without defining it.");
    }
    for (int k = 0; k < remaining.length; k++) {
      rank[remaining[k]] = definitions.size() + k;
    }
  }

  /** Fills in the eliminated columns of a point that has the remaining ones. */
  void complete(double[] x) {
    for (int k = definitions.size() - 1; k >= 0; k--) {
      Definition next = definitions.get(k);
      double rest = next.level;
      for (int p = 0; p < next.others.length; p++) {
        rest -= next.values[p] * x[next.others[p]];
      }
      x[next.column] = rest / next.pivot + 0.0;
    }
  }

  /** Visits only the equations that the row reaches, each once. */
  SparseRow carry(SparseRow row) {
    TreeMap<Integer, Sum> terms = new TreeMap<>();
    add(row.columns(), row.values(), 1, terms);
    Sum constant = new Sum();
    while (!terms.isEmpty() && terms.firstKey() < definitions.size()) {
      Map.Entry<Integer, Sum> term = terms.pollFirstEntry();
      Definition definition = definitions.get(term.getKey());
      double multiple = term.getValue().coefficient() / definition.pivot;
      if (multiple != 0) {
        constant.add(multiple, definition.level);
        add(definition.others, definition.values, -multiple, terms);
      }
    }
    return SparseRow.of(
        terms.keySet().stream().mapToInt(place -> place - definitions.size()).toArray(),
        terms.values().stream().mapToDouble(Sum::coefficient).toArray(),
        constant.takenFrom(row.lower()),
        constant.takenFrom(row.upper()));
  }

  private void add(int[] columns, double[] values, double multiple, Map<Integer, Sum> terms) {
    for (int k = 0; k < columns.length; k++) {
      terms.computeIfAbsent(rank[columns[k]], key -> new Sum()).add(multiple, values[k]);
    }
  }

  /** A sum that remembers its largest term, against which cancellation is judged. */
  private static final class Sum {
    private final AccurateSum total = new AccurateSum();
    private double largest;

    void add(double a, double b) {
      total.add(a, b);
      largest = Math.max(largest, Math.abs(a * b));
    }

    double coefficient() {
      return Rounding.cleanedEntry(total.value(), largest);
    }

    double takenFrom(double limit) {
      return Rounding.cleaned(limit - total.value(), largest);
    }
  }
}
