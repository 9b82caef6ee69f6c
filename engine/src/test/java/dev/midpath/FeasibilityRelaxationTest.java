package dev.midpath;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.FeasibilityRelaxation.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FeasibilityRelaxationTest {
  private static final Solver SOLVER = new Solver(Options.defaults().gap(0).threads(1));

  /** Hard rows keep the random models' three integers within this of zero. */
  private static final int REACH = 4;

  private final Model model = new Model();
  private final Variable make = model.addContinuous("make", 0, 80).cost(1);
  private final Variable buy = model.addContinuous("buy", 0, 500).cost(3);
  private final Row budget = model.addRow("budget", buy.times(2).atMost(60));
  private final Row demand = model.addRow("demand", make.plus(buy).atLeast(200));
  private final FeasibilityRelaxation relaxation = new FeasibilityRelaxation(model);

  /** One row or variable of a random model, with the price of each side. */
  private record Soft(Handle owner, double lower, double upper, double below, double above) {
    double price(double value) {
      return (value < lower ? below * (lower - value) : 0)
          + (value > upper ? above * (value - upper) : 0);
    }
  }

  /** With crossed limits, semi-integers and an indicator. */
  @Property(tries = 300)
  void theViolationAndThenTheObjectiveMatchEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    Model drawn = new Model();
    FeasibilityRelaxation chosen = new FeasibilityRelaxation(drawn);
    List<Soft> softs = new ArrayList<>();
    for (int j = 0; j < 3; j++) {
      int lower = random.nextInt(6) - 3;
      int upper = lower + random.nextInt(4) - (random.nextInt(8) == 0 ? 2 : 0);
      Variable x =
          random.nextInt(4) == 0
              ? drawn.addSemiInteger("x" + j, lower, upper)
              : drawn.addInteger("x" + j, lower, upper);
      Soft soft =
          new Soft(x.cost(random.nextInt(7) - 3), lower, upper, weight(random), weight(random));
      chosen.soften(x, soft.below, soft.above);
      softs.add(soft);
      drawn.addRow("box" + j, x.between(-REACH, REACH));
    }
    Variable on = drawn.addBinary("on").cost(-2);
    for (int i = 0; i < 3; i++) {
      double[] terms = random.ints(4, -3, 4).asDoubleStream().toArray();
      double lower = random.nextInt(13) - 6.5;
      double upper = lower + random.nextInt(6) - 1;
      Row row =
          drawn.addRow("r" + i, Expression.dot(terms, drawn.variables()).between(lower, upper));
      Soft soft =
          new Soft(i == 0 ? row.onlyIf(on, 1) : row, lower, upper, weight(random), weight(random));
      chosen.soften(row, soft.below, soft.above);
      softs.add(soft);
    }
    double least = INF;
    double best = INF;
    int side = 2 * REACH + 1;
    for (int code = 0; code < 2 * side * side * side; code++) {
      int rest = code / 2;
      double[] x = {
        rest % side - REACH, rest / side % side - REACH, rest / side / side - REACH, code % 2
      };
      double violation = violation(softs, x);
      double objective = at(drawn.linearObjective().terms(), x);
      best = violation < least ? objective : violation == least ? Math.min(best, objective) : best;
      least = Math.min(least, violation);
    }

    Plan plan = chosen.solve(SOLVER);
    assertThat(plan.result().status()).isEqualTo(least < INF ? Status.OPTIMAL : Status.INFEASIBLE);
    if (least < INF) {
      assertThat(plan.weightedViolation()).isCloseTo(least, within(1e-6));
      assertThat(violation(softs, plan.result().values())).isEqualTo(least);
      assertThat(plan.result().objective()).isCloseTo(best, within(1e-6));
    }
  }

  /** Its first stage ends on a slack that is 1e-11 too small. */
  @Test
  void theViolationIsHeldAtAValueThatCanBeAttained() {
    theViolationAndThenTheObjectiveMatchEnumeration(25_271);
  }

  @Test
  void theWeightsChooseWhatGives() {
    Plan plan = relaxation.soften(demand, 1).soften(budget, 1).solve(SOLVER);
    assertThat(plan.violations()).hasToString("[row demand >= 200.0 is missed by 90.0]");
    assertThat(plan.result().values()).containsExactly(80, 30);
    assertThat(plan.result().activity(demand)).isEqualTo(110);
    assertThat(plan.violation(budget)).isZero();

    plan = relaxation.soften(demand, 5).solve(SOLVER);
    assertThat(plan.violation(budget)).isEqualTo(180);
    assertThat(plan.result().objective()).isEqualTo(440);

    plan = relaxation.soften(make, INF, 1.5).solve(SOLVER);
    assertThat(plan.violations()).hasToString("[variable make <= 80.0 is missed by 90.0]");
    assertThat(plan.weightedViolation()).isEqualTo(135);
    assertThat(model.rows().stream().map(Row::algebra))
        .containsExactly("budget: 2 buy <= 60", "demand: make + buy >= 200");
    assertThat(model.variables()).containsExactly(make, buy);
    assertThat(make.upper()).isEqualTo(80);
  }

  @Test
  void aFeasibleModelGetsItsOptimumAndHardRowsThatClashGetARay() {
    relaxation.soften(model.addRow("wish", make.atMost(90)), 1);
    Result clash = relaxation.solve(SOLVER).result();
    assertThat(clash.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(clash.farkasRay(demand)).isPositive();
    demand.atLeast(100);
    Plan plan = relaxation.solve(SOLVER);
    assertThat(plan.violations()).isEmpty();
    assertThat(plan.result().objective()).isEqualTo(140);
  }

  @Test
  void theModelsRanksFollowTheViolation() {
    Objective bought = model.addObjective("bought", 1, buy).maximise();
    Plan plan = relaxation.soften(demand, 1).soften(budget, 0.5).solve(SOLVER);
    assertThat(plan.result().stages().stream().map(Result::objective))
        .containsExactly(90.0, 120.0, 440.0);
    assertThat(plan.result().value(bought)).isEqualTo(120);
  }

  @Test
  void aNonlinearRowCanGive() {
    Row disc = model.addRow("disc", make.squared().plus(buy.squared()).atMost(100));
    demand.atLeast(20);
    Plan plan = relaxation.soften(disc, 1).solve(SOLVER);
    assertThat(plan.result().status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.violation(disc)).isCloseTo(100, within(1e-3));
  }

  @Test
  void anIndicatorStaysBinary() {
    Variable open = model.addBinary("open").bounds(0, 0);
    demand.onlyIf(open, 0);
    assertThat(relaxation.soften(open, 1, 1).solve(SOLVER).violation(open)).isEqualTo(1);
  }

  @Test
  void callbacksSeeOnlyTheModelsOwnVariables() {
    buy.integer(true);
    Callbacks callbacks =
        Callbacks.none()
            .withHeuristic(point -> Optional.of(point.values()))
            .withLazyRows(point -> point.value(make) > 50 ? List.of(make.atMost(50)) : List.of());
    Solver listening = SOLVER.withIncumbentListener(found -> assertThat(found.values()).hasSize(2));
    Plan plan = relaxation.soften(demand, 1).solve(listening, callbacks, new Cancellation());
    assertThat(plan.violation(demand)).isEqualTo(120);
  }

  @Test
  void badChoicesAreRefusedAndRemovedRowsForgotten() {
    assertThatIllegalArgumentException().isThrownBy(() -> relaxation.soften(demand, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> relaxation.soften(make, 1, Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> relaxation.soften(new Model().addRow("r"), 1));
    relaxation.soften(budget, 1);
    model.removeRows(List.of(budget));
    assertThat(relaxation.solve(SOLVER).result().objective()).isEqualTo(440);
  }

  private static double weight(Random random) {
    return random.nextInt(4) == 0 ? INF : 1 + random.nextInt(3);
  }

  private static double violation(List<Soft> softs, double[] x) {
    double sum = 0;
    for (Soft soft : softs) {
      if (soft.owner instanceof Row row) {
        sum += row.indicator().isPresent() && x[3] == 0 ? 0 : soft.price(at(row.terms(), x));
      } else if (soft.owner instanceof Variable variable) {
        double value = x[variable.index()];
        sum += variable.isSemiContinuous() && value == 0 ? 0 : soft.price(value);
      }
    }
    return sum;
  }

  private static double at(Map<Variable, Double> terms, double[] x) {
    return terms.entrySet().stream()
        .mapToDouble(term -> term.getValue() * x[term.getKey().index()])
        .sum();
  }
}
