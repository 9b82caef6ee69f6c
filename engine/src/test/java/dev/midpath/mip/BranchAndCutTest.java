package dev.midpath.mip;

import static dev.midpath.oracle.Solves.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.midpath.core.Conditions;
import dev.midpath.core.Effort;
import dev.midpath.core.Log;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Termination;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.option.PenaltyUse;
import dev.midpath.option.RayAim;
import dev.midpath.option.SearchPart;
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
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BranchAndCutTest {
  private static final Settings EXACT = Solves.settings("gap=0");

  @Property(tries = 2000, seed = "1")
  void agreesWithBruteForce(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int integers,
      @ForAll @IntRange(max = 2) int continuous,
      @ForAll @IntRange(max = 5) int rows,
      @ForAll boolean presolve,
      @ForAll(supplier = NodeMethods.class) LpMethod nodeLp) {
    Problem problem = Problems.random(new Random(seed), integers, continuous, rows);
    assertSolves(
        problem,
        EXACT.with(OptionTable.PRESOLVE, presolve).with(OptionTable.NODE_LP, nodeLp),
        BruteForce.optimum(problem),
        1e-6);
  }

  @Property(tries = 150, seed = "2")
  void agreesWithThePlainSearchAndNeverExcludesItsOptimum(
      @ForAll long seed, @ForAll @IntRange(max = 8) int continuous, @ForAll boolean presolve) {
    Problem problem = Problems.tangled(new Random(seed), 45, continuous, 30);
    double[] known =
        Solves.solve(problem, Solves.settings("gap=0 search=borchers-mitchell node-lp=simplex")).x;
    Settings settings =
        EXACT.with(OptionTable.PRESOLVE, presolve).with(OptionTable.DEBUG_START, true);
    List<String> log = new ArrayList<>();
    Outcome outcome =
        Pipeline.solve(
            problem, Conditions.NONE, known, settings, new Effort(), new Log(log::add, false));
    assertThat(log).contains("No step excluded the known solution.");
    assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
    assertThat(problem.objective(outcome.x)).isCloseTo(problem.objective(known), within(1e-3));
  }

  @Property(tries = 48, seed = "4")
  void thePapersPartsKeepTheOptimum(
      @ForAll long seed,
      @ForAll PenaltyUse penalties,
      @ForAll RayAim ray,
      @ForAll Toggle coordinateSearch) {
    Problem problem = Problems.knapsacks(new Random(seed), 13, 4);
    Settings settings =
        EXACT
            .with(OptionTable.PENALTIES, penalties)
            .with(OptionTable.RAY, ray)
            .with(OptionTable.COORDINATE_SEARCH, coordinateSearch);
    assertSolves(problem, settings, BruteForce.optimum(problem), 1e-6);
  }

  @Property(tries = 200, seed = "5")
  void noPartIsNeededForTheOptimum(@ForAll long seed, @ForAll Set<SearchPart> parts) {
    Problem problem = Problems.knapsacks(new Random(seed), 13, 4);
    assertSolves(
        problem, EXACT.with(OptionTable.WITHOUT, parts), BruteForce.optimum(problem), 1e-6);
  }

  /** The LP puts a half on each corner of a pentagon. Under the cutoff, no corner can be taken. */
  @Property
  void probingUnderTheCutoffClosesAnOddCycle(@ForAll boolean probes) {
    double[][] edges = new double[5][7];
    for (int k = 0; k < 5; k++) {
      edges[k][1 + k] = 1;
      edges[k][1 + (k + 1) % 5] = 1;
      edges[k][6] = 1;
    }
    double[] cost = IntStream.range(0, 5).mapToDouble(k -> -Math.PI - k / 100.0).toArray();
    double[] ones = Problems.values(1, 1, 1, 1, 1);
    Problem problem = Problems.withIntegers(Problems.of(cost, new double[5], ones, edges), 5);
    String without = "without=cuts,strong-branching,reduced-cost-fixing";
    Settings settings = Solves.settings("presolve=off " + without + (probes ? "" : ",probing"));

    Effort effort = assertSolves(problem, settings, -2 * Math.PI - 0.06, 1e-6);

    assertThat(effort.nodes == 1).isEqualTo(probes);
  }

  @Example
  void withoutItsPartsOnlyTheLpsFindSolutions() {
    Problem problem = Problems.knapsacks(new Random(8), 24, 4);
    List<String> log = new ArrayList<>();
    Settings bare = EXACT.with(OptionTable.WITHOUT, Set.of(SearchPart.values()));
    Pipeline.solve(problem, bare, new Effort(), new Log(log::add, false));
    assertThat(log).noneMatch(line -> line.startsWith("Root,") || line.startsWith("Restarting"));
    assertThat(log)
        .filteredOn(line -> line.startsWith("*"))
        .isNotEmpty()
        .allMatch(line -> line.endsWith("the LP") || line.endsWith("the tree"));
  }

  @Property
  void penaltiesKeepTheOptimumOfALargerTree(@ForAll PenaltyUse penalties) {
    Problem problem = Problems.knapsacks(new Random(8), 24, 4);
    Outcome plain = Solves.solve(problem, Solves.settings("gap=0 search=borchers-mitchell"));
    assertSolves(
        problem, EXACT.with(OptionTable.PENALTIES, penalties), problem.objective(plain.x), 1e-6);
  }

  @Property(tries = 40, seed = "3")
  void limitsLeaveTheOptimumBetweenBoundAndIncumbent(
      @ForAll long seed, @ForAll @IntRange(max = 30) int nodes) {
    Problem problem = Problems.knapsacks(new Random(seed), 15, 4);
    double optimum = BruteForce.optimum(problem);
    Effort effort = new Effort();
    Outcome outcome =
        Pipeline.solve(
            problem, EXACT.with(OptionTable.NODE_LIMIT, (long) nodes), effort, Log.SILENT);
    assertThat(effort.nodes).isLessThanOrEqualTo(nodes);
    assertThat(outcome.termination).isIn(Termination.OPTIMAL, Termination.NODE_LIMIT);
    assertThat(outcome.bound).isLessThanOrEqualTo(optimum + 1e-9);
    assertThat(outcome.x == null ? Problems.INF : problem.objective(outcome.x))
        .isGreaterThanOrEqualTo(optimum - 1e-9);
  }

  @Example
  void aCutoffKeepsSolutionsThatMeetItAndNoOthers() {
    Problem problem = Problems.knapsacks(new Random(4), 12, 3);
    double optimum = BruteForce.optimum(problem);
    assertSolves(problem, EXACT.with(OptionTable.CUTOFF, optimum), optimum, 1e-6);
    assertSolves(problem, EXACT.with(OptionTable.CUTOFF, optimum - 0.1), Problems.INF, 1e-6);
  }

  @Example
  void aNearlyZeroBinaryDoesNotOpenABigGate() {
    Problem gate =
        Problems.of(
            Problems.values(100, 1),
            Problems.values(0, 5),
            Problems.values(1, Problems.INF),
            Problems.values(-Problems.INF, -1e8, 1, 0));
    assertSolves(
        Problems.withIntegers(gate, 1), EXACT.with(OptionTable.PRESOLVE, false), 105, 1e-6);
  }

  @Example
  void theSameThreadsGiveTheSameSearchAndAnyGiveTheSameOptimum() {
    Problem problem = Problems.knapsacks(new Random(5), 42, 5);
    double optimum = problem.objective(Solves.solve(problem, EXACT.with(OptionTable.THREADS, 1)).x);
    Effort[] efforts = {new Effort(), new Effort()};
    for (Effort effort : efforts) {
      Outcome outcome =
          Pipeline.solve(problem, EXACT.with(OptionTable.THREADS, 3), effort, Log.SILENT);
      assertThat(outcome.termination).isEqualTo(Termination.OPTIMAL);
      assertThat(problem.objective(outcome.x)).isCloseTo(optimum, within(1e-2));
    }
    assertThat(efforts[0].nodes).isGreaterThan(20_000).isEqualTo(efforts[1].nodes);
    assertThat(efforts[0].simplexIterations).isEqualTo(efforts[1].simplexIterations);
  }

  @Example
  void lotSizingThatNeedsManyCutsGetsItsOptimum() {
    LotSizing plan = new LotSizing(new Random(7), 4, 300);
    Settings settings = EXACT.with(OptionTable.PRESOLVE, false).with(OptionTable.THREADS, 2);
    assertSolves(plan.problem, settings, plan.optimum, 1e-6);
  }

  @Property
  void fewSitesInALargeLpGetTheirOptimum(@ForAll boolean triesCuts) {
    Sites sites = new Sites(new Random(3), 8, 300);
    Set<SearchPart> without = triesCuts ? Set.of() : Set.of(SearchPart.CUT_TRIAL);
    assertSolves(sites.problem, EXACT.with(OptionTable.WITHOUT, without), sites.optimum, 1e-6);
  }

  @Example
  void independentPartsAreSolvedApart() {
    Random random = new Random(6);
    int parts = 12;
    int width = 10;
    double[] cost = random.doubles((long) parts * width, -100, -50).toArray();
    double[][] rows = new double[2 * parts][cost.length + 2];
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] = -Problems.INF;
      rows[i][cost.length + 1] = 250;
      for (int j = 0; j < width; j++) {
        rows[i][1 + i / 2 * width + j] = random.nextInt(30, 70);
      }
    }
    double[] ones = new double[cost.length];
    Arrays.fill(ones, 1);
    Problem problem =
        Problems.withIntegers(Problems.of(cost, new double[cost.length], ones, rows), cost.length);
    double optimum = 0;
    for (int part = 0; part < parts; part++) {
      double[] upper = new double[cost.length];
      Arrays.fill(upper, part * width, (part + 1) * width, 1);
      optimum += BruteForce.optimum(problem.withBounds(problem.lower, upper));
    }
    // One tree over all parts would multiply their sizes, and need millions of nodes.
    assertSolves(problem, EXACT.with(OptionTable.NODE_LIMIT, 2000L), optimum, 1e-6);
  }
}
