package dev.midpath.mip.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.midpath.core.Problem;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.oracle.Problems;
import org.junit.jupiter.api.Test;

class BanditTest {
  private static final double BUDGET = 1000;

  /** Minimise −x, so that an arm can succeed as often as it likes. */
  private final Problem problem =
      Problems.of(Problems.values(-1), Problems.values(0), Problems.values(1e6));

  private final Workbench bench = Collector.benchFor(problem);
  private final Bandit bandit = new Bandit(bench, () -> 0);
  private final double[] spent = new double[3];
  private int successes;

  @Test
  void armsThatFindNothingShareTheWorkByTheirPriors() {
    bandit.add(arm(0, 1, false), () -> 1);
    bandit.add(arm(1, 0.25, false), () -> 1);
    bandit.add(arm(2, 1, false), () -> 0);
    play();

    assertThat(spent[1]).isCloseTo(spent[0], withinPercentage(15));
    assertThat(spent[2]).isZero();
  }

  @Test
  void anArmThatSucceedsGetsMostOfTheWork() {
    bandit.add(arm(0, 1, false), () -> 1);
    bandit.add(arm(1, 1, true), () -> 0.3);
    play();

    assertThat(spent[1]).isGreaterThan(4 * spent[0]);
  }

  private void play() {
    for (int run = 0; run < 300; run++) {
      bandit.run(new double[1], BUDGET);
    }
  }

  private Heuristic arm(int number, double shareOfBudget, boolean succeeds) {
    return (x, budget) -> {
      bench.spend(shareOfBudget * budget);
      spent[number] += shareOfBudget * budget;
      return succeeds && bench.solutions.offer(new double[] {++successes}, "test");
    };
  }
}
