package dev.midpath.solve;

import dev.midpath.core.Digits;
import dev.midpath.core.Gates;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Oracle;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.SparseRow;
import dev.midpath.core.Termination;
import dev.midpath.lp.LpSolver;
import dev.midpath.lp.NlpSolver;
import dev.midpath.lp.Review;
import dev.midpath.mip.search.Postsolve;
import dev.midpath.mip.search.Solution;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.presolve.Presolve;
import dev.midpath.presolve.Reduced;
import dev.midpath.presolve.ReducedMip;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The presolves that lead from a problem as given to the form being searched.
 *
 * @param isExact whether the continuous values of every solution are solved for again, so that none
 *     gains from the tolerances
 */
record PostsolveStack(Mip mip, boolean isExact, List<ReducedMip> steps) implements Postsolve {
  PostsolveStack then(ReducedMip step) {
    List<ReducedMip> longer = Stream.concat(steps.stream(), Stream.of(step)).toList();
    return new PostsolveStack(mip, isExact, longer);
  }

  @Override
  public @Nullable Solution lift(double[] reduced, String source, Run run) {
    Problem original = mip.current();
    double[] x = restore(reduced);
    for (int j : original.integerColumns()) {
      x[j] = Math.rint(x[j]) + 0.0;
    }
    original.complete(x);
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    Solution solution =
        isExact || Digits.blurObjective(original, x, tolerance) ? null : admit(x, source, run);
    // A vertex of the tangents is only near the best continuous values, and may seem better than
    // they are by missing a factor's equation within the tolerance. But a QP without the lazy rows
    // would leave them broken.
    boolean isFinal =
        !original.hasEpigraphs()
            || mip.has(Oracle.Kind.LAZY_ROWS)
            || original.integerCount() + original.epigraphs.count() == original.columns();
    if (solution != null && isFinal) {
      return solution;
    }
    Outcome mended = mended(x, run);
    if (original.isCurved()) {
      Solution solved = mended.x == null ? null : admit(mended.x, source, run);
      boolean isBetter =
          solved != null
              && (solution == null
                  || !mended.failed()
                  || solved.objective() < solution.objective());
      return isBetter ? solved : solution;
    }
    double objective = mended.objective(original);
    return mended.x != null && Double.isFinite(objective) && mip.holds(mended.x, run)
        ? new Solution(mended.x, objective, source)
        : solution;
  }

  @Override
  public @Nullable Solution admit(double[] x, String source, Run run) {
    double[] held = mip.holding(x, run);
    return held == null ? null : new Solution(held, mip.current().objective(held), source);
  }

  @Override
  public double[] restore(double[] reduced) {
    Problem original = mip.current();
    double[] x = steps.isEmpty() ? Arrays.copyOf(reduced, original.columns()) : reduced;
    for (int k = steps.size() - 1; k >= 0; k--) {
      x = steps.get(k).restore(x);
    }
    for (int j = 0; j < x.length; j++) {
      x[j] = Math.max(original.lower[j], Math.min(original.upper[j], x[j])) + 0.0;
    }
    return x;
  }

  @Override
  public double[] project(double[] point) {
    double[] x = steps.isEmpty() ? Arrays.copyOf(point, mip.current().columns()) : point;
    for (ReducedMip step : steps) {
      double[] before = x;
      x = Arrays.stream(step.originalColumn()).mapToDouble(j -> before[j]).toArray();
    }
    return x;
  }

  @Override
  public SparseRow carry(SparseRow row) {
    SparseRow carried = row;
    for (ReducedMip step : steps) {
      carried = step.carry(carried);
    }
    return carried;
  }

  @Override
  public int originalColumn(int column) {
    int j = column;
    for (int k = steps.size() - 1; k >= 0; k--) {
      j = steps.get(k).originalColumn()[j];
    }
    return j;
  }

  @Override
  public int originalRow(int row) {
    int i = row;
    for (int k = steps.size() - 1; k >= 0; k--) {
      i = steps.get(k).originalRow()[i];
    }
    return i;
  }

  @Override
  public int priority(int column) {
    return mip.priorities() == null ? 0 : mip.priority(originalColumn(column));
  }

  @Override
  public boolean hasIntegers() {
    return mip.problem().integerCount() > 0;
  }

  /**
   * Solves for the continuous columns again, with the integers fixed. Rounding can break a row: a
   * binary at 1e-7 beside a big coefficient holds it open.
   */
  private Outcome mended(double[] x, Run run) {
    Problem rest = mip.current().withIntegersAt(x).withSquaresInObjective();
    Gates gates = mip.gates();
    double[] lower = rest.lower;
    double[] upper = rest.upper;
    for (int k = 0; k < gates.count(); k++) {
      if (gates.isShut(k, x)) {
        lower[gates.column()[k]] = 0;
        upper[gates.column()[k]] = 0;
      }
    }
    double tolerance =
        run.settings().get(isExact ? OptionTable.MIP_FEASIBILITY : OptionTable.LP_FEASIBILITY);
    Run quiet = run.silent().with(OptionTable.LP, LpMethod.SIMPLEX);
    Outcome outcome =
        rest.isCurved()
            ? solveCurved(rest, tolerance, quiet)
            : new Review(rest, tolerance, quiet)
                .ofNode(() -> new PresolvedLp(rest, tolerance, quiet).solve());
    double[] solved = outcome.x;
    for (int j = 0; solved != null && j < x.length; j++) {
      solved[j] = lower[j] == upper[j] ? lower[j] : solved[j];
    }
    if (solved != null) {
      mip.current().complete(solved);
    }
    return outcome;
  }

  /** Fixed binaries leave rows with no interior, which presolve turns into fixed columns. */
  private Outcome solveCurved(Problem rest, double tolerance, Run run) {
    run.meter().add(StagedMip.setUpWork(rest));
    Reduced reduced = Presolve.reduce(rest, tolerance, run.deadline());
    if (reduced.suspectsNoOptimum()) {
      return Outcome.without(Termination.NUMERICAL_FAILURE);
    }
    Problem left = reduced.problem();
    Function<double[], double[]> restore =
        x -> reduced.restore(new LpSolution(x, new double[left.rows()], null)).x;
    double allowed = run.settings().get(OptionTable.MIP_FEASIBILITY);
    Outcome outcome =
        left.hasEpigraphs()
            ? new NlpSolver(left, tolerance, run)
                .find(x -> mip.meetsFunctions(restore.apply(x), allowed))
            : new LpSolver(left, tolerance, run).solve();
    return outcome.x == null
        ? outcome
        : new Outcome(outcome.termination, restore.apply(outcome.x), outcome.bound);
  }
}
