package dev.midpath.linalg.ldl;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts one thread's work, and asks the caller's stop signal only now and then, since it may read
 * a clock. What any thread learns stops them all.
 */
final class StopPoll {
  private static final long FLOPS_BETWEEN_POLLS = 30_000_000;

  private final AtomicBoolean stopped;
  private @Nullable BooleanSupplier stop;
  private long flopsSincePoll;

  StopPoll(AtomicBoolean stopped) {
    this.stopped = stopped;
  }

  void reset(BooleanSupplier signal) {
    stop = signal;
    flopsSincePoll = 0;
  }

  void count(long flops) {
    flopsSincePoll += flops;
    if (flopsSincePoll >= FLOPS_BETWEEN_POLLS) {
      flopsSincePoll = 0;
      if (stop != null && stop.getAsBoolean()) {
        stopped.set(true);
      }
    }
  }

  boolean stopped() {
    return stopped.get();
  }
}
