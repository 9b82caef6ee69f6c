package dev.midpath.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.bench.model.Models;
import dev.midpath.bench.model.Portfolio;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that need no peer, run as a user would. */
class CommandsTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void earlyBranchingComparesTwoTreesAndLeavesOutAnLp() {
    assertThat(run("early-branching", "facility-6x12", "flow-3x2")).isZero();
    assertThat(out.toString())
        .containsPattern("flow-3x2 .* left out: no tree")
        .containsPattern("iterations per node +0\\.\\d+ \\(mean of 1\\)");
  }

  @Test
  void aSliceOfTheHuntFindsNoWrongAnswer() {
    assertThat(run("hunt", "--models=350")).as(out::toString).isZero();
    assertThat(out.toString())
        .containsPattern("350 models: \\d{3} optimal, \\d{2} infeasible, \\d{2} unbounded")
        .containsPattern("\\d{4} solves agrees");
  }

  @Test
  void aSliceOfTheQuadraticHuntFindsNoWrongAnswer() {
    assertThat(run("hunt", "--quadratic", "--models=200")).as(out::toString).isZero();
    assertThat(out.toString())
        .containsPattern("200 models: \\d{3} optimal, .* \\d{2} nonconvex")
        .containsPattern("\\d{4} solves agrees");
  }

  @Test
  void earlyBranchingTakesAFolderOfMiqps(@TempDir Path folder) throws IOException {
    Model model = Models.load("facility-6x12");
    int[] all = IntStream.range(0, model.variableCount()).toArray();
    model.addQuadraticTerms(all, all, IntStream.of(all).mapToDouble(j -> 1).toArray());
    ModelWriter.write(model, ModelFormat.MPS, folder.resolve("squares.mps"), warning -> {});
    assertThat(run("early-branching", folder.toString())).isZero();
    assertThat(out.toString()).containsPattern("iterations per node +\\S+ \\(mean of 1\\)");
  }

  @Test
  void portfolioSetsASolveBesideAFactorisation() {
    assertThat(run("portfolio", "--assets=30", "--repeats=1")).isZero();
    assertThat(out.toString())
        .containsPattern("30 assets, \\d+ held: OPTIMAL")
        .containsPattern("solve .* [1-9]\\d* iterations.*\\RCholesky .*\\Rratio ");
  }

  @ParameterizedTest
  @CsvSource({"cliffs", "critical-path"})
  void aMeasurementOfLpsRefusesAQuadraticObjective(String command, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("bowl.mps");
    Model model = new Portfolio(3, 1, new Random(1)).toModel();
    ModelWriter.write(model, ModelFormat.MPS, file, warning -> {});
    assertThat(run(command, file.toString())).isEqualTo(2);
    assertThat(err.toString()).contains("quadratic").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({"cliffs", "critical-path"})
  void aMeasurementOfLpsRefusesAFunction(String command, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("disc.mps");
    Model model = new Model();
    model.addRow("disc", model.addContinuous("x", 0, 2).squared().atMost(1));
    ModelWriter.write(model, ModelFormat.MPS, file, warning -> {});
    assertThat(run(command, file.toString())).isEqualTo(2);
    assertThat(err.toString()).contains("nonlinear").hasLineCount(1);
  }

  @Test
  void aSliceOfTheFuzzingFindsNoFault() {
    assertThat(run("fuzz", "--files=10000")).as(out::toString).isZero();
    assertThat(out.toString()).containsPattern("\\d{4} models, \\d{4} refusals, 0 faults");
  }

  @Test
  void everyRestatementOfAnLpHasItsOptimum() {
    assertThat(run("cliffs", "flow-4x2", "facility-6x12", "../examples/ray.mps"))
        .as(out::toString)
        .isZero();
    assertThat(out.toString())
        .containsPattern("flow-4x2( +\\S+ / \\d+ / \\d+){4} +\\S+\\R")
        .containsPattern("dualised: time \\S+ \\(mean of 3\\)")
        .contains("worst ratio");
  }

  @Test
  void readingTimesBothFormats() {
    assertThat(run("reading", "facility-5x10")).isZero();
    assertThat(out.toString().lines())
        .map(line -> line.substring(0, 3))
        .containsExactly("MPS", "LP ");
  }

  @Test
  void dkwSetsThreeOrdersSideBySide() {
    assertThat(run("dkw", "../examples/ray.mps")).isZero();
    assertThat(out.toString()).containsPattern("ray( +\\d+ / +\\d+ / +\\d+){3} +4959\\R");
  }

  @Test
  void additionsAreEachSetBesideThePlainBranchAndCut() {
    assertThat(run("additions", "../examples/ray.mps")).isZero();
    assertThat(out.toString())
        .containsPattern("ray( +\\S+ / \\d+){6}\\R")
        .containsPattern("penalties=fixing: time \\S+ \\(mean of 1\\)");
  }

  @Test
  void eachPartIsLeftOutUnderEachSeed() {
    assertThat(run("parts", "--seeds=1,2", "../examples/ray.mps")).isZero();
    assertThat(out.toString().lines())
        .filteredOn(line -> line.matches("ray( +\\S+ / \\d+){16}"))
        .hasSize(2);
    assertThat(out.toString()).containsPattern("without=cut-trial: time \\S+ \\(mean of 2\\)");
  }

  @Test
  void chosenPartsAloneAreLeftOut() {
    assertThat(run("parts", "--only=scout,probing", "../examples/ray.mps")).isZero();
    assertThat(out.toString())
        .containsPattern("ray( +\\S+ / \\d+){3}\\R")
        .contains("without=scout: time", "without=probing: time");
  }

  @Test
  void nodeSolversShowTheGapThatALimitLeaves() {
    assertThat(run("node-solvers", "--set=node-limit=1", "../examples/facility.mps")).isZero();
    assertThat(out.toString()).containsPattern("facility( +\\S+ / 1, \\d+\\.\\d\\d%){3}\\R");
  }

  @Test
  void treePathFindsNothingToShareInATinySearch() {
    assertThat(run("tree-path", "--teams=4", "--set=without=scout", "../examples/facility.mps"))
        .isZero();
    assertThat(out.toString()).containsPattern("facility( +1.00 / \\d+){2} *\\R");
  }

  @Test
  void zabinyakoCountsFromBothBases() {
    assertThat(run("zabinyako", "../examples/ray.mps")).isZero();
    assertThat(out.toString().lines())
        .filteredOn(line -> line.matches("ray( +\\d+){8} +\\S+ +4959 +optimal"))
        .hasSize(2);
  }

  @Test
  void rayGivesSevenRulesAndTimesEachOtherModel() {
    assertThat(run("ray", "../examples/ray.mps", "facility-6x12")).isZero();
    assertThat(out.toString())
        .contains("found 4961 in cube 3")
        .containsPattern("facility-6x12 +centre +\\d")
        .doesNotContain("DISAGREE");
    assertThat(out.toString().lines())
        .filteredOn(line -> line.matches("[a-z-]+( +\\d+){4}"))
        .hasSize(7);
  }

  @Test
  void mitchellRunsThreeLoopsToOneOptimum() {
    assertThat(run("mitchell", "../examples/sectors.csv")).isZero();
    assertThat(out.toString().lines())
        .filteredOn(line -> line.matches("sectors.csv +(warm|cold|simplex) .* 411 +optimal"))
        .hasSize(3);
  }

  @Test
  void projectiveFindsOneOptimumByEveryMethodWithNoPivots() {
    assertThat(run("projective", "--sizes", "20", "--seeds", "1", "--clusters", "4")).isZero();
    List<String> rows =
        out.toString().lines().filter(line -> line.startsWith("transport")).toList();
    assertThat(rows).hasSize(8);
    assertThat(
            rows.stream()
                .map(row -> row.replaceAll(".* 0.00 +\\S+ +(\\d+) +optimal", "$1"))
                .distinct())
        .hasSize(1);
    assertThat(out.toString()).contains("Phase I for");
  }

  @Test
  void transportFindsTheSameOptimumBothWays() {
    assertThat(run("transport", "40", "--plane")).isZero();
    assertThat(out.toString())
        .containsPattern("generation .* (\\d+) +optimal\\Rall +1600 .* \\1 +optimal");
  }

  @Test
  void scalingGivesTheRatioOfTheSizes() {
    assertThat(
            run("scaling", "facility-5x10", "facility-5x100", "--seconds=0", "--set=presolve=off"))
        .isZero();
    assertThat(out.toString()).contains("nonzeros 9.57, time per iteration ");
  }

  @Test
  void criticalPathFindsNothingToShareInATinyModel() {
    assertThat(run("critical-path", "facility-5x10", "--set=presolve=off")).isZero();
    assertThat(out.toString()).containsPattern("iteration +\\S+ +1.00 +1.00 +1.00\\Rmeasured");
  }

  @Test
  void resolveComparesWarmSolvesWithCold() {
    assertThat(run("resolve", "flow-4x2", "--changes=3")).isZero();
    assertThat(out.toString()).contains("first re-solve", "3 changes, of which");
  }

  @Test
  void footprintHasALineForEachSize() {
    assertThat(run("footprint", "1000", "2000")).isZero();
    assertThat(out.toString()).hasLineCount(3).containsPattern("(?m)^2000 ");
  }

  @ParameterizedTest
  @CsvSource({"handle, INTERRUPTED", "interrupt, INTERRUPTED", "limit, TIME_LIMIT"})
  void cancelStopsASearchByEachMeans(String means, String status) {
    assertThat(run("cancel", "cover-1000x5000", "0.01", "--by", means)).isZero();
    assertThat(out.toString()).contains(status);
  }

  @ParameterizedTest
  @CsvSource({
    "early-branching absent.mps, absent.mps",
    "early-branching facility-3x3 --set speed=high, speed",
    "resolve facility-3x3, no LP",
    "cliffs flow-3x2 --decades -1, from 0 to 10",
    "hunt --shape diagonal, needs --quadratic",
    "portfolio --assets 0, must be from 1",
    "race clarabel ../examples, --mode warm",
    "footprint 5, do not fill one row",
    "cancel flow-3x2 search+1 --by limit, cannot wait",
    "race cbc absent, absent is not a folder",
    "race cbc . --only afiro, has no model afiro",
    "batch cbc absent, absent is not a folder",
    "throughput absent.mps, cannot find absent.mps",
    "throughput pom.xml --copies 0, at least 1",
    "cholmod ., has no *.mps",
    "suite Absent, no benchmark matches",
    "compare pom.xml pom.xml, pom.xml"
  })
  void badInputGetsOneLine(String words, String complaint) {
    assertThat(run(words.split(" "))).isEqualTo(2);
    assertThat(err.toString()).contains(complaint).hasLineCount(1);
  }

  private int run(String... words) {
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(words);
  }
}
