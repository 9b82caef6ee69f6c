package dev.midpath;

import dev.midpath.check.RowCheck;
import dev.midpath.core.Conditions;
import dev.midpath.core.GeneratedRow;
import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;
import dev.midpath.core.SparseRow;
import dev.midpath.model.Arguments;
import dev.midpath.model.Intervals;
import dev.midpath.model.LargeSums;
import dev.midpath.model.ModelData;
import dev.midpath.model.TermList;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows the user's callbacks to the solver in minimising form, and checks what they hand back. */
final class CallbackBridge implements Oracle {
  private final ModelData model;
  private final Callbacks callbacks;
  private final double tolerance;
  private final Conditions conditions;
  private Snapshot snapshot;
  private Problem stated;

  CallbackBridge(ModelData model, Callbacks callbacks, Settings settings) {
    this.model = model;
    this.callbacks = callbacks;
    tolerance = settings.get(OptionTable.LP_FEASIBILITY);
    snapshot = new Snapshot(model);
    stated = model.toProblem();
    conditions = model.toConditions();
    if (!callbacks.pricers.isEmpty() && !stated.functions.isEmpty()) {
      throw new IllegalArgumentException("a model with nonlinear functions cannot have a pricer");
    }
    if (callbacks.centre != null) {
      requireEveryVariable("the centre", callbacks.centre);
    }
  }

  /** The model with the variables that pricers have added so far. */
  Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public Problem stated() {
    return stated;
  }

  @Override
  public double objectiveStep() {
    return callbacks.objectiveStep;
  }

  @Override
  public double @Nullable [] centre() {
    return callbacks.centre;
  }

  @Override
  public boolean has(Kind kind) {
    return !switch (kind) {
      case LAZY_ROWS -> callbacks.lazyRows.isEmpty();
      case CUTS -> callbacks.cuts.isEmpty();
      case PRICER -> callbacks.pricers.isEmpty();
      case HEURISTIC -> callbacks.heuristics.isEmpty();
    };
  }

  @Override
  public List<GeneratedRow> separate(double[] x, Point kind, double rowTolerance) {
    RelaxedPoint point = new RelaxedPoint(snapshot, x, kind);
    List<GeneratedRow> rows = new ArrayList<>();
    separate(callbacks.lazyRows, point, rows);
    separate(kind == Point.CANDIDATE ? List.of() : callbacks.cuts, point, rows);
    rows.removeIf(found -> !RowCheck.isViolated(found.row(), x, stated, rowTolerance));
    return rows;
  }

  @Override
  public List<double[]> round(double[] x, Point kind) {
    List<double[]> proposals = new ArrayList<>();
    for (Heuristic heuristic : callbacks.heuristics) {
      solutionFrom(heuristic, new RelaxedPoint(snapshot, x, kind))
          .ifPresent(
              all -> proposals.add(requireEveryVariable("a heuristic's solution", all).clone()));
    }
    return proposals;
  }

  @Override
  public List<Term> price(
      double[] y, List<Object> sources, double costWeight, double[] lower, double[] upper) {
    List<Constraint> separated = sources.stream().map(Constraint.class::cast).toList();
    Prices prices = new Prices(snapshot, y, separated, costWeight, tolerance, lower, upper);
    callbacks.pricers.forEach(pricer -> pricer.price(prices));
    List<Term> terms = new ArrayList<>();
    Snapshot now = new Snapshot(model);
    Problem grown = model.toProblem();
    requireOnlyNewColumns(grown);
    LargeSums sums = new LargeSums();
    for (Prices.Term term : prices.terms) {
      int column = now.index(term.variable());
      if (column < stated.columns()) {
        throw new IllegalArgumentException(
            "a pricer gave a separated row a term in '" + term.variable() + "', which is not new");
      }
      if (!sums.add(term.row(), column, term.coefficient())) {
        throw new IllegalArgumentException("in a separated row, " + Row.overflow(term.variable()));
      }
      terms.add(new Term(term.row(), column, term.coefficient()));
    }
    snapshot = now;
    stated = grown;
    return terms;
  }

  private void separate(List<Separator> separators, RelaxedPoint point, List<GeneratedRow> rows) {
    for (Separator separator : separators) {
      rowsFrom(separator, point).forEach(row -> rows.add(translate(row)));
    }
  }

  static List<Constraint> rowsFrom(Separator separator, RelaxedPoint point) {
    List<Constraint> found = separator.separate(point);
    Objects.requireNonNull(found, "a separator returned null, not an empty list");
    found.forEach(row -> Objects.requireNonNull(row, "a separator returned a row that is null"));
    return found;
  }

  static Optional<double[]> solutionFrom(Heuristic heuristic, RelaxedPoint point) {
    return Objects.requireNonNull(
        heuristic.round(point), "a heuristic returned null, not an empty Optional");
  }

  private GeneratedRow translate(Constraint constraint) {
    Row.requireFit(model, constraint.expression, "a separator's row");
    TermList<Variable> terms = constraint.expression.terms;
    double constant = constraint.expression.constant;
    Arguments.requireLimits("from a separator", constraint.lower, constraint.upper);
    int[] columns = new int[terms.size];
    double[] values = new double[terms.size];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = snapshot.index(terms.variable(k));
      values[k] = terms.coefficient(k);
    }
    double lower = Intervals.asLimit(constraint.lower) - constant;
    double upper = Intervals.asLimit(constraint.upper) - constant;
    return new GeneratedRow(SparseRow.of(columns, values, lower, upper), constraint);
  }

  private double[] requireEveryVariable(String what, double[] values) {
    return requireCount(what, values, stated.columns());
  }

  static double[] requireCount(String what, double[] values, int variables) {
    if (values.length != variables) {
      throw new IllegalArgumentException(
          what + " has " + values.length + " values for " + variables + " variables");
    }
    return values;
  }

  /**
   * Bounds and solutions found earlier hold only if the model has grown by columns that may be 0.
   */
  private void requireOnlyNewColumns(Problem grown) {
    int old = stated.columns();
    int entries = stated.matrix.nonzeros();
    if (grown.columns() < old
        || !model.toConditions().equals(conditions)
        || grown.offset != stated.offset
        || grown.hessian != stated.hessian
        || !grown.functions.isEmpty()
        || !Arrays.equals(grown.rowLower, stated.rowLower)
        || !Arrays.equals(grown.rowUpper, stated.rowUpper)
        || !Arrays.equals(grown.cost, 0, old, stated.cost, 0, old)
        || !Arrays.equals(grown.lower, 0, old, stated.lower, 0, old)
        || !Arrays.equals(grown.upper, 0, old, stated.upper, 0, old)
        || !Arrays.equals(grown.integer, 0, old, stated.integer, 0, old)
        || grown.matrix.start[old] != entries
        || !Arrays.equals(grown.matrix.index, 0, entries, stated.matrix.index, 0, entries)
        || !Arrays.equals(grown.matrix.value, 0, entries, stated.matrix.value, 0, entries)) {
      throw new IllegalStateException("a pricer may add variables, and change nothing else");
    }
    for (int j = old; j < grown.columns(); j++) {
      if (grown.lower[j] != 0 || grown.upper[j] < 0) {
        String name = model.columns.names().get(j);
        throw new IllegalStateException(
            "the bounds of the priced variable '" + name + "' do not start at zero");
      }
    }
  }
}
