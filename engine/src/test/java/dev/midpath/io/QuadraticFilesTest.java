package dev.midpath.io;

import static dev.midpath.oracle.Hessians.dense;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.PublicData;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraticFilesTest extends ReaderFixture {
  private static final String START =
      "ROWS| N cost| N spare| L cap|COLUMNS| x cost 1 cap 1| y cap 1| z cap 1|";
  private static final double[][] Q = {{2, 1, 0}, {1, 4, -3}, {0, -3, 0}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "QUADOBJ| x x 2| x y 1| y y 4| y z -3",
        "quadobj| x x 2| y x 1| y y 4| z y -3",
        "QUADOBJ| z y -3| x x 2| y y 4| x y 1| z z 0",
        "QUADOBJ|x x 2 y 1 $ two pairs|y y 4 $ one|QUADOBJ| y z -3",
        "QSECTION cost| x x 2| x y 1| y y 4| y z -3|QSECTION spare| x z 9",
        "QMATRIX| x x 2| x y 1| y x 1| y y 4| y z -3| z y -3",
        "QMATRIX| z y -3| y x 1| y y 4| x z 0| y z -3| x y 1| x x 2|BOUNDS| UP b x 1",
        "ENDATA|a remark|NAME again|QUADOBJ| x x 2| x y 1| y y 4| y z -3"
      })
  void everyMpsFormGivesTheSameMatrix(String sections) throws IOException {
    assertThat(dense(problem(START + sections + "|ENDATA"))).isEqualTo(Q);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + [ 2 x ^ 2 + 2 x * y + 4 y ^ 2 - 6 y * z ] / 2 + 5",
        "obj:[2x^2+2x*y+4y^2-6y*z]/2+x+5",
        "5 + x + [|+2 x ^2|+ x * y|+ y * x + 4 y * y|-6 z|*|y|]|/|2",
        "x - [ - 2 x^2 - 2 x*y ]/2 + 5 + [ ] / 2 + [ 4 y^2 - 6 y * z]/ 2.0"
      })
  void everyLpFormGivesTheSameMatrix(String objective) throws IOException {
    Problem problem = problem("min|" + objective + "|st|x + y + z <= 1|end");
    assertThat(dense(problem)).isEqualTo(Q);
    assertThat(problem.cost).containsExactly(1, 0, 0);
    assertThat(problem.offset).isEqualTo(5);
    assertThat(problem.rows()).isEqualTo(1);
  }

  @Test
  void aNameKeepsItsOwnBracketsAndMayBeSpeltLikeAKeyword() throws IOException {
    Model model = read(bytes("max [ -2 x[1]^2 + 2|bin * x[a-b]]/2 st x[1] <= 1|end"));
    assertThat(model.variable(1).name()).isEqualTo("bin");
    assertThat(model.variable(2).name()).isEqualTo("x[a-b]");
    assertThat(dense(model)).isEqualTo(new double[][] {{2, 0, 0}, {0, 0, -1}, {0, -1, 0}});
  }

  @Test
  void fixedFormAllowsSpacesAndBlankNames() throws IOException {
    String text =
        "ROWS| N  cost|COLUMNS|    a 1       cost      1|    a 2       cost      1|QUADOBJ|"
            + "    a 1       a 1       2|              a 2       1|ENDATA";
    assertThat(dense(problem(text))).isEqualTo(new double[][] {{2, 1}, {1, 0}});
  }

  @Test
  void aColumnMayAppearOnlyInQuadraticTerms() throws IOException {
    assertThat(problem(START + "QUADOBJ| w w 2|ENDATA").hessian.diagonal(3)).isEqualTo(2);
    assertThat(warnings).singleElement().asString().contains("'w' appears only in quadratic");
  }

  @Test
  void aSetMayShareItsNameWithARowOrColumn() throws IOException {
    Problem problem =
        problem(
            "ROWS| N 0| E 1| E 2|COLUMNS| 1 1 1| 2 2 1|RHS| 1 2 7|RANGES| 2 1 3|"
                + "BOUNDS| FR 1 2| UP 1 1 4|QUADOBJ| 1 2 1|ENDATA");
    assertThat(problem.rowUpper).containsExactly(3, 7);
    assertThat(problem.lower).containsExactly(0, Double.NEGATIVE_INFINITY);
    assertThat(problem.upper).containsExactly(4, Double.POSITIVE_INFINITY);
    assertThat(dense(problem)).isEqualTo(new double[][] {{0, 1}, {1, 0}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "QUADOBJ| x y 1| y x 1;11;both triangles belong in QMATRIX",
        "QUADOBJ| y y 1| x x 1| y z 0| y y 1;13;given twice",
        "QMATRIX| y x 1| x y 1| y x 1;12;given twice",
        "QMATRIX| x y 1;11;not symmetric: its entry for 'x' and 'y'",
        "QMATRIX| z y 1;11;not symmetric: its entry for 'y' and 'z'",
        "QMATRIX| x y 1| y x 2;12;not symmetric",
        "QMATRIX| x x 1|QUADOBJ| y y 1;12;both a QMATRIX",
        "QUADOBJ| x x 1e999;10;infinite",
        "QUADOBJ| x x nan;10;not a number",
        "QUADOBJ| x 1;10;two column names",
        "QSECTION nowhere| x x 1;9;not declared",
        "ENDATA|ROWS| N c|QUADOBJ| x x 1;12;second model"
      })
  void aBrokenMpsFileGetsItsLineAndCause(String sections, long line, String cause) {
    ModelFormatException refusal = refusal(bytes(START + sections + "|ENDATA"));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal.line()).isEqualTo(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[ x ^ 2 ]|st;2;need '/ 2'",
        "[ x ^ 2 ] / 4;2;expected 2 after",
        "[ x ^ 3 ] / 2;2;expected 2 as the power",
        "[ x * y * z ] / 2;2;a sign or ']'",
        "[ x ^ 2 + y ] / 2;2;expected '^ 2' or '*'",
        "[ x ^ 2 + 3 ] / 2;2;the variable of a quadratic term",
        "[ 2 * x ^ 2 ] / 2;2;takes no '*'",
        "[ x ^ 2|st;3;a sign or ']'",
        "3 [ x ^ 2 ] / 2;2;expected a sign",
        "x * y;2;must stand in [ ]",
        "[ 1e308 x ^ 2 + 1e308 x ^ 2 ] / 2;2;infinite"
      })
  void aBrokenLpFileGetsItsLineAndCause(String text, long line, String cause) {
    ModelFormatException refusal = refusal(bytes("min|" + text + "|end"));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal.line()).isEqualTo(line);
  }

  @ParameterizedTest
  @EnumSource(ModelFormat.class)
  void aWrittenModelComesBackWithTheSameDoublesAndOrder(ModelFormat format) throws IOException {
    Random random = new Random(1);
    double[] odd = {0.1, -1, 1, 1e-310, Double.MIN_VALUE, 1.5e308, Math.PI};
    for (int trial = 0; trial < 50; trial++) {
      Model model = random.nextBoolean() ? new Model() : new Model().maximise();
      for (int j = 0; j < 6; j++) {
        model.addContinuous("x[" + j + "]", 0, 1);
        for (int i = 0; i <= j; i++) {
          if (random.nextInt(5) == 0) {
            ModelData.behind(model).quadratic.add(i, j, odd[random.nextInt(odd.length)]);
          }
        }
      }
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      ModelWriter.write(model, format, text, warnings::add);
      assertThat(dense(read(text.toByteArray()))).isEqualTo(dense(model));
    }
  }

  @ParameterizedTest
  @EnumSource(ModelFormat.class)
  void quadraticTermsCountTowardTheSizeLimit(ModelFormat format) {
    String text =
        format == ModelFormat.LP
            ? "min|[ x^2 + x*y + y^2 + y*z + z^2 + x*z ]/2|end"
            : START + "QMATRIX| x y 1| y x 1|ENDATA";
    Options options = Options.defaults().set("max-model-size", "8");
    assertThatExceptionOfType(ModelFormatException.class)
        .isThrownBy(
            () ->
                ModelReader.read(
                    new ByteArrayInputStream(bytes(text)), "m", options, warnings::add))
        .withMessageContaining("max-model-size");
  }

  @ParameterizedTest
  @ValueSource(strings = {"qp", "miqp"})
  void everyPublicModelIsReadWithItsQuadraticTerms(String set) {
    assertThat(PublicData.set(set)).isNotEmpty().allMatch(known -> known.problem().isQuadratic());
  }
}
