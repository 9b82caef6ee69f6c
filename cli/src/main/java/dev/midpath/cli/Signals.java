package dev.midpath.cli;

import dev.midpath.Cancellation;
import java.time.Duration;

/**
 * Turns Ctrl-C and SIGTERM into a cancellation, so that a command can write what it has.
 *
 * <p>The JVM answers either signal by running its shutdown hooks and then halting. The hook here
 * holds it open while the command finishes. A command that asks for no time dies at once, as usual.
 */
final class Signals {
  final Cancellation cancellation = new Cancellation();

  private final Thread command = Thread.currentThread();
  private final Thread hook = new Thread(this::holdOpen, "midpath-signal");
  private volatile Duration patience = Duration.ZERO;

  /** Until this is called no signal is heard, which suits a command that runs inside a test. */
  void listen() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** From now on, the command may take this long from a signal to its end. */
  void allow(Duration time) {
    patience = time;
  }

  /** Ends the JVM with this code, even if a signal has begun to end it with another. */
  void exit(int code) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalled) {
      System.out.flush();
      Runtime.getRuntime().halt(code);
    }
    System.exit(code);
  }

  private void holdOpen() {
    cancellation.cancel();
    long began = System.nanoTime();
    try {
      // The patience may grow during the wait.
      while (command.isAlive() && System.nanoTime() - began < patience.toNanos()) {
        command.join(20);
      }
    } catch (InterruptedException unexpected) {
      Thread.currentThread().interrupt();
    }
  }
}
