package dev.midpath.core;

import java.util.function.BooleanSupplier;

/** Says when a solve must stop: its time is up, or the thread that began it was interrupted. */
public final class Deadline implements BooleanSupplier {
  private final long began = System.nanoTime();
  private final Thread caller = Thread.currentThread();
  private final double limitSeconds;

  public Deadline(double limitSeconds) {
    this.limitSeconds = limitSeconds;
  }

  public double elapsedSeconds() {
    return (System.nanoTime() - began) * 1e-9;
  }

  public boolean reached() {
    return caller.isInterrupted() || elapsedSeconds() >= limitSeconds;
  }

  /** Why the deadline was reached. */
  public Termination cause() {
    return caller.isInterrupted() ? Termination.INTERRUPTED : Termination.TIME_LIMIT;
  }

  @Override
  public boolean getAsBoolean() {
    return reached();
  }
}
