package dev.midpath.io;

import static dev.midpath.oracle.Bodies.activities;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.core.Conditions.OrderedSet;
import dev.midpath.core.Functions;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NlRulesTest extends ReaderFixture {
  /** Every segment that is read or skipped, with comments as AMPL writes them. */
  private static final String FULL =
      "g3 1 1 0\t# problem full| 5 3 2 1 1\t# vars| 2 1| 0 0| 2 3 1| 0 0 0 1| 1 0 0 1 0| 4 2| 0 0"
          + "| 1 1 0 0 0|S0 1 priority|1 7|S4 1 scale|0 0.5|V5 1 0\t#e|0 2|o44\t#exp|v1"
          + "|V6 0 1|o2|v5|v5|C0|o54|3|v6|n4|v1|C1|o43|v5|C2|n0|O0 1|o0|o39|v2|n3|O1 0|v0"
          + "|d1|0 1|x2|0 1|1 0.5|r|0 5 9|4 2|3|b|1 4|2 -1|0 0 8|3|0 0 1|k4|1|2|2|3"
          + "|J0 2|0 0|1 2|J2 2|3 1|4 -1|G0 1|3 6|G1 1|0 9|";

  @Test
  void readsEverySegment() throws IOException {
    Problem problem = problem(FULL);
    assertThat(problem.lower).containsExactly(NEGATIVE_INFINITY, -1, 0, NEGATIVE_INFINITY, 0);
    assertThat(problem.upper).containsExactly(4, POSITIVE_INFINITY, 8, POSITIVE_INFINITY, 1);
    assertThat(problem.integer).containsExactly(false, true, false, false, true);
    assertThat(problem.rowLower).containsExactly(1, 2, NEGATIVE_INFINITY);
    assertThat(problem.rowUpper).containsExactly(5, 2, POSITIVE_INFINITY);
    double[] x = {1, 2, 4, 7, 1};
    double e = 2 + Math.exp(2);
    assertThat(activities(problem, x))
        .containsExactly(new double[] {e * e + 6, Math.log(e), 6}, within(1e-12));
    assertThat(problem.objective(x)).isEqualTo(-(2 + 3 + 42));
    assertThat(warnings).singleElement().asString().endsWith("2 objectives; the first is used");
  }

  @ParameterizedTest
  @CsvSource({
    "o0|v0|v1, 7",
    "o1|v0|v1, 1",
    "o2|v0|v1, 12",
    "o3|v1|v0, 0.75",
    "o3|v1|n2, 1.5",
    "o3|v0|o3|v1|n6, 8",
    "o5|v0|v1, 64",
    "o76|v0|n1.5, 8",
    "o77|o1|v0|s1, 9",
    "o78|l2|v1, 8",
    "o16|o2|v0|v1, -12",
    "o39|v0, 2",
    "o42|o2|n25|v0, 2",
    "o43|o44|v1, 3",
    "o54|0, 0",
    "o54|3|v0|o2|o0|v0|v1|n2|o1|n0|v1, 15"
  })
  void evaluatesEachOperator(String expression, double value) throws IOException {
    assertThat(problem(objective(2, expression)).objective(new double[] {4, 3}))
        .isCloseTo(value, within(1e-12));
  }

  @Test
  void givesLinearAndQuadraticModelsNoFunction() throws IOException {
    assertThat(problem(objective(2, "o2|n3|o0|v0|n1")).isLinear()).isTrue();
    Problem square = problem(objective(2, "o5|o54|3|v0|o2|n-2|v1|n1|n2"));
    assertThat(square.functions).isSameAs(Functions.NONE);
    assertThat(square.hessian.diagonal).containsExactly(2, 8);
    assertThat(square.hessian.below.value).containsExactly(-4);
    assertThat(square.cost).containsExactly(2, -4);
    assertThat(square.offset).isEqualTo(1);
  }

  @Test
  void leavesAHugeSquareAFunction() throws IOException {
    Problem problem = problem(objective(2000, "o77|o54|2000" + each(2000, "|v%s")));
    assertThat(problem.isQuadratic()).isFalse();
    assertThat(problem.functions.parts).hasSize(1);
  }

  @Test
  void flattensLongChainsAndRefusesDeepNesting() throws IOException {
    int n = 100_000;
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    String fromLeft = "o0|".repeat(n) + "n0" + each(n, "|v%s");
    assertThat(problem(objective(n, fromLeft)).cost).isEqualTo(ones);
    assertThat(problem(objective(n, each(n, "o1|v%s|o16|") + "n0")).cost).isEqualTo(ones);
    assertThat(problem(objective(n, each(n, "o2|v%s|o16|") + "n3")).objective(ones)).isEqualTo(3);
    assertThat(refusal(bytes(objective(1, "o44|".repeat(n) + "v0"))).reason())
        .isEqualTo("a function is nested more than 200 deep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "o43|v5; o15|v5; 30; the operator 'abs' (o15) is not supported",
        "o43|v5; o41|v5; 30; 'sin'",
        "o43|v5; o35|v5; 30; 'if'",
        "o43|v5; o11|v5; 30; 'min'",
        "o43|v5; o75|v5; 30; '!alldiff'",
        "o43|v5; o99|v5; 30; unknown operator o99",
        "o43|v5; f0 1|v5; 30; external functions",
        "o43|v5; o43|v7; 31; v7 is neither",
        "o43|v5; o43|n0; 31; no finite value",
        "n4; n1,5; 27; expected a number, not '1,5'",
        "n4; n1e999; 27; infinite",
        "n4; n4 5; 27; expected the end of the line",
        "C2; C1; 32; given twice",
        "C2; C3; 32; outside the header's 3 rows",
        "V6; V5; 19; exists already",
        "1 7|S4; 5 7|S4; 12; outside the header's 5 variables",
        "S0 1 priority; F0 1 -1 gamma; 11; external function 'gamma'",
        "S0 1 priority; L0; 11; logical constraints",
        "S0 1 priority; Q; 11; unknown segment 'Q'",
        "4 2|3|b; 5 1 2|3|b; 48; complementarity",
        "5 3 2 1 1; 5 3 2 1 1 1; 2; logical constraints",
        "1 0 0 1 0; 1 0 0 2 0; 7; do not add up",
        "5 3 2 1 1; 2000000000 3 2 1 1; 15; exists already"
      })
  void refusesWithLineAndCause(String old, String changed, int line, String cause) {
    ModelFormatException refusal = refusal(bytes(FULL.replace(old, changed)));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal.line()).isEqualTo(line);
  }

  @Test
  void takesPrioritiesAlwaysAndTheStartIfAsked() throws IOException {
    Path file = Files.write(folder.resolve("m"), bytes(FULL));
    Model plain = ModelReader.read(file);
    assertThat(plain.variables())
        .extracting(each -> each.priority())
        .containsExactly(0, 7, 0, 0, 0);
    assertThat(ModelData.behind(plain).start).isEmpty();
    Model started = ModelReader.read(file, Options.defaults().set("file-start", "on"), w -> {});
    assertThat(ModelData.behind(started).start).isEqualTo(Map.of(0, 1.0, 1, 0.5));
  }

  @Test
  void ordersEachSetByItsWeights() throws IOException {
    String suffixes = "|S0 6 sosno|0 -2|1 7|2 -2.0|3 -2|4 7|5 0|S4 3 ref|0 1.5|1 2|3 -1";
    assertThat(ModelData.behind(read(bytes(objective(6, "n0" + suffixes)))).sets)
        .containsExactly(new OrderedSet(2, List.of(3, 2, 0)), new OrderedSet(1, List.of(4, 1)));
    assertThat(refusal(bytes(objective(2, "n0|S0 2 sosno|0 -1|1 -1"))).reason())
        .isEqualTo("two members of an SOS2 have the weight 0.0");
  }

  @Test
  void takesNoSetsFromRowsOrFromAmplsOwnMarks() throws IOException {
    String suffixes = "|S1 2 sosno|0 1|1 1|S0 2 sos|0 4|1 4";
    assertThat(ModelData.behind(read(bytes(objective(2, "n0" + suffixes)))).sets).isEmpty();
    assertThat(warnings).singleElement().asString().contains("the suffix 'sos' is skipped");
  }

  @Test
  void refusesAFileCutAtAnyLine() {
    for (int end = FULL.indexOf('|'); end < FULL.length() - 1; end = FULL.indexOf('|', end + 1)) {
      assertThat(refusal(bytes(FULL.substring(0, end))).reason()).endsWith("may be truncated");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void readsBinaryInEitherByteOrder(int arithmetic) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(400);
    file.order(arithmetic == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    file.put(bytes("b3 1 1 0|1 1 0|1 0|0 0|1 0 0|0 0 " + arithmetic + " 1|0 0 0 1 0|1 0|0 0"));
    file.put(bytes("\r|0 0 0 0 0\r|S")).putInt(0).putInt(1).putInt(2).put(bytes("ab"));
    file.putInt(0).putInt(10).put(bytes("C")).putInt(0).put(bytes("o")).putInt(5);
    file.put(bytes("v")).putInt(0).put(bytes("s")).putShort((short) -2);
    file.put(bytes("r1")).putDouble(13).put(bytes("b0")).putDouble(1).putDouble(10.5);
    file.put(bytes("k")).putInt(0).put(bytes("J")).putInt(0).putInt(1).putInt(0).putDouble(3);
    Problem problem =
        ModelData.behind(read(Arrays.copyOf(file.array(), file.position()))).toProblem();
    assertThat(activities(problem, 2)).containsExactly(6.25);
    assertThat(problem.rowUpper).containsExactly(13);
    assertThat(problem.upper).containsExactly(10.5);
    assertThat(problem.integer).containsExactly(true);
    assertThat(refusal(Arrays.copyOf(file.array(), file.position() - 1)).reason())
        .startsWith("at byte " + (file.position() - 1) + ", the file ends");
  }

  @Test
  void takesNamesFromTheFilesBesideIt() throws IOException {
    Path file = folder.resolve("plant.nl.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(bytes(FULL));
    }
    Model plain = ModelReader.read(file);
    assertThat(plain.variable(4).name() + plain.row(0).name()).isEqualTo("x4c0");

    Files.writeString(
        folder.resolve("plant.col"), "a\r\nb\r\nc\r\nd\r\nship['New York']\r\n", UTF_8);
    Files.write(folder.resolve("plant.row"), bytes("p|q|r|cost|risk|"));
    Model named = ModelReader.read(file);
    assertThat(named.variable(4).name() + named.row(2).name()).isEqualTo("ship['New York']r");
    assertThat(named.objectiveName()).isEqualTo("cost");
    assertThatThrownBy(
            () -> ModelReader.read(file, Options.defaults().set("max-name-bytes", "9"), w -> {}))
        .hasMessageContaining("plant.col:5: the name");

    Files.write(folder.resolve("plant.col"), bytes("a|b|"));
    Files.write(folder.resolve("plant.row"), bytes("p|p|r|"));
    assertThat(ModelReader.read(file, warnings::add).variable(0).name()).isEqualTo("x0");
    assertThat(String.join("|", warnings))
        .contains("plant.col are not used: it has too few", "'p' is there twice");
  }

  @Test
  void countsOperandsTowardTheModelsSize() throws IOException {
    Path file = Files.write(folder.resolve("m"), bytes(objective(1, "o16|".repeat(50) + "v0")));
    assertThatThrownBy(
            () -> ModelReader.read(file, Options.defaults().set("max-model-size", "40"), w -> {}))
        .hasMessageEndingWith("raise the option max-model-size");
  }

  @Test
  void takesNoStartsOfALargeModelForPadding() throws IOException {
    int n = 100_000;
    String text = objective(n, "n0|x" + n + each(n, "|%s 0.123456789"));
    Options tight =
        Options.defaults().set("max-padding-megabytes", "1").set("max-model-size", "100000");
    Path file = Files.write(folder.resolve("m"), bytes(text));
    assertThat(ModelReader.read(file, tight, w -> {}).variableCount()).isEqualTo(n);
  }

  private static String objective(int columns, String expression) {
    return "g|%s 0 1|0 1|0 0|0 0 0|0 0|0 0 0 0 0|0 0|0 0|0 0 0 0 0|O0 0|%s|b%s"
        .formatted(columns, expression, "|3".repeat(columns));
  }

  private static String each(int count, String pattern) {
    return IntStream.range(0, count)
        .mapToObj(j -> pattern.replace("%s", Integer.toString(j)))
        .collect(Collectors.joining());
  }
}
