package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.InfeasibleSubset.Kind;
import dev.midpath.InfeasibleSubset.Member;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Finds a plan for a model that may have none: the least weighted violation of some rows and bounds
 * that the caller chooses, and then the best objective within that.
 *
 * <pre>{@code
 * FeasibilityRelaxation relaxation = new FeasibilityRelaxation(model);
 * cover.forEach(row -> relaxation.soften(row, 1));
 * FeasibilityRelaxation.Plan plan = relaxation.solve(solver);
 * plan.violations().forEach(System.out::println);
 * }</pre>
 *
 * <p>All else stays hard, including integrality, ordered sets and lazy rows. The model is never
 * changed, and each solve takes it as it then stands. The violation is a rank before the model's
 * {@link Model#addObjective own ranks}, and the options apply as they do to those.
 */
public final class FeasibilityRelaxation {
  /**
   * A limit or bound that a plan does not meet.
   *
   * @param requirement one side of a row, or one bound
   * @param amount how far the plan lies beyond it, which is positive and not weighted
   */
  public record Violation(Member requirement, double amount) {
    /** Returns a line for people, such as {@code row demand >= 200.0 is missed by 90.0}. */
    @Override
    public String toString() {
      return requirement + " is missed by " + amount;
    }
  }

  /** What a relaxation found. It is immutable. */
  public static final class Plan {
    private final Result result;
    private final List<Violation> violations = new ArrayList<>();
    private final Map<Handle, Double> amounts = new HashMap<>();
    private double weightedViolation;

    private Plan(Result result) {
      this.result = result;
    }

    /**
     * Returns the values and the objective, by the model's own handles. The status is optimal if
     * the violation is least and the objective then best, and infeasible if the hard rows and
     * bounds cannot hold by themselves. The first of the {@link Result#stages} has the bound on the
     * violation.
     */
    public Result result() {
      return result;
    }

    /**
     * Returns an immutable list of what is violated beyond the feasibility tolerance: rows and then
     * variables, each by index. It is empty if there is no solution.
     */
    public List<Violation> violations() {
      return List.copyOf(violations);
    }

    /** Returns the sum of each of the {@link #violations} times its weight. */
    public double weightedViolation() {
      return weightedViolation;
    }

    /** Returns the amount of a row among the {@link #violations}, or zero. */
    public double violation(Row row) {
      return amounts.getOrDefault(given(row, "row"), 0.0);
    }

    /** Returns the amount of a variable's bound among the {@link #violations}, or zero. */
    public double violation(Variable variable) {
      return amounts.getOrDefault(given(variable, "variable"), 0.0);
    }

    @Override
    public String toString() {
      return result + ", violations " + violations;
    }

    private void note(Handle owner, Kind kind, double limit, double amount, double weight) {
      Member requirement = new Member(kind, owner.toString(), owner.presentIndex(), limit);
      violations.add(new Violation(requirement, amount));
      amounts.merge(owner, amount, Double::sum);
      weightedViolation += weight * amount;
    }
  }

  /** A sum may be off by this share of its terms' sizes without any violation. */
  private static final double ROUNDING = 1e-14;

  private final Model model;
  private final ModelData data;
  private final Map<Row, Slacks.Weights> rows = new HashMap<>();
  private final Map<Variable, Slacks.Weights> bounds = new HashMap<>();

  /** Begins with every row and bound hard. */
  public FeasibilityRelaxation(Model model) {
    data = ModelData.behind(model);
    this.model = model;
  }

  /**
   * Lets a row be violated on either side, at one weight for each unit. Returns this relaxation.
   */
  public FeasibilityRelaxation soften(Row row, double weight) {
    return soften(row, weight, weight);
  }

  /**
   * Lets a row be violated, at a weight for each unit below its lower limit and another for each
   * above its upper. A weight is positive, and an infinite one keeps its side hard. A later call
   * for the row replaces this one. Returns this relaxation.
   */
  public FeasibilityRelaxation soften(Row row, double below, double above) {
    rows.put(row, weights(given(row, "row"), below, above));
    return this;
  }

  /**
   * Lets a variable leave its bounds, at weights as for {@link #soften(Row, double, double) a row}.
   * A row's indicator stays binary, and a semi-continuous variable may still be zero. Returns this
   * relaxation.
   */
  public FeasibilityRelaxation soften(Variable variable, double below, double above) {
    bounds.put(variable, weights(given(variable, "variable"), below, above));
    return this;
  }

  /** Finds the least violation, and the best objective within it. */
  public Plan solve(Solver solver) {
    return solve(solver, Callbacks.none(), new Cancellation());
  }

  /**
   * Solves with callbacks, which cannot include a pricer, and stops early if the handle is
   * cancelled. Their cuts must hold for plans that violate soft rows too.
   */
  public Plan solve(Solver solver, Callbacks callbacks, Cancellation cancellation) {
    given(solver, "solver");
    given(callbacks, "callbacks");
    given(cancellation, "cancellation");
    Plan plan =
        new Plan(Stages.orOutOfMemory(model, () -> solveCopy(solver, callbacks, cancellation)));
    if (plan.result.hasSolution()) {
      measure(plan, solver.options.settings());
    }
    return plan;
  }

  private Result solveCopy(Solver solver, Callbacks callbacks, Cancellation cancellation) {
    StandIn standIn = new StandIn(model);
    Slacks slacks = new Slacks(standIn);
    forEach(rows, (row, weights) -> slacks.soften(standIn.copy.row(row.index()), weights));
    forEach(bounds, (x, weights) -> slacks.soften(standIn.copy.variable(x.index()), weights));
    Rank violation = new Rank("the least violation", slacks.total(), false, 0, 0);
    return new Stages(solver, standIn, callbacks, cancellation::isCancelled)
        .solve(List.of(violation));
  }

  /** From the values themselves, since a search that was cut short may leave a slack too large. */
  private void measure(Plan plan, Settings settings) {
    double tolerance =
        settings.get(data.isDiscrete() ? OptionTable.MIP_FEASIBILITY : OptionTable.LP_FEASIBILITY);
    Result result = plan.result;
    forEach(
        rows,
        (row, weights) -> {
          if (row.indicator()
              .filter(on -> Math.rint(result.value(on.binary())) != on.value())
              .isEmpty()) {
            double size =
                row.terms().entrySet().stream()
                    .mapToDouble(term -> Math.abs(term.getValue() * result.value(term.getKey())))
                    .sum();
            measure(plan, row, result.activity(row), weights, tolerance + ROUNDING * size);
          }
        });
    forEach(
        bounds,
        (variable, weights) -> {
          double value = result.value(variable);
          if (!variable.isSemiContinuous() || Math.abs(value) > tolerance) {
            measure(plan, variable, value, weights, tolerance);
          }
        });
  }

  private static void measure(
      Plan plan, Handle owner, double value, Slacks.Weights weights, double allowed) {
    boolean isRow = owner instanceof Row;
    double lower = owner.family.lower(owner.presentIndex());
    double upper = owner.family.upper(owner.presentIndex());
    if (Slacks.isSoft(lower, weights.below()) && lower - value > allowed) {
      Kind kind = isRow ? Kind.ROW_LOWER : Kind.LOWER_BOUND;
      plan.note(owner, kind, lower, lower - value, weights.below());
    }
    if (Slacks.isSoft(upper, weights.above()) && value - upper > allowed) {
      Kind kind = isRow ? Kind.ROW_UPPER : Kind.UPPER_BOUND;
      plan.note(owner, kind, upper, value - upper, weights.above());
    }
  }

  /** In order of index, and without those that have been removed from the model. */
  private <H extends Handle> void forEach(
      Map<H, Slacks.Weights> chosen, BiConsumer<H, Slacks.Weights> action) {
    chosen.entrySet().stream()
        .filter(entry -> entry.getKey().absenceFrom(data) == null)
        .sorted(Comparator.comparingInt(entry -> entry.getKey().presentIndex()))
        .forEachOrdered(entry -> action.accept(entry.getKey(), entry.getValue()));
  }

  private Slacks.Weights weights(Handle owner, double below, double above) {
    String absence = owner.absenceFrom(data);
    if (absence != null) {
      throw new IllegalArgumentException(absence);
    }
    if (!(below > 0 && above > 0)) {
      throw new IllegalArgumentException(
          "a weight of %s '%s' is %s, not positive"
              .formatted(owner.family.noun, owner, below > 0 ? above : below));
    }
    return new Slacks.Weights(below, above);
  }
}
