package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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
  void aPointWithoutALabelGoesByItsNumber() throws IOException {
    assertThat(run("match", file("name,x,y\n,0,0\n4,0,1\n\"b\nc\",9,8\n,9,9\n"))).isZero();
    assertThat(out.toString(UTF_8).lines()).endsWith("Pair        1\t4", "Pair        b c\t#4");
  }

  @Test
  void jsonIsUtf8WhateverTheStreamsEncoding() throws IOException {
    String[] words = {"match", file("name,x,y\nZürich,0,0\n東京,1,1\n"), "--json"};
    Main.run(words, new PrintStream(out, true, ISO_8859_1), new PrintStream(err, true, UTF_8));
    assertThat(out.toString(UTF_8)).contains("\"labels\":[\"Zürich\",\"東京\"]");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theCLocaleKeepsAccents() throws Exception {
    String points = file("name,x,y\nZürich,0,0\nNîmes,1,1\n");
    try (Child match = new Child(folder, List.of("env", "LC_ALL=C"), List.of(), "match", points)) {
      assertThat(match.end().out()).contains("Zürich\tNîmes");
    }
  }

  /** Nothing is ever written to the child's standard input. */
  @Test
  @EnabledOnOs(OS.LINUX)
  @Timeout(300) // Only so that a limit that is not heeded does not hang the build.
  void theLimitHoldsWhileReading() throws Exception {
    try (Child order = new Child(folder, "order", "/dev/stdin", "--json", "--time-limit=0.1")) {
      BatchFixture.Ran ran = order.end();
      assertThat(ran.code()).isZero();
      assertThat(ran.out())
          .contains("\"time_limit\",\"objective\":null,\"bound\":null", "\"order\":[]");
    }
  }

  @Test
  void aFaultInALargeFileIsExplainedToo() throws IOException {
    assertThat(run("match", file("1,2\n".repeat(9999) + "1,?\n"))).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("line 10000: '?' is not a number");
  }

  @Test
  void aLimitStillGivesAMatching() throws IOException {
    assertThat(run("match", file("0,0\n2,0\n-3,0\n3,0\n"), "--json", "--time-limit", "0")).isZero();
    assertThat(out.toString(UTF_8)).contains("\"time_limit\"", "\"pairs\":[[1,3],[2,4]]");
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
