package dev.midpath.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.IncrementalSolver;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Solver;
import dev.midpath.Variable;
import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Run;
import dev.midpath.core.Timeline;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LogTest {
  /** The clock of a very slow machine, which makes a test of silence quick and repeatable. */
  private static final double WORK_PER_SECOND = 4e6;

  private final List<String> lines = new ArrayList<>();

  @Test
  void opensWithTheSettingAndHasTheRootLp() {
    Model model = new Model().maximise();
    Variable x = model.addInteger("x", 0, 40).cost(5);
    Variable y = model.addInteger("y", 0, 300).cost(4);
    model.addRow("a").term(6000, x).term(4000, y).atMost(24_000);
    model.addRow("b").term(0.01, x).term(0.02, y).atMost(0.06);
    new Solver(
            Options.defaults()
                .threads(1)
                .target(99)
                .set("presolve", "off")
                .set("without", "feasibility-jump"),
            lines::add)
        .solve(model);
    assertThat(lines.get(0)).matches("Midpath .+ on Java \\d+, 1 thread");
    assertThat(lines.subList(1, 4))
        .containsExactly(
            "Options: presolve=off, target=99, threads=1, without=feasibility-jump",
            "Model: 2 rows, 2 columns (2 integer), 4 nonzeros",
            "Ranges: matrix 1e-02 to 6e+03, costs 4e+00 to 5e+00, bounds 4e+01 to 3e+02,"
                + " limits 6e-02 to 2e+04");
    assertThat(lines).anyMatch(line -> line.startsWith("Root LP: objective 21.0000"));
  }

  @Test
  void eachSolveClosesWithSharesThatMakeAWhole() {
    Model model = new Model();
    Variable x = model.addContinuous("x", 0, 9).cost(1);
    model.addRow("floor").term(2, x).atLeast(3);
    IncrementalSolver loop = new Solver(Options.defaults(), lines::add).incremental(model);
    for (boolean integer : new boolean[] {false, false, true}) {
      x.integer(integer);
      loop.solve();
      String last = lines.get(lines.size() - 1);
      assertThat(last).startsWith("Time: ").contains(integer ? "presolve" : "iterations");
      int shares =
          Pattern.compile("(\\d+)%")
              .matcher(last)
              .results()
              .mapToInt(share -> Integer.parseInt(share.group(1)))
              .sum();
      assertThat(shares).isCloseTo(100, within(5));
    }
  }

  @Test
  void isNeverSilentForTwoSeconds() {
    Effort effort = new Effort();
    DoubleSupplier clock = () -> effort.meter.glimpse() / WORK_PER_SECOND;
    List<Double> times = new ArrayList<>(List.of(0.0));
    search(effort, clock, lines::add, line -> times.add(clock.getAsDouble()));
    assertThat(clock.getAsDouble()).isGreaterThan(20);
    for (int k = 1; k < times.size(); k++) {
      assertThat(times.get(k) - times.get(k - 1)).as(lines.get(k - 1)).isLessThan(2);
    }
    assertThat(lines).anyMatch(line -> line.startsWith("Working on "));
  }

  @Test
  void whatTheSinkThrowsInALongStepReachesTheCaller() {
    Effort effort = new Effort();
    Consumer<String> failing =
        line -> {
          if (line.startsWith("Working on ")) {
            throw new IllegalStateException("the disk is full");
          }
        };
    assertThatThrownBy(
            () ->
                search(effort, () -> effort.meter.glimpse() / WORK_PER_SECOND, lines::add, failing))
        .hasMessage("the disk is full");
  }

  @Test
  void aCallerThatWaitsForAWorkerCanStillSpeak() {
    AtomicBoolean begun = new AtomicBoolean();
    AtomicBoolean spoke = new AtomicBoolean();
    long givesUpAt = System.nanoTime() + 20_000_000_000L;
    try (Team team = new Team(2)) {
      team.whileWaiting(() -> spoke.set(true));
      team.beginAside(
          () -> {
            begun.set(true);
            while (!spoke.get() && System.nanoTime() < givesUpAt) {
              Thread.onSpinWait();
            }
          });
      for (int waited = 0; !begun.get(); waited++) {
        Team.pause(waited);
      }
      team.finishAside();
    }
    assertThat(spoke).isTrue();
  }

  private static void search(
      Effort effort, DoubleSupplier clock, Consumer<String> first, Consumer<String> second) {
    Log log = new Log(first.andThen(second), false, List.of(), new Timeline(clock));
    Deadline deadline = new Deadline(Double.POSITIVE_INFINITY);
    deadline.keepAlive(log);
    deadline.limitWork(effort.meter, 1.5e8);
    Run run = new Run(Solves.settings("gap=0 without=scout"), deadline, effort, log);
    new Pipeline(run, null, null, null)
        .answer(Problems.knapsacks(new Random(1), 150, 15), Conditions.NONE, null);
  }
}
