package dev.midpath.bench.hunt;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A small model in short decimals, and factors that disguise it. The oracle solves the decimals
 * exactly. The solver gets the scaled and rounded data, as it would from a user who meant them.
 */
final class Specimen {
  static final double INF = Double.POSITIVE_INFINITY;
  static final int NONE = -1;

  static final class Column {
    double cost;
    double lower;
    double upper = INF;
    boolean integer;
    boolean semiContinuous;

    /** One of the solver's units is this many of the oracle's. */
    double scale = 1;

    boolean isFixed() {
      return lower == upper && (lower == 0 || !semiContinuous);
    }

    boolean isBinary() {
      return integer && upper == 1 && (lower == 0 || (lower == 1 && semiContinuous));
    }

    Column copy() {
      Column copy = new Column();
      copy.cost = cost;
      copy.lower = lower;
      copy.upper = upper;
      copy.integer = integer;
      copy.semiContinuous = semiContinuous;
      copy.scale = scale;
      return copy;
    }
  }

  static final class Constraint {
    final double[] coefficient;
    double lower = -INF;
    double upper = INF;
    double scale = 1;

    /** The binary column that must be one for the row to hold, or {@link #NONE}. */
    int indicator = NONE;

    Constraint(double[] coefficient) {
      this.coefficient = coefficient;
    }

    Constraint copy() {
      Constraint copy = new Constraint(coefficient.clone());
      copy.lower = lower;
      copy.upper = upper;
      copy.scale = scale;
      copy.indicator = indicator;
      return copy;
    }
  }

  final List<Column> columns = new ArrayList<>();
  final List<Constraint> rows = new ArrayList<>();

  /** The first {@code setSize} columns form an ordered set of this type, unless that is zero. */
  int setType;

  int setSize;
  boolean maximising;

  /** The symmetric Q of the objective's part ½ xᵀQx. A linear model's has no rows. */
  double[][] hessian = {};

  double constant;

  Specimen copy() {
    Specimen copy = new Specimen();
    columns.forEach(column -> copy.columns.add(column.copy()));
    rows.forEach(row -> copy.rows.add(row.copy()));
    copy.setType = setType;
    copy.setSize = setSize;
    copy.maximising = maximising;
    copy.hessian = Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new);
    copy.constant = constant;
    return copy;
  }

  boolean isQuadratic() {
    return Arrays.stream(hessian).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry != 0);
  }

  void setHessian(int i, int j, double entry) {
    hessian[i][j] = entry;
    hessian[j][i] = entry;
  }

  boolean isContinuous() {
    return setType == 0 && columns.stream().noneMatch(c -> c.integer || c.semiContinuous);
  }

  /** The costs are those of minimising; this takes such a value to the model's sense, or back. */
  double signed(double objective) {
    return maximising ? 0 - objective : objective;
  }

  Model toModel() {
    Model model = maximising ? new Model().maximise() : new Model();
    List<Variable> variables = new ArrayList<>();
    for (Column column : columns) {
      String name = "x" + variables.size();
      double lower = column.lower / column.scale;
      double upper = column.upper / column.scale;
      Variable variable =
          column.semiContinuous
              ? model.addSemiContinuous(name, lower, upper)
              : model.addContinuous(name, lower, upper);
      variables.add(variable.integer(column.integer).cost(signed(column.cost * column.scale)));
    }
    addQuadraticTerms(model.objectiveConstant(signed(constant)));
    rows.forEach(row -> addRow(model, row, variables));
    Variable[] members = variables.subList(0, setSize).toArray(Variable[]::new);
    return setType == 0 ? model : setType == 1 ? model.addSos1(members) : model.addSos2(members);
  }

  private void addQuadraticTerms(Model model) {
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = signed(hessian[i][j] * columns.get(i).scale * columns.get(j).scale);
        if (entry != 0) {
          model.addQuadraticTerms(
              new int[] {i}, new int[] {j}, new double[] {i == j ? entry / 2 : entry});
        }
      }
    }
  }

  private void addRow(Model model, Constraint row, List<Variable> variables) {
    Row added = model.addRow("r" + model.rowCount());
    added.between(row.lower * row.scale, row.upper * row.scale);
    for (int j = 0; j < variables.size(); j++) {
      added.term(row.coefficient[j] * row.scale * columns.get(j).scale, variables.get(j));
    }
    if (row.indicator != NONE) {
      added.onlyIf(variables.get(row.indicator), 1);
    }
  }
}
