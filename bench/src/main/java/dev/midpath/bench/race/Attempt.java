package dev.midpath.bench.race;

import dev.midpath.Result;
import dev.midpath.bench.support.Execution;
import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.Objectives;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One solve, in the names that {@code midpath solve --json} uses. */
record Attempt(
    String status,
    @Nullable Double objective,
    double seconds,
    long nodes,
    long simplexIterations,
    long ipmIterations) {
  static final String OPTIMAL = "optimal";
  static final String INFEASIBLE = "infeasible";
  static final String UNBOUNDED = "unbounded";
  static final String NO_OPTIMUM = "infeasible_or_unbounded";
  static final String TIME_LIMIT = "time_limit";
  static final String ERROR = "error";

  static Attempt of(Result result, double seconds) {
    return new Attempt(
        result.status().name().toLowerCase(Locale.ROOT),
        result.hasSolution() ? result.objective() : null,
        seconds,
        result.nodes(),
        result.simplexIterations(),
        result.ipmIterations());
  }

  /** What a process printed as JSON, unless it crashed or had to be killed. */
  static Attempt printedBy(Execution process) throws IOException {
    return process.exitCode() == 0 ? Json.parse(process.output(), Attempt.class) : failed(process);
  }

  static Attempt failed(Execution process) {
    return bare(process.killed() ? TIME_LIMIT : ERROR, process.seconds());
  }

  static Attempt bare(String status, double seconds) {
    return new Attempt(status, null, seconds, 0, 0, 0);
  }

  Attempt taking(double otherSeconds) {
    return new Attempt(status, objective, otherSeconds, nodes, simplexIterations, ipmIterations);
  }

  boolean solved() {
    return List.of(OPTIMAL, INFEASIBLE, UNBOUNDED, NO_OPTIMUM).contains(status);
  }

  /** An answer beats none, and then the shorter time wins. */
  Attempt orBetter(Attempt other) {
    if (solved() != other.solved()) {
      return solved() ? this : other;
    }
    return seconds <= other.seconds ? this : other;
  }

  /** Whether the two cannot both be right. */
  boolean contradicts(Attempt other, double gap) {
    if (!solved() || !other.solved()) {
      return (objective != null && other.status.equals(INFEASIBLE))
          || (other.objective != null && status.equals(INFEASIBLE));
    }
    if (status.equals(NO_OPTIMUM) || other.status.equals(NO_OPTIMUM)) {
      return status.equals(OPTIMAL) || other.status.equals(OPTIMAL);
    }
    if (!status.equals(other.status)) {
      return true;
    }
    return status.equals(OPTIMAL)
        && objective != null
        && other.objective != null
        && !Objectives.agree(objective, other.objective, gap);
  }

  String answer() {
    return objective == null ? status : status + " " + objective;
  }
}
