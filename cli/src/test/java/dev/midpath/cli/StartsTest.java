package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solutions and bases, written by one solve and read by the next. */
class StartsTest extends CommandFixture {
  private static final String SOLVE = "solve ../examples/facility.mps --json";
  private static final String SMALL = "max|3 x + 2 y|st|sum: x + y <= 4.5|half: 2 x <= 5|end";

  @Test
  void aWrittenSolutionIsTheNextSearchsFirstIncumbent() {
    assertThat(run(SOLVE + " --gap 0 --solution @best")).isZero();
    assertThat(run(SOLVE + " --start @best")).isZero();
    assertThat(firstIncumbent()).contains("3999.1", "the start");
  }

  @Test
  void aPartialStartIsCompleted() throws IOException {
    run(SOLVE + " --gap 0 --solution @best");
    List<String> lines = Files.readAllLines(file("best"));
    Files.write(file("part"), lines.stream().filter(line -> line.startsWith("OPEN")).toList());
    assertThat(run(SOLVE + " --start @part")).isZero();
    assertThat(firstIncumbent()).contains("3999.1", "the start");
  }

  @Test
  void aStartThatCannotBeCompletedOnlyWarns() throws IOException {
    write("m", "min|x + y|st|x + y >= 1|bin|x y|end");
    write("s", "x 0|y 0");
    assertThat(run("solve @m --start @s --json")).isZero();
    assertThat(err).contains("Warning: the start could not be completed");
    assertThat(out).contains("\"objective\":1.0");
  }

  @Test
  void anOptimalBasisLeavesNoPivotToMake() {
    assertThat(run(SOLVE + " --relax --basis @b")).isZero();
    assertThat(out).doesNotContain("\"simplex_iterations\":0,");
    assertThat(run(SOLVE + " --relax --start-basis @b")).isZero();
    assertThat(out).contains("\"optimal\"", "3662.715", "\"simplex_iterations\":0,");
  }

  @ParameterizedTest
  @CsvSource({"NAME|ENDATA", "XU y half|UL x|ENDATA", "* note| xl x sum 2.5|LL y|ENDATA"})
  void aPoorOrSingularBasisStillLeadsToTheOptimum(String basis) throws IOException {
    write("m", SMALL);
    write("b", basis);
    assertThat(run("solve @m --json --start-basis @b")).as(err).isZero();
    assertThat(out).contains("\"objective\":11.5");
  }

  @ParameterizedTest
  @CsvSource({
    "--start, x 1|w 2, f:2: the model has nothing named 'w'",
    "--start, x, f:1: expected a name and a value",
    "--start-basis, XU x sum, truncated",
    "--start-basis, XU x cap|ENDATA, f:1: expected a variable and a row",
    "--start-basis, XU x sum|XU y sum|ENDATA, f:2: 'sum' is given twice"
  })
  void aBadStartIsRefused(String flag, String text, String message) throws IOException {
    write("m", SMALL);
    write("f", text);
    assertThat(run("solve @m " + flag + " @f")).isEqualTo(2);
    assertThat(err).hasLineCount(1).contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "check @m @f, =obj= 11.5|x 2.5|y 2|",
    "check @m --proof @f, =format= 1|=proof= duals|sum 2|half 0.5|",
    "solve @m --start-basis @f, NAME| XU x half| XU y sum|ENDATA|",
    "solve @m --options @f, format = 1|gap = 0.1 # quick|lp = \"simplex\"|"
  })
  void aDamagedFileIsReadOrRefusedInOneLine(String line, String sample) throws IOException {
    write("m", SMALL);
    Random random = new Random(1);
    String alphabet = sample + "#*,;e-\t\0é";
    for (int trial = 0; trial < 150; trial++) {
      StringBuilder text = new StringBuilder(sample);
      int at = random.nextInt(sample.length());
      int from = random.nextInt(alphabet.length() - 1);
      text.replace(at, at + random.nextInt(4), alphabet.substring(from, from + random.nextInt(3)));
      write("f", text.toString());
      int code = run(line);
      assertThat(code).as(text + err).isIn(0, 2, 3);
      assertThat(code != 2 || err.lines().count() == 1).as(err).isTrue();
    }
  }

  private String firstIncumbent() {
    return err.lines().filter(line -> line.startsWith("*")).findFirst().orElse(err);
  }
}
