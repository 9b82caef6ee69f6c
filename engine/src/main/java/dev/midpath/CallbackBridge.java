package dev.midpath;

import dev.midpath.core.Problem;
import dev.midpath.generation.GeneratedRow;
import dev.midpath.generation.Oracle;
import dev.midpath.model.Arguments;
import dev.midpath.model.Intervals;
import dev.midpath.model.LargeSums;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows the user's callbacks to the solver in minimising form, and checks what they hand back. */
final class CallbackBridge implements Oracle {
  private final ModelData model;
  private final Callbacks callbacks;
  private final double tolerance;
  private Snapshot snapshot;
  private Problem stated;

  CallbackBridge(ModelData model, Callbacks callbacks, Settings settings) {
    this.model = model;
    this.callbacks = callbacks;
    tolerance = settings.get(OptionTable.LP_FEASIBILITY);
    snapshot = new Snapshot(model);
    stated = model.toProblem();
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
  public double @Nullable [] centre() {
    return callbacks.centre;
  }

  @Override
  public boolean hasLazyRows() {
    return !callbacks.lazyRows.isEmpty();
  }

  @Override
  public boolean prices() {
    return !callbacks.pricers.isEmpty();
  }

  @Override
  public List<GeneratedRow> lazyRows(double[] x, Stage stage) {
    return separate(callbacks.lazyRows, new RelaxedPoint(snapshot, x, stage));
  }

  @Override
  public List<GeneratedRow> cuts(double[] x, Stage stage) {
    return separate(callbacks.cuts, new RelaxedPoint(snapshot, x, stage));
  }

  @Override
  public List<double[]> round(double[] x, Stage stage) {
    List<double[]> proposals = new ArrayList<>();
    for (Heuristic heuristic : callbacks.heuristics) {
      Objects.requireNonNull(
              heuristic.round(new RelaxedPoint(snapshot, x, stage)),
              "a heuristic returned null, not an empty Optional")
          .ifPresent(
              values ->
                  proposals.add(requireEveryVariable("a heuristic's solution", values).clone()));
    }
    return proposals;
  }

  @Override
  public void price(double[] y, List<GeneratedRow> rows, double costWeight) {
    List<Constraint> separated = rows.stream().map(row -> (Constraint) row.source).toList();
    Prices prices = new Prices(snapshot, y, separated, costWeight, tolerance);
    callbacks.pricers.forEach(pricer -> pricer.price(prices));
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
      rows.get(term.row()).addTerm(column, term.coefficient());
    }
    snapshot = now;
    stated = grown;
  }

  private List<GeneratedRow> separate(List<Separator> separators, RelaxedPoint point) {
    List<GeneratedRow> rows = new ArrayList<>();
    for (Separator separator : separators) {
      List<Constraint> found =
          Objects.requireNonNull(
              separator.separate(point), "a separator returned null, not an empty list");
      for (Constraint row : found) {
        rows.add(translate(Objects.requireNonNull(row, "a separator returned a row that is null")));
      }
    }
    return rows;
  }

  private GeneratedRow translate(Constraint constraint) {
    Expression terms = constraint.expression;
    String fault = Row.fault(model, terms);
    if (fault != null) {
      throw new IllegalArgumentException("in a separator's row, " + fault);
    }
    double constant = terms.constantTerm();
    Arguments.requireLimits("from a separator", constraint.lower, constraint.upper);
    GeneratedRow row =
        new GeneratedRow(
            constraint,
            terms.size(),
            Intervals.asLimit(constraint.lower) - constant,
            Intervals.asLimit(constraint.upper) - constant);
    for (int k = 0; k < terms.size(); k++) {
      row.addTerm(snapshot.index(terms.variable(k)), terms.coefficient(k));
    }
    return row;
  }

  private double[] requireEveryVariable(String what, double[] values) {
    if (values.length != stated.columns()) {
      throw new IllegalArgumentException(
          what + " has " + values.length + " values for " + stated.columns() + " variables");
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
        || !model.toConditions().isEmpty()
        || grown.offset != stated.offset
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
        throw new IllegalStateException(
            "the bounds of the priced variable '"
                + model.columns.names().get(j)
                + "' do not start at zero");
      }
    }
  }
}
