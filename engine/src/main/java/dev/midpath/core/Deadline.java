package dev.midpath.core;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Says when a solve must stop: its time is up, it was cancelled, the thread that began it was
 * interrupted, its work is used up, or it has found what was asked for. Any thread may ask.
 *
 * <p>The last two causes must stop a solve at the same point in every run, so no thread may learn
 * of them while another brings them about. A thread with a meter of its own therefore has a
 * deadline {@link #apart}, and the limit on work is {@link #holdWorkLimit held} while two threads
 * share one.
 */
public final class Deadline implements BooleanSupplier {
  public static final BooleanSupplier NEVER_CANCELLED = () -> false;

  private final double limitSeconds;
  private long began = System.nanoTime();
  private Thread caller = Thread.currentThread();
  private BooleanSupplier cancelled = NEVER_CANCELLED;
  private Log log = Log.SILENT;

  /** Null without a limit on work. */
  private @Nullable WorkMeter meter;

  private double lastReading;
  private int holds;

  /** Latched, so that all stages agree even if a listener clears the thread's flag. */
  private volatile boolean interrupted;

  /** The cause that does not follow the clock, once there is one. */
  private @Nullable Termination ending;

  public Deadline(double limitSeconds) {
    this.limitSeconds = limitSeconds;
  }

  /** Begins a solve now, on this thread. Workspace kept between solves holds on to its deadline. */
  public void restart(BooleanSupplier cancellation) {
    began = System.nanoTime();
    caller = Thread.currentThread();
    cancelled = cancellation;
    log = Log.SILENT;
    meter = null;
    holds = 0;
    interrupted = false;
    ending = null;
  }

  /** Every long step asks for the deadline, so that is where a log is kept from falling silent. */
  public void keepAlive(Log solveLog) {
    log = solveLog;
  }

  /** Allows so much more work on a meter, in place of any earlier limit. */
  public void limitWork(WorkMeter counted, double allowed) {
    meter = allowed < Double.POSITIVE_INFINITY ? counted : null;
    lastReading = counted.total() + allowed;
  }

  public double workLeft() {
    return meter == null ? Double.POSITIVE_INFINITY : lastReading - meter.total();
  }

  /** Holds the limit against work that is done but not yet on the meter, as well. */
  public void countUncharged(double work) {
    if (holds == 0 && work >= workLeft()) {
      end(Termination.WORK_LIMIT);
    }
  }

  /** Leaves the limit on work aside, until the matching call with false. */
  public void holdWorkLimit(boolean held) {
    holds += held ? 1 : -1;
  }

  /** Makes the deadline come now. The first cause stands. */
  public void end(Termination cause) {
    ending = ending == null ? cause : ending;
  }

  /** The same deadline for a meter that is yet to begin, with all the work that is left. */
  Deadline apart(WorkMeter own) {
    Deadline apart = orWhen(NEVER_CANCELLED);
    apart.limitWork(own, workLeft());
    return apart;
  }

  /** The same clock and cancellation, which also counts as cancelled once a condition holds. */
  Deadline orWhen(BooleanSupplier condition) {
    Deadline sooner = new Deadline(limitSeconds);
    sooner.began = began;
    sooner.caller = caller;
    sooner.log = log;
    sooner.cancelled = () -> isInterrupted() || condition.getAsBoolean();
    return sooner;
  }

  public double elapsedSeconds() {
    return (System.nanoTime() - began) * 1e-9;
  }

  public boolean reached() {
    if (log.enabled() && Thread.currentThread() == caller) {
      log.keepAlive();
    }
    return ending != null || isOutOfWork() || isInterrupted() || isOutOfTime();
  }

  /** Why the deadline was reached. */
  public Termination cause() {
    if (ending != null) {
      return ending;
    }
    if (isOutOfWork()) {
      return Termination.WORK_LIMIT;
    }
    return isInterrupted() ? Termination.INTERRUPTED : Termination.TIME_LIMIT;
  }

  @Override
  public boolean getAsBoolean() {
    return reached();
  }

  private boolean isOutOfWork() {
    return meter != null && holds == 0 && meter.glimpse() >= lastReading;
  }

  private boolean isOutOfTime() {
    return limitSeconds < Double.POSITIVE_INFINITY && elapsedSeconds() >= limitSeconds;
  }

  private boolean isInterrupted() {
    if (!interrupted && (caller.isInterrupted() || cancelled.getAsBoolean())) {
      interrupted = true;
    }
    return interrupted;
  }
}
