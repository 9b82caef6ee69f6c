package dev.midpath.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Conditions;
import dev.midpath.core.Conditions.Indicator;
import dev.midpath.core.Conditions.OrderedSet;
import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MpsConditionsTest extends ReaderFixture {
  private static final String HEAD = "ROWS| N cost| L cap|COLUMNS| x cap 1| y cap 1| S1 cap 1|";

  @ParameterizedTest
  @ValueSource(
      strings = {
        " S2 SOS curve 1| x 3| y 1| S1 2",
        " S2| x:3| y:1| S1:2",
        " S2 s| s x 3| s y 1| s S1 2",
        "S2| y| S1:1| x",
        " S2 SOS s:1| s x:3| s y:1 $ remark| S1 2"
      })
  void everySpellingOfASetGivesItsMembersByWeight(String records) throws IOException {
    assertThat(conditions("SOS|" + records).sets())
        .containsExactly(new OrderedSet(2, List.of(1, 2, 0)));
  }

  @Test
  void tiedWeightsAreRefusedOnlyWhereOrderMatters() throws IOException {
    assertThat(conditions("SOS| S1 a| x 1| y 1| S1 b| y 1| S1 1").sets()).hasSize(2);
    assertThat(refusal(bytes(HEAD + "SOS| S2 a| x 1| y 1|ENDATA"))).hasMessageContaining("SOS2");
  }

  @Test
  void semiContinuousBoundsGiveTheUpperOneOrNone() throws IOException {
    String bounds = "BOUNDS| LO b x 2| SC b x 5| SI b y";
    assertThat(conditions(bounds).semiContinuous()).containsExactly(0, 1);
    Problem problem = problem(HEAD + bounds + "|ENDATA");
    assertThat(problem.lower).startsWith(2, 0);
    assertThat(problem.upper).startsWith(5, Double.POSITIVE_INFINITY);
    assertThat(problem.integer).startsWith(false, true);
  }

  @Test
  void anIndicatorMayPrecedeTheBoundThatMakesItBinary() throws IOException {
    assertThat(conditions("INDICATORS| IF cap y 0|BOUNDS| BV b y").indicators())
        .containsExactly(new Indicator(0, 1, false));
  }

  private Conditions conditions(String sections) throws IOException {
    return ModelData.behind(read(bytes(HEAD + sections + "|ENDATA"))).toConditions();
  }
}
