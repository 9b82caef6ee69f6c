package dev.midpath.mip.heuristic;

import dev.midpath.core.MinHeap;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.relax.Verdict;
import dev.midpath.mip.search.Solutions;
import dev.midpath.option.OptionTable;
import dev.midpath.propagate.Cause;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** The tools that one thread lends its heuristics, and the steps that they have in common. */
public final class Workbench {
  /** No LP in a heuristic gets more iterations than this. */
  private static final int MOST_ITERATIONS = 5000;

  final Problem problem;
  final Sides sides;
  final Domain domain;
  final Relaxation lp;
  final Solutions solutions;
  final Run run;
  final SplittableRandom random;
  final int[] integers;
  final double integrality;
  final double tolerance;
  final MinHeap heap;
  final double[] point;

  /** The size of each integer column's reduced cost at the root, as far as that is known. */
  IntToDoubleFunction rootPrice = column -> 0;

  /** The most work for one LP of the heuristic that is running. */
  double lpAllowance = Double.POSITIVE_INFINITY;

  public Workbench(
      Problem problem, Domain domain, Relaxation lp, Solutions solutions, Run run, long seed) {
    this.problem = problem;
    sides = domain.sides;
    this.domain = domain;
    this.lp = lp;
    this.solutions = solutions;
    this.run = run;
    random = new SplittableRandom(seed);
    integers = problem.integerColumns();
    integrality = run.settings().get(OptionTable.INTEGRALITY);
    tolerance = run.settings().get(OptionTable.MIP_FEASIBILITY);
    heap = new MinHeap(problem.columns());
    point = new double[problem.columns()];
  }

  public void priceBy(IntToDoubleFunction price) {
    rootPrice = price;
  }

  public boolean hasIntegers() {
    return integers.length > 0;
  }

  double work() {
    return run.meter().total();
  }

  /** Counts work that neither the LP nor the domain does. */
  void spend(double work) {
    run.meter().add(work);
  }

  boolean hasTime(double workLimit) {
    return work() < workLimit && !run.deadline().reached();
  }

  boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > integrality;
  }

  /** Where a column stops on its way to a value: within its bounds, and whole if it must be. */
  double reaching(int column, double value, boolean up) {
    double whole = up ? Math.ceil(value - 1e-9) : Math.floor(value + 1e-9);
    return domain.clamp(column, problem.integer[column] ? whole : value);
  }

  /** Solves the LP under the domain's bounds, and gives up after so much work. */
  Verdict probe(double work) {
    lp.limitWork(work);
    return lp.probe(domain.lower, domain.upper, solutions.cutoff(), MOST_ITERATIONS);
  }

  boolean solveLp() {
    return probe(lpAllowance) == Verdict.SOLVED;
  }

  /** The problem under the domain's bounds on the integer columns. */
  Problem narrowed() {
    double[] lower = problem.lower.clone();
    double[] upper = problem.upper.clone();
    for (int j : integers) {
      lower[j] = domain.lower[j];
      upper[j] = domain.upper[j];
    }
    return problem.withBounds(lower, upper);
  }

  /** Keeps a column between two values on a new level; if that fails, undoes it and says so. */
  boolean tryBetween(int column, double lower, double upper) {
    domain.descend();
    domain.tighten(column, false, lower, Cause.DECISION);
    domain.tighten(column, true, upper, Cause.DECISION);
    if (domain.propagate()) {
      return true;
    }
    domain.backtrack(domain.level() - 1);
    return false;
  }

  /**
   * Fixes the integer columns one by one near their targets, the clearest cases first, and
   * propagates. False if some column could go neither way; the rest are fixed all the same if
   * {@code persist}. False also at the deadline. The caller backtracks.
   */
  boolean fixNear(double[] target, boolean persist) {
    heap.clear();
    for (int j : integers) {
      // A column taken off its lower bound implies the most, so those go first.
      double raised = Math.rint(target[j]) > domain.lower[j] ? 1 : 0;
      heap.add(j, Math.abs(target[j] - Math.rint(target[j])) - raised - 1e-3 * random.nextDouble());
    }
    spend(30.0 * integers.length);
    boolean all = true;
    while (!heap.isEmpty() && (all || persist)) {
      if (run.deadline().reached()) {
        return false;
      }
      int j = heap.take();
      double wanted = domain.clamp(j, Math.rint(target[j]));
      if (!domain.isFixed(j) && !tryBetween(j, wanted, wanted)) {
        boolean up = wanted == domain.lower[j] || (wanted < domain.upper[j] && target[j] > wanted);
        all &= tryBetween(j, wanted + (up ? 1 : -1), wanted + (up ? 1 : -1));
      }
    }
    return all;
  }

  /** Fixes the integers near their targets, solves for the other columns, and offers the result. */
  boolean roundAndSolve(double[] target, String source) {
    int level = domain.level();
    boolean found = fixNear(target, false) && complete(source);
    domain.backtrack(level);
    return found;
  }

  /** Offers the best point of a domain whose integers are all fixed. */
  boolean complete(String source) {
    if (integers.length == problem.columns()) {
      return solutions.offer(domain.lower, source);
    }
    return solveLp() && solutions.offer(lp.values(), source);
  }
}
