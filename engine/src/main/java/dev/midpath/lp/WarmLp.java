package dev.midpath.lp;

import dev.midpath.core.Basis;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Renumbering;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves an LP again and again as it changes, each time from where the last solve ended.
 *
 * <p>A warm solve works on the LP as given, since presolve would hide the start. While the matrix
 * is the same object the simplex method keeps its factors and weights; otherwise it is set up again
 * on the old basis, with new rows basic and new columns not. The interior point restarts near its
 * last iterate, and keeps its analysis while the pattern holds. Whatever fails, or costs clearly
 * more than the last cold solve did, is solved cold. A QP tries its last active set first.
 */
public final class WarmLp {
  /** A warm solve may take this many times the work of the last cold one. */
  private static final double PATIENCE = 2;

  /** A cold solve is taken to cost at least this much, with its set-up. */
  private static final double LEAST_COLD_WORK = 5e6;

  /** The iterations that a warm start of the interior point is expected to need. */
  private static final double WARM_ITERATIONS = 15;

  private @Nullable Basis basis;

  /** Values and duals only. A new column has the value NaN. */
  private @Nullable LpSolution point;

  private @Nullable SimplexLp simplex;
  private @Nullable InteriorRoute route;

  /** Whether the last cold solve showed that there is no optimum, and so left no start. */
  private boolean hadNoOptimum;

  private double coldWork;

  public void renumber(Renumbering rows, Renumbering columns) {
    if (basis != null) {
      basis =
          new Basis(columns.carry(basis.column, Basis.FREE), rows.carry(basis.row, Basis.BASIC));
    }
    if (point != null) {
      point = new LpSolution(columns.carry(point.x, Double.NaN), rows.carry(point.y, 0), null);
    }
    if (route != null) {
      route.renumber(rows, columns);
    }
    simplex = null;
  }

  /** No cold solve has shown what this start should beat, so it gets all the work it needs. */
  public void startFrom(Basis given) {
    basis = given;
    simplex = null;
    coldWork = coldWork > 0 ? coldWork : Double.POSITIVE_INFINITY;
  }

  /** Frees the methods' workspace, and keeps the start. Call it before changing to another run. */
  public void dropMethods() {
    simplex = null;
    route = null;
  }

  public Outcome solve(Problem problem, Run run, Supplier<Outcome> cold) {
    Outcome outcome = warm(problem, run);
    if (outcome == null || outcome.failed()) {
      if (outcome != null) {
        run.log().line("The warm start does not pay; solving from scratch.");
      }
      simplex = null;
      double before = run.meter().total();
      outcome = cold.get();
      coldWork = run.meter().total() - before;
      hadNoOptimum = outcome.deniesOptimum();
      point = outcome.lp != null ? outcome.lp : point;
    }
    basis = outcome.lp != null ? outcome.lp.basis : basis;
    return outcome;
  }

  private @Nullable Outcome warm(Problem problem, Run run) {
    if (problem.isQuadratic()) {
      return point == null ? null : quadratic(problem, point, run);
    }
    LpMethod method = run.settings().get(OptionTable.LP);
    if (method == LpMethod.PROJECTIVE) {
      return null;
    }
    boolean interior =
        problem.rows() > 0 && (method == LpMethod.IPM || (method.leavesChoice() && basis == null));
    if (interior && point != null) {
      return byInterior(problem, point, run);
    }
    return method != LpMethod.IPM && (basis != null || hadNoOptimum)
        ? bySimplex(problem, run)
        : null;
  }

  private Outcome bySimplex(Problem problem, Run run) {
    SimplexLp method = simplex;
    boolean kept = method != null && method.changeTo(problem);
    if (method == null || !kept) {
      // The old one's memory is freed first.
      simplex = null;
      double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
      method = new SimplexLp(problem, tolerance, run, Acceptance.ANY);
      simplex = method;
    }
    method.allowWork(allowance());
    Outcome outcome;
    if (basis == null) {
      outcome = method.fromScratch();
    } else {
      run.log().line("Solving from the last basis%s.", kept ? " and its factors" : "");
      if (!kept) {
        method.load(basis);
      }
      outcome = method.resolve();
    }
    basis = outcome.lp != null || outcome.failed() ? basis : method.basis();
    point = outcome.lp != null ? outcome.lp : point;
    return outcome;
  }

  private @Nullable Outcome byInterior(Problem problem, LpSolution start, Run run) {
    simplex = null;
    try {
      InteriorRoute next = InteriorRoute.after(route, problem, run);
      route = run.deadline().reached() ? null : next;
      // Presolve can make a cold solve's iterations so much cheaper that it wins with more of them.
      if (WARM_ITERATIONS * next.plan().iterationWork() > allowance()) {
        return null;
      }
      run.log().line("Solving from the last interior point.");
      double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
      InteriorAlgorithm interior =
          new InteriorAlgorithm(problem, tolerance, run, Acceptance.ANY, () -> next);
      interior.startNear(start);
      Outcome outcome = new LpSolver(problem, tolerance, run).by(interior);
      point = Objects.requireNonNullElse(interior.reached(), start);
      return outcome;
    } catch (FactorTooLargeException | OutOfMemoryError tooLarge) {
      route = null;
      return null;
    }
  }

  private Outcome quadratic(Problem problem, LpSolution start, Run run) {
    simplex = null;
    InteriorPlan plan =
        route == null || route.isDual() ? null : route.plan().adaptedTo(problem, run.deadline());
    plan = plan != null ? plan : new InteriorPlan(problem, true, run);
    route = run.deadline().reached() ? null : new InteriorRoute(plan, null);
    run.log().line("Solving from the last solution.");
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    Outcome outcome = new QpSolver(problem, tolerance, run, Acceptance.ANY).solveFrom(start, plan);
    point = outcome.lp != null ? outcome.lp : start;
    return outcome;
  }

  private double allowance() {
    return PATIENCE * Math.max(LEAST_COLD_WORK, coldWork);
  }
}
