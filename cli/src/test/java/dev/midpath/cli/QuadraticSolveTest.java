package dev.midpath.cli;

import static dev.midpath.cli.QuadraticCheckTest.BOWL;
import static dev.midpath.cli.QuadraticCheckTest.DOME;
import static dev.midpath.cli.QuadraticCheckTest.TROUGH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that solve a quadratic model. */
class QuadraticSolveTest extends CommandFixture {
  private static final String SADDLE = "min|[2 x*y]/2|st|x + y = 1|bounds|x free|y free|end";

  @ParameterizedTest
  @CsvSource({
    BOWL + ", optimal",
    DOME + ", optimal",
    BOWL + "far: x + y >= 3|, infeasible",
    TROUGH + ", unbounded_if_feasible"
  })
  void whatSolveWritesPassesTheCheck(String model, String verdict) throws IOException {
    write("m", model + "end");
    assertThat(run("solve @m --solution @s --proof @p")).as(err).isZero();
    String solution = verdict.equals("optimal") ? " @s" : "";
    assertThat(run("check @m" + solution + " --proof @p --json")).as(out + err).isZero();
    assertThat(out).startsWith("{\"verdict\":\"" + verdict + "\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve @m", "solve @m --json", "explain @m --json"})
  void aNonconvexObjectiveIsBadInput(String command) throws IOException {
    write("m", SADDLE);
    assertThat(run(command)).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("Exception");
    assertThat(err.lines()).last().asString().startsWith("midpath: the objective is not convex");
  }

  @Test
  void inABatchItIsThatModelsError() throws IOException {
    BatchFixture batch = new BatchFixture(folder);
    Path saddle = batch.write("saddle.lp", SADDLE.replace('|', '\n'));
    Path bowl = batch.write("bowl.lp", (BOWL + "end").replace('|', '\n'));
    assertThat(batch.batch().code()).isZero();
    assertThat(batch.record(saddle).status()).isEqualTo("error");
    assertThat(batch.record(saddle).line()).contains("not convex").doesNotContain("internal");
    assertThat(batch.record(bowl).fields().number("objective")).isCloseTo(-4, within(1e-6));
  }

  @Test
  void explainShowsTheSolutionInPlaceOfRanges() throws IOException {
    write("m", BOWL + "end");
    assertThat(run("explain @m --json")).isZero();
    assertThat(out).contains("\"solutions\"").doesNotContain("\"costs\"");
    assertThat(err).contains("No ranging");
  }

  @ParameterizedTest
  @CsvSource({"'', false", "gen|x|, true"})
  void theReportHasTheDuals(String integers, boolean fixesThem) throws IOException {
    write("m", BOWL + integers + "end");
    assertThat(run("solve @m --report @r")).isZero();
    String report = Files.readString(file("r"));
    assertThat(report.contains("quadratic program with every integer fixed")).isEqualTo(fixesThem);
    String row = report.lines().filter(line -> line.startsWith("cap")).findFirst().orElseThrow();
    assertThat(Double.parseDouble(row.substring(row.lastIndexOf(' ')))).isCloseTo(-3, within(1e-6));
  }
}
