package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each model is shown as the writer gives it back, on one line. A bar stands for a line end. */
class LpRulesTest extends ReaderFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "MAXIMUM|2e1x+3ex-.5y+2 e1|END @ Maximize obj: + 20 x + 3 ex - 0.5 y + 2 e1 Subject To End",
        "min 1 + x + x - - 2|s.t.|end @ obj: + 2 x + 3 Subject To",
        "min|such   that|x - 3 + x =< 4|end @ R1: + 2 x <= 7",
        "min|st|R2: x => 1|x == 2|end @ R2: + x >= 1 R2_: + x = 2",
        "min|st|1st: x > 1 b: x < 2|end @ _1st: + x >= 1 b: + x <= 2",
        "min|st|a: 9 >= x + 1 >= 2|end @ a: + x >= 1 \\ The upper side of the same row: a_upper: + x <= 8",
        "min|st|2 <= x + y|3 >= y|end @ R1: + x + y >= 2 R2: + y <= 3",
        "min|st|a: 2 <= 3|x|end @ a: + 3 x >= 2",
        "min|x|st|a: 0 >= 5|b: <= -1|end @ a: + 0 x >= 5 b: + 0 x <= -1",
        "min|st|a: -inf <= x <= 1e20|end @ a: + x >= -1e30",
        "min|st|a: x <-5|end @ a: + x <= -5",
        "min|st|user cuts|a: x >= 1|lazy constraints|b: x >= 2|end @ a: + x >= 1 b: + x >= 2",
        "min|st|b = 0 -> x <= 4|bin|b|end @ R1: b = 0 -> + x <= 4 Binaries b",
        "min|bounds|x Free|x <= 3|5 >= y >= -infinity|z = 2|end @ -inf <= x <= 3 -inf <= y <= 5 z = 2",
        "min|binary|x y|bounds|x = 1|y <= 7|end @ Bounds x = 1 Generals x Binaries y",
        "min|gen|x|semis|x|gen|end @ Generals x Semi-continuous x",
        "min|sos|s2::|a: 3|b:-1 c:2|t: S1 :: a b|end @ S2:: b:1 c:2 a:3 set2: S1:: a:1 b:2",
        "min|x +|end|st|end: 2|bin >= 1|end @ + x + _end Subject To _end: + 2 _bin >= 1",
        "min|bin + gen|st|bin >= 1|bounds|gen free|end @ R1: + _bin >= 1 Bounds _gen free",
        "min|gen + end|gen| gen| end|end @ Generals _gen _end",
        "`  min|  x + 5|  st|  x >= 1|  end` @ + x + 5 Subject To R1",
        "min|x + 2| bin|st|end|anything goes @ + x + 2 _bin Subject To",
        "min|st|x >= 1|\\ The upper side of the same row:|2 x <= 4|end @ R2: + 2 x <= 4"
      })
  void isRead(String text, String expected) throws IOException {
    assertThat(shown(read(bytes(text)))).contains(expected);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "min|st|a: x >= 1|a: x >= 2|end @ a#2: + x >= 2 @ repeated",
        "min|3\u00A0x + y|end @ + y Subject @ typographic",
        "min|x\u2212y + z|end @ + z Subject @ typographic",
        "min|bounds|x <= -2|end @ 0 <= x <= -2 @ negative upper",
        "\\ by MPModelProtoExporter|min|bounds|x <= 2|end @ 0 <= x <= 2 @ OR-Tools",
        "min|x|\\* constant term = 5 *\\|end @ obj: + x Subject @ GLPK"
      })
  void isReadWithAWarning(String text, String expected, String warning) throws IOException {
    assertThat(shown(read(bytes(text)))).contains(expected);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "\\ only a comment @ 1 @ no model",
        "end @ 1 @ no model",
        "max: 3x; @ 1 @ lp_solve",
        "/* objective */|min: ; @ 1 @ lp_solve",
        "min|x|st|x >= 1 @ 4 @ truncated",
        "min|x y|end @ 2 @ expected a sign",
        "min|1,5x|end @ 2 @ '1,5x' is not a number",
        "min|nan x|end @ 2 @ not a number",
        "min|inf x|end @ 2 @ infinite",
        "min|1e308 x + 1e308 x|end @ 2 @ infinite",
        "min|2 * x|end @ 2 @ write 2 x",
        "min|[ x ^ 2 ] / 2|end @ 2 @ quadratic",
        "min|x|end|QUADOBJ @ 4 @ quadratic",
        "min multi-objectives|end @ 1 @ multiple objectives",
        "min|x|max|x|end @ 3 @ multiple objectives",
        "min|x|General Constraints|end @ 3 @ general constraints",
        "min|st|x <= 2 y|- z >= 1|end @ 3 @ one number",
        "min|st|x <= 2f|end @ 3 @ one number",
        "min|st|1 <= x >= 0|end @ 3 @ two-sided",
        "min|st|b = 1 <-> x <= 1|end @ 3 @ <->",
        "min|st|b = 2 -> x <= 1|end @ 3 @ condition",
        "min|st|b = 1 -> x <= 1|end @ 3 @ not binary",
        "min|bounds|2 x <= 4|end @ 3 @ a bound such as",
        "min|bin|x|sos|S2:: x:1 y:1|end @ 5 @ SOS2",
        "min|x + bin|gen|x|bin|end @ 5 @ may be the variable",
        "min|x + end|gen|end|x|end @ 4 @ may be a variable",
        "min|x + 2|bin|st|end @ 4 @ straight after"
      })
  void isRefused(String text, long line, String reason) {
    ModelFormatException refusal = refusal(bytes(text));
    assertThat(refusal.reason()).contains(reason);
    assertThat(refusal.line()).isEqualTo(line);
  }

  @Test
  void namesRunToADelimiter() throws IOException {
    Model model = read(bytes("min|x[1,2]+x(a_1)-x#0+~r_1+inflow+nano+café|end"));
    for (String name : "x[1,2] x(a_1) x#0 ~r_1 inflow nano café".split(" ", -1)) {
      assertThat(Math.abs(model.variable(name).cost())).isEqualTo(1);
    }
  }

  @Test
  void aLineMayBeLongWithoutASpace() throws IOException {
    assertThat(problem("min|" + "+x".repeat(200_000) + "|end").cost).containsExactly(200_000);
  }

  private static String shown(Model model) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ModelWriter.write(model, ModelFormat.LP, text, warning -> {});
    return text.toString(UTF_8).replaceAll("\\s+", " ");
  }
}
