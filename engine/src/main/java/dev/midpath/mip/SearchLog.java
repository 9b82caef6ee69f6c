package dev.midpath.mip;

import dev.midpath.core.Log;
import dev.midpath.core.Run;
import java.util.Locale;

/** The search's table: the root, each new incumbent (starred), and a line every few seconds. */
final class SearchLog {
  private static final double SECONDS_BETWEEN_LINES = 2;

  private final Run run;
  private boolean headed;
  private double nextLineAt;
  private double shownIncumbent = Double.POSITIVE_INFINITY;

  SearchLog(Run run) {
    this.run = run;
  }

  void afterNode(int open, double incumbent, double bound) {
    if (!run.log().enabled()) {
      return;
    }
    if (incumbent < shownIncumbent) {
      print('*', open, incumbent, bound);
    } else if (run.deadline().elapsedSeconds() >= nextLineAt) {
      print(' ', open, incumbent, bound);
    }
  }

  void print(char mark, int open, double incumbent, double bound) {
    Log log = run.log();
    if (!log.enabled()) {
      return;
    }
    if (!headed) {
      log.line(
          "     nodes     open  iterations         incumbent             bound      gap     time");
      headed = true;
    }
    double seconds = run.deadline().elapsedSeconds();
    log.line(
        "%c%9d %8d %11d  %16s  %16s  %7s  %6.2fs",
        mark,
        run.effort().nodes,
        open,
        run.effort().ipmIterations + run.effort().simplexIterations,
        orDash("%.10g", log.shown(incumbent)),
        orDash("%.10g", log.shown(bound)),
        orDash("%.2f%%", 100 * (incumbent - bound) / Math.max(1, Math.abs(incumbent))),
        seconds);
    shownIncumbent = incumbent;
    nextLineAt = seconds + SECONDS_BETWEEN_LINES;
  }

  private static String orDash(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}
