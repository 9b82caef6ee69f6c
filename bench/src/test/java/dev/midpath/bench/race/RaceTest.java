package dev.midpath.bench.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.bench.support.Json;
import dev.midpath.bench.support.Machine;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "optimal, 100, optimal, 100.00001, 0, false",
    "optimal, 100, optimal, 100.005, 0, true",
    "optimal, 100, optimal, 100.005, 1e-4, false",
    "optimal, 100, infeasible, , 0, true",
    "time_limit, 120, optimal, 100, 0, false",
    "time_limit, 120, infeasible, , 0, true",
    "unbounded, , infeasible, , 0, true",
    "unbounded, , infeasible_or_unbounded, , 0, false",
    "optimal, 100, infeasible_or_unbounded, , 0, true"
  })
  void contradictionsAreFoundFromEitherSide(
      String status,
      Double objective,
      String otherStatus,
      Double otherObjective,
      double gap,
      boolean expected) {
    Attempt one = new Attempt(status, objective, 1, 0, 0, 0);
    Attempt other = new Attempt(otherStatus, otherObjective, 1, 0, 0, 0);
    assertThat(one.contradicts(other, gap)).isEqualTo(expected);
    assertThat(other.contradicts(one, gap)).isEqualTo(expected);
  }

  @Test
  void aKnownAnswerCatchesTwoSolversThatAgree() throws IOException {
    Files.writeString(
        folder.resolve("solutions.csv"), "name,status,objective\na,optimal,6\nb,infeasible,\n");
    Heat heat = Heat.judged("a", optimal(7, 1), optimal(7, 1), KnownAnswers.in(folder).get("a"), 0);
    assertThat(heat.disagreements()).hasSize(2);
  }

  @Test
  void aKnownAnswerTellsWhichSideIsRight() {
    Heat heat = Heat.judged("a", optimal(6, 1), optimal(7, 1), optimal(6, 0), 0);
    assertThat(heat.midpathIsRight()).isTrue();
    assertThat(heat.peerIsRight()).isFalse();
  }

  @Test
  void anOptimumWithoutAKnownValueIsJudgedByItsStatus() {
    Attempt known = Attempt.bare("optimal", 0);
    assertThat(Heat.judged("a", optimal(6, 1), optimal(7, 1), known, 0).comparable()).isTrue();
    assertThat(
            Heat.judged("a", optimal(6, 1), Attempt.bare("infeasible", 1), known, 0).peerIsRight())
        .isFalse();
  }

  @Test
  void theMeansLeaveOutUnsolvedAndDisputedModels() throws IOException {
    StringWriter text = new StringWriter();
    Race race = race();
    Scoreboard scoreboard = new Scoreboard(new PrintWriter(text), race, List.of());
    race.heats().forEach(scoreboard::add);
    scoreboard.summarise();
    assertThat(text.toString())
        .contains("Solved of 4: Midpath 3, peer 4", "disagreement: 1")
        .containsPattern("disputed .* DISAGREE")
        .containsPattern("time +2.00 \\(mean of 2\\)");
  }

  @Test
  void aRaceSurvivesItsJson() throws IOException {
    Path file = folder.resolve("race.json");
    Json.write(file, race());
    assertThat(Race.read(file)).isEqualTo(race());
  }

  @Test
  void cbcLogsAreRead() {
    assertThat(CbcLog.parse("Optimal objective -4.5e+02 - 5 iterations time 0.002", 1))
        .isEqualTo(new Attempt("optimal", -450.0, 1, 0, 5, 0));
    String tree =
        "Result - Stopped on time limit\n\nObjective value:   3.0\nEnumerated nodes:  7\nTotal iterations:  9\n";
    assertThat(CbcLog.parse(tree, 1)).isEqualTo(new Attempt("time_limit", 3.0, 1, 7, 9, 0));
    assertThat(CbcLog.parse("** Current model not valid", 1).status()).isEqualTo("error");
  }

  private static Race race() throws IOException {
    List<Heat> heats =
        List.of(
            Heat.judged("won", optimal(1, 1), optimal(1, 2), null, 0),
            Heat.judged("lost", optimal(1, 8), optimal(1, 1), null, 0),
            Heat.judged("unsolved", Attempt.bare("time_limit", 10), optimal(1, 1), null, 0),
            Heat.judged("disputed", optimal(1, 1), optimal(2, 9), null, 0));
    Terms terms = new Terms(Timing.WARM, 10, 1e-4, false, null);
    return new Race(
        Race.FORMAT, Machine.current(), "set", "Peer", terms, Map.of("lp", "ipm"), Map.of(), heats);
  }

  private static Attempt optimal(double objective, double seconds) {
    return new Attempt("optimal", objective, seconds, 0, 3, 4);
  }
}
