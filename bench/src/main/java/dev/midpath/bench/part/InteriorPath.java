package dev.midpath.bench.part;

import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPlan;
import dev.midpath.ipm.InteriorPoint;
import dev.midpath.option.OptionTable;

/** The interior point's path from its cold start to the optimum of an LP. */
public final class InteriorPath {
  /** Ends a path that neither converges nor stalls, as that of an LP with no optimum may. */
  private static final int MOST_ITERATIONS = 200;

  private final InteriorPoint ipm;
  private final double gap;

  public InteriorPath(Problem lp, Run run) {
    ipm = new InteriorPoint(new InteriorPlan(lp, run), run);
    gap = run.settings().get(OptionTable.IPM_GAP);
    restart();
  }

  public void restart() {
    ipm.startCold();
  }

  public void iterate() {
    ipm.iterate();
  }

  public int iterations() {
    return ipm.iterations();
  }

  public boolean ended() {
    return iterations() > 0
        && (ipm.error() <= gap || ipm.stalled() || iterations() >= MOST_ITERATIONS);
  }
}
