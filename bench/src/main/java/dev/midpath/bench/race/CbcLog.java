package dev.midpath.bench.race;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the result from what cbc prints, which differs between an LP and a tree. */
final class CbcLog {
  private static final String NUMBER = "(-?[\\d.]+(?:e[-+]?\\d+)?)";

  private CbcLog() {}

  static Attempt parse(String log, double seconds) {
    Double objective = number(log, "(?:Objective value: +|Optimal objective )" + NUMBER);
    Double nodes = number(log, "Enumerated nodes: +(\\d+)");
    Double iterations = number(log, "(?:Total iterations: +|\\w+ objective \\S+ - )(\\d+)");
    return new Attempt(
        status(log),
        objective,
        seconds,
        nodes == null ? 0 : nodes.longValue(),
        iterations == null ? 0 : iterations.longValue(),
        0);
  }

  private static String status(String log) {
    if (has(log, "Result - Stopped on time|Stopped objective")) {
      return Attempt.TIME_LIMIT;
    }
    if (has(log, "Result - Optimal|Optimal objective")) {
      return Attempt.OPTIMAL;
    }
    if (has(log, "Result - .*infeasible|Problem is infeasible|PrimalInfeasible objective")) {
      return Attempt.INFEASIBLE;
    }
    // An unbounded relaxation leaves open whether there is any solution.
    return has(
            log,
            "Result - .*unbounded|Problem is unbounded|DualInfeasible objective|Pre-processing says infeasible")
        ? Attempt.NO_OPTIMUM
        : Attempt.ERROR;
  }

  private static boolean has(String log, String lineStart) {
    return find(log, lineStart).find();
  }

  private static @Nullable Double number(String log, String lineStart) {
    Matcher line = find(log, lineStart);
    return line.find() ? Double.valueOf(line.group(1)) : null;
  }

  private static Matcher find(String log, String lineStart) {
    return Pattern.compile("^(?:" + lineStart + ")", Pattern.MULTILINE).matcher(log);
  }
}
