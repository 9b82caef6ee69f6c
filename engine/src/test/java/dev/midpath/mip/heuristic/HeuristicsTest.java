package dev.midpath.mip.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Problem;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.option.RayAim;
import dev.midpath.option.Settings;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.propagate.Domain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each heuristic on its own, from the LP's optimum. */
class HeuristicsTest {
  enum Kind {
    ROUNDING,
    SHIFTING,
    LOCAL_SEARCH,
    PUMP,
    DIVING,
    CENTRAL,
    RENS,
    RINS,
    CROSSOVER,
    MUTATION,
    MUTATION_OF_RAISED,
    GRAPH,
    PROXIMITY,
    RAY,
    RAY_TO_CENTRE,
    COORDINATES
  }

  private static final Set<Kind> IMPROVING = EnumSet.range(Kind.RINS, Kind.PROXIMITY);

  @ParameterizedTest
  @EnumSource(Kind.class)
  void findsSolutionsAndLeavesTheDomainAsItWas(Kind kind) {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      boolean needsFreeDirections =
          kind == Kind.ROUNDING || IMPROVING.contains(kind) || kind == Kind.COORDINATES;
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

  /** Two parents that each pack every other one of the LP's whole items, the poorer first. */
  private static void offerHalves(Workbench bench, double[] x, NeighbourhoodRule crossover) {
    double[][] halves = new double[2][x.length];
    for (int j = 0; j < x.length; j++) {
      halves[j % 2][j] = Math.floor(x[j]);
    }
    Arrays.sort(halves, Comparator.comparingDouble(half -> -bench.problem.objective(half)));
    for (double[] half : halves) {
      bench.solutions.offer(half, "half a knapsack");
      crossover.centre(x);
    }
  }

  private static boolean finds(Kind kind, Problem problem) {
    Workbench bench = Collector.benchFor(problem);
    Domain domain = bench.domain;
    Relaxation lp = bench.lp;
    lp.solve(domain.lower, domain.upper, Problems.INF, Relaxation.EarlyStop.NEVER);
    double[] x = kind == Kind.LOCAL_SEARCH ? new double[problem.columns()] : lp.values().clone();
    SubSolver solver = (part, cutoff, workLimit) -> Solves.solve(part, Settings.defaults());
    NeighbourhoodRule crossover = Agreement.crossover(bench);
    if (kind == Kind.CROSSOVER) {
      offerHalves(bench, x, crossover);
    } else if (IMPROVING.contains(kind)) {
      new Rounding(bench).run(x, 0);
    }
    double[] upper = domain.upper.clone();
    Heuristic heuristic =
        switch (kind) {
          case ROUNDING -> new Rounding(bench);
          case SHIFTING -> new Shifting(bench);
          case LOCAL_SEARCH -> new LocalSearch(bench, false);
          case PUMP -> new FeasibilityPump(bench);
          case DIVING -> new Diving(bench);
          case CENTRAL -> new CentralRounding(bench);
          case RENS -> new Neighbourhood(bench, solver, Agreement.rens(bench));
          case RINS -> new Neighbourhood(bench, solver, Agreement.rins(bench));
          case CROSSOVER -> new Neighbourhood(bench, solver, crossover);
          case MUTATION -> new Neighbourhood(bench, solver, new Mutation(bench, false));
          case MUTATION_OF_RAISED -> new Neighbourhood(bench, solver, new Mutation(bench, true));
          case GRAPH -> new Neighbourhood(bench, solver, new GraphNeighbours(bench));
          case PROXIMITY -> new Neighbourhood(bench, solver, new Proximity(bench));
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
