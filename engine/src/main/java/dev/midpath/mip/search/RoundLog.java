package dev.midpath.mip.search;

import dev.midpath.core.Convergence;
import dev.midpath.core.Run;

/** Counts the rounds in which callbacks add rows or columns, and logs those at the root. */
public final class RoundLog {
  private final SearchView search;
  private int rounds;
  private long iterationsBefore;

  public RoundLog(SearchView search) {
    this.search = search;
  }

  public void endRound(String added) {
    Run run = search.run();
    run.effort().rounds++;
    if (search.depth() == 0) {
      run.observer().iterated(run.effort(), Convergence.NONE);
      run.log()
          .line(
              "Round %d: %d iterations, bound %.10g, incumbent %.10g; added %s; %.2fs",
              ++rounds,
              run.effort().iterations() - iterationsBefore,
              run.log().shown(search.nodeBound()),
              run.log().shown(search.solutions().objective()),
              added,
              run.deadline().elapsedSeconds());
    }
    iterationsBefore = run.effort().iterations();
  }
}
