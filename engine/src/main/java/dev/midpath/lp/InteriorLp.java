package dev.midpath.lp;

import dev.midpath.check.DescentRayCheck;
import dev.midpath.core.Log;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.option.OptionTable;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Iterates the interior point on an LP, a QP or tangents that it redraws, to a checked optimum, a
 * checked ray, or a standstill.
 */
final class InteriorLp {
  static final double TYPICAL_ITERATIONS = 30;

  /** The end of a solve, with crossover, takes about as long as this many iterations. */
  private static final double LAST_ITERATIONS = 5;

  /** Crossover takes a nearly optimal iterate that this many iterations have not bettered. */
  private static final int PATIENCE_BEFORE_CROSSOVER = 3;

  /** Without crossover, simplex takes over once this many converged iterates fail the check. */
  private static final int MOST_CONVERGED_ITERATES = 10;

  /** A warm start that is still far from optimal after this many iterations has jammed. */
  private static final int MOST_WARM_ITERATIONS = 40;

  /**
   * A step removes its share of the primal residual, so an infeasible LP soon allows only shorter
   * ones than this. The search for a ray waits for them.
   */
  private static final double LONG_STEP = 0.4;

  private static final int MOST_CURVED_ITERATIONS = 300;

  private final Problem problem;
  private final Run run;
  private final double relativeGap;
  private final double iterationWork;
  private final boolean isCurved;
  private final InteriorPoint ipm;
  private final InteriorClaims claims;
  private final DescentRayCheck descent;
  private final Diagnosis diagnosis;
  private final double[] direction;
  private final LpSolution best;
  private double bestError = Double.POSITIVE_INFINITY;
  private boolean started;
  private int converged;
  private int bestIteration;
  private double lastObjective;
  private @Nullable LpSolution warmStart;

  InteriorLp(InteriorPlan plan, double tolerance, Run run) {
    problem = plan.problem;
    this.run = run;
    relativeGap = run.settings().get(OptionTable.IPM_GAP);
    iterationWork = plan.iterationWork();
    isCurved = plan.curves() != null;
    ipm = InteriorPoint.chosen(plan, run);
    claims = new InteriorClaims(plan, ipm, tolerance, relativeGap);
    descent = new DescentRayCheck(problem);
    diagnosis = new Diagnosis(problem, tolerance, run);
    direction = new double[problem.columns()];
    best = new LpSolution(new double[problem.columns()], new double[problem.rows()], null);
  }

  /** Makes the solve start near a solution of an earlier form of the problem. */
  void startNear(LpSolution solution) {
    warmStart = solution;
  }

  /**
   * Takes one step toward an optimum that passes both the check here and the caller's, and returns
   * null unless that is the end. After a failure, crossover can go on from {@link #bestIterate}.
   */
  LpAlgorithm.@Nullable Ended stepTowardOptimum(Predicate<LpSolution> accepted) {
    if (!step()) {
      return new LpAlgorithm.Ended(stopped());
    }
    if (claims.optimal(problem.lower, problem.upper)) {
      LpSolution solution = new LpSolution(claims.x, claims.y, null);
      if (accepted.test(solution)) {
        return new LpAlgorithm.Ended(Outcome.optimal(solution, claims.bound()));
      }
    }
    Outcome ending =
        bestError <= relativeGap && ++converged == MOST_CONVERGED_ITERATES * ipm.slowness()
            ? Outcome.without(Termination.NUMERICAL_FAILURE)
            : endingWithoutOptimum();
    return ending == null ? null : new LpAlgorithm.Ended(ending);
  }

  /** Takes all those steps. */
  Outcome solve(Predicate<LpSolution> accepted) {
    LpAlgorithm.Ended ended = null;
    while (ended == null) {
      ended = stepTowardOptimum(accepted);
    }
    return ended.outcome();
  }

  /** One step, but only as far as crossover needs, which makes its own claim. */
  LpAlgorithm.@Nullable Result stepTowardCrossover() {
    if (!step()) {
      return new LpAlgorithm.Ended(stopped());
    }
    boolean idling = ipm.iterations() - bestIteration >= PATIENCE_BEFORE_CROSSOVER * ipm.slowness();
    if (bestError <= relativeGap || (idling && bestError <= InteriorClaims.NEARLY_OPTIMAL)) {
      return new LpAlgorithm.Approached(best, TYPICAL_ITERATIONS * iterationWork);
    }
    Outcome ending = endingWithoutOptimum();
    return ending == null ? null : new LpAlgorithm.Ended(ending);
  }

  /** A guess at the iterations to come, which allows for a solve that is slower than most. */
  double iterationsLeft() {
    double digitsLeft = Math.log(Math.min(1, bestError) / relativeGap) / -Math.log(relativeGap);
    double ifFar = Math.max(TYPICAL_ITERATIONS - ipm.iterations(), ipm.iterations() / 2.0);
    return LAST_ITERATIONS + ifFar * Math.max(0, digitsLeft);
  }

  /**
   * The optimum on a point's active set, if that passes the check here and the caller's. No step
   * may follow once the method has started.
   */
  @Nullable Outcome polished(LpSolution point, int mostRounds, Predicate<LpSolution> accepted) {
    LpSolution sharp =
        new LpSolution(new double[problem.columns()], new double[problem.rows()], null);
    double[] bound = new double[1];
    BooleanSupplier passes =
        () -> {
          run.meter().add(iterationWork);
          ipm.copyValues(sharp.x);
          ipm.copyDuals(sharp.y);
          Outcome certified = claims.optimality.certify(sharp, relativeGap);
          bound[0] = certified == null ? Double.NaN : certified.bound;
          return certified != null && accepted.test(sharp);
        };
    return ipm.polish(point.x, point.y, mostRounds, passes)
        ? Outcome.optimal(sharp, bound[0])
        : null;
  }

  /** The iterate of least error so far. */
  LpSolution bestIterate() {
    return best;
  }

  private Outcome stopped() {
    return bestError < Double.POSITIVE_INFINITY
        ? Outcome.stoppedAt(best, run.deadline().cause())
        : Outcome.without(run.deadline().cause());
  }

  private boolean start() {
    if (warmStart == null) {
      return ipm.startCold();
    }
    ipm.startNear(warmStart.x, warmStart.y);
    return true;
  }

  /** Finds and observes the next iterate; false if the deadline came first. */
  private boolean step() {
    if (started && hasJammed()) {
      run.log().line("The warm start has jammed; starting cold.");
      warmStart = null;
      bestError = Double.POSITIVE_INFINITY;
      started = false;
    }
    if (!(started ? ipm.iterate() : start())) {
      return false;
    }
    started = true;
    observe();
    return true;
  }

  private boolean hasJammed() {
    return warmStart != null
        && bestError > InteriorClaims.NEARLY_OPTIMAL
        && (ipm.stalled() || ipm.iterations() >= MOST_WARM_ITERATIONS);
  }

  private void observe() {
    run.observer().iterated(run.effort(), ipm);
    if (run.log().enabled()) {
      printIteration(run.log());
    }
    run.meter().add(iterationWork);
    if (ipm.error() < bestError) {
      bestError = ipm.error();
      bestIteration = ipm.iterations();
      ipm.copyValues(best.x);
      ipm.copyDuals(best.y);
    }
  }

  private void printIteration(Log log) {
    if (ipm.iterations() == 0) {
      log.line(
          " iter  primal objective    dual objective  primal inf  dual inf        mu     time");
    }
    log.line(
        "%5d  %16.9e  %16.9e  %10.1e  %8.1e  %8.1e  %6.2fs",
        ipm.iterations(),
        log.shown(ipm.primalObjective()),
        log.shown(ipm.dualObjective()),
        ipm.primalInfeasibility(),
        ipm.dualInfeasibility(),
        ipm.complementarity(),
        run.deadline().elapsedSeconds());
  }

  private @Nullable Outcome endingWithoutOptimum() {
    boolean heldBack = ipm.primalStep() < LONG_STEP || ipm.stalled();
    if (heldBack && claims.infeasible(problem.lower, problem.upper)) {
      return Outcome.infeasible(claims.farkasRay());
    }
    if (isCurved) {
      // A ray of the tangents need not be one of the functions.
      boolean isLost = ipm.stalled() || ipm.iterations() >= MOST_CURVED_ITERATIONS;
      return isLost ? Outcome.without(Termination.NUMERICAL_FAILURE) : null;
    }
    // Along a descent ray the objective soon falls by its own size in each step.
    boolean plunging = ipm.primalObjective() < lastObjective - Math.abs(lastObjective) / 2;
    lastObjective = ipm.primalObjective();
    if (plunging && ipm.dualStep() < 1) {
      ipm.copyPrimalDirection(direction);
      if (descent.proves(direction)) {
        return diagnosis.afterDescentRay(descent.ray());
      }
    }
    if (!ipm.stalled() || hasJammed()) {
      return null;
    }
    return bestError <= InteriorClaims.NEARLY_OPTIMAL
        ? Outcome.without(Termination.NUMERICAL_FAILURE)
        : diagnosis.afterStall();
  }

  /** After a failure that looked too near an optimum for the method to seek a ray: seeks one. */
  Outcome diagnoseAfterAll(Outcome failure) {
    return bestError <= InteriorClaims.NEARLY_OPTIMAL ? diagnosis.afterStall() : failure;
  }
}
