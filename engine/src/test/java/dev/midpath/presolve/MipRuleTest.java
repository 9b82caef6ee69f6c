package dev.midpath.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.midpath.core.Problem;
import dev.midpath.presolve.ReducedMip.Verdict;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule alone, on generated mixed-integer problems where it fires. */
class MipRuleTest {
  private static final int FIRINGS = 40;
  private static final int MOST_SEEDS = 200 * FIRINGS;

  record Case(String name, BiConsumer<WorkingLp, Deductions> reduction) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        onRows("singleton row", SingletonRow::new),
        onRows("forcing row", ForcingRow::new),
        onRows("doubleton equation", DoubletonEquation::new),
        onRows("slack column", SlackColumn::new),
        onRows("dominated row", DominatedRow::new),
        onRows("common divisor", CommonDivisor::new),
        onRows("congruence", Congruence::new),
        onRows("coefficient tightening", CoefficientTightening::new),
        onRows("integer bounds", BoundTightening::new),
        onRows("all bounds", MipRuleTest::allBounds),
        onColumns("dual fixing", DualFixing::new),
        onColumns("dual bounds", DualBoundTightening::new),
        onColumns("binding row", BindingRow::new),
        onColumns("implied free column", lp -> new ImpliedFreeColumn(lp, 99, 10)),
        onColumns("dominated column", DominatedColumn::new),
        onColumns("dominated unit column", DominatedUnitColumn::new),
        onColumns("parallel columns", ParallelColumns::new),
        onColumns("integer by equation", lp -> new ImpliedInteger(lp, false)),
        onColumns("integer by optimality", lp -> new ImpliedInteger(lp, true)),
        new Case("clique merging", (lp, known) -> sweep(lp, new CliqueMerging(lp, known), true)),
        onRows("cancellation", EntryCancellation::new),
        new Case("enumeration", MipRuleTest::enumerate),
        new Case("probing", MipRuleTest::probe));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void keepsTheOptimumAndRestoresEveryPoint(Case tested) {
    int firings = 0;
    for (int seed = 0; seed < MOST_SEEDS && firings < FIRINGS; seed++) {
      Problem problem = StructuredMip.of(seed);
      WorkingLp lp = new WorkingLp(problem, 1e-6, () -> false, Limits.NONE, null);
      Deductions deductions = new Deductions(lp);
      long before = lp.changes;
      tested.reduction.accept(lp, deductions);
      if (lp.changes > before || lp.refuted) {
        firings++;
        Verdict verdict = lp.refuted ? Verdict.INFEASIBLE : Verdict.REDUCED;
        ReducedMip reduced = new ReducedMip(problem, lp, deductions, verdict);
        assertThatCode(() -> new Enumeration(problem).assertMatchedBy(reduced))
            .as("seed %d", seed)
            .doesNotThrowAnyException();
      }
    }
    assertThat(firings).isEqualTo(FIRINGS);
  }

  private static Case onRows(String name, Function<WorkingLp, Rule> rule) {
    return new Case(name, (lp, known) -> sweep(lp, rule.apply(lp), true));
  }

  private static Case onColumns(String name, Function<WorkingLp, Rule> rule) {
    return new Case(name, (lp, known) -> sweep(lp, rule.apply(lp), false));
  }

  private static Rule allBounds(WorkingLp lp) {
    BoundTightening rule = new BoundTightening(lp);
    rule.includeContinuous();
    return rule;
  }

  private static void probe(WorkingLp lp, Deductions deductions) {
    ProbingDomain ground = new ProbingDomain(lp);
    Probe probe = new Probe(lp, deductions, ground);
    sweep(lp, probe, false);
    ground.aggregate(probe);
  }

  /** What mere propagation finds is not the rule's doing. */
  private static void enumerate(WorkingLp lp, Deductions deductions) {
    ProbingDomain ground = new ProbingDomain(lp);
    long before = lp.changes;
    if (ground.settle()) {
      lp.changes = before;
      RowEnumeration enumeration = new RowEnumeration(lp, ground);
      sweep(lp, enumeration, true);
      ground.aggregate(enumeration);
    }
  }

  private static void sweep(WorkingLp lp, Rule rule, boolean onRows) {
    boolean[] removed = onRows ? lp.rowRemoved : lp.columnRemoved;
    rule.prepare();
    for (int index = 0; index < removed.length && !lp.suspectsNoOptimum; index++) {
      if (!removed[index] && !(onRows && lp.matrix.rowLength[index] == 0)) {
        rule.apply(index);
      }
    }
  }
}
