package dev.midpath.mip.search;

import dev.midpath.core.Log;
import dev.midpath.core.Run;
import dev.midpath.option.OptionTable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The search's table: a line for each new incumbent, starred and with what found it, and one every
 * second. With the option {@code live-log} the latter come more often and begin with a carriage
 * return, for a terminal to overwrite.
 */
public final class ProgressTable {
  private static final double SECONDS_BETWEEN_LIVE_LINES = 0.2;

  private final Run run;
  private final boolean live;
  private boolean headed;
  private double nextLineAt;
  private double shownIncumbent = Double.POSITIVE_INFINITY;

  /** A tree that starts again has a lower bound at first, but the old one still holds. */
  private double bestBound = Double.NEGATIVE_INFINITY;

  public ProgressTable(Run run) {
    this.run = run;
    live = run.settings().get(OptionTable.LIVE_LOG);
  }

  void update(long open, @Nullable Solution best, double bound) {
    double incumbent = best == null ? Double.POSITIVE_INFINITY : best.objective();
    run.observer().searched(run.effort(), bound);
    bestBound = Double.isFinite(bound) ? Math.max(bestBound, bound) : bestBound;
    if (!run.log().enabled()) {
      return;
    }
    if (best != null && incumbent < shownIncumbent) {
      print("*", open, incumbent, bound, "  " + best.source());
    } else if (run.deadline().elapsedSeconds() >= nextLineAt) {
      print(live ? "\r " : " ", open, incumbent, bound, "");
    }
  }

  /** The last line of a search. */
  public void finish(double incumbent, double bound) {
    if (run.log().enabled()) {
      print(" ", -1, incumbent, bound, "");
    }
  }

  private void print(String mark, long open, double incumbent, double latest, String note) {
    double bound = Math.max(latest, Math.min(bestBound, incumbent));
    Log log = run.log();
    if (!headed) {
      log.line(
          "     nodes     open  iterations         incumbent             bound      gap     time  found by");
      headed = true;
    }
    double seconds = run.deadline().elapsedSeconds();
    log.line(
        "%s%9d %8s %11d  %16s  %16s  %7s  %6.2fs%s",
        mark,
        run.effort().nodes,
        open < 0 ? "" : Long.toString(open),
        run.effort().ipmIterations + run.effort().simplexIterations,
        orDash("%.10g", log.shown(incumbent)),
        orDash("%.10g", log.shown(bound)),
        orDash("%.2f%%", 100 * (incumbent - bound) / Math.max(1, Math.abs(incumbent))),
        seconds,
        note);
    shownIncumbent = incumbent;
    nextLineAt = seconds + (live ? SECONDS_BETWEEN_LIVE_LINES : Log.SECONDS_BETWEEN_LINES);
  }

  private static String orDash(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}
