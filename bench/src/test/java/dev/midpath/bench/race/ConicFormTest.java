package dev.midpath.bench.race;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.Variable;
import dev.midpath.bench.race.ConicForm.Triplets;
import dev.midpath.model.ModelData;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConicFormTest {
  @Test
  void equationsComeFirstAndEachOtherLimitIsARow() {
    Model model = new Model();
    Variable x = model.addContinuous("x", NEGATIVE_INFINITY, 4);
    Variable y = model.addContinuous("y", 2, 2);
    model.addRow("range").term(3, x).term(5, y).between(1, 7);
    model.addQuadraticTerms(new int[] {0, 1}, new int[] {0, 0}, new double[] {1, 6});

    ConicForm form = ConicForm.of(ModelData.behind(model).toProblem());

    assertThat(form.equations()).isEqualTo(1);
    assertThat(form.sides()).containsExactly(2.0, 7.0, -1.0, 4.0);
    assertThat(form.matrix())
        .isEqualTo(
            new Triplets(
                List.of(0, 1, 1, 2, 2, 3),
                List.of(1, 0, 1, 0, 1, 0),
                List.of(1.0, 3.0, 5.0, -3.0, -5.0, 1.0)));
    assertThat(form.hessian())
        .isEqualTo(new Triplets(List.of(0, 0), List.of(0, 1), List.of(2.0, 6.0)));
  }
}
