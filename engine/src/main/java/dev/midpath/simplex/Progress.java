package dev.midpath.simplex;

import dev.midpath.core.Log;
import dev.midpath.core.Run;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Counts simplex iterations, logs them now and then, and says when they must end. */
final class Progress {
  private static final int PASSES_BETWEEN_POLLS = 16;

  /** With this many variables a pass can take long, and a look at the deadline is as nothing. */
  private static final int ALWAYS_POLLS_FROM = 2000;

  /** A solve that takes this many passes a variable, beyond a base, is going in circles. */
  private static final long PASSES_PER_VARIABLE = 100, BASE_PASSES = 10_000;

  @Nullable BooleanSupplier stop;

  /** The tableau's work at which a method pauses. */
  double pauseAt = Double.POSITIVE_INFINITY;

  long iterations;

  private final Run run;
  private final Tableau tableau;
  private final SimplexForm form;
  private boolean muted;
  private long unreported;
  private long passes;
  private double nextLineAt;

  Progress(Run run, Tableau tableau) {
    this.run = run;
    this.tableau = tableau;
    form = tableau.form;
  }

  /** While muted, nothing of the run is touched but its deadline, so any thread may iterate. */
  void mute(boolean wanted) {
    muted = wanted;
    run.effort().simplexIterations += unreported;
    unreported = 0;
  }

  void begin() {
    passes = 0;
    nextLineAt = run.deadline().elapsedSeconds() + Log.SECONDS_BETWEEN_LINES;
  }

  void count() {
    iterations++;
    if (muted) {
      unreported++;
    } else {
      run.effort().simplexIterations++;
    }
  }

  /** Called once in each pass of a method's loop, whether or not that makes an iteration. */
  @Nullable Ending interruption(String phase, double objective) {
    if (pauseAt < Double.POSITIVE_INFINITY && tableau.work() >= pauseAt) {
      return Ending.PAUSED;
    }
    if (passes++ % PASSES_BETWEEN_POLLS != 0) {
      boolean late = form.variables() >= ALWAYS_POLLS_FROM && run.deadline().reached();
      return late ? Ending.STOPPED : null;
    }
    Log log = run.log();
    if (!muted && log.enabled() && run.deadline().elapsedSeconds() >= nextLineAt) {
      double seconds = run.deadline().elapsedSeconds();
      double shown = phase.endsWith("1") ? objective : log.shown(form.unscaleObjective(objective));
      log.line("%9d  %-14s  %16.9e  %6.2fs", run.effort().simplexIterations, phase, shown, seconds);
      nextLineAt = seconds + Log.SECONDS_BETWEEN_LINES;
    }
    if (run.deadline().reached() || (!muted && stop != null && stop.getAsBoolean())) {
      return Ending.STOPPED;
    }
    return passes > BASE_PASSES + PASSES_PER_VARIABLE * form.variables() ? Ending.FAILED : null;
  }
}
