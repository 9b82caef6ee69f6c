package dev.midpath.lp;

import dev.midpath.core.Observer;
import dev.midpath.core.Run;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import dev.midpath.lp.LpAlgorithm.Result;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the simplex method and the interior point side by side, until one of them ends.
 *
 * <p>The interior point's cost can be foreseen from the symbolic analysis. The simplex method's may
 * be a hundredth or a hundred times as much, and shows only on the way. So they advance in rounds,
 * and each one's share of a round follows from the two forecasts. One thread takes the simplex
 * method's share, and the others the interior point's. A method that is clearly behind gets no
 * share until the other has lost its lead.
 *
 * <p>Shares and forecasts are counted work, and a round ends only when both shares are done. The
 * winner therefore depends neither on the clock nor on the number of threads.
 */
final class Portfolio {
  /** A shorter round would not pay for waking a thread. */
  private static final double LEAST_ROUND = 1e6;

  /** Its forecast is poor at first, so the simplex method gets this share of the other's total. */
  private static final double TRIAL_SHARE = 0.15;

  /** The interior point runs alone once the simplex method has this many times its work left. */
  private static final double INTERIOR_LEAD = 1.5;

  /** The simplex method runs alone while its total stays below this share of the other's rest. */
  private static final double SIMPLEX_LEAD = 0.2;

  /** If it looks this many times cheaper in all, it gets this many shares, and so never waits. */
  private static final double FAVOURED = 2;

  /** On its own, the simplex method is judged again when its work has grown by this share. */
  private static final double GROWTH = 0.25;

  private final SimplexAlgorithm simplex;
  private final Run run;

  /** Null once it is out of the running, so that its memory is free. */
  private @Nullable InteriorAlgorithm interior;

  private volatile boolean simplexDone;
  private boolean interiorDone;

  /**
   * @param interior makes the interior point, given the run for its analysis. That run is cut short
   *     if the simplex method ends meanwhile.
   */
  Portfolio(SimplexAlgorithm simplex, Function<Run, InteriorAlgorithm> interior, Run run) {
    this.simplex = simplex;
    this.run = run;
    Observer roundForEachStage =
        new Observer() {
          @Override
          public void willAnalyse(double work) {
            endRound();
            beginRound(simplexDone ? 0 : work);
          }
        };
    this.interior = interior.apply(run.stoppingWhen(() -> simplexDone).with(roundForEachStage));
  }

  /**
   * @param headStart the work that the simplex method does before the other is set up
   */
  Result solve(double headStart) {
    simplexDone = headStart > 0 && simplex.advance(headStart);
    while (interior != null && !simplexDone && !interiorDone) {
      playRound(interior);
    }
    if (interior == null) {
      return simplexDone ? simplex.conclude() : simplex.solve();
    }
    // At a deadline, the method that has less left to do has the better iterate.
    boolean simplexWins =
        simplex.wasStopped() ? simplex.forecast() < interior.forecast() : simplexDone;
    Result result = simplexWins ? simplex.conclude() : interior.solve();
    if (!simplexWins && result instanceof LpAlgorithm.Ended) {
      simplex.abandon();
    }
    return result;
  }

  static void reportNoRoom(Throwable cause, Run run) {
    String reason = String.valueOf(cause.getMessage());
    run.log().line("No room for the interior point (%s); the simplex method takes over.", reason);
  }

  private void playRound(InteriorAlgorithm rival) {
    if (simplex.work() > 0
        && simplex.work() + simplex.forecast() < SIMPLEX_LEAD * rival.forecast()) {
      simplexDone = simplex.advance(Math.max(LEAST_ROUND, GROWTH * simplex.work()));
      return;
    }
    double round = Math.ceil(LEAST_ROUND / rival.stepWork()) * rival.stepWork();
    double share = simplexShare(rival);
    // Neither method may see the limit on work while the other counts toward it.
    run.deadline().holdWorkLimit(true);
    try {
      beginRound(share * round);
      advance(rival, round);
    } finally {
      endRound();
      run.deadline().holdWorkLimit(false);
    }
    run.deadline().countUncharged(simplex.work());
  }

  private void beginRound(double simplexWork) {
    if (simplexWork > 0) {
      simplex.mute(true);
      run.team().beginAside(() -> simplexDone = simplex.advance(simplexWork));
    }
  }

  private void endRound() {
    try {
      run.team().finishAside();
    } finally {
      simplex.mute(false);
    }
  }

  /** The simplex method's work in the next round, as a share of the interior point's. */
  private double simplexShare(InteriorAlgorithm rival) {
    double rivalsTotal = rival.work() + rival.forecast();
    if (rival.isAnalysed() && FAVOURED * (simplex.work() + simplex.forecast()) < rivalsTotal) {
      return FAVOURED;
    }
    if (!rival.isAnalysed() || simplex.work() < TRIAL_SHARE * rivalsTotal) {
      return 1;
    }
    double behind = simplex.forecast() / rival.forecast();
    return behind > INTERIOR_LEAD ? 0 : Math.min(1, 1 / behind);
  }

  private void advance(InteriorAlgorithm rival, double work) {
    try {
      interiorDone = rival.advance(work);
    } catch (FactorTooLargeException tooLarge) {
      interior = null;
      reportNoRoom(tooLarge, run);
    }
  }
}
