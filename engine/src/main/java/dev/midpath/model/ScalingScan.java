package dev.midpath.model;

import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** One pass over a model's numbers, which counts each kind of warning and keeps its worst case. */
public final class ScalingScan {
  /** From this size on, one rounding error is as large as the default tolerance. */
  private static final double LARGE = 1e9;

  private static final double TOLERANCE = 1e-7;

  /** The inverse of the default integrality tolerance. */
  private static final double BIG_M = 1e6;

  private static final String ZERO_OR_UNITS = "Write 0 if it is noise, or else change units.",
      ROW_UNITS = "Change the units of the row or its variables.",
      COST_UNITS = "Change the units of the objective or the variable.",
      NO_LIMIT_OR_UNITS = "Leave it out if it means no limit, or else change units.";

  private final ModelData model;

  /** The kinds that the model shows, in order. */
  public final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  /** These have the names of the public kinds. */
  public enum Kind {
    SMALL_COEFFICIENT("Coefficients below 1e-9", ZERO_OR_UNITS),
    LARGE_COEFFICIENT("Coefficients above 1e9", ROW_UNITS),
    WIDE_ROW("Rows whose coefficients span more than 1e9", ROW_UNITS),
    BIG_M("Rows with a big M", "Use the least value that is valid, or an indicator."),
    SMALL_COST("Costs below 1e-7", COST_UNITS),
    LARGE_COST("Costs above 1e9", COST_UNITS),
    SMALL_LIMIT("Limits and bounds below 1e-7", ZERO_OR_UNITS),
    LARGE_LIMIT("Limits and bounds above 1e9", NO_LIMIT_OR_UNITS);

    private final String finding;
    private final String advice;

    Kind(String finding, String advice) {
      this.finding = finding;
      this.advice = advice;
    }
  }

  /** How often one kind was met, and its worst case. */
  public static final class Tally {
    public int count;
    private double severity;
    private Supplier<String> worst = () -> "";

    public String message(Kind kind) {
      return kind.finding + ": " + count + ". The worst is " + worst.get() + ". " + kind.advice;
    }
  }

  public ScalingScan(ModelData model) {
    this.model = model;
    Problem problem = model.toProblem();
    SparseMatrix byRow = problem.matrix.transpose();
    for (int i = 0; i < problem.rows(); i++) {
      scanRow(i, byRow);
      scanLimits(model.rows, "row", i);
    }
    for (int j = 0; j < problem.columns(); j++) {
      double cost = model.columns.cost(j);
      scanNumber(cost, Kind.SMALL_COST, Kind.LARGE_COST, model.columns, "variable", j);
      scanLimits(model.columns, "variable", j);
    }
  }

  private void scanRow(int row, SparseMatrix byRow) {
    double smallest = Double.POSITIVE_INFINITY;
    double largestInteger = 0;
    double largestContinuous = 0;
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      int column = byRow.index[k];
      double value = byRow.value[k];
      double size = Math.abs(value);
      if (size < 1 / LARGE || size > LARGE) {
        noteExtreme(
            size < 1 ? Kind.SMALL_COEFFICIENT : Kind.LARGE_COEFFICIENT,
            value,
            () -> "of " + name(model.columns, "variable", column) + " in " + rowName(row));
      }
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

  private void scanLimits(Intervals owners, String noun, int index) {
    scanNumber(owners.lower(index), Kind.SMALL_LIMIT, Kind.LARGE_LIMIT, owners, noun, index);
    if (owners.upper(index) != owners.lower(index)) {
      scanNumber(owners.upper(index), Kind.SMALL_LIMIT, Kind.LARGE_LIMIT, owners, noun, index);
    }
  }

  private void scanNumber(
      double value, Kind small, Kind large, Intervals owners, String noun, int index) {
    double size = Math.abs(value);
    if (size > 0 && Double.isFinite(size) && (size < TOLERANCE || size > LARGE)) {
      noteExtreme(size < 1 ? small : large, value, () -> "of " + name(owners, noun, index));
    }
  }

  private void noteExtreme(Kind kind, double value, Supplier<String> place) {
    note(kind, Math.abs(Math.log(Math.abs(value))), () -> brief(value) + ", " + place.get());
  }

  private void noteRatio(Kind kind, double ratio, int row) {
    note(kind, ratio, () -> "a ratio of " + brief(ratio) + ", in " + rowName(row));
  }

  private void note(Kind kind, double severity, Supplier<String> words) {
    Tally tally = tallies.computeIfAbsent(kind, unused -> new Tally());
    tally.count++;
    if (severity > tally.severity) {
      tally.severity = severity;
      tally.worst = words;
    }
  }

  private String rowName(int row) {
    return name(model.rows, "row", row);
  }

  private static String name(Intervals owners, String noun, int index) {
    return noun + " '" + owners.names().get(index) + "'";
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.1e", value);
  }
}
