package dev.midpath;

import java.util.function.BooleanSupplier;

/**
 * A handle by which any thread can stop the solves that it was given to. Each of them soon returns
 * its best solution and bound so far, with the status {@link Status#INTERRUPTED}.
 *
 * <p>A cancellation is for good: a solve that is given the handle later stops as it starts.
 */
public final class Cancellation {
  private final BooleanSupplier condition;
  private volatile boolean cancelled;

  /** Makes a handle that is not cancelled. */
  public Cancellation() {
    this(() -> false);
  }

  /** One that also counts as cancelled while a condition holds. */
  Cancellation(BooleanSupplier condition) {
    this.condition = condition;
  }

  /** Asks the solves to stop, and returns without waiting for them. A listener may call this. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns whether {@link #cancel} has been called. */
  public boolean isCancelled() {
    return cancelled || condition.getAsBoolean();
  }
}
