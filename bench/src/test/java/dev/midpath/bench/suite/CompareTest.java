package dev.midpath.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import picocli.CommandLine;

class CompareTest {
  @TempDir Path folder;

  @Test
  void aSuiteSurvivesItsJson() throws IOException {
    Suite suite = suite(score("a", 1.0 / 3, 0.1), score("b", 2, null));
    assertThat(Suite.read(saved("a.json", suite))).isEqualTo(suite);
  }

  @Test
  void anotherVersionIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), "{\"format\": \"midpath-suite/2\"}");
    assertThatThrownBy(() -> Suite.read(file)).hasMessageContaining("not midpath-suite/1");
  }

  @Test
  void onlyDifferencesBeyondBothErrorsAreNamed() throws IOException {
    Suite a =
        suite(
            score("up", 10, 1.0),
            score("down", 16, 1.0),
            score("noisy", 10, 6.0),
            score("gone", 1, 0.1));
    Suite b =
        suite(
            score("up", 20, 1.0),
            score("down", 0.5, 0.1),
            score("noisy", 20, 6.0),
            score("new", 1, 0.1));
    StringWriter out = new StringWriter();
    new CommandLine(new CompareCommand())
        .setOut(new PrintWriter(out))
        .execute(saved("a.json", a).toString(), saved("b.json", b).toString());
    assertThat(out.toString())
        .containsPattern("up .* 2.00  slower")
        .containsPattern("down .* 0.0313  faster")
        .containsPattern("noisy .* 2.00\\R")
        .containsPattern("gone .* only in A")
        .containsPattern("new .* only in B")
        .contains("0.500 (mean of 3)", "1 slower, 1 faster");
  }

  private Path saved(String name, Suite suite) throws IOException {
    Json.write(folder.resolve(name), suite);
    return folder.resolve(name);
  }

  private static Suite suite(Score... scores) throws IOException {
    return new Suite(Suite.FORMAT, Machine.current(), "2026-01-01", false, List.of(scores));
  }

  private static Score score(String name, double time, Double error) {
    return new Score(name, Map.of("model", "flow-4x2"), time, error, "us/op", 0.0);
  }
}
