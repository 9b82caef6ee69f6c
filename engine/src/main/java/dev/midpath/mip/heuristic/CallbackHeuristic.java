package dev.midpath.mip.heuristic;

import dev.midpath.core.Oracle;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.mip.search.Postsolve;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Solution;

/** Shows the relaxation's point to the user's heuristics, and checks what they propose. */
public record CallbackHeuristic(SearchView search, Oracle oracle) implements Heuristic {

  @Override
  public boolean run(double[] x, double budget) {
    Postsolve postsolve = search.stage().postsolve();
    Oracle.Point kind = search.isEarly() ? Oracle.Point.EARLY : Oracle.Point.CONVERGED;
    boolean found = false;
    for (double[] proposal : oracle.round(postsolve.restore(x), kind)) {
      if (oracle.stated().objective(proposal) < search.solutions().objective()) {
        Solution solution = postsolve.admit(proposal, "a callback", search.run());
        found |= solution != null && search.solutions().offer(solution);
      }
    }
    return found;
  }
}
