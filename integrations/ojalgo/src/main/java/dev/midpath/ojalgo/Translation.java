package dev.midpath.ojalgo;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import java.util.List;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.optimisation.ConstraintsMetaData;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.ConstraintType;
import org.ojalgo.optimisation.Variable;

/**
 * An ojAlgo model as a Midpath one, with the same variables in the same order. Names are numbers,
 * since ojAlgo's may repeat.
 */
final class Translation {
  final Model model = new Model();
  final boolean hasIntegers;
  private final List<Expression> constraints;
  private final boolean maximising;

  Translation(ExpressionsBasedModel source) {
    // False too for a model that was relaxed softly, whose variables still say integer.
    hasIntegers = source.isAnyVariableInteger();
    for (Variable variable : source.getVariables()) {
      model
          .addContinuous("x" + model.variableCount(), lower(variable), upper(variable))
          .integer(hasIntegers && variable.isInteger());
    }
    constraints = source.constraints().toList();
    for (Expression constraint : constraints) {
      Row row = model.addRow("r" + model.rowCount()).between(lower(constraint), upper(constraint));
      for (var term : constraint.getLinearEntrySet()) {
        row.term(term.getValue().doubleValue(), model.variable(term.getKey().index));
      }
    }
    Expression objective = source.objective();
    // The gap is relative to the whole objective, whose constant shows only in its value at zero.
    model.objectiveConstant(
        objective
            .evaluate(
                Optimisation.Result.of(
                    Optimisation.State.UNEXPLORED, new double[model.variableCount()]))
            .doubleValue());
    for (var term : objective.getLinearEntrySet()) {
      model.variable(term.getKey().index).cost(term.getValue().doubleValue());
    }
    addProducts(objective);
    maximising = source.getOptimisationSense() == Optimisation.Sense.MAX;
    if (maximising) {
      model.maximise();
    }
  }

  /** To ojAlgo too, an entry is the coefficient of one product, with no half and no mirror. */
  private void addProducts(Expression objective) {
    var terms = objective.getQuadraticEntrySet();
    int[] first = new int[terms.size()];
    int[] second = new int[first.length];
    double[] coefficient = new double[first.length];
    int k = 0;
    for (var term : terms) {
      first[k] = term.getKey().row;
      second[k] = term.getKey().column;
      coefficient[k++] = term.getValue().doubleValue();
    }
    model.addQuadraticTerms(first, second, coefficient);
  }

  /**
   * Adds the duals as ojAlgo states them: one for each equation or limit, in the Lagrangian of the
   * minimising form, so that an inequality's is never negative.
   */
  Optimisation.Result withMultipliers(Optimisation.Result answer, Result result) {
    int count = constraints.stream().mapToInt(row -> sides(row).size()).sum();
    ConstraintsMetaData owners = ConstraintsMetaData.newEntityMap(count);
    double[] multipliers = new double[count];
    double[] duals = result.duals();
    for (int i = 0, next = 0; i < duals.length; i++) {
      Expression row = constraints.get(i);
      double dual = maximising ? -duals[i] : duals[i];
      for (ConstraintType side : sides(row)) {
        double multiplier =
            switch (side) {
              case LOWER -> Math.max(0, dual);
              case UPPER -> Math.max(0, -dual);
              default -> 0 - dual;
            };
        owners.setEntry(next, row, side);
        // ojAlgo expects those of rows that it has scaled, and multiplies them back.
        multipliers[next++] = multiplier / row.getAdjustmentFactor();
      }
    }
    return answer.multipliers(owners, ArrayR064.wrap(multipliers));
  }

  private static List<ConstraintType> sides(Expression row) {
    if (row.isEqualityConstraint()) {
      return List.of(ConstraintType.EQUALITY);
    }
    return row.isLowerConstraint() && row.isUpperConstraint()
        ? List.of(ConstraintType.LOWER, ConstraintType.UPPER)
        : List.of(row.isLowerConstraint() ? ConstraintType.LOWER : ConstraintType.UPPER);
  }

  static double lower(ModelEntity<?> entity) {
    return entity.getLowerLimit(false, Double.NEGATIVE_INFINITY);
  }

  static double upper(ModelEntity<?> entity) {
    return entity.getUpperLimit(false, Double.POSITIVE_INFINITY);
  }
}
