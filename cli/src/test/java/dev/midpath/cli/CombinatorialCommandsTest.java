package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CombinatorialCommandsTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  /** The cycle 1, 2, 3 is broken at its lightest arc, from 1 to 2. */
  @Test
  void orderAddsTheItemsToTheResult() throws IOException {
    assertThat(run("order", file("A TITLE\n3\n9 1 0\n0 9 5\n4 0 9\n"), "--json")).isZero();
    assertThat(out.toString(UTF_8).strip())
        .startsWith("{\"status\":\"optimal\",\"objective\":9.0,\"bound\":9.0,")
        .endsWith(",\"order\":[2,3,1]}");
  }

  @Test
  void theSummaryNamesItemsByTheirLabels() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("wide.csv"), ";Öl;Stahl\r\nÖl;;1,5\r\nStahl;2,5;\r\n", UTF_16);
    assertThat(run("order", file.toString())).isZero();
    assertThat(out.toString(UTF_8)).containsPattern("Objective +2.5(?s).*Item +Stahl\\s+Item +Öl");
  }

  @Test
  void matchAddsThePairsAndTheLabels() throws IOException {
    assertThat(run("match", file("name,x,y\na,0,0\nb,9,9\nc,0,1.5\nd,9,9\n"), "--json")).isZero();
    assertThat(out.toString(UTF_8).strip())
        .startsWith("{\"status\":\"optimal\",\"objective\":1.5,")
        .endsWith(",\"pairs\":[[1,3],[2,4]],\"labels\":[\"a\",\"b\",\"c\",\"d\"]}");
  }

  @Test
  void aLimitStillGivesAMatching() throws IOException {
    assertThat(run("match", file("0,0\n2,0\n-3,0\n3,0\n"), "--json", "--time-limit", "0")).isZero();
    assertThat(out.toString(UTF_8)).contains("\"time_limit\"", "\"pairs\":[[1,2],[3,4]]");
  }

  @ParameterizedTest
  @CsvSource({
    "match, 0 0/1 1/2 2, --json, 'needs an even number of points, and there are 3'",
    "order, 2/1 2 3, --json, 'line 1: 2 items need 4 weights'",
    "order, 1/1, --relax, cannot relax"
  })
  void badInputGetsOneLine(String command, String text, String flag, String complaint)
      throws IOException {
    assertThat(run(command, file(text.replace('/', '\n')), flag)).isEqualTo(2);
    assertThat(out.size()).isZero();
    assertThat(err.toString(UTF_8)).contains(complaint).hasLineCount(1);
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text).toString();
  }

  private int run(String... arguments) {
    return Main.run(
        arguments, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
  }
}
