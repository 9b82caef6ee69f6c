package dev.midpath.generation;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.option.OptionTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with generated rows and columns, whose first relaxations may be unbounded.
 *
 * <p>A descent ray proves nothing while lazy rows are missing, and separators take points, not
 * rays. So any solution is found first, and the separators are shown ever farther points along the
 * ray from it. Their rows go into the master, and the search begins again. The problem is unbounded
 * if they accept the farthest.
 */
public final class Generation {
  /** Whole multiples of this make whole numbers of fractions with denominators up to 16. */
  private static final double COMMON_DENOMINATOR = 720_720;

  private static final double[] LENGTHS = {1, 1e3, COMMON_DENOMINATOR, 1e4 * COMMON_DENOMINATOR};

  /** Rows that bound the relaxation can be dropped again, so this many rays may be a cycle. */
  private static final int MOST_RAYS = 10_000;

  private final Oracle oracle;
  private final SubSolver subSolver;
  private final Run run;
  private final Master master;
  private final Incumbent incumbent;
  private GeneratingTree tree;

  public Generation(Oracle oracle, SubSolver subSolver, Run run) {
    this.subSolver = subSolver;
    this.oracle = oracle;
    this.run = run;
    master = new Master(oracle, run.settings().get(OptionTable.RELAX));
    incumbent = new Incumbent(oracle, master, run);
    tree = new GeneratingTree(oracle, master, incumbent, subSolver, run);
  }

  /** The problem that the outcome is in terms of: the stated rows, and then the generated ones. */
  public Problem problem() {
    return master.problem();
  }

  /** Takes values to begin from, with NaN where none was given; or null. */
  public Outcome solve(double @Nullable [] start) {
    Outcome outcome = tree.solve(start);
    if (outcome.ray == null) {
      return outcome;
    }
    run.log().line("The relaxation is unbounded; looking for any solution.");
    Outcome any = anySolution();
    if (any.x == null) {
      return any.deniesOptimum() ? any : ending(any.termination);
    }
    for (int rays = 0; rays < MOST_RAYS; rays++) {
      tree = new GeneratingTree(oracle, master, incumbent, subSolver, run);
      outcome = tree.solve(null);
      if (outcome.ray == null) {
        return outcome;
      }
      Termination verdict = cutOff(Arrays.copyOf(any.x, outcome.ray.length), outcome.ray);
      if (verdict != null) {
        return verdict == Termination.UNBOUNDED ? Outcome.without(verdict) : ending(verdict);
      }
    }
    return ending(Termination.NUMERICAL_FAILURE);
  }

  private Outcome ending(Termination termination) {
    return tree.ending(termination);
  }

  private Outcome anySolution() {
    Run quiet = run.silent().with(OptionTable.CUTOFF, Double.NaN);
    master.countCosts(false);
    try {
      return new GeneratingTree(
              oracle, master, new Incumbent(oracle, master, quiet), subSolver, quiet)
          .solve(null);
    } finally {
      master.countCosts(true);
    }
  }

  /** Returns null if it has added rows that cut the ray off. */
  private @Nullable Termination cutOff(double[] from, double[] ray) {
    if (!oracle.hasLazyRows()) {
      return Termination.UNBOUNDED;
    }
    Problem problem = master.problem();
    double tolerance = Incumbent.rowTolerance(problem, run.settings());
    double wholeUnit =
        IntStream.of(problem.integerColumns()).mapToDouble(j -> Math.abs(ray[j])).max().orElse(0);
    double unit = wholeUnit > 0 ? wholeUnit : Arrays.stream(ray).map(Math::abs).max().orElse(1);
    boolean accepted = false;
    for (double length : LENGTHS) {
      double[] x = new double[from.length];
      for (int j = 0; j < x.length; j++) {
        double value = from[j] + length * (ray[j] / unit);
        x[j] = problem.integer[j] ? Math.rint(value) + 0.0 : value;
      }
      List<GeneratedRow> violated = incumbent.objections(x, tolerance);
      List<GeneratedRow> rows = violated == null ? List.of() : master.select(violated, x);
      if (!rows.isEmpty()) {
        master.revise(x, false, rows);
        return null;
      }
      accepted = violated != null && violated.isEmpty();
    }
    return accepted ? Termination.UNBOUNDED : Termination.NUMERICAL_FAILURE;
  }
}
