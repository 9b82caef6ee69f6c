package dev.midpath.io;

import static dev.midpath.Expression.sum;
import static dev.midpath.oracle.Bodies.activities;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.midpath.Formula;
import dev.midpath.Model;
import dev.midpath.Variable;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraticRowsTest extends ReaderFixture {
  private static final String MPS = "ROWS| N obj| L c|COLUMNS| x c 1| y obj 1|RHS| r c 9|";
  private static final String LP = "min|0 x + y|st|";

  /** Each states x + x² + 4xy + 3y² ≤ 9. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        MPS + "QCMATRIX c| x x 1| x y 2| y x 2| y y 3|ENDATA",
        MPS + "QSECTION c| y y 3| y x 2| x x 1|ENDATA",
        LP + "c: x + [ x ^ 2 + 4 x * y + 3 y ^ 2 ] <= 9|end",
        LP + "c: [x^2+x*y] + x - [ -3 y*x - 3 y*y ] + 1 <= 10|end",
        LP + "9 >= [ x ^ 2 + 4 x * y + 3 y ^ 2 ]| + x|end"
      })
  void aRowIsNotHalved(String text) throws IOException {
    Problem problem = problem(text);
    assertThat(activities(problem, 2, 5)).containsExactly(2 + 4 + 40 + 75);
    assertThat(problem.rowUpper).containsExactly(9);
    assertThat(problem.isQuadratic()).isFalse();
    assertThat(warnings).hasSize(text.contains("QSECTION") ? 1 : 0);
  }

  @Test
  void aBracketAloneIsNoNumber() throws IOException {
    Problem problem = problem(LP + "[ x ^ 2 ] >= 1|4 >= [ y ^ 2 ]|1 <= [ x * y ] <= 2|x >= 3|end");
    assertThat(activities(problem, 2, 5)).containsExactly(4, 25, 10, 2);
    assertThat(problem.rowLower).containsExactly(1, Double.NEGATIVE_INFINITY, 1, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        MPS + "QCMATRIX c| x y 1|ENDATA;11;the QCMATRIX of row 'c' is not symmetric",
        MPS + "QCMATRIX c| x x 1| x x 1|ENDATA;11;given twice",
        MPS + "QSECTION c| x y 1| y x 1|ENDATA;11;both triangles belong in QCMATRIX",
        MPS + "QSECTION c| x x 1|QCMATRIX c| y y 1|ENDATA;12;both a QCMATRIX",
        MPS + "QSECTION c| x y 1e308|ENDATA;10;infinite",
        MPS + "QCMATRIX obj| x x 1|ENDATA;9;must name a constraint",
        MPS + "BOUNDS| BV b y|INDICATORS| IF c y 1|QCMATRIX c| x x 1|ENDATA;12;must be linear",
        LP + "c: y = 1 -> [ x ^ 2 ] <= 1|bin|y|end;4;row 'c' has an indicator",
        LP + "c: [ x ^ 2 ] / 2 <= 1|end;4;take no '/ 2'",
        LP + "c: [ 1e308 x * y + 1e308 y * x ] <= 1|end;4;infinite"
      })
  void aBrokenRowGetsItsLineAndCause(String text, long line, String cause) {
    ModelFormatException refusal = refusal(bytes(text));
    assertThat(refusal.reason()).contains(cause);
    assertThat(refusal.line()).isEqualTo(line);
  }

  @ParameterizedTest
  @EnumSource(ModelFormat.class)
  void aWriterMultipliesOutAndRefusesOtherFunctions(ModelFormat format) throws IOException {
    Model model = new Model();
    Variable x = model.addContinuous("x", 0, 9);
    Variable y = model.addContinuous("y", 0, 9);
    Variable z = model.addContinuous("z", 0, 9);
    model.addRow("ring", sum(y).minus(z).plus(3).squared().plus(x).atMost(20)).atLeast(10);
    Path file = folder.resolve("written");
    ModelWriter.write(model, format, file, warnings::add);
    Problem again = ModelData.behind(ModelReader.read(file)).toProblem();
    assertThat(activities(again, 1, 7, 2)).containsExactly(64 + 1 - 9);
    assertThat(again.rowLower).containsExactly(1);
    assertThat(again.rowUpper).containsExactly(11);
    assertThat(model.row("ring").upper()).isEqualTo(20);

    String written = Files.readString(file);
    model.addRow("curve", Formula.exp(x).atMost(2));
    assertThatIOException()
        .isThrownBy(() -> ModelWriter.write(model, format, file, warnings::add))
        .withMessage(format + " cannot hold row 'curve', which is not linear or quadratic");
    assertThat(file).hasContent(written);
  }
}
