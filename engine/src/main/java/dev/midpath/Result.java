package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.core.Basis;
import dev.midpath.core.Effort;
import dev.midpath.solve.Answer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one solve found, in the model's own terms. A result is immutable. */
public final class Result {
  final Effort effort;
  final Snapshot model;
  final Answer answer;
  private final Status status;
  private final double bound;
  private final Extras extras;

  /**
   * What the pipeline's answer does not hold.
   *
   * @param fixed solves the program that is left with the integers fixed; null if there is none
   */
  private record Extras(double seconds, @Nullable Supplier<Result> fixed, List<Result> stages) {}

  Result(Snapshot model, Answer answer, Effort effort) {
    this(
        model,
        answer,
        effort,
        Status.valueOf(answer.outcome.termination.name()),
        answer.outcome.bound,
        new Extras(0, null, List.of()));
  }

  private Result(
      Snapshot model, Answer answer, Effort effort, Status status, double bound, Extras extras) {
    this.model = model;
    this.status = status;
    this.bound = bound;
    this.answer = answer;
    this.effort = effort;
    this.extras = extras;
  }

  /** The same solutions and counts, with another ending. The bound is in the model's sense. */
  Result with(Status ending, double proved) {
    return new Result(model, answer, effort, ending, model.signed(proved), extras);
  }

  Result timed(double seconds) {
    return with(new Extras(seconds, extras.fixed, extras.stages));
  }

  Result fixing(@Nullable Supplier<Result> fixed) {
    return with(new Extras(extras.seconds, fixed, extras.stages));
  }

  Result after(List<Result> stages) {
    return with(new Extras(extras.seconds, extras.fixed, List.copyOf(stages)));
  }

  /** The same for a model whose rows and columns are the first of this one's. */
  Result seenFrom(Snapshot original) {
    Supplier<Result> fixed = extras.fixed;
    return new Result(original.inSense(model.maximising), answer, effort, status, bound, extras)
        .fixing(fixed == null ? null : () -> fixed.get().seenFrom(original));
  }

  private Result with(Extras others) {
    return new Result(model, answer, effort, status, bound, others);
  }

  /** Returns how the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns whether there is a feasible solution: always if optimal, and perhaps at a limit. */
  public boolean hasSolution() {
    return answer.values != null;
  }

  /**
   * Returns the solution's objective value, the constant included.
   *
   * @throws IllegalStateException if there is no solution
   */
  public double objective() {
    return best().objective();
  }

  /**
   * Returns a variable's value in the solution.
   *
   * @throws IllegalStateException if there is no solution
   * @throws IllegalArgumentException if the variable was not in the model when it was solved
   */
  public double value(Variable variable) {
    return present(answer.values, "solution")[model.index(variable)];
  }

  /**
   * Returns an expression's value in the solution.
   *
   * @throws IllegalStateException if there is no solution
   * @throws IllegalArgumentException if a variable was not in the model when it was solved
   */
  public double value(Expression expression) {
    return best().value(expression);
  }

  /**
   * Returns the value of a ranked objective in the solution, without its weight.
   *
   * @throws IllegalStateException if there is no solution
   * @throws IllegalArgumentException if the objective is another model's
   */
  public double value(Objective objective) {
    return value(given(objective, "objective").expressionIn(model));
  }

  /**
   * Returns a new array of all values, by the indices that the variables had in the solve.
   *
   * @throws IllegalStateException if there is no solution
   */
  public double[] values() {
    return best().values();
  }

  /**
   * Returns the best solutions that the solve met, up to {@link Options#poolSize(int)}: first this
   * result's own, and then by objective. They need not be the best that exist. Any two differ in an
   * integer variable, or in which semi-continuous variables and members of ordered sets are zero.
   * The list is immutable, and empty if there is no solution.
   */
  public List<Solution> solutions() {
    return answer.pool.stream().map(member -> new Solution(model, member)).toList();
  }

  /**
   * Returns the result of each stage that was begun, if the model has {@link Model#addObjective
   * ranked objectives} or was {@link FeasibilityRelaxation relaxed}; else the list is empty. A
   * stage has the objective, bound and duals of its own rank, as they were before later ranks used
   * up its tolerance. This result's objective is that of the last rank, and it has no duals.
   */
  public List<Result> stages() {
    return extras.stages;
  }

  /**
   * Returns the sum of a row's terms in the solution, its nonlinear function included.
   *
   * @throws IllegalStateException if there is no solution
   * @throws IllegalArgumentException if the row was not in the model when it was solved
   */
  public double activity(Row row) {
    return present(answer.activities, "solution")[model.index(row)];
  }

  /**
   * Solves the continuous program that is left when this solution's discrete choices are fixed, and
   * returns that result, whose duals are the prices of a mixed-integer solution. Integer variables
   * keep their values, rows that are switched off are dropped, and semi-continuous variables and
   * members of ordered sets stay zero if they are.
   *
   * <p>The program is that of the model as it was solved, whatever has changed since. Each call
   * solves it, under the same options but without log, listeners or callbacks. Its objective may be
   * better than this one, unless this is the optimum. If nothing was discrete, this result itself
   * is returned. Either way, ask {@link #hasDuals} of what comes back.
   *
   * @throws IllegalStateException if there is no solution, or if the program's optimum is better
   *     only because it lacks lazy rows
   */
  public Result withIntegersFixed() {
    present(answer.values, "solution");
    return extras.fixed == null ? this : extras.fixed.get();
  }

  /**
   * Returns whether there are duals and reduced costs: for an optimum without integers. Those of a
   * mixed-integer solution come from {@link #withIntegersFixed}.
   */
  public boolean hasDuals() {
    return answer.duals != null;
  }

  /**
   * Returns the rate at which the optimal objective changes as a row's binding limit rises.
   *
   * @throws IllegalStateException unless {@link #hasDuals}
   */
  public double dual(Row row) {
    return model.signed(dualPart(answer.duals)[model.index(row)]);
  }

  /**
   * Returns a variable's cost less the sum of its coefficients times their rows' duals. In a
   * nonlinear objective or row, the derivative by the variable at the solution takes the place of
   * its cost or coefficient.
   *
   * @throws IllegalStateException unless {@link #hasDuals}
   */
  public double reducedCost(Variable variable) {
    return model.signed(dualPart(answer.reducedCosts)[model.index(variable)]);
  }

  /**
   * Returns a new array of all duals, by the indices that the rows had in the solve.
   *
   * @throws IllegalStateException unless {@link #hasDuals}
   */
  public double[] duals() {
    // The rows that separators found follow the model's own.
    return signed(Arrays.copyOf(dualPart(answer.duals), model.rows.count()));
  }

  /**
   * Returns a new array of all reduced costs, by the indices that the variables had in the solve.
   *
   * @throws IllegalStateException unless {@link #hasDuals}
   */
  public double[] reducedCosts() {
    return signed(Arrays.copyOf(dualPart(answer.reducedCosts), model.columns.count()));
  }

  /**
   * Returns whether there is a basis: for an optimal linear program, unless crossover was off. A
   * quadratic or nonlinear program has none.
   */
  public boolean hasBasis() {
    return answer.basis != null;
  }

  /**
   * Returns where a variable stands in the optimal basis.
   *
   * @throws IllegalStateException unless {@link #hasBasis}
   */
  public BasisStatus basisStatus(Variable variable) {
    return basisStatus(present(answer.basis, "basis").column[model.index(variable)]);
  }

  /**
   * Returns where a row's activity stands in the optimal basis.
   *
   * @throws IllegalStateException unless {@link #hasBasis}
   */
  public BasisStatus basisStatus(Row row) {
    return basisStatus(present(answer.basis, "basis").row[model.index(row)]);
  }

  /**
   * Returns whether a ray proves the status. An infeasible or unbounded model without integers has
   * one, unless it has nonlinear functions or some row or variable has no value between its own
   * limits.
   */
  public boolean hasRay() {
    return answer.outcome.ray != null;
  }

  /**
   * Returns a row's multiplier in the proof of infeasibility. Take each row at its lower limit if
   * its multiplier is positive and at its upper if negative: the weighted sum of the rows is then
   * an inequality that no values within the variables' bounds satisfy.
   *
   * @throws IllegalStateException unless the status is infeasible and {@link #hasRay}
   */
  public double farkasRay(Row row) {
    return present(rayIf(Status.INFEASIBLE), "Farkas ray")[model.index(row)];
  }

  /**
   * Returns a variable's entry in a direction along which the objective improves for ever, and no
   * row or bound is met.
   *
   * @throws IllegalStateException unless the status is unbounded and {@link #hasRay}
   */
  public double unboundedRay(Variable variable) {
    return present(rayIf(Status.UNBOUNDED), "unbounded ray")[model.index(variable)];
  }

  /**
   * Returns a value that no solution betters: a lower bound when minimising, an upper one when
   * maximising. It is infinite when no finite bound was established.
   */
  public double bound() {
    return model.signed(bound);
  }

  /** Returns |objective − bound| / max(1, |objective|), or infinity if either is missing. */
  public double gap() {
    return hasSolution() ? Progress.gap(objective(), bound()) : Double.POSITIVE_INFINITY;
  }

  /** Returns the time that the solve took, by the clock. */
  public double seconds() {
    return extras.seconds;
  }

  /**
   * Returns the work that the solve counted, in units of about one multiply-add. Unlike the time,
   * it is the same whenever the solve is repeated.
   */
  public double work() {
    return effort.meter.total();
  }

  /** Returns the number of branch-and-bound nodes solved. */
  public long nodes() {
    return effort.nodes;
  }

  /** Returns how often {@link Callbacks} added rows or variables, over all nodes. */
  public long rounds() {
    return effort.rounds;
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
    return hasSolution() ? status + ", objective " + objective() : status.toString();
  }

  private Solution best() {
    present(answer.values, "solution");
    return new Solution(model, answer.pool.get(0));
  }

  private double[] signed(double[] minimised) {
    return Arrays.stream(minimised).map(model::signed).toArray();
  }

  private double @Nullable [] rayIf(Status proved) {
    return status == proved ? answer.outcome.ray : null;
  }

  private double[] dualPart(double @Nullable [] part) {
    if (part == null && extras.fixed != null) {
      throw new IllegalStateException(
          "there is no dual solution of a mixed-integer model; ask withIntegersFixed() for one");
    }
    if (part == null && !extras.stages.isEmpty()) {
      throw new IllegalStateException(
          "there is no dual solution of several objectives; ask one of the stages() for its own");
    }
    return present(part, "dual solution");
  }

  private <T> T present(@Nullable T part, String name) {
    if (part == null) {
      throw new IllegalStateException("there is no " + name + ": the status is " + status);
    }
    return part;
  }

  private static BasisStatus basisStatus(byte status) {
    return switch (status) {
      case Basis.BASIC -> BasisStatus.BASIC;
      case Basis.AT_LOWER -> BasisStatus.AT_LOWER;
      case Basis.AT_UPPER -> BasisStatus.AT_UPPER;
      default -> BasisStatus.FREE;
    };
  }
}
