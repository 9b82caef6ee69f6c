package dev.midpath.lp;

import dev.midpath.check.ExactCheck;
import dev.midpath.core.Basis;
import dev.midpath.core.Digits;
import dev.midpath.core.Fractions;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.exact.ExactLemke;
import dev.midpath.exact.ExactSimplex;
import dev.midpath.simplex.Simplex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves an LP or a QP in exact arithmetic within a budget, to a claim that is checked exactly too.
 */
final class ExactLp {
  /** The tableau is dense, and this many references to numbers fit in any heap. */
  private static final double MOST_ENTRIES = 1e6;

  /** What even the smallest solve takes, for its start and its check. */
  private static final double SETUP_WORK = 5e4;

  /** A nonzero is turned into a decimal and checked, and every entry is stored and summed. */
  private static final double WORK_PER_NONZERO = 500, WORK_PER_ENTRY = 10;

  private final Run run;
  private double budget;

  /** After an infeasible outcome: by how much its ray's sum of the rows misses its limit. */
  double infeasibility;

  ExactLp(double budget, Run run) {
    this.budget = budget;
    this.run = run;
  }

  /** Whether a problem is small enough for an attempt. */
  static boolean affords(Problem problem, double budget) {
    return !problem.isCurved()
        && (problem.rows() + 1.0) * problem.columns() <= MOST_ENTRIES
        && leastWork(problem) <= budget
        && Digits.areSound(problem);
  }

  /** About the least work of a solve: setting up, and pivots on a tableau that stays sparse. */
  static double leastWork(Problem problem) {
    if (!problem.isLinear()) {
      double order = ExactLemke.order(problem);
      return SETUP_WORK + order * order * (WORK_PER_ENTRY + order / 2);
    }
    double pivots = Math.min(problem.rows(), problem.columns());
    return SETUP_WORK
        + WORK_PER_NONZERO * problem.matrix.nonzeros()
        + (problem.rows() + 1.0) * problem.columns() * (WORK_PER_ENTRY + pivots);
  }

  /** A failure if the budget runs out. Without a start, floating point finds one. */
  Outcome solve(Problem problem, @Nullable Basis start, double tolerance) {
    Outcome outcome =
        problem.isQuadratic() ? byLemke(problem, tolerance) : bySimplex(problem, start, tolerance);
    return outcome != null ? outcome : Outcome.unanswered(run.deadline());
  }

  private @Nullable Outcome byLemke(Problem problem, double tolerance) {
    ExactLemke lemke = new ExactLemke(problem, budget, run.deadline());
    ExactSimplex.Ending ending = lemke.solve();
    budget -= lemke.work();
    run.meter().add(SETUP_WORK + lemke.work());
    ExactCheck check = new ExactCheck(problem);
    if (ending == ExactSimplex.Ending.OPTIMAL) {
      return optimal(check, lemke.values(), lemke.multipliers(), null);
    }
    Outcome any =
        ending == ExactSimplex.Ending.STOPPED
            ? null
            : bySimplex(problem.withoutObjective(), null, tolerance);
    if (any == null || any.x == null) {
      return any;
    }
    Fractions ray = lemke.descentRay();
    return check.descendsForEver(ray) ? Outcome.unbounded(ray.rounded()) : null;
  }

  private static @Nullable Outcome optimal(
      ExactCheck check, Fractions x, Fractions y, @Nullable Basis basis) {
    double optimum = check.optimum(x, y);
    return Double.isFinite(optimum)
        ? Outcome.exactlyOptimal(new LpSolution(x.rounded(), y.rounded(), basis), optimum)
        : null;
  }

  private @Nullable Outcome bySimplex(Problem problem, @Nullable Basis start, double tolerance) {
    ExactSimplex simplex = new ExactSimplex(problem, budget, run.deadline());
    ExactSimplex.Ending ending =
        simplex.solve(drawnIn(start != null ? start : guess(problem, tolerance), problem));
    budget -= simplex.work();
    run.meter().add(leastWork(problem) + simplex.work());
    return checked(problem, simplex, ending);
  }

  private @Nullable Outcome checked(
      Problem problem, ExactSimplex simplex, ExactSimplex.Ending ending) {
    ExactCheck check = new ExactCheck(problem);
    return switch (ending) {
      case OPTIMAL -> optimal(check, simplex.values(), simplex.multipliers(), simplex.basis());
      case INFEASIBLE -> {
        Fractions y = simplex.multipliers();
        infeasibility = check.infeasibility(y);
        yield infeasibility > 0 ? Outcome.infeasible(y.rounded()) : null;
      }
      case UNBOUNDED -> {
        Fractions ray = simplex.descentRay();
        yield check.provesUnbounded(simplex.values(), ray)
            ? Outcome.unbounded(ray.rounded())
            : null;
      }
      case STOPPED -> null;
    };
  }

  private Basis guess(Problem problem, double tolerance) {
    Simplex simplex = new Simplex(problem, tolerance, run.apart());
    simplex.stopWhen(() -> simplex.work() > budget / 10);
    simplex.solveDual(Double.POSITIVE_INFINITY);
    return Objects.requireNonNull(simplex.solution().basis);
  }

  /** Columns at far bounds start from zero, so that the optimum is one that doubles can hold. */
  private static Basis drawnIn(Basis basis, Problem problem) {
    byte[] status = basis.column.clone();
    for (int j = 0; j < status.length; j++) {
      double bound = status[j] == Basis.AT_UPPER ? problem.upper[j] : problem.lower[j];
      if (status[j] != Basis.BASIC && Math.abs(bound) >= Digits.FAR) {
        status[j] = Basis.FREE;
      }
    }
    return new Basis(status, basis.row);
  }
}
