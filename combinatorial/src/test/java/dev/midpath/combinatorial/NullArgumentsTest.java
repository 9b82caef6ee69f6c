package dev.midpath.combinatorial;

import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.midpath.Cancellation;
import dev.midpath.Solver;
import java.util.List;
import java.util.function.BiConsumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class NullArgumentsTest {
  private final double[] ones = {1, 1};
  private final Costs costs = (one, other) -> 1;

  @Test
  void aProblemNamesItsMissingData() {
    assertNamed(() -> new LinearOrdering(null), "weights");
    assertNamed(() -> new PerfectMatching(2, null), "costs");
    assertNamed(() -> new Transportation(null, ones, costs), "supplies");
    assertNamed(() -> new Transportation(ones, null, costs), "demands");
    assertNamed(() -> new Transportation(ones, ones, null), "costs");
    assertNamed(() -> PointSet.of(null, ones), "x");
    assertNamed(() -> PointSet.of(ones, null), "y");
  }

  @Test
  void aMissingRowOfWeightsIsAnElement() {
    assertThatNullPointerException()
        .isThrownBy(() -> new LinearOrdering(new double[][] {ones, null}))
        .withMessage("an element of 'weights' is null");
  }

  @Test
  void aReaderNamesItsText() {
    assertNamed(() -> PointSet.parse(null), "text");
    assertNamed(() -> WeightMatrix.parse(null), "text");
  }

  @Test
  void everySolveNamesItsSolverAndItsCancellation() {
    List<BiConsumer<Solver, Cancellation>> solves =
        List.of(
            new LinearOrdering(new double[][] {ones, ones})::solve,
            new PerfectMatching(2, costs)::solve,
            new Transportation(ones, ones, costs)::solve);
    for (BiConsumer<Solver, Cancellation> solve : solves) {
      assertNamed(() -> solve.accept(null, new Cancellation()), "solver");
      assertNamed(() -> solve.accept(new Solver(), null), "cancellation");
    }
  }

  private static void assertNamed(ThrowingCallable call, String argument) {
    assertThatNullPointerException()
        .isThrownBy(call)
        .withMessage("the argument '" + argument + "' is null");
  }
}
