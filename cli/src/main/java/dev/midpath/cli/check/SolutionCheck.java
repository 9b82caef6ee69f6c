package dev.midpath.cli.check;

import dev.midpath.io.text.Texts;
import dev.midpath.tool.ModelFacts;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures a point against a model's rows, bounds, integers and ordered sets. */
public final class SolutionCheck {
  private final ExactModel model;
  private final ModelFacts data;
  private final double[] x;
  private final BigDecimal tolerance;
  private final Findings findings;
  private final FunctionValues functions;

  public SolutionCheck(ExactModel model, double[] x, double tolerance, Findings findings) {
    this.model = model;
    this.data = model.data;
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
    if (!data.sets.isEmpty()) {
      checkSets(findings.open("sets"));
    }
    measureObjective(statedObjective);
    if (functions.usedDoubles()) {
      findings.remark(
          "Quotients, roots, high powers, exp and log were computed in doubles, not exactly.");
    }
  }

  private void measureObjective(@Nullable Double statedObjective) {
    FunctionValues.Value function = functions.ofRow(ModelFacts.OBJECTIVE);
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
      FunctionValues.Value function = functions.ofRow(row);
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
      ModelFacts.Indicator indicator = data.indicators.get(row);
      if (indicator == null || (x[indicator.column()] > 0.5) == indicator.whenOne()) {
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
          data.semiContinuous.contains(column) ? excess.min(value.abs()) : excess,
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
            () -> Texts.exactly(x[column]) + " is not whole");
      }
    }
  }

  /** A set is violated by the largest value that lies outside the best place for its nonzeros. */
  private void checkSets(Violations violations) {
    for (int s = 0; s < data.sets.size(); s++) {
      String name = "set " + (s + 1);
      ModelFacts.OrderedSet set = data.sets.get(s);
      List<Integer> members = set.members();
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
  private void checkObjective(double stated, double size) {
    double allowed = tolerance.doubleValue() * Math.max(1, Math.abs(stated)) + 1e-12 * size;
    if (!(Math.abs(stated - findings.objective) <= allowed)) {
      findings.refute(
          "The file states the objective " + Texts.exactly(stated) + ", which is wrong.");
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
    return Texts.exactly(value)
        + " is outside ["
        + Texts.exactly(limits.lower(index))
        + ", "
        + Texts.exactly(limits.upper(index))
        + "]";
  }
}
