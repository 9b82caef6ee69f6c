package dev.midpath.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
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
  void scalingGivesTheRatioOfTheSizes() {
    assertThat(
            run("scaling", "facility-5x10", "facility-5x100", "--seconds=0", "--set=presolve=off"))
        .isZero();
    assertThat(out.toString()).contains("nonzeros 9.57, time per iteration ");
  }

  @ParameterizedTest
  @CsvSource({
    "early-branching absent.mps, absent.mps",
    "early-branching facility-3x3 --set speed=high, speed",
    "race cbc absent, absent is not a folder",
    "race cbc . --only afiro, has no model afiro",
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
