package dev.midpath.core;

import java.util.function.BooleanSupplier;

/**
 * Says when a solve must stop: its time is up, it was cancelled, or the thread that began it was
 * interrupted. Any thread may ask.
 */
public final class Deadline implements BooleanSupplier {
  public static final BooleanSupplier NEVER_CANCELLED = () -> false;

  private final double limitSeconds;
  private long began = System.nanoTime();
  private Thread caller = Thread.currentThread();
  private BooleanSupplier cancelled = NEVER_CANCELLED;

  /** Latched, so that all stages agree even if a listener clears the thread's flag. */
  private volatile boolean interrupted;

  public Deadline(double limitSeconds) {
    this.limitSeconds = limitSeconds;
  }

  /** Begins a solve now, on this thread. Workspace kept between solves holds on to its deadline. */
  public void restart(BooleanSupplier cancellation) {
    began = System.nanoTime();
    caller = Thread.currentThread();
    cancelled = cancellation;
    interrupted = false;
  }

  /** The same deadline, which also counts as cancelled once a condition holds. */
  Deadline orWhen(BooleanSupplier condition) {
    Deadline sooner = new Deadline(limitSeconds);
    sooner.began = began;
    sooner.caller = caller;
    sooner.cancelled = () -> isInterrupted() || condition.getAsBoolean();
    return sooner;
  }

  public double elapsedSeconds() {
    return (System.nanoTime() - began) * 1e-9;
  }

  public boolean reached() {
    return isInterrupted()
        || (limitSeconds < Double.POSITIVE_INFINITY && elapsedSeconds() >= limitSeconds);
  }

  /** Why the deadline was reached. */
  public Termination cause() {
    return isInterrupted() ? Termination.INTERRUPTED : Termination.TIME_LIMIT;
  }

  @Override
  public boolean getAsBoolean() {
    return reached();
  }

  private boolean isInterrupted() {
    if (!interrupted && (caller.isInterrupted() || cancelled.getAsBoolean())) {
      interrupted = true;
    }
    return interrupted;
  }
}
