package dev.midpath;

import dev.midpath.core.Effort;
import dev.midpath.core.Outcome;
import dev.midpath.model.ModelData;
import org.jspecify.annotations.Nullable;

/** What one solve found, in the model's own terms. A result is immutable. */
public final class Result {
  private final ModelData model;
  private final Status status;
  private final double @Nullable [] values;
  private final double objective;
  private final double bound;
  private final Effort effort;

  /** Takes the outcome and its objective in minimising form. */
  Result(ModelData model, Outcome outcome, double objective, Effort effort) {
    this.model = model;
    this.status = Status.valueOf(outcome.termination.name());
    // Any point of an unbounded model is as far from the best as any other.
    this.values = status == Status.UNBOUNDED ? null : outcome.x;
    this.objective = model.signed(objective);
    this.bound = model.signed(outcome.bound);
    this.effort = effort;
  }

  /** Returns how the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns whether there is a feasible solution: always if optimal, and perhaps at a limit. */
  public boolean hasSolution() {
    return values != null;
  }

  /**
   * Returns the solution's objective value, the constant included.
   *
   * @throws IllegalStateException if there is no solution
   */
  public double objective() {
    solution();
    return objective;
  }

  /**
   * Returns a variable's value in the solution.
   *
   * @throws IllegalStateException if there is no solution
   * @throws IllegalArgumentException if the variable was not in the model when it was solved
   */
  public double value(Variable variable) {
    double[] solution = solution();
    if (!variable.belongsTo(model) || variable.index() >= solution.length) {
      throw new IllegalArgumentException(
          "variable '" + variable.name() + "' was not in the model that was solved");
    }
    return solution[variable.index()];
  }

  /**
   * Returns a value that no solution betters: a lower bound when minimising, an upper one when
   * maximising. It is infinite when no finite bound was established.
   */
  public double bound() {
    return bound;
  }

  /** Returns |objective − bound| / max(1, |objective|), or infinity if either is missing. */
  public double gap() {
    return hasSolution()
        ? Math.abs(objective - bound) / Math.max(1, Math.abs(objective))
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the number of branch-and-bound nodes solved. */
  public long nodes() {
    return effort.nodes;
  }

  /** Returns the number of interior-point iterations, over all nodes. */
  public long ipmIterations() {
    return effort.ipmIterations;
  }

  /** Returns the number of simplex iterations, over all nodes. */
  public long simplexIterations() {
    return effort.simplexIterations;
  }

  /** Returns the name of the dense kernels behind the main factorisation, or "none". */
  public String kernels() {
    return effort.kernels;
  }

  /** Returns the name of the main factorisation's backend, or "none". */
  public String factor() {
    return effort.factor;
  }

  @Override
  public String toString() {
    return hasSolution() ? status + ", objective " + objective : status.toString();
  }

  private double[] solution() {
    if (values == null) {
      throw new IllegalStateException("there is no solution: the status is " + status);
    }
    return values;
  }
}
