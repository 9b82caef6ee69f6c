package dev.midpath.core;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The work of one thread, by whichever method, in units of about one sparse multiply-add.
 *
 * <p>Every budget is a difference between two readings. No choice follows the clock, so a solve
 * repeats on any machine.
 */
public final class WorkMeter {
  private double total;
  private double announced;
  private @Nullable WorkMeter payer;

  public void add(double work) {
    total += work;
  }

  public double total() {
    return total;
  }

  /** Names the meter of this thread to which the total will be added in the end. */
  public void chargeLaterTo(WorkMeter other) {
    payer = other;
  }

  /** Lets {@link #glimpse} see work that is done, but will be added only when a long step ends. */
  public void announce(double uncharged) {
    announced = Math.max(announced, total + uncharged);
    if (payer != null) {
      payer.announce(total + uncharged);
    }
  }

  /** For another thread: a reading that the work has reached, though perhaps not the latest. */
  public double glimpse() {
    VarHandle.acquireFence();
    return Math.max(total, announced);
  }
}
