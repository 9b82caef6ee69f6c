package dev.midpath.linalg.ldl;

import java.util.function.BooleanSupplier;

/** Counts work and asks the caller's stop signal only now and then, since it may read a clock. */
final class StopPoll {
  private static final long FLOPS_BETWEEN_POLLS = 30_000_000;

  private BooleanSupplier stop = () -> false;
  private long flopsSincePoll;
  private boolean stopped;

  void reset(BooleanSupplier signal) {
    stop = signal;
    flopsSincePoll = 0;
    stopped = false;
  }

  void count(long flops) {
    flopsSincePoll += flops;
    if (flopsSincePoll >= FLOPS_BETWEEN_POLLS) {
      flopsSincePoll = 0;
      stopped = stopped || stop.getAsBoolean();
    }
  }

  boolean stopped() {
    return stopped;
  }
}
