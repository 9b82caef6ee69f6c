package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest extends CommandFixture {
  private static final String ERASE = "\r\033[K";

  /** This search has no incumbent at its first node, so its first line is a passing one. */
  private static final String SOLVE = "solve ../examples/ray.mps --search=dkw";

  @Test
  void aPassingLineIsErasedByTheNextAndALastingOneStays() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    List.of("head", "\rone", "\rtwo", "found", "end")
        .forEach(new ProgressDisplay(new PrintStream(screen, true, UTF_8)));
    assertThat(screen.toString(UTF_8).replace(System.lineSeparator(), "|"))
        .isEqualTo("head|one" + ERASE + "two" + ERASE + "found|end|");
  }

  @Test
  void inAFileTheTableHasWholeLinesAndStarsEachIncumbent() {
    assertThat(run(SOLVE)).isZero();
    assertThat(err)
        .doesNotContain("\033")
        .containsOnlyOnce("nodes     open  iterations")
        .containsPattern("(?m)^\\* +\\d+ +\\d+ +\\d+ +4959\\.0+ ");
  }

  @Test
  void atATerminalTheTableIsLiveUnlessTurnedOff() {
    System.setProperty("midpath.terminal", "true");
    try {
      assertThat(run(SOLVE)).isZero();
      assertThat(err).contains("s" + ERASE).endsWith(System.lineSeparator());
      assertThat(out).doesNotContain("\033");
      assertThat(run(SOLVE + " --set live-log=off")).isZero();
      assertThat(err).doesNotContain("\033");
    } finally {
      System.clearProperty("midpath.terminal");
    }
  }
}
