package dev.midpath.mip.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.check.FeasibilityCheck;
import dev.midpath.core.Gates;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.mip.search.Solution;
import dev.midpath.mip.search.Solutions;
import dev.midpath.option.RayAim;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.Domain;
import dev.midpath.propagate.Sides;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each heuristic on its own, from the LP's optimum. */
class HeuristicsTest {
  enum Kind {
    ROUNDING,
    SHIFTING,
    JUMP,
    PUMP,
    DIVING,
    CENTRAL,
    RENS,
    RINS,
    RAY,
    RAY_TO_CENTRE,
    COORDINATES
  }

  static final class Collector implements Solutions {
    final Problem problem;
    double @Nullable [] best;

    Collector(Problem problem) {
      this.problem = problem;
    }

    @Override
    public boolean offer(double[] x, String source) {
      double[] whole =
          IntStream.range(0, x.length)
              .mapToDouble(j -> problem.integer[j] ? Math.rint(x[j]) : x[j])
              .toArray();
      boolean better =
          new FeasibilityCheck(problem, 1e-6).holds(whole) && problem.objective(whole) < cutoff();
      best = better ? whole : best;
      return better;
    }

    @Override
    public boolean offer(Solution solution) {
      return offer(solution.x(), solution.source());
    }

    @Override
    public double objective() {
      return cutoff();
    }

    @Override
    public double goodEnough() {
      return cutoff();
    }

    @Override
    public double cutoff() {
      return best == null ? Problems.INF : problem.objective(best);
    }

    @Override
    public double @Nullable [] guide() {
      return best;
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void findsSolutionsAndLeavesTheDomainAsItWas(Kind kind) {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      boolean needsFreeDirections =
          kind == Kind.ROUNDING || kind == Kind.RINS || kind == Kind.COORDINATES;
      found +=
          finds(
                  kind,
                  needsFreeDirections
                      ? Problems.knapsacks(random, 30, 4)
                      : Problems.tangled(random, 30, 3, 12))
              ? 1
              : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(8);
  }

  private static boolean finds(Kind kind, Problem problem) {
    Run run = Solves.run(Settings.defaults());
    Sides sides = new Sides(problem);
    Domain domain = new Domain(sides, Gates.NONE, 1e-6, null, run.meter());
    assertThat(domain.propagate()).isTrue();
    Relaxation lp = new Relaxation(problem, problem.integerColumns(), 1e-6, run);
    lp.solve(domain.lower, domain.upper, Problems.INF, Relaxation.EarlyStop.NEVER);
    double[] x = kind == Kind.JUMP ? new double[problem.columns()] : lp.values().clone();
    Workbench bench = new Workbench(problem, domain, lp, new Collector(problem), run, 1);
    SubSolver solver = (part, cutoff, workLimit) -> Solves.solve(part, Settings.defaults());
    if (kind == Kind.RINS) {
      new Rounding(bench).run(x, 0);
    }
    double[] upper = domain.upper.clone();
    Heuristic heuristic =
        switch (kind) {
          case ROUNDING -> new Rounding(bench);
          case SHIFTING -> new Shifting(bench);
          case JUMP -> new FeasibilityJump(bench);
          case PUMP -> new FeasibilityPump(bench);
          case DIVING -> new Diving(bench);
          case CENTRAL -> new CentralRounding(bench);
          case RENS, RINS -> new Neighbourhood(bench, solver, kind == Kind.RINS);
          case RAY -> new RayMethod(bench, solver, RayAim.WORST_VERTEX);
          case RAY_TO_CENTRE -> new RayMethod(bench, solver, RayAim.CENTRE);
          case COORDINATES -> new CoordinateSearch(bench);
        };
    boolean found = heuristic.run(x, 1e7);
    assertThat(domain.level()).isZero();
    assertThat(domain.upper).isEqualTo(upper);
    return found;
  }
}
