package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.lp.LpAlgorithm.Approached;
import dev.midpath.lp.LpAlgorithm.Ended;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import java.util.function.Supplier;

/**
 * Solves an LP as it stands, by the method that the settings name or else by a {@link Portfolio}.
 * When one method ends without an answer that passes the checks, the other takes over. A QP goes to
 * {@link QpSolver}.
 */
public final class LpSolver {
  /** Below this much work, setting up a second method costs more than finishing with the first. */
  private static final double HEAD_START = 2e6;

  private final Problem problem;
  private final double tolerance;
  private final Run run;
  private final Acceptance accepted;
  private double headStart = HEAD_START;

  public LpSolver(Problem problem, double tolerance, Run run) {
    this(problem, tolerance, run, Acceptance.ANY);
  }

  public LpSolver(Problem problem, double tolerance, Run run, Acceptance accepted) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    this.accepted = accepted;
  }

  /** Lets the automatic choice keep to the simplex method for at least this much work. */
  public LpSolver favouringSimplexUpTo(double work) {
    headStart = work;
    return this;
  }

  public Outcome solve() {
    if (problem.isQuadratic()) {
      return new QpSolver(problem, tolerance, run, accepted).solve();
    }
    LpMethod method = run.settings().get(OptionTable.LP);
    if (method == LpMethod.SIMPLEX || problem.rows() == 0) {
      return orByInterior(by(simplex()));
    }
    if (method == LpMethod.IPM) {
      return orBySimplex(by(interior(() -> InteriorRoute.cheapest(problem, run))));
    }
    if (method == LpMethod.PROJECTIVE) {
      Outcome outcome = by(interior(() -> InteriorRoute.primal(problem, run)));
      return isUnaided(problem, run) ? outcome : orBySimplex(outcome);
    }
    try {
      return byPortfolio(method == LpMethod.AUTO ? headStart : 0);
    } catch (FactorTooLargeException | OutOfMemoryError tooLarge) {
      // Either method may have been caught in the middle of a step.
      Portfolio.reportNoRoom(tooLarge, run);
      return by(simplex());
    }
  }

  /**
   * Whether the answer must be the projective method's own. That is asked for in order to compare
   * methods, which a rescue would spoil.
   */
  static boolean isUnaided(Problem problem, Run run) {
    return run.settings().get(OptionTable.LP) == LpMethod.PROJECTIVE
        && !run.settings().get(OptionTable.CROSSOVER)
        && problem.isLinear();
  }

  /** Whether a checked ray lowers a QP's objective for ever, from any feasible point. */
  public static boolean hasDescentRay(Problem problem, double tolerance, Run run) {
    return new Diagnosis(problem, tolerance, run).alongFlatRay().termination
        == Termination.UNBOUNDED;
  }

  /** Solves from a solution that is nearly optimal, with or without a basis. */
  public Outcome solveFrom(LpSolution start) {
    if (problem.isQuadratic()) {
      return new QpSolver(problem, tolerance, run, accepted)
          .solveFrom(start, new InteriorPlan(problem, run));
    }
    if (isUnaided(problem, run)) {
      return solve();
    }
    Outcome outcome =
        start.basis != null
            ? new SimplexLp(problem, tolerance, run, accepted).fromBasis(start.basis)
            : finish(new Approached(start, Double.POSITIVE_INFINITY), simplex());
    return outcome.failed() ? solve() : outcome;
  }

  /** Runs one algorithm, and crossover if it asks for that. */
  Outcome by(LpAlgorithm algorithm) {
    return finish(algorithm.solve(), simplex());
  }

  private Outcome byPortfolio(double simplexAlone) {
    SimplexAlgorithm simplex = simplex();
    LpAlgorithm.Result result =
        new Portfolio(simplex, own -> interior(() -> InteriorRoute.cheapest(problem, own)), run)
            .solve(simplexAlone);
    Outcome outcome = finish(result, simplex);
    return simplex.hasEnded() ? orByInterior(outcome) : orBySimplex(outcome);
  }

  private Outcome orBySimplex(Outcome outcome) {
    return outcome.failed() ? by(simplex()) : outcome;
  }

  private Outcome orByInterior(Outcome outcome) {
    if (!outcome.failed()) {
      return outcome;
    }
    run.log().line("The interior point takes over.");
    return by(interior(() -> InteriorRoute.cheapest(problem, run)));
  }

  private InteriorAlgorithm interior(Supplier<InteriorRoute> analysis) {
    return new InteriorAlgorithm(problem, tolerance, run, accepted, analysis);
  }

  private SimplexAlgorithm simplex() {
    return new SimplexAlgorithm(problem, tolerance, run, accepted);
  }

  private static Outcome finish(LpAlgorithm.Result result, SimplexAlgorithm simplex) {
    if (!(result instanceof Approached near)) {
      return ((Ended) result).outcome();
    }
    Outcome outcome = simplex.crossOver(near);
    // The interior solution is all but optimal, which a basis half way through need not be.
    boolean stopped = outcome.lp == null && !outcome.deniesOptimum() && !outcome.failed();
    return stopped ? Outcome.stoppedAt(near.point(), outcome.termination) : outcome;
  }
}
