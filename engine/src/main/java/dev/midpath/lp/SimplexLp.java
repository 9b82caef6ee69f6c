package dev.midpath.lp;

import dev.midpath.check.DescentRayCheck;
import dev.midpath.check.FarkasCheck;
import dev.midpath.check.FeasibilityCheck;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Phase;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.crossover.Crossover;
import dev.midpath.option.OptionTable;
import dev.midpath.option.SimplexMethod;
import dev.midpath.option.SimplexStart;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.Revision;
import dev.midpath.simplex.Simplex;
import dev.midpath.simplex.SimplexForm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves an LP by the simplex method, to a checked vertex or a checked ray.
 *
 * <p>An answer that fails its check is not given up at once. The method goes on from the same basis
 * with tighter tolerances, and a doubtful ray is put to the other of the two methods.
 */
final class SimplexLp {
  private static final int MOST_ATTEMPTS = 5;

  /** The check gives an infinite gap to a solution that is not feasible. */
  private static final double ANY_FINITE_GAP = 1e100;

  /** Cleaning up an optimum may take this share of the solve's work, beyond a base. */
  private static final double CLEANING_SHARE = 0.2, LEAST_CLEANING_WORK = 2e6;

  /** Reports come close together at first, so that a short solve has some too. */
  private static final int LEAST_BETWEEN_REPORTS = 15, MOST_BETWEEN_REPORTS = 500;

  final Simplex simplex;

  private final double tolerance;
  private final Run run;
  private final Acceptance accepted;
  private Problem problem;
  private double workLimit = Double.POSITIVE_INFINITY;
  private double chargedWork;
  private long nextReportAt;
  private int betweenReports = LEAST_BETWEEN_REPORTS;
  private boolean tightened;

  SimplexLp(Problem problem, double tolerance, Run run, Acceptance accepted) {
    this(problem, new SimplexForm(problem, tolerance), tolerance, run, accepted);
  }

  SimplexLp(Problem problem, SimplexForm form, double tolerance, Run run, Acceptance accepted) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    this.accepted = accepted;
    simplex = new Simplex(form, run);
    simplex.stopWhen(this::reportAndAsk);
    nextReportAt = run.effort().simplexIterations + betweenReports;
  }

  /** Makes the next solve fail once it has done this much work. */
  void allowWork(double work) {
    workLimit = simplex.work() + work;
  }

  /** Takes up other bounds, limits and costs, and keeps the factors; false if it cannot. */
  boolean changeTo(Problem changed) {
    if (tightened || !Revision.apply(simplex, problem, changed)) {
      return false;
    }
    problem = changed;
    nextReportAt = run.effort().simplexIterations + betweenReports;
    return true;
  }

  /** The current basis, wherever the last solve ended. */
  Basis basis() {
    return Objects.requireNonNull(simplex.solution().basis);
  }

  /** Whether the method should stop. It asks every few pivots. */
  private boolean reportAndAsk() {
    if (run.effort().simplexIterations >= nextReportAt) {
      betweenReports = Math.min(MOST_BETWEEN_REPORTS, betweenReports + betweenReports / 4);
      nextReportAt += betweenReports;
      run.observer().iterated(run.effort(), simplex.tableau());
    }
    run.deadline().countUncharged(simplex.work() - chargedWork);
    return simplex.work() > workLimit;
  }

  /** Puts the work since the last call on the meter. */
  void charge() {
    run.meter().add(simplex.work() - chargedWork);
    chargedWork = simplex.work();
  }

  Outcome fromScratch() {
    return run.deadline().reached() ? Outcome.without(run.deadline().cause()) : conclude(start());
  }

  /** Runs the method that the settings name, from the basis that they name. */
  Ending start() {
    boolean dual = run.settings().get(OptionTable.SIMPLEX_METHOD) == SimplexMethod.DUAL;
    if (run.settings().get(OptionTable.SIMPLEX_START) == SimplexStart.CRASH) {
      simplex.startFromCrash(dual);
      if (run.deadline().reached()) {
        return Ending.STOPPED;
      }
    }
    return dual ? simplex.solveDual(Double.POSITIVE_INFINITY) : simplex.solvePrimal();
  }

  Outcome fromBasis(Basis basis) {
    load(basis);
    return conclude(simplex.finish());
  }

  /** The basis may have too many or too few basic variables. */
  void load(Basis basis) {
    simplex.startFrom(basis);
  }

  /**
   * Solves from the current basis. After a few pivots fresh factors would cost more than the pivots
   * did, so an optimum is first put to the check without them.
   */
  Outcome resolve() {
    Ending ending = simplex.finish();
    if (ending == Ending.OPTIMAL) {
      simplex.refine();
      Outcome outcome = simplex.leansOnTolerances() ? null : certified(simplex.solution());
      if (outcome != null) {
        return reported(outcome);
      }
    }
    return conclude(ending);
  }

  /**
   * @param interiorWork what another interior-point solve would take, which may shorten the pushes
   */
  Outcome fromInterior(LpSolution interior, double interiorWork) {
    run.log().enter(Phase.CROSSOVER);
    double[] reduced = crossOver(interior, interiorWork);
    if (reduced == null && !run.deadline().reached()) {
      run.log().line("The optimal face is large; moving near one of its vertices first.");
      LpSolution near = OptimalFace.nearVertex(problem, interior, tolerance, run);
      reduced = crossOver(near, Double.POSITIVE_INFINITY);
    }
    return conclude(
        reduced == null || run.deadline().reached() ? Ending.STOPPED : simplex.finishFrom(reduced));
  }

  private double @Nullable [] crossOver(LpSolution point, double budget) {
    return run.deadline().reached() ? null : Crossover.run(point, simplex.tableau(), budget, run);
  }

  /** Checks how a method ended, and goes on with more care if that does not hold. */
  Outcome conclude(Ending first) {
    Ending ending = first;
    for (int attempt = 1; ; attempt++) {
      Outcome outcome = checked(ending);
      if (outcome != null) {
        return reported(outcome);
      }
      if (attempt == MOST_ATTEMPTS) {
        return Outcome.without(Termination.NUMERICAL_FAILURE);
      }
      run.log()
          .line("The simplex method's answer did not pass its check; going on with more care.");
      simplex.tighten();
      tightened = true;
      if (ending == Ending.FAILED) {
        simplex.startFromLogicals();
      }
      ending = ending == Ending.OPTIMAL ? simplex.finish() : simplex.solveOtherwise();
    }
  }

  private Outcome reported(Outcome outcome) {
    charge();
    run.observer().iterated(run.effort(), simplex.tableau());
    run.log()
        .line(
            "Simplex: %d iterations, %.2fs",
            run.effort().simplexIterations, run.deadline().elapsedSeconds());
    return outcome;
  }

  private @Nullable Outcome checked(Ending ending) {
    return switch (ending) {
      // A method that goes in circles among rounding errors may stand on an optimum all the same.
      case OPTIMAL, FAILED -> checkedOptimum();
      case INFEASIBLE -> checkedInfeasible();
      case UNBOUNDED -> checkedUnbounded();
      case STOPPED ->
          run.deadline().reached()
              ? Outcome.stoppedAt(simplex.solution(), run.deadline().cause())
              : Outcome.without(Termination.NUMERICAL_FAILURE);
      case CUT_OFF, ITERATION_LIMIT, PAUSED -> null;
    };
  }

  private @Nullable Outcome checkedOptimum() {
    simplex.polish();
    return simplex.leansOnTolerances() ? cleanedUp() : certified(simplex.solution());
  }

  /** Pivots on to a vertex without flaws. If none is near, checks the flawed one instead. */
  private @Nullable Outcome cleanedUp() {
    LpSolution flawed = simplex.solution();
    double limit = workLimit;
    allowWork(LEAST_CLEANING_WORK + CLEANING_SHARE * simplex.work());
    Ending ending = simplex.finishStrictly();
    workLimit = limit;
    Outcome outcome = null;
    if (ending == Ending.OPTIMAL) {
      simplex.refine();
      outcome = certified(simplex.solution());
    } else if (ending == Ending.INFEASIBLE || ending == Ending.UNBOUNDED) {
      outcome = checked(ending);
    }
    if (outcome != null) {
      return outcome;
    }
    simplex.startFrom(Objects.requireNonNull(flawed.basis));
    return certified(flawed);
  }

  private @Nullable Outcome certified(LpSolution solution) {
    double gap = accepted.judgesGap() ? ANY_FINITE_GAP : tolerance;
    Outcome outcome = new OptimalityCheck(problem, tolerance).certify(solution, gap);
    return outcome != null && accepted.admits(solution) ? outcome : null;
  }

  private @Nullable Outcome checkedInfeasible() {
    double[] ray = new double[problem.rows()];
    simplex.copyFarkasRay(ray);
    FarkasCheck farkas = new FarkasCheck(problem, tolerance);
    return farkas.proves(ray, problem.lower, problem.upper)
        ? Outcome.infeasible(farkas.ray())
        : null;
  }

  private @Nullable Outcome checkedUnbounded() {
    double[] x = new double[problem.columns()];
    double[] ray = new double[problem.columns()];
    simplex.copyValues(x);
    simplex.copyDescentRay(ray);
    DescentRayCheck descent = new DescentRayCheck(problem);
    boolean proved = descent.proves(ray) && new FeasibilityCheck(problem, tolerance).holds(x);
    return proved ? Outcome.unbounded(descent.ray()) : null;
  }
}
