package dev.midpath.bench.study;

import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solve on a thread of its own, which notes the longest time that the solver went without looking
 * at its deadline. Each such look asks whether this thread was interrupted.
 */
final class WatchedSolve extends Thread {
  final Cancellation cancellation = new Cancellation();

  private final Model model;
  private final Options options;
  private @Nullable Result result;
  private long lastLook;
  private long longestGap;
  private String placeOfLongestGap = "-";
  private long ended;

  WatchedSolve(Model model, Options options) {
    this.model = model;
    this.options = options;
  }

  @Override
  public void run() {
    lastLook = System.nanoTime();
    result = new Solver(options).solve(model, cancellation);
    ended = System.nanoTime();
  }

  @Override
  public boolean isInterrupted() {
    noteLook();
    return super.isInterrupted();
  }

  /** The rest holds once the thread has been joined. */
  Result result() {
    return Objects.requireNonNull(result, "the solve threw");
  }

  long endedAt() {
    return ended;
  }

  double longestGapSeconds() {
    return 1e-9 * longestGap;
  }

  /** The phase in which the longest gap ended. */
  String placeOfLongestGap() {
    return placeOfLongestGap;
  }

  /** The search or crossover if a stack is within one, and otherwise its innermost phase. */
  static String phase(StackTraceElement[] stack) {
    String found = "other";
    for (StackTraceElement frame : stack) {
      String name = frame.getClassName();
      if (name.contains(".crossover.") || name.contains(".mip.")) {
        return name.contains(".mip.") ? "search" : "crossover";
      }
      found = found.equals("other") ? phaseOf(name) : found;
    }
    return found;
  }

  private static String phaseOf(String className) {
    return switch (className.substring(0, className.lastIndexOf('.') + 1)) {
      case "dev.midpath.presolve." -> "presolve";
      case "dev.midpath.linalg.ordering." -> "ordering";
      case "dev.midpath.linalg.ldl." -> "factorisation";
      case "dev.midpath.ipm." -> "interior point";
      case "dev.midpath.simplex." -> "simplex";
      default -> "other";
    };
  }

  private void noteLook() {
    synchronized (cancellation) {
      long now = System.nanoTime();
      if (now - lastLook > longestGap) {
        longestGap = now - lastLook;
        placeOfLongestGap = phase(new Throwable().getStackTrace());
      }
      lastLook = now;
    }
  }
}
