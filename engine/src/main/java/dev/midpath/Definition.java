package dev.midpath;

import static dev.midpath.model.Arguments.given;
import static dev.midpath.model.Arguments.givenIn;

import dev.midpath.model.Arguments;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Adds a variable that equals a function of others, with the rows and binaries that make it so.
 *
 * <p>Each form is exact, whichever way the objective pushes the variable. None has a constant that
 * is drawn from the arguments' bounds, so those may be infinite, and may change later. Everything
 * is checked before anything is added.
 */
final class Definition {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Model model;
  private final ModelData data;
  private final String name;
  private int variablesAdded;
  private int rowsAdded;

  Definition(Model model, String name) {
    this.model = model;
    this.name = given(name, "name");
    data = ModelData.behind(model);
  }

  Variable abs(Linear argument) {
    Expression value = Expression.of(argument, "argument");
    return extreme(1, List.of(value, value.times(-1))).bounds(0, INF);
  }

  /**
   * No argument lies beyond the result, and a binary picks one that the result must equal.
   *
   * @param sign 1 for the maximum, and −1 for the minimum
   */
  Variable extreme(int sign, List<? extends Linear> arguments) {
    List<Expression> values = checked(arguments);
    int count = values.size();
    if (count == 0) {
      throw refusal("there are no arguments");
    }
    // Two cases share one binary, and need no row to pick one.
    boolean isPair = count == 2;
    requireFreeNames(isPair ? 1 : count, 2 * count + (isPair ? 0 : 1));
    Variable result = model.addContinuous(name, -INF, INF);
    List<Variable> picks = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Expression excess = result.minus(values.get(k)).times(sign);
      if (!isPair || k == 0) {
        picks.add(addVariable(true));
      }
      addRow(excess.atLeast(0));
      addRow(excess.atMost(0)).onlyIf(picks.get(picks.size() - 1), isPair ? 1 - k : 1);
    }
    if (!isPair) {
      addRow(Expression.sum(picks).equalTo(1));
    }
    return result;
  }

  /**
   * The convex hull of a conjunction. A disjunction is the same with everything negated.
   *
   * @param isAnd false for the disjunction
   */
  Variable logical(boolean isAnd, List<? extends Linear> arguments) {
    List<Expression> literals = checked(arguments);
    for (int k = 0; k < literals.size(); k++) {
      if (!isLiteral(literals.get(k))) {
        throw refusal("argument " + k + " is neither a binary variable nor the negation of one");
      }
    }
    requireFreeNames(0, literals.size() + 1);
    Variable result = model.addBinary(name);
    int sign = isAnd ? 1 : -1;
    literals.forEach(literal -> addRow(result.minus(literal).times(sign).atMost(0)));
    Expression excess = result.minus(Expression.sum(literals, literal -> literal));
    addRow(isAnd ? excess.atLeast(1 - literals.size()) : excess.atMost(0));
    return result;
  }

  /**
   * The incremental form, whose relaxation is the convex hull of the graph. Each segment has the
   * share of it that is passed, and a binary lets the next begin once that is one. A jump is a
   * segment that is passed whole or not at all.
   */
  Variable piecewise(Linear argument, double[] x, double[] y) {
    Expression value = checked(List.of(given(argument, "argument"))).get(0);
    requirePoints(given(x, "x"), given(y, "y"));
    int segments = x.length - 1;
    requireFreeNames(2 * segments - 1, 2 * segments);
    Variable result = model.addContinuous(name, -INF, INF);
    Row along = addRow(value.equalTo(x[0]));
    Row up = addRow(result.equalTo(y[0]));
    Variable before = null;
    for (int k = 0; k < segments; k++) {
      Variable share = addVariable(x[k] == x[k + 1]);
      along.term(x[k] - x[k + 1], share);
      up.term(y[k] - y[k + 1], share);
      if (before != null) {
        Variable reached = addVariable(true);
        addRow(reached.atMost(before));
        addRow(share.atMost(reached));
      }
      before = share;
    }
    return result;
  }

  private void requirePoints(double[] x, double[] y) {
    if (x.length != y.length || x.length < 2) {
      throw refusal(
          "x has " + x.length + " values and y " + y.length + "; give two or more whole points");
    }
    for (int k = 0; k < x.length; k++) {
      if (!Double.isFinite(Intervals.asLimit(x[k])) || !Double.isFinite(Intervals.asLimit(y[k]))) {
        throw refusal("point " + k + " is (" + x[k] + ", " + y[k] + ")");
      }
      if (k > 0 && x[k] < x[k - 1]) {
        throw refusal("x falls from " + x[k - 1] + " to " + x[k]);
      }
    }
  }

  private List<Expression> checked(List<? extends Linear> arguments) {
    List<Expression> values =
        given(arguments, "arguments").stream()
            .map(argument -> Expression.of(givenIn(argument, "arguments")))
            .toList();
    values.forEach(value -> Row.requireFit(data, value, place()));
    return values;
  }

  private boolean isLiteral(Expression expression) {
    Map<Variable, Double> terms = expression.terms();
    if (terms.size() != 1) {
      return false;
    }
    Map.Entry<Variable, Double> term = terms.entrySet().iterator().next();
    boolean isPlain = term.getValue() == 1 && expression.constant == 0;
    boolean isNegated = term.getValue() == -1 && expression.constant == 1;
    return (isPlain || isNegated) && data.isBinary(term.getKey().index());
  }

  private void requireFreeNames(int variables, int rows) {
    requireFree(data.columns, name);
    for (int k = 1; k <= variables; k++) {
      requireFree(data.columns, name + "." + k);
    }
    for (int k = 1; k <= rows; k++) {
      requireFree(data.rows, name + "." + k);
    }
  }

  private static void requireFree(Intervals among, String wanted) {
    if (among.names().find(wanted) != Names.ABSENT) {
      throw Arguments.nameInUse(among.noun, wanted);
    }
  }

  private Variable addVariable(boolean isBinary) {
    return model.addContinuous(name + "." + ++variablesAdded, 0, 1).integer(isBinary);
  }

  private Row addRow(Constraint constraint) {
    return model.addRow(name + "." + ++rowsAdded, constraint);
  }

  private String place() {
    return "the definition of '" + name + "'";
  }

  private IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException("in " + place() + ", " + fault);
  }
}
