package dev.midpath.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** ojAlgo's own solvers are the oracle, on a second copy of each model. */
class MidpathIntegrationTest {
  private final AtomicInteger solves = new AtomicInteger();

  @BeforeAll
  static void silenceOjAlgo() {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void linearModelsGetOjAlgosOptimaAndMultipliers(Sense sense) {
    for (int seed = 0; seed < 30; seed++) {
      ExpressionsBasedModel model = random(seed, 0, 12, 7);
      Optimisation.Result ours = onMidpath(() -> sense.solve(model));
      Optimisation.Result theirs = sense.solve(random(seed, 0, 12, 7));
      assertThat(ours.getState()).isEqualTo(State.OPTIMAL);
      assertThat(ours.getValue()).isCloseTo(theirs.getValue(), within(1e-7));
      assertThat(model.validate(ours)).isTrue();
      Map<String, Double> multipliers = multipliers(ours);
      Map<String, Double> expected = multipliers(theirs);
      assertThat(multipliers.keySet()).isNotEmpty().isEqualTo(expected.keySet());
      expected.forEach(
          (row, value) -> assertThat(multipliers.get(row)).as(row).isCloseTo(value, within(1e-7)));
    }
    assertThat(solves).hasValue(30);
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void integerModelsGetOjAlgosOptimaInOneSolve(Sense sense) {
    for (int seed = 0; seed < 15; seed++) {
      ExpressionsBasedModel model = random(seed, 6, 5, 5);
      Optimisation.Result ours = onMidpath(() -> sense.solve(model));
      Optimisation.Result theirs = sense.solve(random(seed, 6, 5, 5));
      assertThat(ours.getState()).isEqualTo(State.OPTIMAL);
      assertThat(ours.getValue()).isCloseTo(theirs.getValue(), within(1e-3));
      assertThat(model.validate(ours)).isTrue();
    }
    assertThat(solves).hasValue(15);
  }

  @Test
  void aSoftRelaxationIsSolvedAsAnLp() {
    ExpressionsBasedModel model = random(1, 6, 5, 5);
    ExpressionsBasedModel copy = random(1, 6, 5, 5);
    model.relax(true);
    copy.relax(true);
    assertThat(onMidpath(model::maximise).getValue())
        .isCloseTo(copy.maximise().getValue(), within(1e-7))
        .isGreaterThan(random(1, 6, 5, 5).maximise().getValue() + 1e-3);
  }

  @Test
  void fixedVariablesRepeatedNamesAndWeightedExpressionsCarryOver() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable fixed = model.addVariable("x").level(2).weight(10);
    Variable a = model.addVariable("x").lower(0).weight(1);
    Variable b = model.addVariable("x").lower(0);
    Variable c = model.addVariable("x").lower(0).weight(7);
    model.addExpression("cost").set(b, 2).weight(3);
    model.addExpression("need").set(fixed, 1).set(a, 1).set(b, 1).set(c, 1).lower(10);
    model.addExpression("mix").set(a, 1).set(b, -1).set(c, -1).upper(0);
    assertThat(onMidpath(model::minimise).getValue()).isCloseTo(20 + 4 + 24, within(1e-9));
    assertThat(b.getValue()).isEqualByComparingTo(BigDecimal.valueOf(4));
    assertThat(solves).hasValue(1);
  }

  @Test
  void infeasibleIsReportedAndUnboundedComesWithAFeasiblePoint() {
    ExpressionsBasedModel infeasible = free(3);
    infeasible.addExpression().set(0, 1).set(1, 1).set(2, 1).lower(2);
    infeasible.addExpression().set(0, 2).set(1, 2).set(2, 2).upper(1);
    assertThat(onMidpath(infeasible::minimise).getState()).isEqualTo(State.INFEASIBLE);

    ExpressionsBasedModel unbounded = free(3);
    unbounded.addExpression().set(0, 1).set(1, 2).set(2, 3).lower(5);
    Optimisation.Result result = onMidpath(unbounded::maximise);
    assertThat(result.getState()).isEqualTo(State.UNBOUNDED);
    assertThat(unbounded.validate(result)).isTrue();
    assertThat(solves).hasValue(2);
  }

  @Test
  void aQuadraticObjectiveIsSolvedOnMidpath() {
    for (boolean integer : new boolean[] {false, true}) {
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      Variable x = model.addVariable().lower(0).upper(9).integer(integer);
      Variable y = model.addVariable().lower(0).upper(9).integer(integer);
      model.addExpression().set(x, x, 1).set(y, y, 1).weight(1);
      model.addExpression().set(x, 1).set(y, 1).lower(3);
      assertThat(onMidpath(model::minimise).getValue()).isCloseTo(integer ? 5 : 4.5, within(1e-6));
    }
    assertThat(solves).hasValue(2);
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void quadraticModelsGetOjAlgosOptima(Sense sense) {
    int bend = sense == Sense.MIN ? 1 : -1;
    for (int seed = 0; seed < 10; seed++) {
      ExpressionsBasedModel model = curved(random(seed, 0, 12, 7), bend);
      Optimisation.Result ours = onMidpath(() -> sense.solve(model));
      Optimisation.Result theirs = sense.solve(curved(random(seed, 0, 12, 7), bend));
      assertThat(ours.getState()).isEqualTo(State.OPTIMAL);
      assertThat(ours.getValue()).isCloseTo(theirs.getValue(), within(1e-5));
      assertThat(model.validate(ours)).isTrue();
      assertThat(multipliers(ours)).isNotEmpty();
    }
    assertThat(solves).hasValue(10);
  }

  @ParameterizedTest
  @CsvSource({"0", "2"})
  void aNonconvexObjectiveGetsOjAlgosOwnAnswer(int integers) {
    Supplier<ExpressionsBasedModel> saddle =
        () -> {
          ExpressionsBasedModel model = curved(random(1, integers, 4, 2), 1);
          model.addExpression().set(3, 3, -2.5).weight(1);
          return model;
        };
    Optimisation.Result ours = onMidpath(saddle.get()::minimise);
    Optimisation.Result theirs = saddle.get().minimise();
    assertThat(ours.getState()).isEqualTo(theirs.getState());
    assertThat(ours.getValue()).isCloseTo(theirs.getValue(), within(1e-6));
  }

  @Test
  void aQuadraticConstraintIsLeftToOjAlgo() {
    ExpressionsBasedModel model = free(2);
    model.addExpression().set(0, 0, 1).set(1, 1, 1).upper(1);
    assertThat(new MidpathIntegration().isCapable(model)).isFalse();
  }

  @Test
  void soIsOneWithAnOrderedSet() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    List<Variable> set = IntStream.range(0, 4).mapToObj(j -> model.addVariable().binary()).toList();
    assertThat(new MidpathIntegration().isCapable(model)).isTrue();
    model.addSpecialOrderedSet(set, 0, 2);
    ExpressionsBasedModel.clearPresolvers();
    ExpressionsBasedModel.resetPresolvers();
    assertThat(new MidpathIntegration().isCapable(model)).isFalse();
  }

  @Test
  void theModelsTimeLimitsApply() {
    ExpressionsBasedModel aborted = random(3, 0, 12, 7);
    aborted.options.time_abort = 0;
    assertThat(onMidpath(aborted::minimise).getState()).isEqualTo(State.FAILED);

    ExpressionsBasedModel content = random(3, 80, 30, 25);
    content.options.time_suffice = 0;
    Optimisation.Result first = onMidpath(content::maximise);
    assertThat(first.getState()).isEqualTo(State.FEASIBLE);
    assertThat(content.validate(first)).isTrue();
  }

  /** A coarse scale is an absolute error, and a fine one must hold for a small objective too. */
  @ParameterizedTest
  @CsvSource({"7, 0, 1", "7, 1, 1", "2, 8, 1", "3, 12, 1e-6", "2, 8, 1e-5"})
  void theGapIsWithinWhatItsContextAllows(int precision, int scale, double unit) {
    NumberContext tolerance = NumberContext.of(precision, scale);
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      model.options.integer(IntegerStrategy.DEFAULT.withGapTolerance(tolerance));
      int[] bestWithin = new int[2000];
      Expression room = model.addExpression().upper(bestWithin.length - 1);
      for (int item = 0; item < 25; item++) {
        int size = random.nextInt(100, 600);
        int worth = size + random.nextInt(200);
        room.set(model.addVariable().binary().weight(unit * worth), size);
        for (int left = bestWithin.length - 1; left >= size; left--) {
          bestWithin[left] = Math.max(bestWithin[left], bestWithin[left - size] + worth);
        }
      }
      double optimum = unit * bestWithin[bestWithin.length - 1];
      Optimisation.Result result = onMidpath(model::maximise);
      assertThat(result.getState()).isEqualTo(State.OPTIMAL);
      assertThat(result.getValue()).isCloseTo(optimum, within(tolerance.error(optimum)));
    }
    assertThat(solves).hasValue(10);
  }

  @Test
  void aHugeLimitIsNeverTakenForProofOfAnything() {
    ExpressionsBasedModel boxed = free(3);
    boxed.getVariables().forEach(variable -> variable.lower(0).upper(1e20));
    boxed.addExpression().set(0, 1).set(1, 2).set(2, -3).lower(6);
    assertThat(onMidpath(boxed::minimise).getValue()).isCloseTo(3, within(1e-9));
    Optimisation.Result far = onMidpath(boxed::maximise);
    assertThat(far.getState()).isEqualTo(State.FEASIBLE);
    assertThat(boxed.validate(far)).isTrue();

    ExpressionsBasedModel passed = free(2);
    passed.getVariables().forEach(variable -> variable.lower(0).upper(1e15));
    passed.addExpression().set(0, 1e6).set(1, 1e6).upper(1e20);
    assertThat(new MidpathIntegration().build(passed).solve().getState()).isEqualTo(State.OPTIMAL);
    assertThat(onMidpath(passed::maximise).getState()).isEqualTo(State.FAILED);

    passed.addExpression().set(0, 1e6).set(1, 2e6).lower(1e20);
    assertThat(new MidpathIntegration().isCapable(passed)).isFalse();
  }

  private Optimisation.Result onMidpath(Supplier<Optimisation.Result> solve) {
    MidpathIntegration integration =
        new MidpathIntegration(
            options -> {
              solves.incrementAndGet();
              return options.threads(1);
            });
    ExpressionsBasedModel.addIntegration(integration);
    try {
      return solve.get();
    } finally {
      ExpressionsBasedModel.removeIntegration(integration);
    }
  }

  /** The rows' multipliers that are not zero. */
  private static Map<String, Double> multipliers(Optimisation.Result result) {
    Map<String, Double> byRow = new TreeMap<>();
    for (var entry : result.getMatchedMultipliers()) {
      if (entry.getKey().getKey() instanceof Expression row
          && Math.abs(entry.doubleValue()) > 1e-9) {
        byRow.put(row.getName() + " " + entry.getKey().getValue(), entry.doubleValue());
      }
    }
    return byRow;
  }

  /** Adds squares, and products that are given on one side of the diagonal. */
  private static ExpressionsBasedModel curved(ExpressionsBasedModel model, int weight) {
    Expression curve = model.addExpression().weight(weight);
    for (int j = 0; j < model.countVariables(); j++) {
      curve.set(j, j, 2);
      if (j > 0) {
        curve.set(j, j - 1, 1);
      }
    }
    return model;
  }

  private static ExpressionsBasedModel free(int variables) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    IntStream.range(0, variables).forEach(j -> model.addVariable().weight(1));
    return model;
  }

  /** Rows of every kind and of several scales, around a point inside the variables' box. */
  private static ExpressionsBasedModel random(long seed, int integers, int continuous, int rows) {
    Random random = new Random(seed);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    int[] inside = random.ints(integers + continuous, -2, 5).toArray();
    for (int j = 0; j < inside.length; j++) {
      model.addVariable().lower(-3).upper(6).integer(j < integers).weight(random.nextDouble(-9, 9));
    }
    for (int i = 0; i < rows; i++) {
      Expression row = model.addExpression();
      long scale = i % 3 == 0 ? 100 : 1;
      long activity = 0;
      for (int j = 0; j < inside.length; j++) {
        long coefficient = scale * random.nextInt(-50, 50);
        row.set(j, coefficient);
        activity += coefficient * inside[j];
      }
      long slack = i % 4 == 0 ? 0 : scale * random.nextInt(1, 40);
      if (i % 4 != 1) {
        row.lower(activity - slack);
      }
      if (i % 4 != 2) {
        row.upper(activity + slack);
      }
    }
    return model;
  }
}
