package dev.midpath.mip;

import static dev.midpath.oracle.Problems.INF;
import static dev.midpath.oracle.Problems.values;
import static dev.midpath.oracle.Solves.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.core.Conditions;
import dev.midpath.core.Deadline;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Observer;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.core.Termination;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.option.BranchingRule;
import dev.midpath.option.ChildOrder;
import dev.midpath.option.NodeOrder;
import dev.midpath.option.NodeSimplex;
import dev.midpath.option.OptionTable;
import dev.midpath.option.RayAim;
import dev.midpath.option.Search;
import dev.midpath.option.Settings;
import dev.midpath.option.Toggle;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import dev.midpath.solve.Pipeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What is particular to the simplex searches. {@link SearchTest} has what all searches share. */
class PapersSearchesTest {
  private static final Settings EXACT = Solves.settings("gap=0 threads=1");

  @Provide
  Arbitrary<Settings> searches() {
    return Arbitraries.of(Search.DKW, Search.ZABINYAKO, Search.RAY)
        .map(search -> EXACT.with(OptionTable.SEARCH, search));
  }

  @Property(tries = 40, seed = "2")
  void everyRuleAgreesWithBruteForceAmongAnyOtherParts(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem =
        random.nextBoolean()
            ? Problems.knapsacks(random, 10, 3)
            : Problems.tangled(random, 8, random.nextInt(2), 6);
    double optimum = BruteForce.optimum(problem);
    for (Search search :
        List.of(Search.BORCHERS_MITCHELL, Search.DKW, Search.ZABINYAKO, Search.RAY)) {
      for (BranchingRule rule : BranchingRule.values()) {
        Settings settings =
            EXACT
                .with(OptionTable.SEARCH, search)
                .with(OptionTable.BRANCHING, rule)
                .with(OptionTable.CHILD_ORDER, any(ChildOrder.values(), random))
                .with(OptionTable.NODE_ORDER, any(NodeOrder.values(), random))
                .with(OptionTable.NODE_SIMPLEX, any(NodeSimplex.values(), random))
                .with(OptionTable.RAY, any(RayAim.values(), random))
                .with(OptionTable.COORDINATE_SEARCH, any(Toggle.values(), random))
                .with(OptionTable.WARM_START_MEMORY, random.nextInt(4) == 0 ? 0L : 1L);
        assertSolves(problem, settings, optimum, 1e-6);
      }
    }
  }

  /** Wide ranges move a column's split up and down many times along one path. */
  @Property(tries = 150, seed = "3")
  void wideIntegersAgreeWithBruteForce(@ForAll long seed, @ForAll("searches") Settings search) {
    Problem binary = Problems.knapsacks(new Random(seed), 4, 3);
    Problem problem = binary.withBounds(values(-4, -4, -4, -4), values(5, 5, 5, 5));
    assertSolves(problem, search, BruteForce.optimum(problem), 1e-6);
  }

  /** Which nodes the penalties close is the search's own affair, but over many models some are. */
  @Property
  void penaltiesForceAndPruneAndKeepTheOptimum(@ForAll boolean onStack) {
    Settings settings =
        Solves.settings(onStack ? "gap=0 search=zabinyako" : "gap=0 search=dkw node-order=diving");
    long sidesClosed = 0;
    long nodesClosed = 0;
    for (int seed = 0; seed < 20; seed++) {
      Problem problem = Problems.knapsacks(new Random(seed), 13, 4);
      Effort effort = assertSolves(problem, settings, BruteForce.optimum(problem), 1e-6);
      sidesClosed += effort.search.sidesClosed;
      nodesClosed += effort.search.nodesClosed;
    }
    assertThat(sidesClosed).isPositive();
    assertThat(nodesClosed).isPositive();
  }

  @Property(tries = 40, seed = "4")
  void inAnyOrderMoreNodesNeverWorsenTheBoundOrTheSolution(
      @ForAll long seed, @ForAll NodeOrder order) {
    Problem problem = Problems.knapsacks(new Random(seed), 13, 4);
    double optimum = BruteForce.optimum(problem);
    Settings settings = Solves.settings("gap=0 search=dkw").with(OptionTable.NODE_ORDER, order);
    double bound = -INF;
    double objective = INF;
    for (long nodes = 1; nodes < 100; nodes *= 3) {
      Outcome outcome = Solves.solve(problem, settings.with(OptionTable.NODE_LIMIT, nodes));
      assertThat(outcome.bound).isBetween(bound, optimum + 1e-9);
      assertThat(outcome.objective(problem)).isBetween(optimum - 1e-9, objective);
      bound = outcome.bound;
      objective = outcome.objective(problem);
    }
  }

  @Property(tries = 20, seed = "5")
  void zabinyakoHoldsOneOpenNodeALevelAndCountsHisSteps(@ForAll long seed) {
    Effort effort = effort(Problems.knapsacks(new Random(seed), 24, 4), "search=zabinyako");
    assertThat(effort.search.depth).isBetween(0, 24);
    assertThat(effort.search.mostOpen).isLessThanOrEqualTo(effort.search.depth + 1);
    assertThat(effort.search.rootIterations).isBetween(1L, effort.search.bestIterations);
    assertThat(effort.search.bestIterations).isLessThanOrEqualTo(effort.simplexIterations);
    assertThat(effort.search.solutions).isPositive();
  }

  @Property
  void theTraceHasOneLineForEachNode(@ForAll Search search) {
    List<String> log = new ArrayList<>();
    Effort effort = new Effort();
    Settings settings =
        Solves.settings("gap=0 trace=on threads=2").with(OptionTable.SEARCH, search);
    Pipeline.solve(
        Problems.knapsacks(new Random(7), 24, 4), settings, effort, new Log(log::add, false));
    List<String> trace = log.stream().filter(line -> line.startsWith("node ")).toList();
    assertThat(trace).hasSize((int) effort.nodes).hasSizeGreaterThan(1);
    assertThat(trace.get(0))
        .matches("node 1 +depth 0 +root +bound -\\S+ +split on #\\d+ = 0\\.\\d+");
    assertThat(trace.get(1)).matches("node 2 +depth 1 +#\\d+ (<= 0|>= 1) .*");
    assertThat(trace.get(trace.size() - 1)).startsWith("node " + effort.nodes + " ");
  }

  @Example
  void theTraceSeesThroughPresolve() {
    Problem knapsacks = Problems.knapsacks(new Random(7), 34, 4);
    double[] upper = knapsacks.upper.clone();
    Arrays.fill(upper, 0, 9, 0);
    List<String> log = new ArrayList<>();
    Pipeline.solve(
        knapsacks.withBounds(knapsacks.lower, upper),
        Solves.settings("gap=0 trace=on"),
        new Effort(),
        new Log(log::add, false));
    assertThat(String.join("\n", log)).containsPattern("#\\d\\d ").doesNotContainPattern("#\\d ");
  }

  @Property
  void theObserverHearsOfTheBestSolution(@ForAll("searches") Settings search) {
    Problem problem = Problems.knapsacks(new Random(4), 12, 3);
    List<Double> heard = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void found(double[] x) {
            heard.add(problem.objective(x));
          }
        };
    Run run = new Run(search, new Deadline(INF), new Effort(), Log.SILENT, new Team(1), observer);
    Outcome outcome =
        new Pipeline(run, null, null, null).answer(problem, Conditions.NONE, null).outcome;
    assertThat(heard).last().isEqualTo(problem.objective(outcome.x));
  }

  private static Effort effort(Problem problem, String options) {
    Effort effort = new Effort();
    Outcome outcome =
        Pipeline.solve(problem, Solves.settings("gap=0 " + options), effort, Log.SILENT);
    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    return effort;
  }

  private static <T> T any(T[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }
}
