package dev.midpath.solve;

import dev.midpath.core.Log;
import dev.midpath.linalg.ldl.FactorTooLargeException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the steps of a solve that may not fit in the heap. */
public final class Heap {
  private static final String OUT_OF_MEMORY = "Out of memory (%s). A larger heap (-Xmx) may help.";

  private Heap() {}

  /**
   * The step's result, or null if it ran out of memory. The step must own what it allocates, so
   * that there is room to answer once it has failed.
   */
  public static <T> @Nullable T attempt(Supplier<T> step, Log log) {
    try {
      return step.get();
    } catch (FactorTooLargeException tooLarge) {
      note(log, OUT_OF_MEMORY, tooLarge.getMessage());
    } catch (Error error) {
      // The JVM wraps the error if it strikes while a lambda is being linked.
      Throwable cause = error;
      while (cause != null && !(cause instanceof OutOfMemoryError)) {
        cause = cause.getCause();
      }
      if (cause == null) {
        throw error;
      }
      note(log, OUT_OF_MEMORY, cause.getMessage());
    }
    return null;
  }

  /** Logs a line if there is room for it. */
  static void note(Log log, String format, @Nullable String detail) {
    try {
      log.line(format, String.valueOf(detail));
    } catch (OutOfMemoryError again) {
      // The answer matters more than this line.
    }
  }
}
