package dev.midpath.cli.check;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import dev.midpath.io.TextFiles;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures a point against a model's rows, bounds, integers and ordered sets. */
public final class SolutionCheck {
  private final ExactModel model;
  private final Model stated;
  private final double[] x;
  private final BigDecimal tolerance;
  private final Findings findings;
  private final FunctionValues functions;

  public SolutionCheck(ExactModel model, double[] x, double tolerance, Findings findings) {
    this.model = model;
    this.stated = model.model;
    this.x = x;
    this.tolerance = BigDecimal.valueOf(tolerance);
    this.findings = findings;
    functions = new FunctionValues(model, x);
  }

  public void run(boolean withIntegers, @Nullable Double statedObjective) {
    findings.claim("feasible");
    checkRows(findings.open("rows"));
    checkBounds(findings.open("bounds"));
    if (withIntegers) {
      checkIntegers(findings.open("integers"));
    }
    List<Model.OrderedSet> sets = stated.orderedSets();
    if (!sets.isEmpty()) {
      checkSets(sets, findings.open("sets"));
    }
    measureObjective(statedObjective);
    if (functions.usedDoubles()) {
      findings.remark(
          "Quotients, roots, high powers, exp and log were computed in doubles, not exactly.");
    }
  }

  private void measureObjective(@Nullable Double statedObjective) {
    FunctionValues.Value function = functions.of(stated.objectiveFunction());
    if (function == null) {
      findings.refute("The objective has no finite value at this solution.");
      return;
    }
    ExactModel.Sums objective = model.objective(x, model.hessianTimes(x));
    objective.add(0, function.number());
    findings.objective = objective.value[0].doubleValue();
    if (statedObjective != null) {
      checkObjective(statedObjective, objective.size[0].doubleValue());
    }
  }

  private void checkRows(Violations violations) {
    ExactModel.Sums activity = model.times(x);
    double[] scale = model.rowScales();
    double[] rounding = tolerance.signum() > 0 ? model.rowRounding(x) : new double[scale.length];
    for (int i = 0; i < scale.length; i++) {
      int row = i;
      FunctionValues.Value function = functions.of(stated.row(row).function());
      if (function == null) {
        violations.note(
            new BigDecimal(Double.MAX_VALUE),
            BigDecimal.ZERO,
            () -> model.rowName(row),
            () -> "its function has no finite value here");
        continue;
      }
      activity.add(row, function.number());
      double moved = rounding[row] + (tolerance.signum() > 0 ? function.rounding() : 0);
      Row.Indicator indicator = stated.row(row).indicator().orElse(null);
      if (indicator == null || (x[indicator.binary().index()] > 0.5) == (indicator.value() == 1)) {
        violations.note(
            excess(activity.value[row], model.rows, row),
            tolerance
                .multiply(new BigDecimal(scale[row]))
                .add(new BigDecimal(Math.min(Double.MAX_VALUE, moved))),
            () -> model.rowName(row),
            () -> outside(activity.value[row].doubleValue(), model.rows, row));
      }
    }
  }

  private void checkBounds(Violations violations) {
    for (int j = 0; j < x.length; j++) {
      int column = j;
      BigDecimal value = new BigDecimal(x[column]);
      BigDecimal excess = excess(value, model.columns, column);
      violations.note(
          stated.variable(column).isSemiContinuous() ? excess.min(value.abs()) : excess,
          tolerance,
          () -> model.columnName(column),
          () -> outside(x[column], model.columns, column));
    }
  }

  private void checkIntegers(Violations violations) {
    for (int j = 0; j < x.length; j++) {
      int column = j;
      if (model.isInteger(column)) {
        violations.note(
            new BigDecimal(x[column]).subtract(new BigDecimal(Math.rint(x[column]))).abs(),
            tolerance,
            () -> model.columnName(column),
            () -> TextFiles.exactly(x[column]) + " is not whole");
      }
    }
  }

  /** A set is violated by the largest value that lies outside the best place for its nonzeros. */
  private void checkSets(List<Model.OrderedSet> sets, Violations violations) {
    for (int s = 0; s < sets.size(); s++) {
      String name = "set " + (s + 1);
      Model.OrderedSet set = sets.get(s);
      List<Integer> members = set.members().stream().map(Variable::index).toList();
      int size = members.size();
      double[] largestFrom = new double[size + set.type() + 1];
      for (int k = size - 1; k >= 0; k--) {
        largestFrom[k] = Math.max(largestFrom[k + 1], Math.abs(x[members.get(k)]));
      }
      double least = largestFrom[0];
      double largestBefore = 0;
      for (int k = 0; k < size; k++) {
        least = Math.min(least, Math.max(largestBefore, largestFrom[k + set.type()]));
        largestBefore = Math.max(largestBefore, Math.abs(x[members.get(k)]));
      }
      violations.note(
          new BigDecimal(least),
          tolerance,
          () -> name,
          () ->
              "too many nonzeros in the SOS"
                  + set.type()
                  + " of "
                  + model.columnName(members.get(0)));
    }
  }

  /** The stated value is itself rounded, so it is never held to a tolerance of zero. */
  private void checkObjective(double claimed, double size) {
    double allowed = tolerance.doubleValue() * Math.max(1, Math.abs(claimed)) + 1e-12 * size;
    if (!(Math.abs(claimed - findings.objective) <= allowed)) {
      findings.refute(
          "The file states the objective " + TextFiles.exactly(claimed) + ", which is wrong.");
    }
  }

  /** How far a value lies outside its limits; zero or less if it is within them. */
  private static BigDecimal excess(BigDecimal value, Axis limits, int index) {
    return beyond(value, limits.upper(index)).max(beyond(value.negate(), -limits.lower(index)));
  }

  private static BigDecimal beyond(BigDecimal value, double upper) {
    if (Double.isInfinite(upper)) {
      return upper > 0 ? BigDecimal.ZERO : new BigDecimal(Double.MAX_VALUE);
    }
    return value.subtract(new BigDecimal(upper));
  }

  private static String outside(double value, Axis limits, int index) {
    return TextFiles.exactly(value)
        + " is outside ["
        + TextFiles.exactly(limits.lower(index))
        + ", "
        + TextFiles.exactly(limits.upper(index))
        + "]";
  }
}
