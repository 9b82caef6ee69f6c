package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final String FACILITY = "../examples/facility.mps";

  /** Its cost of buying, its demand and the upper bound of making are filled in. */
  private static final String PLAN =
      """
      NAME plan
      ROWS
       N cost
       L budget
       G demand
      COLUMNS
       make cost 1 demand 1
       buy cost %s demand 1
       buy budget 2
      RHS
       rhs budget 60 demand %s
      BOUNDS
       UP bounds make %s
      ENDATA
      """;

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void anInfeasibleModelGetsItsSubset() throws IOException {
    String model = file(PLAN.formatted(3, 200, 80));
    assertThat(explain(model))
        .containsIgnoringNewLines(
            "without any one of them:  row budget <= 60.0  row demand >= 200.0"
                + "  variable make <= 80.0");
    assertThat(json(model))
        .containsEntry("/format", "midpath-explain/1")
        .containsEntry("/result/status", "infeasible")
        .containsEntry("/subset/verdict", "irreducible")
        .containsEntry("/subset/members/2/kind", "upper_bound")
        .containsEntry("/subset/members/2/name", "make")
        .containsEntry("/subset/members/2/limit", "80.0");
  }

  @Test
  void softenedRowsAndBoundsGetTheLeastViolationInPlaceOfTheSubset() throws IOException {
    String model = file(PLAN.formatted(3, 200, 80));
    assertThat(explain(model)).contains("--soften");
    assertThat(explain(model, "--soften", "*").replaceAll(" +", " ").lines())
        .contains(
            "The least weighted violation is 90:",
            " row demand >= 200 90",
            " Objective 170",
            " buy 30");
    assertThat(json(model, "--soften", "*", "--soften", "d*m*d=5", "--soften-upper", "make=2.5"))
        .containsEntry("/result/status", "infeasible")
        .containsEntry("/relaxation/status", "optimal")
        .containsEntry("/relaxation/violation", "180.0")
        .containsEntry("/relaxation/violations/0/kind", "row_upper")
        .containsEntry("/relaxation/violations/0/name", "budget")
        .containsEntry("/relaxation/violations/0/amount", "180.0")
        .containsEntry("/relaxation/objective", "440.0")
        .containsEntry("/relaxation/values/buy", "120.0")
        .doesNotContainKey("/subset/verdict");
    assertThat(explain(model, "--soften-upper", "m*")).contains("variable make <=");
    assertThat(explain(model, "--soften-lower", "*", "--soften", "demand=inf")).contains("no plan");
  }

  @Test
  void aPatternMustMatchAndAWeightBePositive() throws IOException {
    String model = file(PLAN.formatted(3, 200, 80));
    assertThat(run(model, "--soften", "demand*d")).isEqualTo(2);
    assertThat(run(model, "--soften-upper", "demand")).isEqualTo(2);
    assertThat(run(model, "--soften", "demand=-1")).isEqualTo(2);
    assertThat(err.toString(UTF_8))
        .hasLineCount(3)
        .contains("no row matches 'demand*d'", "no variable matches", "a positive weight");
  }

  @Test
  void anOptimalLpGetsItsRanges() throws IOException {
    String model = file(PLAN.formatted(3, 100, 80));
    assertThat(explain(model).replaceAll(" +", " ").lines())
        .contains(
            "The data are well scaled.",
            " make 80 -2 1 -inf 3",
            " buy 20 0 3 1 inf",
            " budget <= 40 0 60 40 inf",
            " demand >= 100 3 100 80 110");
    assertThat(json(model))
        .containsEntry("/costs/0/from", "null")
        .containsEntry("/costs/0/to", "3.0")
        .containsEntry("/limits/1/sense", ">=")
        .containsEntry("/limits/1/dual", "3.0")
        .containsEntry("/limits/1/to", "110.0")
        .doesNotContainKey("/solutions/0/objective");
  }

  @Test
  void anUnboundedLpGetsItsDirectionAndBadDataAWarning() throws IOException {
    String model = file(PLAN.formatted("1e12", 100, "1e30").replace("make cost 1", "make cost -1"));
    assertThat(explain(model)).contains("1.0e+12, of variable 'buy'", "for ever in this direction");
    Map<String, String> json = json(model);
    assertThat(json)
        .containsEntry("/warnings/0/kind", "large_cost")
        .doesNotContainKey("/direction/buy");
    assertThat(Double.parseDouble(json.get("/direction/make"))).isPositive();
  }

  @Test
  void aMixedIntegerModelGetsItsPool() throws IOException {
    Map<String, String> json = json(FACILITY, "--pool", "2");
    assertThat(json.get("/solutions/0/objective")).isEqualTo(json.get("/result/objective"));
    assertThat(Double.parseDouble(json.get("/solutions/1/objective")))
        .isGreaterThan(Double.parseDouble(json.get("/solutions/0/objective")));
    assertThat(json).doesNotContainKey("/solutions/2/objective").containsValue("1.0");
    assertThat(explain(FACILITY, "--set", "pool-size=2")).containsPattern("Solution +1 +2\\R");
  }

  @Test
  void badInputGetsOneLineAndExitCodeTwo() {
    assertThat(run(FACILITY, "--pool", "0")).isEqualTo(2);
    assertThat(run(FACILITY, "--pool", "many")).isEqualTo(2);
    assertThat(run(folder.resolve("absent.mps").toString())).isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(3).contains("at least 1", "no such file");
    assertThat(out.size()).isZero();
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("model.mps"), text).toString();
  }

  private int run(String... arguments) {
    out.reset();
    return Main.run(
        Stream.concat(Stream.of("explain"), Stream.of(arguments)).toArray(String[]::new),
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8));
  }

  private String explain(String... arguments) {
    assertThat(run(arguments)).isZero();
    return out.toString(UTF_8);
  }

  /** Each value by its JSON pointer. */
  private Map<String, String> json(String... arguments) throws IOException {
    String text =
        explain(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new));
    assertThat(text).hasLineCount(1);
    Map<String, String> values = new LinkedHashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isScalarValue()) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
    }
    return values;
  }
}
