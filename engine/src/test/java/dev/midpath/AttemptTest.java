package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttemptTest {
  private static final Options NO_TIME = Options.defaults().timeLimit(Duration.ZERO);

  private final Cancellation cancellation = new Cancellation();

  /** With an upper limit of 1 the variables so far cannot meet the row. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 100})
  void aPricerThatGivesUpProvesNothing(double upper) {
    Model model = new Model();
    model.addRow("need").atLeast(10).term(1, model.addContinuous("dear", 0, upper).cost(9));
    Attempt attempt = new Solver(Options.defaults().set("lp", "simplex")).begin(cancellation);

    Result result =
        attempt.solve(model, Callbacks.none().withPricer(prices -> cancellation.cancel()));

    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.bound()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void aStopBeforeTheSolveKeepsWhatTheCallerHas() {
    List<Double> heard = new ArrayList<>();
    Solver solver =
        new Solver(NO_TIME).withIncumbentListener(found -> heard.add(found.objective()));

    Result result = solver.begin(cancellation).result(true, 8, 10);

    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.objective()).isEqualTo(8);
    assertThat(result.bound()).isEqualTo(10);
    assertThat(heard).containsExactly(8.0);
  }

  @Test
  void aStoppedSolveKeepsItsValuesAndGainsTheBound() {
    Model model = new Model().maximise();
    Variable x = model.addInteger("x", 0, 5).cost(2).start(3);
    Attempt attempt = new Solver(NO_TIME).begin(cancellation);
    attempt.solve(model, Callbacks.none().withCuts(point -> List.of()));

    Result result = attempt.result(true, 6, 10);

    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.value(x)).isEqualTo(3);
    assertThat(result.bound()).isEqualTo(10);
  }

  @Test
  void theCutoffHoldsForTheCallersSolution() {
    Attempt attempt = new Solver(Options.defaults().set("cutoff", "5")).begin(cancellation);
    assertThatThrownBy(() -> attempt.result(false, 6, 1)).isInstanceOf(IllegalStateException.class);
    attempt.ranOutOfMemory();

    assertThat(attempt.result(false, 6, 1)).hasToString("MEMORY_LIMIT");
    assertThat(attempt.result(false, 5, 1)).hasToString("MEMORY_LIMIT, objective 5.0");
  }
}
