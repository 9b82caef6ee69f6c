package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.PublicData;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.Variable;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelWriterTest {
  private static final List<String> AWKWARD =
      List.of(
          "",
          "_",
          "a b",
          "a_b",
          "a-b",
          "a\nEnd",
          "1",
          "_1",
          ".5",
          "e1",
          "end",
          "st",
          "subject",
          "to",
          "free",
          "inf",
          "nan",
          "[x]",
          "x:y",
          "\\",
          "$c",
          "*c",
          "obj",
          "RHS",
          "BND",
          "RNG",
          "'MARKER'",
          "S1",
          "set1",
          "ENDATA",
          "naïve",
          "n".repeat(70_000));

  private final List<String> warnings = new ArrayList<>();

  @Property(tries = 300, seed = "1")
  void everyDoubleComesBack(@ForAll long seed, @ForAll ModelFormat format) throws IOException {
    Random random = new Random(seed);
    Model model = new Model().objectiveConstant(number(random));
    for (int j = 0; j < 6; j++) {
      double lower = random.nextInt(4) == 0 ? NEGATIVE_INFINITY : number(random);
      double upper = random.nextInt(4) == 0 ? POSITIVE_INFINITY : number(random);
      model.addContinuous("x" + j, lower, upper).cost(number(random)).integer(random.nextBoolean());
    }
    for (int i = 0; i < 6; i++) {
      double one = number(random);
      double other = number(random);
      Row row = model.addRow("r" + i).between(Math.min(one, other), Math.max(one, other));
      row.term(number(random), model.variable(random.nextInt(6)));
    }
    assertSame(model, rewritten(random.nextBoolean() ? model.maximise() : model, format));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(ModelFormat.class)
  void anyNameIsKeptOrReplacedByANewOne(ModelFormat format) throws IOException {
    Model model = new Model();
    Variable gate = model.addBinary("gate");
    for (String name : AWKWARD) {
      Variable variable = model.addSemiInteger(name, 2, 3 + model.rowCount());
      model.addRow(name).term(1, variable).between(1, 9).onlyIf(gate, 1);
      model.addSos2(variable, gate);
    }
    Model again = rewritten(model, format);
    assertSame(model, again);
    for (String kept : List.of("_", "a_b", "_1", "obj", "RHS", "naïve")) {
      assertThat(again.variable(kept).index()).isEqualTo(model.variable(kept).index());
      assertThat(again.row(kept).index()).isEqualTo(model.row(kept).index());
    }
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("cannot hold"));
  }

  @ParameterizedTest
  @EnumSource(ModelFormat.class)
  void aRowWhoseLimitsCrossStaysInfeasible(ModelFormat format) throws IOException {
    Model model = new Model();
    model.addRow("r").term(1, model.addContinuous("x", 0, 9)).between(5, 2);
    assertThat(new Solver().solve(rewritten(model, format)).status()).isEqualTo(Status.INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"netlib", "miplib3"})
  void publicModelsSurviveBothFormats(String set) throws IOException {
    for (PublicData.Known known : PublicData.set(set)) {
      Model model = known.model();
      assertSame(model, rewritten(rewritten(model, ModelFormat.LP), ModelFormat.MPS));
    }
  }

  private static double number(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(3) - 1;
      case 1 -> (random.nextInt(200) - 100) / 10.0;
      case 2 -> random.nextGaussian();
      default -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(1130) - 1070);
    };
  }

  private Model rewritten(Model model, ModelFormat format) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ModelWriter.write(model, format, text, warnings::add);
    return ModelReader.read(
        new ByteArrayInputStream(text.toByteArray()), "m", Options.defaults(), warning -> {});
  }

  private static void assertSame(Model expected, Model actual) {
    assertThat(ModelData.behind(actual).toConditions())
        .isEqualTo(ModelData.behind(expected).toConditions());
    assertThat(Arrays.deepEquals(numbers(actual), numbers(expected))).isTrue();
  }

  private static Object[] numbers(Model model) {
    Problem p = ModelData.behind(model).toProblem();
    SparseMatrix byRow = p.matrix.transpose();
    double[][] values = {{p.offset}, p.cost, p.lower, p.upper, p.rowLower, p.rowUpper, byRow.value};
    // Adding zero turns −0 into 0.
    Arrays.setAll(values, k -> Arrays.stream(values[k]).map(value -> value + 0.0).toArray());
    return new Object[] {values, p.integer, byRow.start, byRow.index};
  }
}
