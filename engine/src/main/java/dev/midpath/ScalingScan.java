package dev.midpath;

import dev.midpath.ScalingWarning.Kind;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.function.Node;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** One pass over a model's numbers, which counts each kind of warning and keeps its worst case. */
final class ScalingScan {
  /** From this size on, one rounding error is as large as the default tolerance. */
  private static final double LARGE = 1e9;

  private static final double TOLERANCE = 1e-7;

  /** The inverse of the default integrality tolerance. */
  private static final double BIG_M = 1e6;

  private final ModelData model;
  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  /** How often one kind was met, and its worst case. */
  private static final class Tally {
    int count;
    double severity;
    Supplier<String> worst = () -> "";
  }

  ScalingScan(ModelData model) {
    this.model = model;
    Problem problem = model.toProblem();
    SparseMatrix byRow = problem.matrix.transpose();
    for (int i = 0; i < problem.rows(); i++) {
      scanRow(i, byRow);
      scanLimits(model.rows, i);
    }
    for (int j = 0; j < problem.columns(); j++) {
      double cost = model.columns.cost(j);
      scanNumber(cost, Kind.SMALL_COST, Kind.LARGE_COST, model.columns, j);
      scanLimits(model.columns, j);
    }
    scanProducts(model.toStatedHessian());
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    model.nonlinear.byRow().forEach((row, function) -> scanFunction(function, row, seen));
  }

  /** One for each kind that the model shows, in order. */
  List<ScalingWarning> warnings() {
    return tallies.entrySet().stream()
        .map(each -> warning(each.getKey(), each.getValue()))
        .toList();
  }

  private static ScalingWarning warning(Kind kind, Tally tally) {
    String finding =
        switch (kind) {
          case SMALL_COEFFICIENT -> "Coefficients below 1e-9";
          case LARGE_COEFFICIENT -> "Coefficients above 1e9";
          case WIDE_ROW -> "Rows whose coefficients span more than 1e9";
          case BIG_M -> "Rows with a big M";
          case SMALL_COST -> "Costs below 1e-7";
          case LARGE_COST -> "Costs above 1e9";
          case SMALL_LIMIT -> "Limits and bounds below 1e-7";
          case LARGE_LIMIT -> "Limits and bounds above 1e9";
        };
    String advice =
        switch (kind) {
          case SMALL_COEFFICIENT, SMALL_LIMIT -> "Write 0 if it is noise, or else change units.";
          case LARGE_COEFFICIENT, WIDE_ROW -> "Change the units of the row or its variables.";
          case BIG_M -> "Use the least value that is valid, or an indicator.";
          case SMALL_COST, LARGE_COST -> "Change the units of the objective or the variable.";
          case LARGE_LIMIT -> "Leave it out if it means no limit, or else change units.";
        };
    String worst = ". The worst is " + tally.worst.get() + ". ";
    return new ScalingWarning(kind, tally.count, finding + ": " + tally.count + worst + advice);
  }

  private void scanRow(int row, SparseMatrix byRow) {
    double smallest = Double.POSITIVE_INFINITY;
    double largestInteger = 0;
    double largestContinuous = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      int column = byRow.index[k];
      double value = byRow.value[k];
      double size = Math.abs(value);
      scanCoefficient(
          value, () -> "of " + model.columns.describe(column) + " in " + model.rows.describe(row));
      smallest = Math.min(smallest, size);
      if (model.columns.isInteger(column)) {
        largestInteger = Math.max(largestInteger, size);
      } else {
        largestContinuous = Math.max(largestContinuous, size);
      }
    }
    double largest = Math.max(largestInteger, largestContinuous);
    if (largest > LARGE * smallest) {
      noteRatio(Kind.WIDE_ROW, largest / smallest, row);
    }
    if (largestContinuous > 0 && largestInteger >= BIG_M * largestContinuous) {
      noteRatio(Kind.BIG_M, largestInteger / largestContinuous, row);
    }
  }

  /** The coefficient of a square or a product counts as a cost. */
  private void scanProducts(Hessian hessian) {
    SparseMatrix below = hessian.below;
    for (int j = 0; j < hessian.order(); j++) {
      scanProduct(hessian.diagonal[j] / 2, j, j);
      for (int k = below.start[j]; k < below.start[j + 1]; k++) {
        scanProduct(below.value[k], j, below.index[k]);
      }
    }
  }

  private void scanProduct(double coefficient, int first, int second) {
    if (isExtreme(coefficient)) {
      noteExtreme(
          Math.abs(coefficient) < 1 ? Kind.SMALL_COST : Kind.LARGE_COST,
          coefficient,
          () ->
              "of "
                  + model.columns.describe(first)
                  + (first == second ? " squared" : " times " + model.columns.describe(second)));
    }
  }

  /** The weights of a function's sums count as coefficients. Its slopes depend on the point. */
  private void scanFunction(Node function, int row, Set<Node> seen) {
    if (!seen.add(function)) {
      return;
    }
    for (int k = 0; k < function.children.length; k++) {
      if (function.kind == Node.Kind.SUM) {
        scanCoefficient(function.weights[k], () -> "in the function of " + model.describeRow(row));
      }
      scanFunction(function.children[k], row, seen);
    }
  }

  private void scanCoefficient(double value, Supplier<String> place) {
    double size = Math.abs(value);
    if (size < 1 / LARGE || size > LARGE) {
      noteExtreme(size < 1 ? Kind.SMALL_COEFFICIENT : Kind.LARGE_COEFFICIENT, value, place);
    }
  }

  private void scanLimits(Intervals owners, int index) {
    scanNumber(owners.lower(index), Kind.SMALL_LIMIT, Kind.LARGE_LIMIT, owners, index);
    if (owners.upper(index) != owners.lower(index)) {
      scanNumber(owners.upper(index), Kind.SMALL_LIMIT, Kind.LARGE_LIMIT, owners, index);
    }
  }

  private void scanNumber(double value, Kind small, Kind large, Intervals owners, int index) {
    if (isExtreme(value)) {
      noteExtreme(Math.abs(value) < 1 ? small : large, value, () -> "of " + owners.describe(index));
    }
  }

  private static boolean isExtreme(double value) {
    double size = Math.abs(value);
    return size > 0 && Double.isFinite(size) && (size < TOLERANCE || size > LARGE);
  }

  private void noteExtreme(Kind kind, double value, Supplier<String> place) {
    note(kind, Math.abs(Math.log(Math.abs(value))), () -> brief(value) + ", " + place.get());
  }

  private void noteRatio(Kind kind, double ratio, int row) {
    note(kind, ratio, () -> "a ratio of " + brief(ratio) + ", in " + model.rows.describe(row));
  }

  private void note(Kind kind, double severity, Supplier<String> words) {
    Tally tally = tallies.computeIfAbsent(kind, unused -> new Tally());
    tally.count++;
    if (severity > tally.severity) {
      tally.severity = severity;
      tally.worst = words;
    }
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.1e", value);
  }
}
