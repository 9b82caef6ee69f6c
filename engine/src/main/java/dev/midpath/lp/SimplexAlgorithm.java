package dev.midpath.lp;

import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.simplex.Ending;
import dev.midpath.simplex.SimplexForm;
import org.jspecify.annotations.Nullable;

/** The simplex method from scratch. It is set up in its first step. */
final class SimplexAlgorithm implements LpAlgorithm {
  private final Problem problem;
  private final double tolerance;
  private final Run run;
  private final Acceptance accepted;
  private final SimplexForecast forecast = new SimplexForecast();
  private @Nullable SimplexLp method;
  private Ending ending = Ending.PAUSED;
  private boolean muted;

  SimplexAlgorithm(Problem problem, double tolerance, Run run, Acceptance accepted) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.run = run;
    this.accepted = accepted;
  }

  /** See {@link dev.midpath.simplex.Simplex#mute}. */
  void mute(boolean wanted) {
    muted = wanted;
    if (method != null) {
      method.simplex.mute(wanted);
    }
  }

  @Override
  public boolean advance(double work) {
    boolean begun = method != null;
    SimplexLp own = method();
    if (own == null) {
      ending = Ending.STOPPED;
      return true;
    }
    own.simplex.pauseAt(own.simplex.work() + work);
    ending = begun ? own.simplex.proceed() : own.start();
    own.simplex.pauseAt(Double.POSITIVE_INFINITY);
    if (ending == Ending.PAUSED) {
      forecast.observe(own.simplex);
    }
    return ending != Ending.PAUSED;
  }

  @Override
  public double work() {
    return method == null ? 0 : method.simplex.work();
  }

  @Override
  public double forecast() {
    return forecast.workLeft();
  }

  @Override
  public Result conclude() {
    return new Ended(method == null ? stopped() : method.conclude(ending));
  }

  /** Counts the work of a method that has lost the race, and will not conclude. */
  void abandon() {
    if (method != null) {
      method.charge();
    }
  }

  boolean wasStopped() {
    return ending == Ending.STOPPED;
  }

  boolean hasEnded() {
    return ending != Ending.PAUSED;
  }

  /** Gives up this method's own path, and uses its workspace to finish another's. */
  Outcome crossOver(Approached near) {
    SimplexLp own = method();
    return own == null ? stopped() : own.fromInterior(near.point(), near.repeatWork());
  }

  /** Scaling a large LP takes a while, so the deadline is asked again before the rest is built. */
  private @Nullable SimplexLp method() {
    if (method == null && !run.deadline().reached()) {
      SimplexForm form = new SimplexForm(problem, tolerance);
      if (!run.deadline().reached()) {
        method = new SimplexLp(problem, form, tolerance, run, accepted);
        method.simplex.mute(muted);
      }
    }
    return method;
  }

  private Outcome stopped() {
    return Outcome.without(run.deadline().cause());
  }
}
