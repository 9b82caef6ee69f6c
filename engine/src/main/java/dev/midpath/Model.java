package dev.midpath;

import static dev.midpath.model.Arguments.given;
import static dev.midpath.model.Arguments.givenIn;

import dev.midpath.core.Conditions;
import dev.midpath.core.Functions;
import dev.midpath.core.Hessian;
import dev.midpath.function.Node;
import dev.midpath.model.Arguments;
import dev.midpath.model.Bulk;
import dev.midpath.model.Handles;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelBase;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import dev.midpath.model.Removal;
import dev.midpath.model.Serials;
import dev.midpath.model.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A model: variables, which may be integer, rows and an objective. Rows and objective are linear,
 * or hold a {@link Formula}.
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
 * do two rows. A NaN, an infinite coefficient, terms whose sum overflows, a name in use or another
 * model's variable is refused at once by an {@link IllegalArgumentException} that names the place,
 * and changes nothing. So is a null, by a {@link NullPointerException} that names the argument.
 *
 * <p>Several threads may solve one model at once, provided that none changes it meanwhile.
 */
@SuppressWarnings("exports") // The superclass has no member that a user could see.
public final class Model extends ModelBase {
  /**
   * A term of the objective: a coefficient times the product of two variables.
   *
   * @param first the variable of the lower index
   * @param second the other, which in a square is the same
   * @param coefficient the whole factor, with nothing halved
   */
  public record QuadraticTerm(Variable first, Variable second, double coefficient) {}

  /**
   * A special ordered set.
   *
   * @param type 1 or 2: how many members may be nonzero
   * @param members in their order
   */
  public record OrderedSet(int type, List<Variable> members) {}

  private final List<Objective> objectives = new ArrayList<>();

  /** Makes an empty model that minimises zero. */
  public Model() {}

  /**
   * Returns a new model that holds all that this one does, with the same names and indices. A
   * change to either leaves the other alone. The copy has handles of its own, such as {@code
   * copy.variable(x.index())}.
   */
  public Model copy() {
    Model copy = new Model();
    data().copyTo(copy.data());
    objectives.forEach(objective -> copy.objectives.add(objective.copyFor(copy)));
    return copy;
  }

  /** Names the model, for the files that it is written to. Returns this model. */
  public Model name(String name) {
    data().name = given(name, "name");
    return this;
  }

  /** Returns the model's name, which is empty if neither a file nor a caller gave one. */
  public String name() {
    return data().name;
  }

  /** Adds a variable that takes any value between its bounds, at no cost. */
  public Variable addContinuous(String name, double lower, double upper) {
    Arguments.requireBounds(given(name, "name"), lower, upper);
    int column = add(data().columns, name);
    data().columns.setLimits(column, lower, upper);
    return new Variable(data(), column);
  }

  /** Adds a variable that takes the whole numbers between its bounds, at no cost. */
  public Variable addInteger(String name, double lower, double upper) {
    return addContinuous(name, lower, upper).integer(true);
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
    return addSemiContinuous(name, lower, upper).integer(true);
  }

  /**
   * Adds a variable that equals the absolute value of its argument. Like the next five methods,
   * this adds ordinary rows and variables called {@code name.1}, {@code name.2} and so on. The
   * equation holds whichever way the objective pushes, and needs no bounds.
   */
  public Variable addAbs(String name, Linear argument) {
    return new Definition(this, name).abs(argument);
  }

  /** Adds a variable that equals the largest of one or more arguments. */
  public Variable addMax(String name, List<? extends Linear> arguments) {
    return new Definition(this, name).extreme(1, arguments);
  }

  /** Adds a variable that equals the smallest of one or more arguments. */
  public Variable addMin(String name, List<? extends Linear> arguments) {
    return new Definition(this, name).extreme(-1, arguments);
  }

  /**
   * Adds a binary that is 1 if all arguments are, and else 0. Each must be a binary variable or its
   * {@link Variable#not negation}.
   */
  public Variable addAnd(String name, List<? extends Linear> arguments) {
    return new Definition(this, name).logical(true, arguments);
  }

  /** Adds a binary that is 1 if any argument is, and else 0. They are as for {@link #addAnd}. */
  public Variable addOr(String name, List<? extends Linear> arguments) {
    return new Definition(this, name).logical(false, arguments);
  }

  /**
   * Adds a variable that equals a function of its argument: the straight lines between two or more
   * points, whose x must not fall. The argument is held between the first x and the last. An x that
   * is repeated makes a jump, at which the variable may take either y.
   */
  public Variable addPiecewiseLinear(String name, Linear argument, double[] x, double[] y) {
    return new Definition(this, name).piecewise(argument, x, y);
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
    return new Row(data(), add(data().rows, name));
  }

  /**
   * Adds a row that holds a constraint. The row has the constraint's variables on the left, as its
   * terms, and its constants on the right, in its limits.
   */
  public Row addRow(String name, Constraint constraint) {
    given(name, "name");
    Expression sum = given(constraint, "constraint").expression;
    Row.requireFit(data(), sum, "row '" + name + "'");
    Arguments.requireLimits(name, constraint.lower, constraint.upper);
    Row row = addRow(name);
    for (int k = 0; k < sum.terms.size; k++) {
      row.term(sum.terms.coefficient(k), sum.terms.variable(k));
    }
    return row.between(
        Intervals.asLimit(constraint.lower) - sum.constant,
        Intervals.asLimit(constraint.upper) - sum.constant);
  }

  /**
   * Adds a row that holds a formula. The formula's linear part becomes the row's terms, and its
   * constant goes into the limits. A solve refuses a row that is not convex under an upper limit,
   * or not concave above a lower one.
   */
  public Row addRow(String name, NonlinearConstraint constraint) {
    String place = "row '" + given(name, "name") + "'";
    Operation root = given(constraint, "constraint").formula.root;
    Arguments.requireLimits(name, constraint.lower, constraint.upper);
    Terms terms;
    try {
      terms = Terms.split(Translation.of(data(), root, place));
    } catch (ArithmeticException fault) {
      throw refusal(place, fault);
    }
    Row row = addRow(name).between(constraint.lower, constraint.upper);
    terms.addToRow(data(), row.index());
    data().rows.subtract(row.index(), terms.constant);
    return row;
  }

  /**
   * Adds continuous variables from arrays of one length, and returns them as an immutable list.
   * They are called {@code name[0]}, {@code name[1]} and so on. The arrays are not kept.
   */
  public List<Variable> addVariables(String name, double[] lower, double[] upper, double[] cost) {
    return variablesFrom(new Bulk(data()).addVariables(name, lower, upper, cost));
  }

  /** Adds rows with limits but no terms, named and returned as by {@link #addVariables}. */
  public List<Row> addRows(String name, double[] lower, double[] upper) {
    return rowsFrom(new Bulk(data()).addRows(name, lower, upper));
  }

  /**
   * Adds terms from triplets, in any order. Term k is {@code coefficient[k]} times the variable of
   * index {@code variable[k]}, in the row of index {@code row[k]}. Terms in one place add up.
   * Returns this model.
   */
  public Model addTerms(int[] row, int[] variable, double[] coefficient) {
    new Bulk(data()).addTriplets(row, variable, coefficient);
    return this;
  }

  /**
   * Adds terms from compressed sparse rows (CSR). The i-th of {@code rows} gets those from {@code
   * start[i]} up to {@code start[i + 1]}, as in {@link #addTerms}. Returns this model.
   */
  public Model addTermsByRow(List<Row> rows, int[] start, int[] variable, double[] coefficient) {
    new Bulk(data()).addCompressed(true, indices(rows, "rows"), start, variable, coefficient);
    return this;
  }

  /**
   * Adds terms from compressed sparse columns (CSC). The j-th of {@code variables} gets those from
   * {@code start[j]} up to {@code start[j + 1]}, as in {@link #addTerms}. Returns this model.
   */
  public Model addTermsByColumn(
      List<Variable> variables, int[] start, int[] row, double[] coefficient) {
    int[] lines = indices(variables, "variables");
    new Bulk(data()).addCompressed(false, lines, start, row, coefficient);
    return this;
  }

  /**
   * Adds quadratic terms to the objective from triplets, in any order. Term k is {@code
   * coefficient[k]} times the product of the variables of index {@code first[k]} and {@code
   * second[k]}. Nothing is halved or mirrored, and terms in the same two variables add up, in
   * either order. So all the entries of a matrix S add xᵀSx. Returns this model.
   */
  public Model addQuadraticTerms(int[] first, int[] second, double[] coefficient) {
    new Bulk(data()).addProducts(first, second, coefficient);
    return this;
  }

  /**
   * Removes rows. The others keep their order and their handles. Each call takes a pass over the
   * model, so remove many at once. Returns this model.
   */
  public Model removeRows(Collection<Row> rows) {
    BitSet removed = new BitSet();
    Arrays.stream(indices(rows, "rows")).forEach(removed::set);
    Removal.apply(data(), removed, new BitSet());
    return this;
  }

  /**
   * Removes variables with their terms, as {@link #removeRows} removes rows. Returns this model.
   *
   * @throws IllegalArgumentException if one is a row's indicator, a member of an ordered set, or in
   *     the nonlinear part of a row or of an objective that is not quadratic
   */
  public Model removeVariables(Collection<Variable> variables) {
    BitSet removed = new BitSet();
    Arrays.stream(indices(variables, "variables")).forEach(removed::set);
    for (Conditions.Indicator indicator : data().indicators.values()) {
      requireKept(removed, indicator.column(), "a row's indicator");
    }
    for (Conditions.OrderedSet set : data().sets) {
      set.members().forEach(column -> requireKept(removed, column, "in an ordered set"));
    }
    for (Map.Entry<Integer, Node> function : data().nonlinear.byRow().entrySet()) {
      String role = "in the function of " + data().describeRow(function.getKey());
      Arrays.stream(function.getValue().columns()).forEach(j -> requireKept(removed, j, role));
    }
    Removal.apply(data(), new BitSet(), removed);
    return this;
  }

  /** Replaces the whole objective by an expression, and minimises. Returns this model. */
  public Model minimise(Expression objective) {
    return replaceObjective(Formula.of(given(objective, "objective"))).minimise();
  }

  /** Replaces the whole objective by an expression, and maximises. Returns this model. */
  public Model maximise(Expression objective) {
    return replaceObjective(Formula.of(given(objective, "objective"))).maximise();
  }

  /**
   * Replaces the whole objective by a variable or an expression, and minimises. Returns this model.
   */
  public Model minimise(Linear objective) {
    return minimise(Expression.of(objective, "objective"));
  }

  /**
   * Replaces the whole objective by a variable or an expression, and maximises. Returns this model.
   */
  public Model maximise(Linear objective) {
    return maximise(Expression.of(objective, "objective"));
  }

  /**
   * Replaces the whole objective by a formula, and minimises. The formula's linear part becomes the
   * variables' costs. A solve refuses an objective that is not convex, except in a quadratic one's
   * products with binary variables. Returns this model.
   */
  public Model minimise(Formula objective) {
    return replaceObjective(given(objective, "objective")).minimise();
  }

  /**
   * Replaces the objective as {@link #minimise(Formula)} does, and maximises, for which it must be
   * concave. Returns this model.
   */
  public Model maximise(Formula objective) {
    return replaceObjective(given(objective, "objective")).maximise();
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

  /** Returns the constant term of the objective. */
  public double objectiveConstant() {
    return data().objectiveConstant;
  }

  /** Names the objective, for the files that the model is written to. Returns this model. */
  public Model objectiveName(String name) {
    data().objectiveName = given(name, "name");
    return this;
  }

  /** Returns the objective's name, which is empty if neither a file nor a caller gave one. */
  public String objectiveName() {
    return data().objectiveName;
  }

  /** Returns whether the model asks for the largest objective. */
  public boolean isMaximising() {
    return data().maximising;
  }

  /**
   * Returns the variables' costs and the constant as they are now. The whole objective is the sum
   * of this, the {@link #quadraticTerms} and the {@link #objectiveFunction}.
   */
  public Expression linearObjective() {
    Expression sum = Expression.constant(objectiveConstant());
    for (Variable variable : variables()) {
      sum = variable.cost() == 0 ? sum : sum.withTerm(variable.cost(), variable);
    }
    return sum;
  }

  /**
   * Returns an immutable list of the objective's squares and products, one for each pair of
   * variables, in the order of the first variable and then the second.
   */
  public List<QuadraticTerm> quadraticTerms() {
    Hessian hessian = data().toStatedHessian();
    List<QuadraticTerm> terms = new ArrayList<>();
    for (int j = 0; j < hessian.order(); j++) {
      Variable first = variable(j);
      if (hessian.diagonal[j] != 0) {
        terms.add(new QuadraticTerm(first, first, hessian.diagonal[j] / 2));
      }
      for (int k = hessian.below.start[j]; k < hessian.below.start[j + 1]; k++) {
        terms.add(
            new QuadraticTerm(first, variable(hessian.below.index[k]), hessian.below.value[k]));
      }
    }
    return Collections.unmodifiableList(terms);
  }

  /** Returns the part of the objective that was not multiplied out into terms, if there is one. */
  public Optional<Formula> objectiveFunction() {
    return StoredFunction.of(data(), Functions.OBJECTIVE);
  }

  /**
   * Adds a linear objective to be minimised, with a weight of 1 and no tolerance. A solve takes the
   * ranks from the lowest number up, and holds each near its optimum while it optimises the next.
   * The model's own objective comes last of all.
   *
   * @param rank 1 or more; objectives that share one are summed by their weights
   */
  public Objective addObjective(String name, int rank, Linear expression) {
    Objective objective =
        new Objective(data(), given(name, "name"), Expression.of(expression, "expression"));
    objective.rank(rank);
    if (objectives.stream().anyMatch(other -> other.name().equals(name))) {
      throw Arguments.nameInUse("ranked objective", name);
    }
    objectives.add(objective);
    return objective;
  }

  /** Returns an immutable list of the objectives that were added, in that order. */
  public List<Objective> objectives() {
    return List.copyOf(objectives);
  }

  /** Removes objectives that were added. Returns this model. */
  public Model removeObjectives(Collection<Objective> removed) {
    for (Objective objective : given(removed, "removed")) {
      if (!objectives.contains(givenIn(objective, "removed"))) {
        throw new IllegalArgumentException("objective '" + objective + "' is not in the model");
      }
    }
    objectives.removeAll(removed);
    return this;
  }

  /** Returns an immutable list of the ordered sets, in the order in which they were added. */
  public List<OrderedSet> orderedSets() {
    return data().sets.stream()
        .map(set -> new OrderedSet(set.type(), set.members().stream().map(this::variable).toList()))
        .toList();
  }

  /**
   * Takes back all values and all places in a basis that were given to start from. Returns this
   * model.
   */
  public Model clearStart() {
    data().clearStart();
    return this;
  }

  /** Returns an immutable list of the variables that there are now, by index. */
  public List<Variable> variables() {
    return variablesFrom(0);
  }

  /** Returns an immutable list of the rows that there are now, by index. */
  public List<Row> rows() {
    return rowsFrom(0);
  }

  /** Returns the number of variables. */
  public int variableCount() {
    return data().columns.size();
  }

  /** Returns the number of rows, which does not include the objective. */
  public int rowCount() {
    return data().rows.size();
  }

  /** Returns the variable of an {@link Variable#index index}. */
  public Variable variable(int index) {
    return new Variable(data(), Objects.checkIndex(index, variableCount()));
  }

  /**
   * Returns the variable of this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Variable variable(String name) {
    return new Variable(data(), find(data().columns, name));
  }

  /** Returns the row of an {@link Row#index index}. */
  public Row row(int index) {
    return new Row(data(), Objects.checkIndex(index, rowCount()));
  }

  /**
   * Returns the row of this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Row row(String name) {
    return new Row(data(), find(data().rows, name));
  }

  private List<Variable> variablesFrom(int first) {
    Serials serials = data().columns.serials();
    return new Handles<>(variableCount() - first, k -> new Variable(data(), serials, first + k));
  }

  private List<Row> rowsFrom(int first) {
    Serials serials = data().rows.serials();
    return new Handles<>(rowCount() - first, k -> new Row(data(), serials, first + k));
  }

  private Model addOrderedSet(int type, Variable[] members) {
    Set<Integer> columns = new LinkedHashSet<>();
    for (Variable member : given(members, "members")) {
      String fault = Row.fault(data(), 1, givenIn(member, "members"));
      if (fault != null || !columns.add(member.index())) {
        throw new IllegalArgumentException(
            "in an ordered set, "
                + (fault != null ? fault : "variable '" + member + "' is listed twice"));
      }
    }
    data().sets.add(new Conditions.OrderedSet(type, List.copyOf(columns)));
    return this;
  }

  private Model replaceObjective(Formula objective) {
    String place = data().describeRow(Functions.OBJECTIVE);
    if (objective.expands) {
      return replaceObjective(new Expansion(data(), objective.root, place));
    }
    try {
      Terms.ofObjective(Translation.of(data(), objective.root, place)).replaceObjective(data());
    } catch (ArithmeticException fault) {
      throw refusal(place, fault);
    }
    return this;
  }

  private Model replaceObjective(Expansion expanded) {
    for (int j = 0; j < expanded.cost.length; j++) {
      data().columns.setCost(j, expanded.cost[j]);
    }
    data().quadratic = expanded.quadratic;
    data().nonlinear.set(Functions.OBJECTIVE, null);
    return objectiveConstant(expanded.constant);
  }

  /** The indices of the rows or variables in the argument of this name. */
  private int[] indices(Collection<? extends Handle> handles, String name) {
    return given(handles, name).stream().mapToInt(each -> indexOf(givenIn(each, name))).toArray();
  }

  private int indexOf(Handle handle) {
    String absence = handle.absenceFrom(data());
    if (absence != null) {
      throw new IllegalArgumentException(absence);
    }
    return handle.presentIndex();
  }

  private void requireKept(BitSet removed, int column, String role) {
    if (removed.get(column)) {
      throw new IllegalArgumentException(
          "variable '" + variable(column) + "' is " + role + ", and cannot be removed");
    }
  }

  private ModelData data() {
    return ModelData.behind(this);
  }

  private static IllegalArgumentException refusal(String place, ArithmeticException fault) {
    return new IllegalArgumentException("in " + place + ", " + fault.getMessage(), fault);
  }

  private static int add(Intervals target, String name) {
    int index = target.add(given(name, "name"));
    if (index == Names.ABSENT) {
      throw Arguments.nameInUse(target.noun, name);
    }
    return index;
  }

  private static int find(Intervals among, String name) {
    int index = among.names().find(given(name, "name"));
    if (index == Names.ABSENT) {
      throw new IllegalArgumentException("the model has no " + among.noun + " '" + name + "'");
    }
    return index;
  }
}
