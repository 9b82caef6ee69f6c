package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private static final String EXAMPLE = "../examples/facility.mps";

  // The example's optimum and that of its relaxation, by HiGHS 1.12.
  private static final double OPTIMUM = 3999.1;
  private static final double RELAXED = 3662.71574;

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void jsonIsOneObjectAndTheSolutionFileAgrees() throws IOException {
    Path solution = folder.resolve("answer.sol");
    assertThat(run("solve", EXAMPLE, "--json", "--solution", solution.toString())).isZero();

    Map<String, String> json = json();
    assertThat(String.join(" ", json.keySet()))
        .isEqualTo(
            "status objective bound gap seconds nodes ipm_iterations simplex_iterations kernels"
                + " factor");
    assertThat(json).containsEntry("status", "optimal");
    assertThat(objective()).isCloseTo(OPTIMUM, within(1e-4 * OPTIMUM));
    List<String> lines = Files.readAllLines(solution);
    assertThat(lines).hasSize(1 + 8 + 8 * 25);
    assertThat(Double.parseDouble(lines.get(0).replace("=obj= ", ""))).isEqualTo(objective());
    assertThat(lines.get(1)).matches("OPEN1 [01]");
    assertThat(err.toString(UTF_8)).isNotEmpty();
  }

  @Test
  void theSummaryIsForPeople() {
    assertThat(run("solve", EXAMPLE, "--relax")).isZero();
    assertThat(out.toString(UTF_8)).containsPattern("Status +optimal\\s+Objective +3662\\.71");
  }

  @Test
  void setReachesTheSolverAndAFlagOverridesIt() throws IOException {
    run("solve", EXAMPLE, "--json", "--set", "relax=on", "--set=time-limit=0", "--time-limit=600");
    assertThat(objective()).isCloseTo(RELAXED, within(1e-3));
  }

  @Test
  void aLimitIsAStatusAndNotAFailure() throws IOException {
    assertThat(run("solve", EXAMPLE, "--json", "--time-limit", "0")).isZero();
    assertThat(json()).containsEntry("status", "time_limit");
  }

  @Test
  void withNoSolutionTheNumbersAreNullAndNoOldSolutionRemains() throws IOException {
    Path model = Files.writeString(folder.resolve("m"), "ROWS\n E r\nRHS\n r 1\nENDATA");
    Path solution = Files.writeString(folder.resolve("old.sol"), "=obj= 1\n");
    assertThat(run("solve", model.toString(), "--json", "--solution=" + solution)).isZero();
    assertThat(json())
        .containsEntry("status", "infeasible")
        .containsEntry("objective", "null")
        .containsEntry("bound", "null")
        .containsEntry("gap", "null");
    assertThat(solution).isEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "'', name a command",
    "frobnicate, frobnicate",
    "solve, MODEL",
    "solve GOOD --no-such-flag, --no-such-flag",
    "solve GOOD --gap, --gap",
    "solve GOOD --gap -1, gap must be",
    "solve GOOD --kernels fast, netlib or jblas",
    "solve GOOD --set gap, NAME=VALUE",
    "solve GOOD --set colour=red, no option 'colour'",
    "solve FOLDER/absent.mps, absent.mps: no such file",
    "solve FOLDER, it is a folder",
    "solve FOLDER/broken.mps --json, broken.mps:2: the row type",
    "solve FOLDER/broken.mps --solution FOLDER/broken.mps, it is the model",
    "solve GOOD --solution FOLDER/absent/answer.sol, cannot write",
    "solve GOOD --solution FOLDER, it is a folder"
  })
  void badInputGetsOneLineAndExitCodeTwo(String words, String message) throws IOException {
    Files.writeString(folder.resolve("broken.mps"), "ROWS\n Q r\nENDATA");
    String[] arguments = words.isEmpty() ? new String[0] : words.split(" ", -1);
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = arguments[k].replace("GOOD", EXAMPLE).replace("FOLDER", folder.toString());
    }
    assertThat(run(arguments)).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).startsWith("midpath: ").contains(message);
    assertThat(out.size()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"--help, solve", "solve --help, --early-branching", "info, Kernels"})
  void helpAndInfoGoToStandardOutput(String words, String expected) {
    assertThat(run(words.split(" ", -1))).isZero();
    assertThat(out.toString(UTF_8)).contains(expected);
  }

  private int run(String... arguments) {
    return Main.run(
        arguments, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
  }

  private double objective() throws IOException {
    return Double.parseDouble(json().get("objective"));
  }

  private Map<String, String> json() throws IOException {
    Map<String, String> fields = new LinkedHashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(out.toByteArray())) {
      assertThat(parser.nextToken()).isEqualTo(JsonToken.START_OBJECT);
      while (parser.nextValue() != JsonToken.END_OBJECT) {
        fields.put(parser.currentName(), parser.getText());
      }
      assertThat(parser.nextToken()).isNull();
    }
    return fields;
  }
}
