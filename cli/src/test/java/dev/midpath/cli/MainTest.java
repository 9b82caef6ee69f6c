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
import java.nio.charset.Charset;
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

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "UTF-16LE, \uFEFF", "UTF-16BE, \uFEFF", "UTF-16LE, ''"})
  void anOptionsFileReachesTheSolverAndSetOverridesIt(Charset charset, String mark)
      throws IOException {
    String text = "# Quick look\r\nformat = \"1\"\r\n\r\n relax\ton  # no tree\r\ntime-limit=0";
    Path file = Files.writeString(folder.resolve("options"), mark + text, charset);
    run("solve", EXAMPLE, "--json", "--set=time-limit=600", "--options", file.toString());
    assertThat(objective()).isCloseTo(RELAXED, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "timelimit = 5 | the nearest is 'time-limit'",
        "search = zabinjako | the nearest is 'zabinyako'",
        "cutoff = 1,5 | without commas",
        "trace | expected NAME = VALUE",
        "trace = | expected NAME = VALUE",
        "gap = 0.2 | already set to '0.1'",
        "format = 2 | of format 1"
      })
  void aBadLineInAnOptionsFileIsNamed(String line, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("options"), "gap = 0.1\n\n" + line);
    assertThat(run("solve", EXAMPLE, "--options", file.toString())).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains(file + ":3: ", message);
  }

  /** Maximises 3x + 2y with x + y <= 4.5 and 2x <= 5, where x is an integer. */
  @ParameterizedTest
  @CsvSource({
    "relax=on, half upper 5 -inf 5 0.5, x 2.5 0 9 3 0 integer, y 2 0 inf 2 0",
    "relax=off, half 4 -inf 5 0, x 2 0 9 3 1 integer, y 2.5 0 inf 2 0"
  })
  void theReportGivesValuesLimitsAndDuals(String option, String row, String x, String y)
      throws IOException {
    String text =
        """
        OBJSENSE MAX
        ROWS
         N gain
         L sum
         L half
        COLUMNS
         x gain 3 sum 1
         x half 2
         y gain 2 sum 1
        RHS
         rhs sum 4.5 half 5
        BOUNDS
         UI bound x 9
        ENDATA
        """;
    Path model = Files.writeString(folder.resolve("m.mps"), text);
    Path report = folder.resolve("report");
    assertThat(run("solve", model.toString(), "--set", option, "--report=" + report)).isZero();
    assertThat(Files.readAllLines(report))
        .map(line -> line.replaceAll(" +", " "))
        .contains("Status optimal", "sum upper 4.5 -inf 4.5 2", row, x, y);
  }

  @Test
  void aReportWithoutASolutionSaysSo() throws IOException {
    Path report = folder.resolve("report");
    assertThat(run("solve", EXAMPLE, "--time-limit=0", "--report=" + report)).isZero();
    assertThat(Files.readString(report)).contains("time_limit", "There is no solution.");
  }

  @Test
  void theTraceNamesTheModelsColumns() {
    assertThat(run("solve", "../examples/ray.mps", "--trace", "--search=dkw")).isZero();
    assertThat(err.toString(UTF_8)).containsPattern("node 3 .* X[123] [<>]= .* split on X[123] = ");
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
    "solve GOOD --options FOLDER/absent, absent: no such file",
    "solve GOOD --report FOLDER/absent/report, cannot write",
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
  @CsvSource({
    "--help, solve",
    "solve --help, --early-branching",
    "info, Kernels",
    "--version, midpath ",
    "completion, --start-basis"
  })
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
