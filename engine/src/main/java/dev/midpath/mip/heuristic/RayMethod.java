package dev.midpath.mip.heuristic;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.option.RayAim;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ray method of Bajalinov and Rácz. It follows a ray from the relaxation's optimum into the
 * feasible set, and takes the best solution of the first unit cube on it that holds one.
 *
 * <p>A cube of a pure integer problem is searched by {@link Balas}, and any other as a subproblem.
 */
public final class RayMethod implements Heuristic {
  private static final String SOURCE = "the ray method";

  /** The target, and then each cube, may take this share of the work that is left. */
  private static final double SHARE = 0.5;

  private final Workbench bench;
  private final SubSolver solver;
  private final RayAim aim;
  private int cubes;

  /**
   * @param aim the centre, or else the paper's target
   */
  public RayMethod(Workbench bench, SubSolver solver, RayAim aim) {
    this.bench = bench;
    this.solver = solver;
    this.aim = aim;
  }

  /** How many cubes the last run searched. */
  public int cubes() {
    return cubes;
  }

  @Override
  public boolean run(double[] x, double budget) {
    double limit = bench.work() + budget;
    Problem problem = bench.narrowed();
    double cubeSpan = 0;
    for (int j : bench.integers) {
      cubeSpan += Math.abs(problem.cost[j]);
    }
    double[] from = inside(x, problem);
    double[] target = target(problem.relaxed(), SHARE * budget);
    // Without a target there is still the cube around the optimum.
    double[] to = target == null ? from : inside(target, problem);
    CubeWalk cube =
        new CubeWalk(bench.integers, from, to, problem.lower, problem.upper, bench.integrality);
    Balas balas = bench.integers.length == x.length ? new Balas(bench, SOURCE) : null;
    double first = problem.objective(from);
    double rise = problem.objective(to) - first;
    cubes = 0;
    while (bench.hasTime(limit)
        && first + cube.entry * rise - cubeSpan < bench.solutions.cutoff()) {
      cubes++;
      bench.spend(100 + 4.0 * x.length);
      double allowance = SHARE * (limit - bench.work());
      if (balas != null
          ? balas.search(cube.lower, cube.upper, bench.work() + allowance)
          : searchMixed(cube, allowance)) {
        return true;
      }
      if (!cube.advance()) {
        break;
      }
    }
    return false;
  }

  private double @Nullable [] target(Problem relaxed, double budget) {
    double[] target =
        aim == RayAim.CENTRE
            ? RayTarget.centre(bench, relaxed, budget)
            : RayTarget.worstVertex(bench, relaxed, budget);
    return target != null && Arrays.stream(target).allMatch(Double::isFinite) ? target : null;
  }

  private boolean searchMixed(CubeWalk cube, double budget) {
    Problem part = bench.problem.withBounds(cube.lower.clone(), cube.upper.clone());
    Outcome outcome = solver.solve(part, bench.solutions.cutoff(), budget);
    return outcome.x != null && bench.solutions.offer(outcome.x, SOURCE);
  }

  private static double[] inside(double[] x, Problem box) {
    double[] clamped = new double[x.length];
    Arrays.setAll(clamped, j -> Math.max(box.lower[j], Math.min(box.upper[j], x[j])));
    return clamped;
  }
}
