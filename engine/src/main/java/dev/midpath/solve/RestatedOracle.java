package dev.midpath.solve;

import dev.midpath.core.Extension;
import dev.midpath.core.GeneratedRow;
import dev.midpath.core.Log;
import dev.midpath.core.Oracle;
import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.SparseRow;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The user's callbacks, seen from the problem that the search is given. That has whole bounds on
 * its integer columns, or none if it is relaxed, and the rows and columns of a {@link
 * Reformulation}. Priced columns come after those.
 */
final class RestatedOracle implements Oracle {
  private final Oracle user;
  private final Reformulation restated;
  private final UnaryOperator<Problem> prepare;
  private final double costWeight;
  private final Log log;

  /** The columns and rows that the model began with, and how many were added for conditions. */
  private final int columns, rows, addedColumns, addedRows;

  private Problem stated;

  /**
   * @param prepare makes bounds whole, or integer columns continuous
   * @param costWeight one, or zero if the costs do not count
   */
  RestatedOracle(
      Oracle user,
      Reformulation restated,
      UnaryOperator<Problem> prepare,
      double costWeight,
      Log log) {
    this.user = user;
    this.restated = restated;
    this.prepare = prepare;
    this.costWeight = costWeight;
    this.log = log;
    columns = restated.given.columns();
    rows = restated.given.rows();
    addedColumns = restated.problem.columns() - columns;
    addedRows = restated.problem.rows() - rows;
    stated = prepare.apply(restated.problem);
  }

  /** The same callbacks, for a search for any solution. */
  RestatedOracle withoutCosts() {
    return new RestatedOracle(user, restated, p -> prepare.apply(p.withoutObjective()), 0, log);
  }

  @Override
  public Problem stated() {
    int known = stated.columns() - addedColumns;
    if (known < user.stated().columns()) {
      stated = prepare.apply(new Extension(stated).addColumnsOf(user.stated(), known).toProblem());
    }
    return stated;
  }

  @Override
  public boolean has(Kind kind) {
    return user.has(kind);
  }

  @Override
  public double objectiveStep() {
    return costWeight * user.objectiveStep();
  }

  @Override
  public double @Nullable [] centre() {
    double[] centre = user.centre();
    return centre == null || addedColumns > 0 || centre.length != stated().columns()
        ? null
        : centre;
  }

  @Override
  public List<GeneratedRow> separate(double[] x, Point kind, double tolerance) {
    List<GeneratedRow> found = timed(() -> user.separate(restated.restore(x), kind, tolerance));
    return addedColumns == 0 ? found : found.stream().map(this::fromModel).toList();
  }

  @Override
  public List<double[]> round(double[] x, Point kind) {
    return timed(() -> user.round(restated.restore(x), kind)).stream()
        .map(restated::extendSolution)
        .toList();
  }

  @Override
  public List<Term> price(
      double[] y, List<Object> sources, double weight, double[] lower, double[] upper) {
    double[] duals = without(y, rows, addedRows);
    double[] least = restated.restore(lower);
    double[] most = restated.restore(upper);
    return timed(() -> user.price(duals, sources, costWeight * weight, least, most)).stream()
        .map(term -> new Term(term.place(), fromModel(term.column()), term.value()))
        .toList();
  }

  private <T> T timed(Supplier<T> callback) {
    Phase calling = log.enter(Phase.CALLBACKS);
    T answer = callback.get();
    log.keepAlive();
    log.enter(calling);
    return answer;
  }

  private int fromModel(int column) {
    return column < columns ? column : column + addedColumns;
  }

  private GeneratedRow fromModel(GeneratedRow found) {
    SparseRow row = found.row();
    int[] moved = Arrays.stream(row.columns()).map(this::fromModel).toArray();
    return new GeneratedRow(
        new SparseRow(moved, row.values(), row.lower(), row.upper()), found.source());
  }

  /** A copy that leaves out so many values from one place on. */
  static double[] without(double[] values, int from, int count) {
    double[] rest = Arrays.copyOf(values, values.length - count);
    System.arraycopy(values, from + count, rest, from, rest.length - from);
    return rest;
  }
}
