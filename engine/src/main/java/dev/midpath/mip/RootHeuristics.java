package dev.midpath.mip;

import dev.midpath.core.Gates;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.heuristic.CoordinateSearch;
import dev.midpath.mip.heuristic.RayMethod;
import dev.midpath.mip.heuristic.Solutions;
import dev.midpath.mip.heuristic.SubSolver;
import dev.midpath.mip.heuristic.Workbench;
import dev.midpath.option.OptionTable;
import dev.midpath.option.RayAim;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import org.jspecify.annotations.Nullable;

/** The papers' heuristics, which run once from the root's optimum and leave its LP alone. */
final class RootHeuristics implements Solutions {
  /** Each may take this much work, and this many times that of the root's LP. */
  private static final double BASE_WORK = 3e8;

  private static final double ROOT_MULTIPLE = 20;

  private final TreeSearch search;
  private final Recipe recipe;
  private final SubSolver subSolver;
  private final Problem problem;
  private final Run run;
  private final boolean byCoordinates;

  RootHeuristics(TreeSearch search, Recipe recipe, SubSolver subSolver) {
    this.search = search;
    this.recipe = recipe;
    this.subSolver = subSolver;
    problem = search.problem;
    run = search.run;
    byCoordinates = recipe.coordinateSearch && CoordinateSearch.suits(problem);
  }

  boolean any() {
    return recipe.ray != RayAim.OFF || byCoordinates;
  }

  void run(double[] x) {
    Sides sides = new Sides(problem);
    Domain domain =
        new Domain(
            sides, Gates.NONE, run.settings().get(OptionTable.MIP_FEASIBILITY), null, run.meter());
    long seed = run.settings().get(OptionTable.SEED);
    Workbench bench = new Workbench(problem, sides, domain, search.relaxation, this, run, seed);
    double budget = BASE_WORK + ROOT_MULTIPLE * search.relaxation.work();
    if (recipe.ray != RayAim.OFF) {
      RayMethod ray = new RayMethod(bench, subSolver, recipe.ray);
      boolean found = ray.run(x, budget);
      search.counts.cubes = ray.cubes();
      if (found) {
        search.counts.rayObjective = search.incumbent.objective();
        run.log().line("The ray method found a solution in cube %d.", ray.cubes());
      } else {
        run.log().line("The ray method found nothing; cubes searched: %d.", ray.cubes());
      }
    }
    if (byCoordinates) {
      new CoordinateSearch(bench).run(x, budget);
    }
  }

  @Override
  public boolean offer(double[] x, String source) {
    double[] rounded = x.clone();
    for (int j : search.integers) {
      // Adding zero turns −0 into 0.
      rounded[j] = Math.rint(x[j]) + 0.0;
    }
    return search.offer(rounded, source);
  }

  @Override
  public double cutoff() {
    return search.incumbent.cutoff();
  }

  @Override
  public double @Nullable [] guide() {
    return search.incumbent.solution();
  }
}
