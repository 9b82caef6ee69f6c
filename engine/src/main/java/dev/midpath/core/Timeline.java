package dev.midpath.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.DoubleSupplier;

/**
 * Where the time of a logged solve goes, and when its log last spoke. Only the log reads it, so no
 * choice follows the clock. It belongs to the solve's own thread.
 */
@SuppressWarnings("EnumOrdinal") // An array of seconds allocates nothing at a change of phase.
public final class Timeline {
  private static final Phase[] PHASES = Phase.values();

  /** A phase that took less than this share of the time is not worth naming. */
  private static final double LEAST_SHARE = 0.005;

  private final DoubleSupplier clock;
  private final double[] seconds = new double[PHASES.length];
  private Phase phase = Phase.OTHER;
  private double enteredAt;
  private double lastLineAt;

  /**
   * @param clock the seconds since the solve began
   */
  public Timeline(DoubleSupplier clock) {
    this.clock = clock;
  }

  /** For another solve, whose clock is back at zero. */
  public void restart() {
    Arrays.fill(seconds, 0);
    phase = Phase.OTHER;
    enteredAt = 0;
    lastLineAt = 0;
  }

  /** Returns the phase that ends. */
  Phase enter(Phase next) {
    Phase last = phase;
    double now = clock.getAsDouble();
    seconds[last.ordinal()] += now - enteredAt;
    enteredAt = now;
    phase = next;
    return last;
  }

  void noteLine() {
    lastLineAt = clock.getAsDouble();
  }

  double silence() {
    return clock.getAsDouble() - lastLineAt;
  }

  /** As in "Working on cuts, 7.02s". */
  String present() {
    return String.format(Locale.ROOT, "Working on %s, %.2fs", phase.label, clock.getAsDouble());
  }

  /** As in "Time: 2.00s; cuts 75%, presolve 25%". */
  public String summary() {
    enter(phase);
    double total = enteredAt;
    StringJoiner shares = new StringJoiner(", ", "; ", "").setEmptyValue("");
    Arrays.stream(PHASES)
        .filter(each -> seconds[each.ordinal()] > LEAST_SHARE * total)
        .sorted((a, b) -> Double.compare(seconds[b.ordinal()], seconds[a.ordinal()]))
        .map(each -> each.label + " " + Math.round(100 * seconds[each.ordinal()] / total) + "%")
        .forEach(shares::add);
    return String.format(Locale.ROOT, "Time: %.2fs%s", total, shares);
  }
}
