package dev.midpath.mip;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Observer;
import dev.midpath.core.Problem;
import org.jspecify.annotations.Nullable;

/** The best solution so far, and the cutoff that it sets for the rest of the search. */
final class Incumbent {
  private final Problem problem;
  private final FeasibilityCheck check;
  private final ObjectiveLattice lattice;
  private final double relativeGap;
  private final double userCutoff;
  private final double[] best;
  private final Observer observer;
  private double objective;
  private double cutoff;

  /**
   * @param problem as given, since the observer is handed its solutions
   * @param userCutoff solutions worse than this are not wanted; infinity if all are
   */
  Incumbent(
      Problem problem, double tolerance, double relativeGap, double userCutoff, Observer observer) {
    this.observer = observer;
    this.problem = problem;
    this.relativeGap = relativeGap;
    this.userCutoff = userCutoff + tolerance * Math.max(1, Math.abs(userCutoff));
    check = new FeasibilityCheck(problem, tolerance);
    lattice = new ObjectiveLattice(problem);
    best = new double[problem.columns()];
    clear();
  }

  /** Checks a point, keeps it if it is the best so far, and says whether it is feasible. */
  boolean offer(double[] x) {
    if (!check.holdsWithIntegers(x)) {
      return false;
    }
    double value = problem.objective(x);
    if (value < objective || observer.wantsRunnerUp(value)) {
      observer.found(x);
    }
    if (value < objective && value <= userCutoff) {
      System.arraycopy(x, 0, best, 0, best.length);
      objective = value;
      double withinGap = value - relativeGap * Math.max(1, Math.abs(value));
      cutoff = lattice.leastBoundReaching(withinGap);
    }
    return true;
  }

  boolean exists() {
    return objective < Double.POSITIVE_INFINITY;
  }

  /** Infinity while there is no solution. */
  double objective() {
    return objective;
  }

  /** A node whose bound reaches this cannot improve on the incumbent by more than the gap. */
  double cutoff() {
    return cutoff;
  }

  /** The best bound on the optimum that follows from a bound on the rest of the tree. */
  double overallBound(double treeBound) {
    return Math.min(objective, lattice.roundUp(treeBound));
  }

  double @Nullable [] solution() {
    return exists() ? best.clone() : null;
  }

  void clear() {
    objective = Double.POSITIVE_INFINITY;
    cutoff = userCutoff;
  }
}
