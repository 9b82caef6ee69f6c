package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertCommandTest extends CommandFixture {
  @Test
  void aModelComesBackTheSameByWayOfGzippedLp() throws IOException {
    assertThat(run("convert ../examples/facility.mps @direct.mps")).isZero();
    assertThat(run("convert ../examples/facility.mps @m.LP.gz")).isZero();
    assertThat(Files.readAllBytes(file("m.LP.gz"))).startsWith(0x1f, 0x8b);
    assertThat(run("convert @m.LP.gz @back.mps")).isZero();
    assertThat(file("back.mps")).hasSameTextualContentAs(file("direct.mps"));
  }

  @Test
  void aDashIsStandardInputOrOutput() {
    InputStream before = System.in;
    try {
      System.setIn(new ByteArrayInputStream("ROWS\n L  a row\nENDATA".getBytes(UTF_8)));
      assertThat(run("convert - - --format lp")).isZero();
    } finally {
      System.setIn(before);
    }
    assertThat(out).startsWith("Minimize").contains("a_row:");
    assertThat(err).contains("Warning: ", "'a row' is written as 'a_row'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "max|x|st|x <= 1|end @ mps @ CBC ignores OBJSENSE",
        "min|x + 5|st|x <= 1|end @ mps @ constant 5, which GLPK reads with the opposite sign",
        "min|x + 5|st|x <= 1|end @ lp @ constant 5, which CBC may leave out",
        "ROWS| N a| N b| N c|COLUMNS| x a 1 b 2|ENDATA @ mps @ N row 'b' is not the objective, and is dropped with 1 more",
        "OBJNAME b|ROWS| N a| N b| L r|COLUMNS| x a 1 b 2|ENDATA @ lp @ N row 'a'",
        "min|x|end @ lp @ no rows",
        "min|bounds|3 <= x <= 2|end @ mps @ 'x' has bounds that cross",
        "min|bounds|x <= 2.5|gen|x|end @ mps @ 'x' is integer with a fractional bound",
        "min|bounds|x <= 2|semi|x|end @ mps @ 'x' is semi-continuous",
        "min|sos|S1:: x:1 y:2|end @ mps @ ordered sets",
        "min|st|b = 1 -> x <= 1|bin|b|end @ lp @ CBC misreads",
        "min|st|y + 1e-13 x <= 1|end @ mps @ 'x' has a coefficient below 1e-12",
        "min|st|café <= 1|end @ lp @ not ASCII"
      })
  void whatOtherSolversTakeDifferentlyIsNamed(String text, String format, String warning)
      throws IOException {
    write("m", text);
    assertThat(run("convert @m - --format " + format)).isZero();
    assertThat(err).hasLineCount(1).startsWith("Warning: ").contains(warning);
  }

  @ParameterizedTest
  @CsvSource({"100, lp, 0", "101, lp, 1", "159, mps, 0", "160, mps, 1", "256, mps, 2"})
  void soAreLongNames(int length, String format, int warnings) throws IOException {
    write("m", "min|st|" + "n".repeat(length) + ": x <= 1|end");
    assertThat(run("convert @m - --format " + format)).isZero();
    assertThat(err.lines()).hasSize(warnings).allMatch(line -> line.contains("is longer than"));
  }

  @Test
  void whatEveryReaderAgreesOnGetsNoWarning() throws IOException {
    write("m", "max|x + 1e-13 y|st|1 <= x + y <= 2|gen|x|end");
    assertThat(run("convert @m @out.lp")).isZero();
    assertThat(err).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "convert @m.lp @out.txt, --format",
    "convert @m.lp @m.lp, it is the model",
    "convert @m.lp @out.mps --set max-name-bytes=3, raise the option max-name-bytes",
    "solve @m.lp --set max-model-size=1, raise the option max-model-size"
  })
  void misuseIsNamedAndWritesNothing(String line, String message) throws IOException {
    write("m.lp", "min|long + y|end");
    assertThat(run(line)).isEqualTo(2);
    assertThat(err).hasLineCount(1).contains(message);
    assertThat(folder.toFile().list()).containsExactly("m.lp");
  }
}
