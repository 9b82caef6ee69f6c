package dev.midpath.mip;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.heuristic.Solutions;
import dev.midpath.option.OptionTable;
import org.jspecify.annotations.Nullable;

/** The best solution that one thread knows, and the cutoffs that it sets. */
final class Bests implements Solutions {
  /** A solution must better the incumbent by this share to be worth looking for. */
  private static final double LEAST_IMPROVEMENT = 1e-7;

  private final Stage stage;
  private final Run run;
  private final FeasibilityCheck check;
  private final ObjectiveLattice lattice;
  private final int[] integers;
  private final double[] rounded;
  private final double tolerance;
  private final double relativeGap;
  private final double userCutoff;
  private @Nullable Solution best;
  private double @Nullable [] guide;
  private double cutoff;
  private double goodEnough;

  Bests(Stage stage, Run run) {
    this.stage = stage;
    this.run = run;
    Problem problem = stage.problem();
    tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    relativeGap = Math.max(LEAST_IMPROVEMENT, run.settings().get(OptionTable.GAP));
    check = new FeasibilityCheck(problem, tolerance);
    lattice = new ObjectiveLattice(problem);
    integers = problem.integerColumns();
    rounded = new double[problem.columns()];
    double given = run.settings().get(OptionTable.CUTOFF);
    double margin = stage.isSubproblem() ? 0 : tolerance * Math.max(1, Math.abs(given));
    userCutoff = Double.isNaN(given) ? Double.POSITIVE_INFINITY : given + margin;
    cutoff = userCutoff;
    goodEnough = userCutoff;
  }

  @Override
  public boolean offer(double[] x, String source) {
    if (isBetterRounded(x)) {
      return isFeasibleRounded() && lift(source);
    }
    offerRunnerUp(source);
    return false;
  }

  private boolean isFeasibleRounded() {
    return check.holds(rounded) && stage.gates().hold(rounded, tolerance);
  }

  /** The pool may want it. Lifting it counts no effort, so that a pool never changes the search. */
  private void offerRunnerUp(String source) {
    if (run.observer().wantsRunnerUp(stage.problem().objective(rounded)) && isFeasibleRounded()) {
      Solution solution = stage.origin().lift(rounded, source, run.apart());
      report(solution != null && solution.objective >= objective() ? solution : null);
    }
  }

  private void report(@Nullable Solution solution) {
    if (solution != null && !stage.isSubproblem()) {
      run.observer().found(solution.x);
    }
  }

  /** For an LP's integral optimum, which is worth mending if rounding has broken a row. */
  boolean offerToMend(double[] x) {
    return isBetterRounded(x) && lift("the tree");
  }

  private boolean isBetterRounded(double[] x) {
    System.arraycopy(x, 0, rounded, 0, rounded.length);
    for (int j : integers) {
      // Adding zero turns −0 into 0.
      rounded[j] = Math.rint(x[j]) + 0.0;
    }
    double value = stage.problem().objective(rounded);
    return best == null
        ? value <= userCutoff
        : value < best.objective - 1e-10 * Math.max(1, Math.abs(value));
  }

  private boolean lift(String source) {
    if (!adopt(stage.origin().lift(rounded, source, run))) {
      return false;
    }
    guide = rounded.clone();
    report(best);
    return true;
  }

  /** Takes over another's best solution, if it is better. */
  void adoptFrom(Bests other) {
    if (adopt(other.best)) {
      guide = other.guide;
    }
  }

  /** Takes over a solution from an earlier stage. */
  void inherit(@Nullable Solution solution) {
    if (solution != null && adopt(solution)) {
      guide = stage.origin().project(solution);
      report(solution);
    }
  }

  private boolean adopt(@Nullable Solution solution) {
    if (solution == null || solution.objective > userCutoff || solution.objective >= objective()) {
      return false;
    }
    best = solution;
    double scale = Math.max(1, Math.abs(solution.objective));
    cutoff =
        Math.min(
            cutoff, lattice.leastBoundReaching(solution.objective - LEAST_IMPROVEMENT * scale));
    goodEnough =
        Math.min(cutoff, lattice.leastBoundReaching(solution.objective - relativeGap * scale));
    return true;
  }

  @Nullable Solution best() {
    return best;
  }

  /** Infinity while there is no solution. */
  double objective() {
    return best == null ? Double.POSITIVE_INFINITY : best.objective;
  }

  @Override
  public double cutoff() {
    return cutoff;
  }

  /** A node whose bound reaches this cannot improve on the incumbent by more than the gap. */
  double goodEnough() {
    return goodEnough;
  }

  @Override
  public double @Nullable [] guide() {
    return guide;
  }

  /** The bound on the optimum, given one on all that was not given up for reaching the cutoff. */
  double overallBound(double treeBound) {
    return treeBound >= cutoff ? objective() : Math.min(objective(), lattice.roundUp(treeBound));
  }
}
