package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.midpath.cli.BatchFixture.Ran;
import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.ModelRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Timeout(300) // Only so that a signal that is not heard does not hang the build.
class SignalsTest {
  private static final int COLUMNS = 70 + 2 * 8;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void solveWritesItsIncumbent(String signal) throws Exception {
    String model = new BatchFixture(folder).endless("endless.mps").toString();
    Path solution = folder.resolve("best.sol");
    try (Child solve = start(signal, "solve", model, "--json", "--solution=" + solution)) {
      solve.await(() -> solve.err().contains("\n*"));
      solve.signalAll(signal);
      Ran ran = solve.end();
      assertThat(ran.code()).isZero();
      assertInterruptedWith(JsonLine.parse(ran.out()), solution);
    }
  }

  /** A worker tells nobody of its first incumbent, so each try gives it longer to find one. */
  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void aBatchWritesItsIncumbentsAndSolvesThoseModelsAgain(String signal) throws Exception {
    BatchFixture fixture = new BatchFixture(folder);
    Path endless = fixture.endless("endless.mps");
    ModelRecord record = null;
    for (int tries = 0; tries < 2 || record.solution() == null; tries++) {
      Path quick = fixture.staircase("quick" + tries + ".mps", 1, 2);
      try (Child batch = start(signal, fixture.words("--workers=2"))) {
        batch.await(() -> fixture.wholeLines().toString().contains(quick.toString()));
        Thread.sleep(300L << tries);
        batch.signalAll(signal);
        Ran ran = batch.end();
        assertThat(ran.code()).isZero();
        assertThat(ran.err()).contains("Solving 2 models");
        assertThat(ran.out()).contains("1 interrupted", "run the same command");
      }
      record = fixture.record(endless);
    }
    assertInterruptedWith(record.fields(), fixture.out.resolve(record.solution()));
    fixture.assertStaircasesSolved();
  }

  /** A build that runs in the background hands down an ignored SIGINT, which Java then keeps. */
  private Child start(String signal, String... words) throws Exception {
    if (!signal.equals("INT")) {
      return new Child(folder, words);
    }
    String restore = "--default-signal=INT";
    assumeTrue(new ProcessBuilder("env", restore, "true").start().waitFor() == 0);
    return new Child(folder, List.of("env", restore), List.of(), words);
  }

  private static void assertInterruptedWith(JsonLine result, Path solution) throws IOException {
    assertThat(result.text("status")).isEqualTo("interrupted");
    List<String> lines = Files.readAllLines(solution);
    assertThat(lines).hasSize(1 + COLUMNS);
    assertThat(Double.parseDouble(lines.get(0).replace("=obj= ", "")))
        .isEqualTo(result.number("objective"))
        .isPositive();
  }
}
