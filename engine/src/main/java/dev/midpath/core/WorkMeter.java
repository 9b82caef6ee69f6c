package dev.midpath.core;

/**
 * The work of one thread, by whichever method, in units of about one sparse multiply-add.
 *
 * <p>Every budget is a difference between two readings. No choice follows the clock, so a solve
 * repeats on any machine.
 */
public final class WorkMeter {
  private double total;

  public void add(double work) {
    total += work;
  }

  public double total() {
    return total;
  }
}
