package dev.midpath;

import dev.midpath.model.ModelData;

/**
 * One of several objectives of a {@link Model}, from {@link Model#addObjective}. The methods that
 * change it return it, so that calls chain.
 *
 * <pre>{@code
 * Objective wages = model.addObjective("wages", 1, pay).tolerance(0, 0.02);
 * Objective wishes = model.addObjective("wishes", 2, granted).maximise();
 * double paid = solver.solve(model).value(wages);
 * }</pre>
 *
 * <p>A rank is the sum of its objectives, each times its weight. If all are maximised, so is the
 * rank. Otherwise it is minimised, and those that are maximised count against it.
 */
public final class Objective {
  private final ModelData model;
  private final String name;
  private final Expression expression;
  private int rank;
  private boolean maximising;
  private double weight = 1;
  private double absoluteTolerance;
  private double relativeTolerance;

  Objective(ModelData model, String name, Expression expression) {
    this.model = model;
    this.name = name;
    this.expression = expression;
    Row.requireFit(model, expression, "objective '" + name + "'");
  }

  /** Returns the objective's name. */
  public String name() {
    return name;
  }

  /**
   * Returns what is optimised, without its weight, and without variables that have been removed.
   */
  public Expression expression() {
    return expression.over(variable -> variable.absenceFrom(model) == null ? variable : null);
  }

  /** Sets the rank, which is 1 or more. A lower number comes first. */
  public Objective rank(int rank) {
    if (rank < 1) {
      throw refusal("rank", rank, "1 or more");
    }
    this.rank = rank;
    return this;
  }

  /** Returns the rank. */
  public int rank() {
    return rank;
  }

  /** Asks for the smallest value, as a new objective does. */
  public Objective minimise() {
    maximising = false;
    return this;
  }

  /** Asks for the largest value. */
  public Objective maximise() {
    maximising = true;
    return this;
  }

  /** Returns whether the largest value is asked for. */
  public boolean isMaximising() {
    return maximising;
  }

  /** Sets the factor of this objective within its rank, which must not be negative. */
  public Objective weight(double weight) {
    this.weight = amount("weight", weight);
    return this;
  }

  /** Returns the factor of this objective within its rank. */
  public double weight() {
    return weight;
  }

  /**
   * Lets later ranks make this one's weighted sum worse than its optimum: by an amount, or by a
   * share of the optimum's size, whichever is more. Of the tolerances in one rank the widest
   * counts.
   */
  public Objective tolerance(double absolute, double relative) {
    amount("relative tolerance", relative);
    absoluteTolerance = amount("absolute tolerance", absolute);
    relativeTolerance = relative;
    return this;
  }

  /** Returns the amount that was given to {@link #tolerance}, or zero. */
  public double absoluteTolerance() {
    return absoluteTolerance;
  }

  /** Returns the share that was given to {@link #tolerance}, or zero. */
  public double relativeTolerance() {
    return relativeTolerance;
  }

  @Override
  public String toString() {
    return name;
  }

  /** Without the variables that had been removed when a snapshot was taken. */
  Expression expressionIn(Snapshot solved) {
    return expression.over(variable -> solved.hadLost(variable) ? null : variable);
  }

  Objective copyFor(Model copy) {
    Expression moved = expression().over(variable -> copy.variable(variable.index()));
    Objective same = new Objective(ModelData.behind(copy), name, moved);
    same.maximising = maximising;
    return same.rank(rank).weight(weight).tolerance(absoluteTolerance, relativeTolerance);
  }

  private double amount(String role, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw refusal(role, value, "a finite number of 0 or more");
    }
    return value;
  }

  private IllegalArgumentException refusal(String role, Number value, String range) {
    return new IllegalArgumentException(
        "the " + role + " of objective '" + name + "' is " + value + ", not " + range);
  }
}
