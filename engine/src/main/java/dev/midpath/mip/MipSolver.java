package dev.midpath.mip;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.mip.heuristic.SubSolver;
import org.jspecify.annotations.Nullable;

/** The papers' searches, on a problem whose integers have whole bounds that do not cross. */
public final class MipSolver {
  private MipSolver() {}

  /**
   * {@link Termination#UNBOUNDED} here means only that the relaxation is unbounded.
   *
   * @param start a solution to begin with, or null
   * @param subSolver for the ray method's cubes, where they have continuous columns
   */
  public static Outcome solve(
      Problem problem, double @Nullable [] start, SubSolver subSolver, Run run) {
    Recipe recipe = new Recipe(run.settings());
    if (recipe.penalties && recipe.interior) {
      run.log().line("The interior point has no tableau, so every penalty counts as zero.");
    }
    TreeSearch search = recipe.stack ? new StackSearch(problem, run) : new Tree(problem, run);
    search.restart();
    if (start != null) {
      search.offer(start, "the start");
    }
    return search.search(new RootHeuristics(search, recipe, subSolver));
  }

  /** The tree that the settings ask for, with its root open and no heuristics. */
  public static Tree newTree(Problem problem, Run run) {
    Tree tree = new Tree(problem, run);
    tree.restart();
    return tree;
  }
}
