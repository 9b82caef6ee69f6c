package dev.midpath.lp;

import dev.midpath.core.Log;
import dev.midpath.core.Run;
import dev.midpath.ipm.InteriorPoint;

/** The interior point's table: one line an iteration. */
final class IterationLog {
  private IterationLog() {}

  static void print(InteriorPoint ipm, Run run) {
    Log log = run.log();
    if (!log.enabled()) {
      return;
    }
    if (ipm.iterations() == 0) {
      log.line(
          " iter  primal objective    dual objective  primal inf  dual inf        mu     time");
    }
    log.line(
        "%5d  %16.9e  %16.9e  %10.1e  %8.1e  %8.1e  %6.2fs",
        ipm.iterations(),
        log.shown(ipm.primalObjective()),
        log.shown(ipm.dualObjective()),
        ipm.primalInfeasibility(),
        ipm.dualInfeasibility(),
        ipm.complementarity(),
        run.deadline().elapsedSeconds());
  }
}
