package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.model.Arguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The duals by which a {@link Pricer} values omitted variables. They may come from an iterate that
 * has not converged, or from the proof that the variables so far cannot meet the rows; {@link
 * #gain} allows for both. They are valid during one call of the pricer.
 */
public final class Prices {
  /** A sum of duals is only known to this share of its size. */
  private static final double CANCELLATION = 1e-11;

  /** A new variable's coefficient in a row that a separator found. */
  record Term(int row, double coefficient, Variable variable) {}

  final List<Term> terms = new ArrayList<>();

  private final Snapshot model;
  private final double[] y;
  private final List<Constraint> separated;
  private final double costWeight;
  private final double tolerance;
  private final double[] lower;
  private final double[] upper;

  Prices(
      Snapshot model,
      double[] y,
      List<Constraint> separated,
      double costWeight,
      double tolerance,
      double[] lower,
      double[] upper) {
    this.lower = lower;
    this.upper = upper;
    this.model = model;
    this.y = y;
    this.separated = separated;
    this.costWeight = costWeight;
    this.tolerance = tolerance;
  }

  /**
   * Returns a row's dual, with the sign that {@link Result#dual} gives it.
   *
   * @throws IllegalArgumentException if the row is not in the model
   */
  public double dual(Row row) {
    return model.signed(y[model.index(row)]);
  }

  /**
   * Returns a variable's lower bound at the node that is being priced, which branching may have
   * raised.
   *
   * @throws IllegalArgumentException if the variable was not in the model when this call began
   */
  public double lower(Variable variable) {
    return lower[model.index(variable)];
  }

  /** Returns a variable's upper bound at the node, as {@link #lower} does its lower one. */
  public double upper(Variable variable) {
    return upper[model.index(variable)];
  }

  /**
   * Returns by how much one unit of a variable would improve the relaxation, or zero if by no more
   * than the tolerance. It is the same whether the model minimises or maximises.
   *
   * @param cost the variable's coefficient in the objective
   * @param worth the sum of its coefficients times their rows' duals, separated rows included
   */
  public double gain(double cost, double worth) {
    double gain = model.signed(worth - costWeight * cost);
    return gain > tolerance + CANCELLATION * Math.abs(worth) ? gain : 0;
  }

  /**
   * Returns the rows from separators that the relaxation holds now: the very objects that the
   * separators returned. The list is immutable.
   */
  public List<Constraint> separatedRows() {
    return separated;
  }

  /** Returns the dual of the row at this place in {@link #separatedRows}. */
  public double separatedDual(int place) {
    return model.signed(y[model.rows.count() + Objects.checkIndex(place, separated.size())]);
  }

  /**
   * Gives a variable that this call of the pricer has added a term in the row at this place in
   * {@link #separatedRows}.
   */
  public void addSeparatedTerm(int place, double coefficient, Variable variable) {
    given(variable, "variable");
    Arguments.finite(coefficient, "coefficient of", variable);
    terms.add(new Term(Objects.checkIndex(place, separated.size()), coefficient, variable));
  }
}
