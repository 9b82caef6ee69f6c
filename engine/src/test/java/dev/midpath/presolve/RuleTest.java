package dev.midpath.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.midpath.core.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule alone, on generated LPs where it fires. */
class RuleTest {
  private static final int FIRINGS = 150;
  private static final int MOST_SEEDS = 20 * FIRINGS;

  record Case(String name, boolean onRows, Function<WorkingLp, Rule> rule) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case("empty row", true, EmptyRow::new),
        new Case("singleton row", true, SingletonRow::new),
        new Case("redundant row", true, RedundantRow::new),
        new Case("dominated row", true, DominatedRow::new),
        new Case("forcing row", true, ForcingRow::new),
        new Case("doubleton equation", true, DoubletonEquation::new),
        new Case("slack column", true, SlackColumn::new),
        new Case("parallel rows", true, ParallelRows::new),
        new Case("dependent equations", true, DependentEquations::new),
        new Case("empty column", false, EmptyColumn::new),
        new Case("fixed column", false, FixedColumn::new),
        new Case("dual fixing", false, DualFixing::new),
        new Case("binding row", false, BindingRow::new),
        new Case("free singleton", false, lp -> new ImpliedFreeColumn(lp, 1, 0)),
        new Case("implied free column", false, lp -> new ImpliedFreeColumn(lp, 99, 10)),
        new Case("dominated column", false, DominatedColumn::new),
        new Case("replaceable column", false, ReplaceableColumn::new),
        new Case("parallel columns", false, ParallelColumns::new));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void keepsTheOptimumAndRestoresIt(Case tested) {
    Random random = new Random(1);
    int firings = 0;
    for (int seed = 0; seed < MOST_SEEDS && firings < FIRINGS; seed++) {
      PlantedLp planted = new PlantedLp(seed);
      Reduced reduced = sweep(tested, planted.problem);
      assertThat(reduced.suspectsNoOptimum()).as("suspicion at seed %d", seed).isFalse();
      if (differ(planted.problem, reduced.problem())) {
        firings++;
        RoundTrip trip = new RoundTrip(planted.problem);
        assertThatCode(() -> trip.assertRestores(reduced, planted.optimum, random))
            .as("seed %d", seed)
            .doesNotThrowAnyException();
      }
    }
    assertThat(firings).isEqualTo(FIRINGS);
  }

  private static Reduced sweep(Case tested, Problem problem) {
    WorkingLp lp = new WorkingLp(problem, RoundTrip.TOLERANCE, () -> false, Limits.NONE, null);
    Rule rule = tested.rule().apply(lp);
    boolean[] removed = tested.onRows() ? lp.rowRemoved : lp.columnRemoved;
    rule.prepare();
    for (int index = 0; index < removed.length; index++) {
      if (!removed[index]) {
        rule.apply(index);
      }
    }
    return new Reduced(problem, lp);
  }

  private static boolean differ(Problem before, Problem after) {
    return before.columns() != after.columns()
        || !Arrays.equals(before.rowLower, after.rowLower)
        || !Arrays.equals(before.rowUpper, after.rowUpper);
  }
}
