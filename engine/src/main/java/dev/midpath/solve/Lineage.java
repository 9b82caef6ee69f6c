package dev.midpath.solve;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Digits;
import dev.midpath.core.Gates;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.lp.Review;
import dev.midpath.mip.Origin;
import dev.midpath.mip.Solution;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.presolve.ReducedMip;
import dev.midpath.propagate.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The presolves that lead from a problem as given to the form being searched. Immutable. */
final class Lineage implements Origin {
  private final Problem original;
  private final Gates gates;
  private final List<ReducedMip> steps;
  private final boolean exacting;

  /**
   * @param exacting whether the continuous values of every solution are solved for again, so that
   *     none gains from the tolerances
   */
  Lineage(Problem original, Gates gates, boolean exacting) {
    this(original, gates, exacting, List.of());
  }

  private Lineage(Problem original, Gates gates, boolean exacting, List<ReducedMip> steps) {
    this.exacting = exacting;
    this.original = original;
    this.gates = gates;
    this.steps = steps;
  }

  Lineage then(ReducedMip step) {
    List<ReducedMip> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Lineage(original, gates, exacting, longer);
  }

  @Override
  public @Nullable Solution lift(double[] reduced, String source, Run run) {
    double[] x = reduced.clone();
    for (int k = steps.size() - 1; k >= 0; k--) {
      x = steps.get(k).restore(x);
    }
    for (int j = 0; j < x.length; j++) {
      double value = original.integer[j] ? Math.rint(x[j]) : x[j];
      x[j] = Math.max(original.lower[j], Math.min(original.upper[j], value)) + 0.0;
    }
    double tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    FeasibilityCheck check = new FeasibilityCheck(original, tolerance);
    if (!exacting
        && !Digits.blurObjective(original, x, tolerance)
        && check.holdsWithIntegers(x)
        && gates.hold(x, tolerance)) {
      return new Solution(x, original.objective(x), source);
    }
    Outcome mended = mended(x, run);
    return mended.x != null
            && Double.isFinite(mended.objective(original))
            && check.holdsWithIntegers(mended.x)
            && gates.hold(mended.x, tolerance)
        ? new Solution(mended.x, mended.objective(original), source)
        : null;
  }

  @Override
  public boolean isExacting() {
    return exacting;
  }

  @Override
  public Outcome anySolution(Domain domain, Run run) {
    Problem part =
        original.withoutObjective().withBounds(domain.lower.clone(), domain.upper.clone());
    Run own = run.apart().with(OptionTable.CUTOFF, Double.NaN);
    return StagedMip.solveApart(part, gates, Double.MAX_VALUE, run, own);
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
  public double[] project(Solution solution) {
    double[] x = solution.x;
    for (ReducedMip step : steps) {
      double[] before = x;
      x = Arrays.stream(step.originalColumn()).mapToDouble(j -> before[j]).toArray();
    }
    return x;
  }

  /**
   * Solves for the continuous columns again, with the integers fixed. Rounding can break a row: a
   * binary at 1e-7 beside a big coefficient holds it open.
   */
  private Outcome mended(double[] x, Run run) {
    Problem rest = original.withIntegersAt(x);
    double[] lower = rest.lower;
    double[] upper = rest.upper;
    for (int k = 0; k < gates.count(); k++) {
      if (gates.isShut(k, x)) {
        lower[gates.column[k]] = 0;
        upper[gates.column[k]] = 0;
      }
    }
    double tolerance =
        run.settings().get(exacting ? OptionTable.MIP_FEASIBILITY : OptionTable.LP_FEASIBILITY);
    Run quiet = run.silent().with(OptionTable.LP, LpMethod.SIMPLEX);
    Outcome outcome =
        new Review(rest, tolerance, quiet)
            .ofNode(() -> new PresolvedLp(rest, tolerance, quiet).solve());
    double[] solved = outcome.x;
    for (int j = 0; solved != null && j < x.length; j++) {
      solved[j] = lower[j] == upper[j] ? lower[j] : solved[j];
    }
    return outcome;
  }
}
