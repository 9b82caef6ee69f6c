package dev.midpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Termination;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolverTest {
  @Test
  void theChangedOptionsSetTheSameValuesAgain() {
    Options options =
        Options.defaults().set("gap", "1e-4").set("time-limit", "1.50").set("search", "DKW");
    assertThat(options.changed()).hasToString("{search=dkw, time-limit=1.5}");
    assertThat(options.set("time-limit", "none").set("search", "auto").changed()).isEmpty();
  }

  @Test
  void solvesAFixedChargeModel() {
    Model model = new Model();
    Variable open = model.addBinary("open").cost(50);
    Variable make = model.addContinuous("make", 0, 80).cost(1);
    model.addRow("gate").term(1, make).term(-80, open).atMost(0);
    model.addRow("demand").term(1, make).atLeast(30);

    Result result = new Solver(Options.defaults().timeLimit(Duration.ofSeconds(60))).solve(model);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(80, within(1e-5));
    assertThat(result.value(open)).isCloseTo(1, within(1e-6));
    assertThat(result.value(make)).isCloseTo(30, within(1e-5));
    assertThat(result.gap()).isLessThanOrEqualTo(1e-4);
  }

  @Test
  void aMaximumComesBackInTheModelsOwnSense() {
    List<String> log = new ArrayList<>();
    Result result = new Solver(Options.defaults().gap(1e-6), log::add).solve(knapsack());
    assertThat(result.objective()).isCloseTo(109, within(1e-5));
    assertThat(result.bound()).isBetween(109 - 1e-5, 109.001);
    assertThat(log).isNotEmpty();
  }

  @Test
  void theCutoffIsInTheModelsOwnSense() {
    assertThat(solve("cutoff", "108").objective()).isCloseTo(109, within(1e-5));
    assertThat(solve("cutoff", "110").hasSolution()).isFalse();
  }

  @Test
  void relaxingDropsIntegrality() {
    assertThat(solve("relax", "on").objective()).isCloseTo(100 + 6 + 2.5 + 2.0, within(1e-5));
  }

  @Test
  void integerBoundsRoundInwardAndUnreachableOnesAreInfeasible() {
    Model model = new Model();
    Variable fractional = model.addInteger("fractional", -2.5, 3.5).cost(1);
    Variable nearlyWhole = model.addInteger("nearly whole", 0, Math.nextDown(3.0)).cost(-1);
    Result result = new Solver().solve(model);
    assertThat(result.value(fractional)).isCloseTo(-2, within(1e-6));
    assertThat(result.value(nearlyWhole)).isCloseTo(3, within(1e-6));

    model.addContinuous("unreachable", 1e30, 1e30);
    assertThat(new Solver().solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aResultWithoutASolutionSaysSo() {
    Model model = knapsack();
    Variable first = model.variable(0);
    model.addRow("impossible").term(1, first).atLeast(2);
    Result result = new Solver().solve(model);
    assertThat(result.hasSolution()).isFalse();
    assertThat(result.gap()).isInfinite();
    assertThatIllegalStateException()
        .isThrownBy(() -> result.value(first))
        .withMessageContainingAll("no solution", "INFEASIBLE");
    assertThatIllegalStateException().isThrownBy(result::objective);
  }

  @Test
  void aResultKnowsOnlyTheVariablesThatWereSolved() {
    Model model = knapsack();
    Result result = new Solver().solve(model);
    for (Variable unknown : List.of(model.addBinary("late"), knapsack().variable(0))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> result.value(unknown))
          .withMessageContaining(unknown.name());
    }
  }

  @Test
  void everyTerminationHasAStatus() {
    assertThat(Arrays.toString(Status.values())).isEqualTo(Arrays.toString(Termination.values()));
  }

  private static Result solve(String option, String value) {
    return new Solver(Options.defaults().set(option, value)).solve(knapsack());
  }

  /** The relaxation takes the first item, the second and two thirds of the third. */
  private static Model knapsack() {
    Model model = new Model().maximise().objectiveConstant(100);
    model
        .addRow("weight")
        .term(3, model.addBinary("first").cost(6))
        .term(2, model.addBinary("second").cost(2.5))
        .term(3, model.addBinary("third").cost(3))
        .atMost(7);
    return model;
  }

  @Test
  void conditionsHoldEvenOnVariablesWithoutBounds() {
    double none = Double.POSITIVE_INFINITY;
    Model model = new Model();
    Variable open = model.addBinary("open").cost(20);
    Variable make = model.addContinuous("make", 0, none).cost(1);
    Variable buy = model.addSemiContinuous("buy", 5, none).cost(3);
    Variable rent = model.addSemiInteger("rent", 2.5, 9).cost(4.5);
    model.addSos1(buy, rent);
    Row closed = model.addRow("closed").term(1, make).atMost(0).onlyIf(open, 0);
    model.addRow("demand").term(1, make).term(1, buy).term(1, rent).atLeast(2);
    Result result = new Solver().solve(model);
    assertThat(result.objective()).isCloseTo(13.5, within(1e-6));
    assertThat(result.value(rent)).isEqualTo(3);
    assertThatIllegalArgumentException().isThrownBy(() -> closed.onlyIf(make, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> model.addSos2(buy, rent, buy));
  }

  @Test
  void aPartialStartIsCompletedAndAHopelessOneIsOnlyWarnedOf() {
    Model model = twoOfThreeStartedAtTheDearest();
    Options noSearch = Options.defaults().nodeLimit(0).set("presolve", "off");
    assertThat(new Solver(noSearch).solve(model).objective()).isEqualTo(8);
    model.variable(1).start(1);
    model.variable(2).start(1);
    List<String> log = new ArrayList<>();
    assertThat(new Solver(Options.defaults(), log::add).solve(model).objective()).isEqualTo(7);
    assertThat(log).anyMatch(line -> line.contains("could not be completed"));
  }

  @Test
  void aStartIsNotBlamedForTheTimeLimit() {
    Model model = twoOfThreeStartedAtTheDearest();
    Options noTime = Options.defaults().timeLimit(Duration.ofNanos(1)).set("presolve", "off");
    List<String> log = new ArrayList<>();
    assertThat(new Solver(noTime, log::add).solve(model).status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(log)
        .anyMatch(line -> line.contains("stopped before the start was completed"))
        .noneMatch(line -> line.contains("could not be completed"));
  }

  private static Model twoOfThreeStartedAtTheDearest() {
    Model model = new Model();
    Variable first = model.addBinary("first").cost(5).start(1);
    Variable second = model.addBinary("second").cost(3);
    Variable third = model.addBinary("third").cost(4);
    model.addRow("two").term(1, first).term(1, second).term(1, third).equalTo(2);
    return model;
  }
}
