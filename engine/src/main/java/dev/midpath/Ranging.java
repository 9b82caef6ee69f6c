package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.core.Basis;
import dev.midpath.core.Problem;
import dev.midpath.explain.Sensitivity;
import dev.midpath.explain.Vertex;
import dev.midpath.model.ModelData;
import java.util.concurrent.CancellationException;

/**
 * How far each cost, row limit and bound of a linear program can move, the others unchanged, while
 * the optimal basis stays optimal.
 *
 * <p>Within a cost's range the solution stays the same. Within a limit's range the duals and
 * reduced costs stay the same, and give the rate at which the objective changes. At a degenerate
 * optimum that may hold over a wider range too, under another basis.
 *
 * <p>Each range is worked out when asked for, in about the time of one simplex iteration. Later
 * changes to the model alter none, and threads may share a ranging. A method that is given a row or
 * variable which was not in the model throws {@link IllegalArgumentException}.
 */
public final class Ranging {
  /**
   * A closed interval, which holds the present value.
   *
   * @param from its lower end, or minus infinity
   * @param to its upper end, or infinity
   */
  public record Range(double from, double to) {}

  private final Snapshot model;
  private final double[] cost;
  private final Sensitivity sensitivity;

  private Ranging(Snapshot model, Problem problem, Vertex vertex) {
    this.model = model;
    cost = problem.cost;
    sensitivity = new Sensitivity(problem, vertex);
  }

  /**
   * Factors the basis of a result for the model that it came from.
   *
   * @throws IllegalStateException unless the model is linear and the result {@link Result#hasBasis
   *     has a basis}
   * @throws IllegalArgumentException if the result is another model's, or is not optimal within
   *     1e-6 for the model as it stands now
   * @throws CancellationException if an interrupt of the thread cuts the factorisation short
   */
  public static Ranging of(Model model, Result result) {
    ModelData data = ModelData.behind(model);
    given(result, "result");
    if (!data.toStatedHessian().isZero()) {
      throw new IllegalStateException(
          "ranging needs the basis of a linear program, and this model's objective is quadratic");
    }
    if (!data.nonlinear.isEmpty()) {
      String place = data.describeRow(data.nonlinear.byRow().firstKey());
      throw new IllegalStateException(
          "ranging needs the basis of a linear program, and " + place + " is nonlinear");
    }
    if (!result.hasBasis()) {
      throw new IllegalStateException(
          "ranging needs the basis of an optimal linear program, and this result has none");
    }
    Problem problem = data.toProblem();
    Basis basis = new Basis(new byte[problem.columns()], new byte[problem.rows()]);
    double[] x = new double[problem.columns()];
    double[] y = new double[problem.rows()];
    for (int j = 0; j < x.length; j++) {
      basis.column[j] = result.basisStatus(model.variable(j)).code();
      x[j] = result.value(model.variable(j));
    }
    for (int i = 0; i < y.length; i++) {
      basis.row[i] = result.basisStatus(model.row(i)).code();
      y[i] = data.signed(result.dual(model.row(i)));
    }
    Vertex vertex = new Vertex(problem, basis, x, y);
    if (!vertex.isOptimal()) {
      throw new IllegalArgumentException("the result is not optimal for the model as it stands");
    }
    return new Ranging(new Snapshot(data), problem, vertex);
  }

  /** Returns the range of a variable's cost. */
  public synchronized Range cost(Variable variable) {
    int column = model.index(variable);
    Sensitivity.Steps steps = sensitivity.ofCost(column);
    double one = model.signed(cost[column] + steps.least);
    double other = model.signed(cost[column] + steps.most);
    return new Range(Math.min(one, other), Math.max(one, other));
  }

  /** Returns the range of a row's lower limit. The two limits of an equation move together. */
  public Range lowerLimit(Row row) {
    return limit(cost.length + model.index(row), false);
  }

  /** Returns the range of a row's upper limit. The two limits of an equation move together. */
  public Range upperLimit(Row row) {
    return limit(cost.length + model.index(row), true);
  }

  /** Returns the range of a variable's lower bound. Two bounds that are equal move together. */
  public Range lowerBound(Variable variable) {
    return limit(model.index(variable), false);
  }

  /** Returns the range of a variable's upper bound. Two bounds that are equal move together. */
  public Range upperBound(Variable variable) {
    return limit(model.index(variable), true);
  }

  private synchronized Range limit(int variable, boolean upper) {
    double[] ends = sensitivity.ofLimit(variable, upper);
    // Adding zero turns −0 into 0, so that equal ranges are equal records.
    return new Range(ends[0] + 0.0, ends[1] + 0.0);
  }
}
