package dev.midpath.model;

import dev.midpath.core.Basis;
import dev.midpath.core.Conditions;
import dev.midpath.core.Functions;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model as its author stated it, in primitive arrays. Callers check values before storing them.
 *
 * <p>Internal code and tests get the solver's form of any model by {@code
 * ModelData.behind(model).toProblem()}, where the model may come from {@code
 * ModelReader.read(path)}.
 */
public final class ModelData {
  public final Columns columns = new Columns();
  public final Intervals rows = new Intervals("row", Double.NEGATIVE_INFINITY);
  public final Entries entries = new Entries();
  public final Set<Integer> semiContinuous = new TreeSet<>();
  public final List<Conditions.OrderedSet> sets = new ArrayList<>();

  /** By row. */
  public final Map<Integer, Conditions.Indicator> indicators = new TreeMap<>();

  /** By column: the values that the user has given to start from. */
  public final Map<Integer, Double> start = new HashMap<>();

  /** Grows with each start value given, so that a re-solve can tell a new start from an old one. */
  public long startsGiven;

  /** By index: the places in a {@link Basis} that the user has given to start from. */
  public final Map<Integer, Byte> columnStatus = new HashMap<>(), rowStatus = new HashMap<>();

  /** As {@link #startsGiven}, for those. */
  public long statusesGiven;

  /** By column: the branching priorities that the user has given. Any other is zero. */
  public final Map<Integer, Integer> priorities = new HashMap<>();

  /** Each is empty if there is none. */
  public String name = "", objectiveName = "";

  /** The names of a file's N rows besides the objective, which are not in the model. */
  public final List<String> droppedRows = new ArrayList<>();

  public boolean maximising;
  public double objectiveConstant;

  /** The objective's, in the model's own sense. */
  public QuadraticTerms quadratic = new QuadraticTerms();

  /** In the model's own sense. A row with an indicator has none. */
  public final NonlinearTerms nonlinear = new NonlinearTerms();

  ModelData() {}

  public static ModelData behind(ModelBase model) {
    return Arguments.given(model, "model").data;
  }

  /** Fills an empty model with all that this one holds. They share only what is never written. */
  public void copyTo(ModelData copy) {
    rows.copyLimitsTo(copy.rows);
    columns.copyTo(copy.columns);
    entries.copyTo(copy.entries, rows.size(), columns.size());
    nonlinear.byRow().forEach(copy.nonlinear::set);
    copyObjectiveTo(copy);
    copy.semiContinuous.addAll(semiContinuous);
    copy.sets.addAll(sets);
    copy.indicators.putAll(indicators);
    copy.start.putAll(start);
    copy.startsGiven = startsGiven;
    copy.columnStatus.putAll(columnStatus);
    copy.rowStatus.putAll(rowStatus);
    copy.statusesGiven = statusesGiven;
    copy.priorities.putAll(priorities);
    copy.name = name;
    copy.objectiveName = objectiveName;
    copy.droppedRows.addAll(droppedRows);
  }

  /** Replaces the whole objective of a model whose first columns are this one's. */
  public void copyObjectiveTo(ModelData other) {
    for (int j = 0; j < other.columns.size(); j++) {
      other.columns.setCost(j, j < columns.size() ? columns.cost(j) : 0);
    }
    other.quadratic = quadratic.copy();
    other.nonlinear.set(Functions.OBJECTIVE, nonlinear.byRow().get(Functions.OBJECTIVE));
    other.objectiveConstant = objectiveConstant;
    other.maximising = maximising;
  }

  /** Takes an objective value from the model's sense to the minimising form, or back. */
  public double signed(double objective) {
    return maximising ? 0 - objective : objective;
  }

  /** As a message names a row, or the objective for {@link Functions#OBJECTIVE}. */
  public String describeRow(int row) {
    return row == Functions.OBJECTIVE ? "the objective" : rows.describe(row);
  }

  public Conditions toConditions() {
    return new Conditions(
        List.copyOf(semiContinuous), List.copyOf(sets), List.copyOf(indicators.values()));
  }

  /** The start with NaN for the columns that have no value, or null if none has. */
  public double @Nullable [] toStart() {
    if (start.isEmpty()) {
      return null;
    }
    double[] values = new double[columns.size()];
    Arrays.setAll(values, j -> start.getOrDefault(j, Double.NaN));
    return values;
  }

  /** By column, or null if none has been given. */
  public int @Nullable [] toPriorities() {
    if (priorities.isEmpty()) {
      return null;
    }
    int[] values = new int[columns.size()];
    priorities.forEach((j, priority) -> values[j] = priority);
    return values;
  }

  /** A row's coefficients by column. */
  public SortedMap<Integer, Double> termsOfRow(int row) {
    return entries.line(true, row, rows.size(), columns.size());
  }

  /** A column's coefficients by row. */
  public SortedMap<Integer, Double> termsOfColumn(int column) {
    return entries.line(false, column, rows.size(), columns.size());
  }

  public double coefficient(int row, int column) {
    return entries.at(row, column, rows.size(), columns.size());
  }

  /** By column, with repeated terms summed and zeros left out. It must not be written to. */
  public SparseMatrix toMatrix() {
    return entries.toMatrix(rows.size(), columns.size());
  }

  /** The Q of the objective's ½ xᵀQx as it was stated, whatever the sense. */
  public Hessian toStatedHessian() {
    return quadratic.toHessian(false);
  }

  public void clearStart() {
    start.clear();
    startsGiven++;
    columnStatus.clear();
    rowStatus.clear();
  }

  public boolean hasStartBasis() {
    return !columnStatus.isEmpty() || !rowStatus.isEmpty();
  }

  /** The basis to start from. A row that has no status is basic, and such a column is not. */
  public Basis toStartBasis() {
    Basis basis = new Basis(new byte[columns.size()], new byte[rows.size()]);
    Arrays.fill(basis.column, Basis.AT_LOWER);
    columnStatus.forEach((j, status) -> basis.column[j] = status);
    rowStatus.forEach((i, status) -> basis.row[i] = status);
    return basis;
  }

  public boolean hasConstantObjective() {
    return toStatedHessian().isZero()
        && !nonlinear.has(Functions.OBJECTIVE)
        && IntStream.range(0, columns.size()).allMatch(j -> columns.cost(j) == 0);
  }

  /** Whether a solution makes any choice among separate cases. */
  public boolean isDiscrete() {
    return !(semiContinuous.isEmpty() && sets.isEmpty())
        || IntStream.range(0, columns.size()).anyMatch(columns::isInteger);
  }

  /** Whether a column takes no values but 0 and 1. */
  public boolean isBinary(int column) {
    return columns.isInteger(column) && columns.lower(column) >= 0 && columns.upper(column) <= 1;
  }

  /** Whether a column switches some row on and off. */
  public boolean isIndicator(int column) {
    return !indicators.isEmpty()
        && isBinary(column)
        && indicators.values().stream().anyMatch(indicator -> indicator.column() == column);
  }

  /**
   * The minimising form: when maximising, the whole objective is negated. Later changes to the
   * model do not reach it.
   */
  public Problem toProblem() {
    double[] cost = new double[columns.size()];
    for (int j = 0; j < cost.length; j++) {
      cost[j] = signed(columns.cost(j));
    }
    return new Problem(
            toMatrix(),
            cost,
            signed(objectiveConstant),
            Arrays.copyOf(columns.lower, cost.length),
            Arrays.copyOf(columns.upper, cost.length),
            Arrays.copyOf(rows.lower, rows.size()),
            Arrays.copyOf(rows.upper, rows.size()),
            Arrays.copyOf(columns.integer, cost.length))
        .withHessian(quadratic.toHessian(maximising))
        .withFunctions(nonlinear.toFunctions(maximising));
  }
}
