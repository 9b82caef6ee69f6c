package dev.midpath.mip.search;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.option.LpMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search, as the parts that it gives each worker and the features of the tree that it uses. */
public interface Preset {
  /** What the tree does for a search besides calling its parts. */
  enum Feature {
    /** Propagation of the rows and the objective. Without it the domain holds bounds alone. */
    PROPAGATION,
    CONFLICT_ANALYSIS,
    REDUCED_COST_FIXING,
    ORBITAL_BRANCHING,
    RESTARTS,
    /** A {@link Scout}, which runs the preset's {@link Preset#scouting} beside the tree. */
    SCOUT,
    THREADS
  }

  /** One worker's parts. Those in a list are called in its order. */
  record Parts(
      List<ConstraintKind> constraints,
      List<Separator> separators,
      @Nullable Pricer pricer,
      List<ScheduledHeuristic> heuristics,
      Brancher brancher,
      NodeQueue queue) {}

  boolean uses(Feature feature);

  /** Only worker 0 runs on the caller's thread, and solves the root. */
  Parts parts(SearchView search, NodeTree tree, int worker);

  /** Asked for only with {@link Feature#SCOUT}. It is due when it may take a worker's time. */
  default ScheduledHeuristic scouting(SearchView scout) {
    throw new IllegalStateException("this search has no scout");
  }

  /** Chooses the method for the root's relaxation. */
  void prepareRoot(Relaxation relaxation);

  /** Whether a root that the interior point has solved goes on by the simplex method. */
  boolean wantsVertex(Problem problem);

  /** The method below the root; automatic if it is to be chosen by what nodes turn out to cost. */
  LpMethod nodeMethod();

  /** The least depth at which the interior point may stop early to branch. */
  int earlyBranchingDepth();

  /** Logs the counts that the search's paper reports. */
  default void summarise(Run run) {}
}
