package dev.midpath.lp;

import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves an LP as it stands, by the method that the settings or the counted work choose. When one
 * method ends without an answer that passes the checks, the other takes over.
 */
public final class LpSolver {
  private final Problem problem;
  private final double tolerance;
  private final Run run;
  private final Predicate<LpSolution> accepted;
  private double leastTrial = MethodChoice.LEAST_BUDGET;

  public LpSolver(Problem problem, double tolerance, Run run) {
    this(problem, tolerance, run, solution -> true);
  }

  /**
   * @param accepted a further test that an optimum must pass; the methods go on until one does
   */
  public LpSolver(Problem problem, double tolerance, Run run, Predicate<LpSolution> accepted) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    this.accepted = accepted;
  }

  /** Lets the automatic choice keep to the simplex method for at least this much work. */
  public LpSolver favouringSimplexUpTo(double work) {
    leastTrial = work;
    return this;
  }

  public Outcome solve() {
    LpMethod method = run.settings().get(OptionTable.LP);
    if (method == LpMethod.SIMPLEX || problem.rows() == 0) {
      return bySimplex();
    }
    if (method == LpMethod.IPM) {
      return orBySimplex(byInterior(InteriorRoute.cheapest(problem, run)));
    }
    try {
      Trial trial = trySimplex();
      return trial.route() == null ? trial.outcome() : orBySimplex(byInterior(trial.route()));
    } catch (FactorTooLargeException | OutOfMemoryError tooLarge) {
      run.log()
          .line(
              "No room for the interior point (%s); the simplex method takes over.",
              String.valueOf(tooLarge.getMessage()));
      return simplexFromScratch();
    }
  }

  /** The simplex method's outcome, and the interior point's route if that must take over. */
  private record Trial(Outcome outcome, @Nullable InteriorRoute route) {}

  private Trial trySimplex() {
    SimplexLp simplex = SimplexLp.inTime(problem, tolerance, run, accepted);
    if (simplex == null) {
      return new Trial(Outcome.without(run.deadline().cause()), null);
    }
    MethodChoice choice = simplex.onTrial(leastTrial);
    Outcome outcome = simplex.fromScratch();
    if (!outcome.failed()) {
      return new Trial(outcome, null);
    }
    run.log()
        .line("The interior point takes over%s.", choice.calledOff() ? ", as it looks faster" : "");
    return new Trial(outcome, choice.route());
  }

  private Outcome orBySimplex(Outcome outcome) {
    return outcome.failed() ? simplexFromScratch() : outcome;
  }

  /** Solves from a solution that is nearly optimal, with or without a basis. */
  public Outcome solveFrom(LpSolution start) {
    Outcome outcome =
        start.basis != null
            ? new SimplexLp(problem, tolerance, run, accepted).fromBasis(start.basis)
            : crossOver(start, Double.POSITIVE_INFINITY);
    return outcome.failed() ? solve() : outcome;
  }

  private Outcome simplexFromScratch() {
    SimplexLp simplex = SimplexLp.inTime(problem, tolerance, run, accepted);
    return simplex == null ? Outcome.without(run.deadline().cause()) : simplex.fromScratch();
  }

  private Outcome crossOver(LpSolution interior, double interiorWork) {
    SimplexLp simplex = SimplexLp.inTime(problem, tolerance, run, accepted);
    return simplex == null
        ? Outcome.stoppedAt(interior, run.deadline().cause())
        : simplex.fromInterior(interior, interiorWork);
  }

  private Outcome bySimplex() {
    Outcome outcome = simplexFromScratch();
    if (!outcome.failed()) {
      return outcome;
    }
    run.log().line("The interior point takes over.");
    return byInterior(InteriorRoute.primal(problem, run));
  }

  private Outcome byInterior(InteriorRoute route) {
    return byInteriorFrom(route, null, reached -> {});
  }

  /**
   * @param start a solution of an earlier form of the LP, or null to start cold
   * @param reached is given the last iterate if that is optimal, for the next start
   */
  Outcome byInteriorFrom(
      InteriorRoute route, @Nullable LpSolution start, Consumer<LpSolution> reached) {
    if (run.deadline().reached()) {
      return Outcome.without(run.deadline().cause());
    }
    if (route.isDual()) {
      run.log().line("Solving the dual, whose factor is smaller.");
    }
    Handover handover = iterate(route, start);
    Outcome outcome = handover.outcome();
    if (outcome == null || outcome.lp != null) {
      reached.accept(route.restore(handover.bestIterate()));
    }
    if (outcome == null || outcome.failed() || outcome.iterate != null) {
      if (run.deadline().reached()) {
        return Outcome.stoppedAt(route.restore(handover.bestIterate()), run.deadline().cause());
      }
      if (outcome != null) {
        run.log().line("The interior point stalled; the simplex method takes over.");
      }
      double again =
          outcome == null
              ? MethodChoice.TYPICAL_ITERATIONS * route.plan.iterationWork()
              : Double.POSITIVE_INFINITY;
      return crossOver(route.restore(handover.bestIterate()), again);
    }
    if (route.isDual() && outcome.deniesOptimum()) {
      return byInterior(InteriorRoute.primal(problem, run));
    }
    return route.isDual() && outcome.lp != null
        ? Objects.requireNonNull(certified(route.restore(outcome.lp)))
        : outcome;
  }

  /** All that outlives the interior point, so that its factor is freed before crossover begins. */
  private record Handover(@Nullable Outcome outcome, LpSolution bestIterate) {}

  private Handover iterate(InteriorRoute route, @Nullable LpSolution start) {
    InteriorLp interior =
        new InteriorLp(
            route.plan, tolerance, route.isDual() ? run.with(run.log().mirrored()) : run);
    if (start != null) {
      interior.startNear(route.project(start));
    }
    Outcome outcome =
        run.settings().get(OptionTable.CROSSOVER)
            ? interior.approach()
            : interior.solve(route.isDual() ? dual -> passes(route.restore(dual)) : accepted);
    return new Handover(outcome, interior.bestIterate());
  }

  private boolean passes(LpSolution solution) {
    return certified(solution) != null && accepted.test(solution);
  }

  private @Nullable Outcome certified(LpSolution solution) {
    double relativeGap = run.settings().get(OptionTable.IPM_GAP);
    return new OptimalityCheck(problem, tolerance).certify(solution, relativeGap);
  }
}
