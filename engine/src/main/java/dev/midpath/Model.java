package dev.midpath;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.core.Conditions;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelBase;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A linear or mixed-integer model: variables, rows and a linear objective.
 *
 * <pre>{@code
 * Model model = new Model();
 * Variable open = model.addBinary("open").cost(50);
 * Variable make = model.addContinuous("make", 0, 80).cost(1);
 * model.addRow("gate").term(1, make).term(-80, open).atMost(0);
 * model.addRow("demand").term(1, make).atLeast(30);
 * }</pre>
 *
 * <p>A bound or row limit that is infinite, or of size 1e20 or more, is no limit. A lower limit
 * above the upper one is allowed and makes the model infeasible. No two variables share a name, nor
 * do two rows. A NaN, an infinite coefficient, a name in use or another model's variable is refused
 * at once by an {@link IllegalArgumentException} that names the place, and changes nothing.
 *
 * <p>Several threads may solve one model at once, provided that none changes it meanwhile.
 */
@SuppressWarnings("exports") // The superclass has no member that a user could see.
public final class Model extends ModelBase {
  /** Makes an empty model that minimises zero. */
  public Model() {}

  /** Adds a variable that takes any value between its bounds, at no cost. */
  public Variable addContinuous(String name, double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new IllegalArgumentException("a bound of variable '" + name + "' is NaN");
    }
    int column = add(data().columns, "variable", name);
    data().columns.setLimits(column, lower, upper);
    return new Variable(data(), column);
  }

  /** Adds a variable that takes the whole numbers between its bounds, at no cost. */
  public Variable addInteger(String name, double lower, double upper) {
    Variable variable = addContinuous(name, lower, upper);
    data().columns.makeInteger(variable.index());
    return variable;
  }

  /** Adds a variable that is 0 or 1, at no cost. */
  public Variable addBinary(String name) {
    return addInteger(name, 0, 1);
  }

  /** Adds a variable that is zero or between its bounds, at no cost. */
  public Variable addSemiContinuous(String name, double lower, double upper) {
    Variable variable = addContinuous(name, lower, upper);
    data().semiContinuous.add(variable.index());
    return variable;
  }

  /** Adds a variable that is zero or a whole number between its bounds, at no cost. */
  public Variable addSemiInteger(String name, double lower, double upper) {
    Variable variable = addSemiContinuous(name, lower, upper);
    data().columns.makeInteger(variable.index());
    return variable;
  }

  /** Lets at most one of these variables be nonzero. Returns this model. */
  public Model addSos1(Variable... members) {
    return addOrderedSet(1, members);
  }

  /** Lets at most two of these variables be nonzero, and only neighbours. Returns this model. */
  public Model addSos2(Variable... members) {
    return addOrderedSet(2, members);
  }

  /** Adds a row with no terms and no limits. */
  public Row addRow(String name) {
    return new Row(data(), add(data().rows, "row", name));
  }

  /** Asks for the smallest objective, as a new model does. Returns this model. */
  public Model minimise() {
    data().maximising = false;
    return this;
  }

  /** Asks for the largest objective. Returns this model. */
  public Model maximise() {
    data().maximising = true;
    return this;
  }

  /** Sets the constant term of the objective. Returns this model. */
  public Model objectiveConstant(double constant) {
    if (!Double.isFinite(constant)) {
      throw new IllegalArgumentException("the objective constant is " + constant);
    }
    data().objectiveConstant = constant;
    return this;
  }

  /** Returns the number of variables. */
  public int variableCount() {
    return data().columns.size();
  }

  /** Returns the number of rows, which does not include the objective. */
  public int rowCount() {
    return data().rows.size();
  }

  /** Returns a variable by the order in which they were added, counting from zero. */
  public Variable variable(int index) {
    return new Variable(data(), Objects.checkIndex(index, variableCount()));
  }

  /**
   * Returns the variable of this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Variable variable(String name) {
    int column = data().columns.names().find(name);
    if (column == Names.ABSENT) {
      throw new IllegalArgumentException("the model has no variable '" + name + "'");
    }
    return new Variable(data(), column);
  }

  /** Returns a row by the order in which they were added, counting from zero. */
  public Row row(int index) {
    return new Row(data(), Objects.checkIndex(index, rowCount()));
  }

  /**
   * Returns the row of this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Row row(String name) {
    int row = data().rows.names().find(name);
    if (row == Names.ABSENT) {
      throw new IllegalArgumentException("the model has no row '" + name + "'");
    }
    return new Row(data(), row);
  }

  private Model addOrderedSet(int type, Variable[] members) {
    Set<Integer> columns = new LinkedHashSet<>();
    for (Variable member : members) {
      if (!member.belongsTo(data()) || !columns.add(member.index())) {
        String fault = member.belongsTo(data()) ? "is listed twice" : "belongs to another model";
        throw new IllegalArgumentException(
            "in an ordered set, variable '" + member.name() + "' " + fault);
      }
    }
    data().sets.add(new Conditions.OrderedSet(type, List.copyOf(columns)));
    return this;
  }

  private ModelData data() {
    return ModelData.behind(this);
  }

  private static int add(Intervals target, String kind, String name) {
    byte[] bytes = name.getBytes(UTF_8);
    int index = target.add(bytes, 0, bytes.length);
    if (index == Names.ABSENT) {
      throw new IllegalArgumentException("the model already has a " + kind + " '" + name + "'");
    }
    return index;
  }
}
