package dev.midpath.lp;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.check.DescentRayCheck;
import dev.midpath.check.DualBound;
import dev.midpath.check.OptimalityCheck;
import dev.midpath.core.Extension;
import dev.midpath.core.Hessian;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Quadratics;
import dev.midpath.oracle.Solves;
import dev.midpath.presolve.Presolve;
import dev.midpath.presolve.Reduced;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QpSolverTest {
  /** No review takes part, so each answer is the interior point's own. */
  @Property(tries = 300, seed = "20")
  void theInteriorPointAgreesWithLemke(@ForAll long seed, @ForAll boolean polishes) {
    Random random = new Random(seed);
    Problem problem = Quadratics.random(random, 0, 2 + random.nextInt(4), random.nextInt(5));

    Outcome outcome = solve(problem, "crossover=" + (polishes ? "on" : "off"));

    Solves.assertAnswers(problem, outcome, Quadratics.optimum(problem), 1e-6);
  }

  @Property(tries = 300, seed = "21")
  void presolveKeepsTheOptimumAndItsDuals(@ForAll long seed) {
    Random random = new Random(seed);
    Problem given = Quadratics.random(random, 0, 3 + random.nextInt(4), 1 + random.nextInt(4));
    Problem problem = given.withBounds(given.lower.clone(), given.upper.clone());
    problem.lower[1] = 1;
    problem.upper[1] = 1;
    double optimum = Quadratics.optimum(problem);
    Reduced reduced = Presolve.reduce(problem, 1e-7, () -> false);
    if (!Double.isFinite(optimum)) {
      return;
    }

    LpSolution restored = reduced.restore(Objects.requireNonNull(solve(reduced.problem(), "").lp));

    assertThat(reduced.problem().columns()).isLessThan(problem.columns());
    assertThat(problem.objective(restored.x)).isCloseTo(optimum, within(1e-6));
    assertThat(new OptimalityCheck(problem, 1e-7).certify(restored, 1e-7)).isNotNull();
  }

  @Test
  void polishingPutsValuesOnTheirBoundsExactly() {
    Problem problem =
        Problems.of(values(-2, 3), values(0, 0), values(INF, INF))
            .withHessian(Quadratics.of(values(2, 1), values(1, 2)));

    assertThat(solve(problem, "crossover=off").x[1]).isPositive();
    assertThat(solve(problem, "crossover=on").x).containsExactly(1, 0);
  }

  /** Second differences are nearly dependent, and their duals grow as the square of the length. */
  @Test
  void aLongConcaveCurveIsFittedByALine() {
    int length = 4000;
    Extension fit = new Extension(0);
    double sum = 0;
    for (int j = 0; j < length; j++) {
      double height = Math.sin(Math.PI * j / (length - 1));
      fit.addColumn(-INF, INF, false, -height);
      sum += height;
    }
    for (int j = 1; j + 1 < length; j++) {
      int row = fit.addRow(0, INF);
      fit.put(row, j - 1, 1);
      fit.put(row, j, -2);
      fit.put(row, j + 1, 1);
    }
    double[] ones = new double[length];
    Arrays.fill(ones, 1);

    Outcome outcome = solve(fit.toProblem().withHessian(Hessian.ofDiagonal(ones)), "");

    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    assertThat(outcome.bound).isCloseTo(-sum * sum / length / 2, within(1e-4));
  }

  @Test
  void roundingFarAlongAFlatDirectionDoesNotPassForAnOptimum() {
    Problem problem =
        Problems.of(values(-1, 0), values(0, 0), values(INF, INF))
            .withHessian(Quadratics.of(values(2, -2), values(-2, 2)));
    LpSolution far = new LpSolution(values(1e17, 1e17), values(), null);

    assertThat(new OptimalityCheck(problem, 1e-7).certify(far, 1e-8)).isNull();
    assertThat(solve(problem, "").termination).isEqualTo(Termination.UNBOUNDED);
  }

  @Test
  void aDirectionAlongWhichTheObjectiveBendsIsNoRay() {
    Problem problem =
        Problems.of(values(-1, 0), values(0, 0), values(INF, INF))
            .withHessian(Quadratics.of(values(1, -1), values(-1, 1 + 1e-11)));

    assertThat(new DescentRayCheck(problem).proves(values(1, 1))).isFalse();
  }

  @Property(tries = 300, seed = "22")
  void anyMultipliersGiveALagrangianBound(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem =
        Problems.random(random, 0, 4, 3)
            .withHessian(Hessian.ofDiagonal(random.ints(4, 1, 5).asDoubleStream().toArray()));

    double bound =
        new DualBound(problem)
            .of(random.doubles(problem.rows(), -2, 2).toArray(), problem.lower, problem.upper);

    assertThat(bound).isFinite().isLessThanOrEqualTo(Quadratics.optimum(problem));
  }

  private static Outcome solve(Problem problem, String options) {
    Settings settings = options.isEmpty() ? Settings.defaults() : Solves.settings(options);
    return new LpSolver(problem, 1e-7, Solves.run(settings)).solve();
  }
}
