package dev.midpath.lp;

import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.lp.LpAlgorithm.Approached;
import dev.midpath.lp.LpAlgorithm.Ended;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.simplex.SimplexForm;
import java.util.function.Function;
import java.util.function.Predicate;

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
      Outcome outcome = by(simplex(SimplexLp::fromScratch));
      if (!outcome.failed()) {
        return outcome;
      }
      run.log().line("The interior point takes over.");
      return by(interior(InteriorRoute.primal(problem, run)));
    }
    if (method == LpMethod.IPM) {
      return byInteriorOrSimplex(InteriorRoute.cheapest(problem, run));
    }
    try {
      return byChoice();
    } catch (FactorTooLargeException | OutOfMemoryError tooLarge) {
      String reason = String.valueOf(tooLarge.getMessage());
      run.log().line("No room for the interior point (%s); the simplex method takes over.", reason);
      return by(simplex(SimplexLp::fromScratch));
    }
  }

  /** Solves from a solution that is nearly optimal, with or without a basis. */
  public Outcome solveFrom(LpSolution start) {
    Outcome outcome =
        start.basis != null
            ? new SimplexLp(problem, tolerance, run, accepted).fromBasis(start.basis)
            : finish(new Approached(start, Double.POSITIVE_INFINITY));
    return outcome.failed() ? solve() : outcome;
  }

  /** Runs one algorithm, and crossover if it asks for that. */
  Outcome by(LpAlgorithm algorithm) {
    return finish(algorithm.solve(run));
  }

  private LpAlgorithm interior(InteriorRoute route) {
    return new InteriorAlgorithm(problem, tolerance, accepted, route, null, reached -> {});
  }

  /** Scaling a large LP takes a while, so the deadline is asked again before the rest is built. */
  private LpAlgorithm simplex(Function<SimplexLp, Outcome> solve) {
    return own -> {
      SimplexForm form = new SimplexForm(problem, tolerance);
      return new Ended(
          own.deadline().reached()
              ? Outcome.without(own.deadline().cause())
              : solve.apply(new SimplexLp(problem, form, tolerance, own, accepted)));
    };
  }

  private Outcome byChoice() {
    MethodChoice choice = new MethodChoice(problem, leastTrial, run);
    Outcome outcome = by(simplex(method -> method.onTrial(choice).fromScratch()));
    if (!outcome.failed()) {
      return outcome;
    }
    run.log()
        .line("The interior point takes over%s.", choice.calledOff() ? ", as it looks faster" : "");
    return byInteriorOrSimplex(choice.route());
  }

  private Outcome byInteriorOrSimplex(InteriorRoute route) {
    Outcome outcome = by(interior(route));
    return outcome.failed() ? by(simplex(SimplexLp::fromScratch)) : outcome;
  }

  private Outcome finish(LpAlgorithm.Result result) {
    if (!(result instanceof Approached near)) {
      return ((Ended) result).outcome();
    }
    Outcome outcome = by(simplex(method -> method.fromInterior(near.point(), near.repeatWork())));
    // The interior solution is all but optimal, which a basis half way through need not be.
    boolean stopped = outcome.lp == null && !outcome.deniesOptimum() && !outcome.failed();
    return stopped ? Outcome.stoppedAt(near.point(), outcome.termination) : outcome;
  }
}
