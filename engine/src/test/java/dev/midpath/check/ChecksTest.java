package dev.midpath.check;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Problem;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChecksTest {
  /** Minimise x + 2y over x + y ≥ 1, x, y ≥ 0. The optimum is (1, 0), with dual 1. */
  private static final Problem COVER =
      Problems.of(values(1, 2), values(0, 0), values(INF, INF), values(1, 1, 1, INF));

  @Property(tries = 1000, seed = "1")
  void noMultipliersProveMoreThanIsTrue(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problems.random(random, 0, 3, 3);
    double optimum = BruteForce.optimum(problem);
    for (int trial = 0; trial < 20; trial++) {
      double[] vector = random.ints(3, -3, 4).asDoubleStream().toArray();
      assertThat(new DualBound(problem).of(vector, problem.lower, problem.upper))
          .isLessThanOrEqualTo(optimum + 1e-7);
      if (new FarkasCheck(problem, 1e-7).proves(vector, problem.lower, problem.upper)) {
        assertThat(optimum).isEqualTo(INF);
      }
      if (new DescentRayCheck(problem).proves(vector)) {
        assertThat(optimum).isInfinite();
      }
    }
  }

  @Example
  void theGapMeasuresTheDistanceFromOptimal() {
    OptimalityCheck check = new OptimalityCheck(COVER, 1e-7);
    assertThat(check.gap(values(1, 0), values(1), COVER.lower, COVER.upper)).isZero();
    assertThat(check.gap(values(0, 1), values(1), COVER.lower, COVER.upper))
        .isCloseTo(1, within(1e-12));
    assertThat(check.gap(values(0.9, 0), values(1), COVER.lower, COVER.upper)).isInfinite();
    assertThat(check.gap(values(1, 0), values(1.1), COVER.lower, COVER.upper)).isInfinite();
    assertThat(check.gap(values(1, 0), values(Double.NaN), COVER.lower, COVER.upper)).isInfinite();
  }

  @Example
  void aRowScaledDownStillBinds() {
    Problem tiny = Problems.of(values(1), values(0), values(INF), values(-INF, 1e-10, 1e-10));
    assertThat(new FeasibilityCheck(tiny, 1e-7).holds(values(1))).isTrue();
    assertThat(new FeasibilityCheck(tiny, 1e-7).holds(values(2))).isFalse();
  }

  @Example
  void aRowOfWholeTermsIsAllowedNothingForItsSize() {
    Problem budget =
        Problems.of(values(0, 0), values(0, 0), values(1, 1), values(-INF, 6e14, 4e14 + 1, 1e15));
    FeasibilityCheck check = new FeasibilityCheck(Problems.withIntegers(budget, 2), 1e-6);
    assertThat(check.holds(values(1, 0))).isTrue();
    assertThat(check.holds(values(1, 1))).isFalse();
  }

  @Example
  void aSmallTermIsNotLostBetweenLargeOnes() {
    Problem gated =
        Problems.of(
            values(0, 0, 0), values(0, 0, 0), values(1, 1, 1), values(-INF, 1e17, 1, -1e17, 0));
    FeasibilityCheck check = new FeasibilityCheck(Problems.withIntegers(gated, 3), 1e-6);
    assertThat(check.holds(values(1, 0, 1))).isTrue();
    assertThat(check.holds(values(1, 1, 1))).isFalse();
  }

  @Example
  void aContinuousValueIsAllowedItsRounding() {
    Problem third = Problems.of(values(0), values(0), values(INF), values(1e13, 3, 1e13));
    FeasibilityCheck check = new FeasibilityCheck(third, 1e-7);
    assertThat(check.holds(values(1e13 / 3))).isTrue();
    assertThat(check.holds(values(1e13 / 3 + 0.01))).isFalse();
  }

  @Example
  void aViolationTimesItsDualIsNotSetOffAgainstTheGap() {
    Problem dear =
        Problems.of(values(1e6, 1), values(0, 0), values(INF, INF), values(0, 1, 0, INF));
    OptimalityCheck check = new OptimalityCheck(dear, 1e-7);
    assertThat(check.gap(values(-1e-8, 0.01), values(1e6), dear.lower, dear.upper))
        .isCloseTo(0.02, within(1e-12));
  }

  @Example
  void roundingInTheDataIsNotInfeasibility() {
    double[] fixed = values(0.1, 0.2);
    Problem sum = Problems.of(values(0, 0), fixed, fixed, values(0.3, 1, 1, 0.3));
    assertThat(new FarkasCheck(sum, 1e-7).proves(values(-1), fixed, fixed)).isFalse();
    double[] off = values(0.1, 0.21);
    assertThat(new FarkasCheck(sum, 1e-7).proves(values(-1), off, off)).isTrue();
  }

  @Example
  void multipliersThatNearlyCancelDoNotSeparateRowsThatTouch() {
    double[] lower = values(-INF);
    double[] upper = values(INF);
    double[] nearly = values(1 + 1e-10, -1);
    Problem touching =
        Problems.of(values(0), lower, upper, values(1e5, 1, INF), values(-INF, 1, 1e5));
    assertThat(new FarkasCheck(touching, 1e-7).proves(nearly, lower, upper)).isFalse();
    Problem apart =
        Problems.of(values(0), lower, upper, values(1e5 + 1, 1, INF), values(-INF, 1, 1e5));
    assertThat(new FarkasCheck(apart, 1e-7).proves(nearly, lower, upper)).isTrue();
  }

  @Example
  void multipliersThatDrownTheCostsProveNoOptimum() {
    double[] lower = values(-INF, -INF);
    double[] upper = values(INF, INF);
    double[] row = values(0, 1, 1, 0);
    Problem unbounded = Problems.of(values(1, 0), lower, upper, row, row);
    OptimalityCheck check = new OptimalityCheck(unbounded, 1e-7);
    assertThat(check.gap(values(-5, 5), values(1e20, -1e20), lower, upper)).isInfinite();
  }

  @Example
  void aTinyCoefficientOnAnUnboundedColumnDefeatsARay() {
    Problem reachable = Problems.of(values(0), values(0), values(INF), values(1, 1e-30, INF));
    assertThat(new FarkasCheck(reachable, 1e-7).proves(values(1), values(0), values(INF)))
        .isFalse();
    Problem capped = Problems.of(values(-1), values(0), values(INF), values(-INF, 1e-30, 1));
    assertThat(new DescentRayCheck(capped).proves(values(1))).isFalse();
  }
}
