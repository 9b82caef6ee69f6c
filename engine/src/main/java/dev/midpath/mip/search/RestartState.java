package dev.midpath.mip.search;

import dev.midpath.core.GeneratedRow;
import dev.midpath.mip.relax.Relaxation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the stages of one search have learnt so far. Each takes it up, and adds to it. */
public final class RestartState {
  public @Nullable Solution incumbent;
  public double bound = Double.NEGATIVE_INFINITY;

  /** How much better than the values fixed for them the solved components might be. */
  public double componentGap;

  /** Rows from callbacks that the first LP begins with. Only where there is no presolve. */
  public List<GeneratedRow> rows = List.of();

  /** What earlier solves of the model have left, if this one is to use it and add to it. */
  public @Nullable SearchMemory memory;

  boolean hasRevisitedRoot;

  private final Goal goal = new Goal();

  /** The last stage's pseudocosts, and the original of each of its columns. */
  private Pseudocosts pseudocosts = new Pseudocosts(0);

  private int[] originals = new int[0];

  /** For a subproblem on the same columns as the search whose pseudocosts these are. */
  public static RestartState forSubproblem(Pseudocosts parent, int columns) {
    RestartState state = new RestartState();
    state.pseudocosts = parent;
    state.originals = IntStream.range(0, columns).toArray();
    return state;
  }

  void learn(SearchState search, double proved) {
    incumbent = search.incumbent.best();
    bound = Math.max(bound, proved);
    if (memory != null) {
      memory.learn(search);
    }
    pseudocosts = search.pseudocosts();
    originals = new int[search.problem().columns()];
    Arrays.setAll(originals, search.stage().postsolve()::originalColumn);
  }

  /** Presolve keeps the order of the columns, so one walk pairs the old with the new. */
  void teach(SearchState search) {
    if (!search.stage().isSubproblem() && search.stage().postsolve().hasIntegers()) {
      search.incumbent.pursue(goal);
    }
    search.incumbent.inherit(incumbent);
    Relaxation relaxation = search.relaxation();
    rows.forEach(row -> relaxation.addCut(relaxation.pool().add(row)));
    int old = 0;
    for (int j : search.problem().integerColumns()) {
      int original = search.stage().postsolve().originalColumn(j);
      while (old < originals.length && originals[old] < original) {
        old++;
      }
      if (old < originals.length && originals[old] == original) {
        search.pseudocosts().inherit(j, pseudocosts, old);
      }
    }
    if (memory != null) {
      memory.teach(search);
    }
  }
}
