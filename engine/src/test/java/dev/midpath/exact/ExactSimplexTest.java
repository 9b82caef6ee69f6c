package dev.midpath.exact;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.ExactCheck;
import dev.midpath.core.Basis;
import dev.midpath.core.Fractions;
import dev.midpath.core.Problem;
import dev.midpath.exact.ExactSimplex.Ending;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExactSimplexTest {
  @Property(tries = 2000, seed = "1")
  void fromAnyHintItAgreesWithBruteForceAndProvesIt(@ForAll long seed) {
    Random random = new Random(seed);
    Problem whole = Problems.random(random, 0, 4, 4);
    double optimum = BruteForce.optimum(whole);
    // Powers of two make decimal fractions, and round nothing.
    Problem problem = Problems.rescaled(whole, powersOfTwo(random), powersOfTwo(random));
    ExactSimplex simplex = new ExactSimplex(problem, INF, () -> false);
    ExactCheck check = new ExactCheck(problem);

    Ending ending = simplex.solve(new Basis(statuses(random), statuses(random)));

    if (optimum == INF) {
      assertThat(ending).isEqualTo(Ending.INFEASIBLE);
      assertThat(check.infeasibility(simplex.multipliers())).isPositive();
    } else if (optimum == -INF) {
      assertThat(ending).isEqualTo(Ending.UNBOUNDED);
      assertThat(check.provesUnbounded(simplex.values(), simplex.descentRay())).isTrue();
    } else {
      assertThat(ending).isEqualTo(Ending.OPTIMAL);
      assertThat(check.optimum(simplex.values(), simplex.multipliers()))
          .isCloseTo(optimum, within(1e-9));
    }
  }

  @Property(tries = 500, seed = "2")
  void theCheckAcceptsNoFalseClaim(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problems.random(random, 0, 2, 2);
    double optimum = BruteForce.optimum(problem);
    ExactCheck check = new ExactCheck(problem);
    for (int trial = 0; trial < 30; trial++) {
      Fractions x = halves(random);
      Fractions other = halves(random);
      if (!Double.isNaN(check.optimum(x, other))) {
        assertThat(check.optimum(x, other)).isCloseTo(optimum, within(1e-9));
      }
      assertThat(check.infeasibility(other) <= 0 || optimum == INF).isTrue();
      assertThat(!check.provesUnbounded(x, other) || optimum == -INF).isTrue();
    }
  }

  @Example
  void decimalsMeanWhatAFileShows() {
    double[] fixed = values(0.1, 0.2);
    Problem sum = Problems.of(values(1, 1), fixed, fixed, values(0.3, 1, 1, 0.3));
    ExactSimplex simplex = new ExactSimplex(sum, INF, () -> false);
    assertThat(simplex.solve(new Basis(new byte[2], new byte[1]))).isEqualTo(Ending.OPTIMAL);
    assertThat(new ExactCheck(sum).optimum(simplex.values(), simplex.multipliers())).isEqualTo(0.3);
  }

  @Example
  void itEndsAtItsBudgetAndAtADeadline() {
    Problem problem = Problems.covering(new Random(1), 20, 0);
    Basis logicals = new Basis(new byte[40], new byte[20]);
    Arrays.fill(logicals.column, Basis.AT_LOWER);
    assertThat(new ExactSimplex(problem, 1e4, () -> false).solve(logicals))
        .isEqualTo(Ending.STOPPED);
    assertThat(new ExactSimplex(problem, INF, () -> true).solve(logicals))
        .isEqualTo(Ending.STOPPED);
    assertThat(new ExactSimplex(problem, INF, () -> false).solve(logicals))
        .isEqualTo(Ending.OPTIMAL);
  }

  private static double[] powersOfTwo(Random random) {
    return random.ints(4, -4, 5).mapToDouble(power -> Math.scalb(1.0, power)).toArray();
  }

  private static byte[] statuses(Random random) {
    byte[] statuses = new byte[4];
    for (int k = 0; k < statuses.length; k++) {
      statuses[k] = (byte) random.nextInt(4);
    }
    return statuses;
  }

  private static Fractions halves(Random random) {
    return new Fractions(
        random.ints(2, -4, 5).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new),
        BigDecimal.valueOf(2));
  }
}
