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
