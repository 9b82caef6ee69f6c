package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        "min|st|a: x <= 9|Lazy Constraints 2|x + y <= 4|end @ R2: + x + y <= 4",
        "min|st|lazy constraints 3 \\ late| b: x <= 4|user cuts 1|2 y <= 5|end @ b: + x <= 4 R2: + 2 y <= 5",
        "min|st|lazy constraints 2 x <= 4|end @ R1: + 2 x <= 4",
        "min|st|lazy constraints|2|x <= 4|end @ R1: + 2 x <= 4",
        "min|bounds|0 <= x <= 4 -1 <= y <= 6 z free w >= 2|end @ 0 <= x <= 4 -1 <= y <= 6 z free w >= 2",
        "min|bounds| 1 <= x| <= 3 2 <= y| <= 5 bin <= 7|end @ 1 <= x <= 3 2 <= y <= 5 0 <= _bin <= 7",
        "min|bounds|x >= 2 x free|bin free|end @ Bounds x free _bin free End",
        "min 2 x + 3 y subject to x + y >= 2|end @ + 2 x + 3 y Subject To R1: + x + y >= 2",
        "min x st c: x >= 1 bounds x <= 4 gen x bin y end @ c: + x >= 1 Bounds 0 <= x <= 4 Generals x Binaries y",
        "min x st -x >= -1 end @ obj: + x Subject To R1: - x >= -1",
        "min x| st -x >= -1|end @ obj: + x Subject To R1: - x >= -1",
        "min x + 5 such that x >= 1 lazy constraints 2|x <= 3 end @ + x + 5 Subject To R1: + x >= 1 R2: + x <= 3",
        "min 2 st + gen st c: bin + 3 end >= 1 end @ + 2 _st + _gen Subject To c: + _bin + 3 _end >= 1",
        "min|st|2 <= 3 bin|bounds|1 <= gen|end @ R1: + 3 _bin >= 2 Bounds _gen >= 1",
        "min|x + bin|st|c:|bin|>= 1|gen| x bin|end @ c: + _bin >= 1 Generals x _bin",
        "min x sos S1:: x:1 y:2 end @ S1:: x:1 y:2 End",
        "min|st|c(a_1: x >= 1|sos|S1:: y(:1 x:2|end @ c(a_1: + x >= 1 SOS set1: S1:: y(:1 x:2",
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
        "min|bounds|x <= 3| x Free|end @ -inf <= x <= 3 @ CBC",
        "min|bounds|x <= -3| x Free|end @ -inf <= x <= -3 @ CBC",
        "min|x + y|gen| x bin y|end @ Generals x Binaries y @ keyword",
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
        "min|[ x ^ 2 ]|end @ 2 @ quadratic",
        "min|x|end|QUADOBJ @ 4 @ quadratic",
        "min multi-objectives|end @ 1 @ multiple objectives",
        "min|x|max|x|end @ 3 @ multiple objectives",
        "min|x|General Constraints|end @ 3 @ general constraints",
        "min|st|x <= 2 y|- z >= 1|end @ 3 @ one number",
        "min|bin|st|x <= 2 y|end @ 3 @ straight after",
        "min|x + bin|st|x <= 2 bin|end @ 4 @ one number",
        "min|x + end|st|x <= 2 end|end @ 4 @ may be a variable",
        "min|st|x <= 2 st|y <= 1|end @ 3 @ one number",
        "min x + 2 st c: x >= 1 end @ 1 @ expected a sign",
        "min|st|lazy constraints 4|x <= 1|end @ 3 @ 1, 2 or 3",
        "min|ship[New-York City]|end @ 2 @ does not close",
        "min|st|x(a+y >= 1|end @ 3 @ does not close",
        "min|x[1]^2|end @ 2 @ quadratic",
        "min|bounds|x <= 2y <= 3|end @ 3 @ after the bound",
        "min|bounds|x <= 2 y|end @ 4 @ a bound such as",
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

  @ParameterizedTest
  @ValueSource(strings = {"ship[New-York,Boston]", "t[08:30]", "f(a+b)", "x[a[1]-1,<=5]", "s{a*b}"})
  void anOperatorInsideBracketsIsPartOfTheName(String name) throws IOException {
    String text = "min|2@-y|st|@:@+y>=1|bounds|@<=4|gen|@|sos|S1:: @:1 y:2|end";
    Model model = read(bytes(text.replace("@", name)));
    assertThat(model.variableCount()).isEqualTo(2);
    assertThat(model.variable(name).cost()).isEqualTo(2);
    assertThat(model.variable(name).upper()).isEqualTo(4);
    assertThat(model.variable(name).isInteger()).isTrue();
    assertThat(model.row(name).lower()).isEqualTo(1);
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
