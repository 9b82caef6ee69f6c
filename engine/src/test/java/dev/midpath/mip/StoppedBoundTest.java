package dev.midpath.mip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.oracle.Solves;
import dev.midpath.solve.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stops a search at one look at the deadline after another, on a model whose LP is weak. */
class StoppedBoundTest {
  private static final double SLACK = 1e-6;

  private final LotSizing model = new LotSizing(new Random(1), 1, 60);
  private final double relaxed = Solves.solve(model.problem, Solves.settings("relax=on")).bound;

  private record Stop(Outcome outcome, long nodes, List<String> log) {}

  @Test
  void aStopDuringTheRootsCutsHasTheBoundOfTheFinishedRounds() {
    List<Stop> cutting =
        stops("presolve=off").stream()
            .filter(stop -> stop.nodes == 0)
            .filter(stop -> stop.log.stream().noneMatch(line -> line.startsWith("Root,")))
            .toList();
    assertThat(cutting)
        .anyMatch(stop -> stop.outcome.bound > relaxed + 0.01 * (model.optimum - relaxed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"node-lp=simplex", "node-lp=ipm", "search=dkw node-limit=20"})
  void aStopDuringTheFirstLpHasTheBoundOfItsDuals(String options) {
    assertThat(stops(options + " presolve=off without=feasibility-jump"))
        .anyMatch(stop -> Double.isFinite(stop.outcome.bound) && stop.outcome.bound < relaxed - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"presolve=on", "node-lp=ipm without=cuts node-limit=40"})
  void aLaterStopNeverHasLessThanTheLpsBoundOnceThatWasProved(String options) {
    boolean proved = false;
    for (Stop stop : stops(options)) {
      boolean reaches = stop.outcome.bound >= relaxed - SLACK * relaxed;
      assertThat(reaches || !proved).isTrue();
      proved = reaches;
    }
    assertThat(proved).isTrue();
  }

  /** Each has a valid bound. */
  private List<Stop> stops(String options) {
    List<Stop> stops = new ArrayList<>();
    for (long looks = 0; ; looks += 1 + looks / 8) {
      AtomicLong left = new AtomicLong(looks);
      Deadline deadline = new Deadline(Double.POSITIVE_INFINITY);
      deadline.restart(() -> left.getAndDecrement() <= 0);
      List<String> log = new ArrayList<>();
      Run run = new Run(Solves.settings(options), deadline, new Effort(), new Log(log::add, false));
      Outcome outcome =
          new Pipeline(run, null, null, null).answer(model.problem, Conditions.NONE, null).outcome;
      assertThat(outcome.bound).isLessThanOrEqualTo(model.optimum * (1 + SLACK));
      if (outcome.termination != Termination.INTERRUPTED) {
        return stops;
      }
      stops.add(new Stop(outcome, run.effort().nodes, log));
    }
  }
}
