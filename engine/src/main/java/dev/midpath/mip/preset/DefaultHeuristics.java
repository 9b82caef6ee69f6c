package dev.midpath.mip.preset;

import dev.midpath.core.Oracle;
import dev.midpath.mip.heuristic.Agreement;
import dev.midpath.mip.heuristic.BudgetedHeuristic;
import dev.midpath.mip.heuristic.CentralRounding;
import dev.midpath.mip.heuristic.CoordinateSearch;
import dev.midpath.mip.heuristic.Diving;
import dev.midpath.mip.heuristic.FeasibilityPump;
import dev.midpath.mip.heuristic.GateRounding;
import dev.midpath.mip.heuristic.LocalSearch;
import dev.midpath.mip.heuristic.Neighbourhood;
import dev.midpath.mip.heuristic.RayMethod;
import dev.midpath.mip.heuristic.Rounding;
import dev.midpath.mip.heuristic.Shifting;
import dev.midpath.mip.heuristic.Workbench;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.Heuristic;
import dev.midpath.mip.search.ScheduledHeuristic;
import dev.midpath.mip.search.ScheduledHeuristic.Timing;
import dev.midpath.mip.search.SearchMemory;
import dev.midpath.mip.search.SearchStatistics;
import dev.midpath.mip.search.SearchView;
import dev.midpath.mip.search.Stage;
import dev.midpath.option.Emphasis;
import dev.midpath.option.OptionTable;
import dev.midpath.option.RayAim;
import dev.midpath.option.SearchPart;
import dev.midpath.option.Settings;
import dev.midpath.option.Toggle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which heuristics the default search runs, when, and for how long. */
final class DefaultHeuristics {
  private static final int ROOT_DIVES = 4;

  /** Dives that have failed for less work than this go on. */
  private static final double CHEAP_DIVES = 3e7;

  /** At the root RINS is repeated until it has failed so often in a row, or used one budget. */
  private static final int MOST_RINS_FAILURES = 2;

  /** RENS is tried again, and wider, while it has failed for less than a share of its budget. */
  private static final int MOST_RENS_RUNS = 3;

  private static final double CHEAP_SHARE = 0.2;

  /** The base shares of the tree's work. */
  private static final double DIVING_SHARE = 0.04;

  private static final double NEIGHBOURHOOD_SHARE = 0.04;

  private final SearchView search;
  private final Settings settings;
  private final SearchStatistics statistics;
  private final Toolkit toolkit;
  private final boolean isFirst;
  private final @Nullable SearchMemory memory;
  private final DoubleSupplier rootBudget;
  private final DoubleSupplier neighbourhoodBudget;
  private final List<ScheduledHeuristic> schedule = new ArrayList<>();

  DefaultHeuristics(SearchView search, int worker, @Nullable SearchMemory memory) {
    this.memory = memory;
    this.search = search;
    settings = search.run().settings();
    statistics = search.statistics();
    boolean prices = search.stage().has(Oracle.Kind.PRICER);
    toolkit = new Toolkit(search, 1000 * settings.get(OptionTable.SEED) + worker, !prices);
    isFirst = worker == 0;
    rootBudget = () -> Budgets.rootHeuristic(statistics);
    neighbourhoodBudget = () -> Budgets.neighbourhood(statistics);
  }

  List<ScheduledHeuristic> schedule() {
    boolean isMain = isFirst && !search.stage().isSubproblem();
    if (search.stage().has(Oracle.Kind.PRICER)) {
      if (isMain && settings.uses(SearchPart.NEIGHBOURHOODS)) {
        addBetweenNodes(
            bench -> this::searchKnownColumns,
            4 * NEIGHBOURHOOD_SHARE * Budgets.heuristicWeight(settings));
      }
      return schedule;
    }
    if (isMain && settings.uses(SearchPart.FEASIBILITY_JUMP)) {
      once(
          Timing.BEFORE_LP,
          bench -> new LocalSearch(bench, false),
          this::mayJump,
          this::localBudget);
    }
    if (settings.uses(SearchPart.ROUNDING)) {
      add(Timing.BEFORE_CUTS, toolkit.budgeted(Rounding::new), () -> !atRoot(), () -> 0);
      add(Timing.BEFORE_CUTS, toolkit.budgeted(Shifting::new), this::atRoot, this::localBudget);
      once(
          Timing.AT_EVERY_POINT,
          bench -> new GateRounding(bench, search.stage().gates()),
          () -> search.stage().gates().count() > 0,
          rootBudget);
    }
    if (settings.uses(SearchPart.DIVING)) {
      addDives();
    }
    if (isMain) {
      addThePapers();
      addLastResorts();
    }
    if (isMain && settings.uses(SearchPart.NEIGHBOURHOODS)) {
      addNeighbourhoods();
    }
    if (isMain && AdaptiveSearch.hasArms(settings) && !wantsScout(search.stage(), settings)) {
      schedule.add(new AdaptiveSearch(search, toolkit).schedule());
    }
    return schedule;
  }

  /**
   * A scout cannot ask for lazy rows or for columns, so with those the first worker does its job.
   */
  static boolean wantsScout(Stage stage, Settings settings) {
    return !stage.isSubproblem()
        && !stage.has(Oracle.Kind.LAZY_ROWS)
        && !stage.has(Oracle.Kind.PRICER)
        && stage.problem().integerCount() > 0
        && AdaptiveSearch.hasArms(settings)
        && settings.uses(SearchPart.SCOUT);
  }

  static ScheduledHeuristic forScout(SearchView scout) {
    long seed = 1000L * scout.run().settings().get(OptionTable.SEED) - 1;
    return new AdaptiveSearch(scout, new Toolkit(scout, seed, true)).schedule();
  }

  private void addDives() {
    once(Timing.BEFORE_CUTS_WITH_LP, Diving::new, () -> true, rootBudget);
    BudgetedHeuristic diving = toolkit.budgeted(Diving::new);
    double share = DIVING_SHARE * Budgets.heuristicWeight(settings);
    int dives = search.stage().isSubproblem() ? 1 : ROOT_DIVES;
    add(
        Timing.BEFORE_BRANCHING,
        diving,
        () -> atDearRoot() && diving.runs() < dives && mayDiveAgain(diving),
        rootBudget);
    add(
        Timing.AFTER_BRANCHING,
        diving,
        () -> diving.canAfford(share * statistics.searchWork, search.solutions()),
        () -> Budgets.dive(statistics));
  }

  /** Dear dives are repeated only while they succeed. */
  private boolean mayDiveAgain(BudgetedHeuristic diving) {
    return diving.spent() - diving.spentAtLastSuccess() < CHEAP_DIVES;
  }

  /** Neither pays over the public models, so each runs only when asked for. */
  private void addThePapers() {
    RayAim aim = settings.get(OptionTable.RAY);
    once(
        Timing.BEFORE_BRANCHING,
        bench -> new RayMethod(bench, toolkit, aim),
        () -> aim == RayAim.WORST_VERTEX || aim == RayAim.CENTRE,
        () -> 2 * rootBudget.getAsDouble());
    once(
        Timing.BEFORE_BRANCHING,
        CoordinateSearch::new,
        () ->
            settings.get(OptionTable.COORDINATE_SEARCH) == Toggle.ON
                && CoordinateSearch.suits(search.problem()),
        rootBudget);
  }

  /** The dear heuristics, for a root that has no solution yet. */
  private void addLastResorts() {
    DoubleSupplier budget = () -> 2 * rootBudget.getAsDouble();
    once(
        Timing.BEFORE_BRANCHING,
        CentralRounding::new,
        () -> lacksSolution() && settings.uses(SearchPart.ROUNDING),
        budget);
    once(
        Timing.BEFORE_BRANCHING,
        FeasibilityPump::new,
        () ->
            lacksSolution()
                && settings.uses(SearchPart.FEASIBILITY_PUMP)
                && search.relaxation().hasBasis(),
        budget);
  }

  private void addNeighbourhoods() {
    Function<Workbench, Heuristic> rens =
        bench -> new Neighbourhood(bench, toolkit, Agreement.rens(bench));
    Function<Workbench, Heuristic> rins =
        bench -> new Neighbourhood(bench, toolkit, Agreement.rins(bench));
    BudgetedHeuristic widening = toolkit.budgeted(rens);
    add(
        Timing.BEFORE_BRANCHING,
        widening,
        () ->
            atDearRoot()
                && widening.runs() == widening.failuresInARow()
                && widening.runs() < MOST_RENS_RUNS
                && widening.spent() < CHEAP_SHARE * neighbourhoodBudget.getAsDouble(),
        neighbourhoodBudget);
    boolean hasScoutThread =
        wantsScout(search.stage(), settings) && search.run().searchThreads() > 1;
    BudgetedHeuristic repeated = toolkit.budgeted(rins);
    add(
        Timing.BEFORE_BRANCHING,
        repeated,
        () ->
            atDearRoot()
                && !lacksSolution()
                && repeated.failuresInARow() < (hasScoutThread ? 1 : MOST_RINS_FAILURES)
                && repeated.spent() < neighbourhoodBudget.getAsDouble(),
        neighbourhoodBudget);
  }

  /** A subproblem is dear, so even the first must wait until the tree has cost as much. */
  private void addBetweenNodes(Function<Workbench, Heuristic> factory, double share) {
    BudgetedHeuristic heuristic = toolkit.budgeted(factory);
    add(
        Timing.BETWEEN_NODES,
        heuristic,
        () ->
            (expectsSmallTree() ? share : 1) * statistics.treeWork
                    > neighbourhoodBudget.getAsDouble()
                && heuristic.canAfford(share * statistics.treeWork, search.solutions()),
        neighbourhoodBudget);
  }

  /** Solves the restricted master as a plain MIP, with presolve and cuts. */
  private boolean searchKnownColumns(double[] x, double budget) {
    double grown = Math.max(budget, NEIGHBOURHOOD_SHARE * statistics.treeWork);
    double[] found = toolkit.solve(search.rootProblem(), search.solutions().cutoff(), grown).x;
    return found != null && search.solutions().offer(found, "the columns so far");
  }

  /** Where Mitchell's loop is about to begin, most rows are still missing. */
  private boolean mayJump() {
    return lacksSolution() && search.relaxation().method() != Relaxation.Method.INTERIOR_POINT;
  }

  private double localBudget() {
    return Budgets.local(search.problem());
  }

  private boolean lacksSolution() {
    return search.solutions().guide() == null;
  }

  /** Where the tree is expected to be cheaper than cuts, so it is than the search for solutions. */
  private boolean expectsSmallTree() {
    return (statistics.cutsDeferred || (statistics.isLpDear() && statistics.expectsShortTree()))
        && !lacksSolution()
        && settings.get(OptionTable.EMPHASIS) != Emphasis.SOLUTIONS;
  }

  private boolean atDearRoot() {
    return atRoot() && !expectsSmallTree() && !holdsLikelyBest();
  }

  /** In a series of solves, the last one's solution often leaves the root little to find. */
  private boolean holdsLikelyBest() {
    return memory != null
        && settings.get(OptionTable.EMPHASIS) != Emphasis.SOLUTIONS
        && memory.isLikelyBest(search.solutions().objective(), statistics.rootBound);
  }

  private boolean atRoot() {
    return search.depth() == 0;
  }

  private void once(
      Timing timing,
      Function<Workbench, Heuristic> factory,
      BooleanSupplier wanted,
      DoubleSupplier budget) {
    if (isFirst) {
      schedule.add(toolkit.once(timing, factory, wanted, budget));
    }
  }

  private void add(Timing timing, Heuristic heuristic, BooleanSupplier due, DoubleSupplier budget) {
    schedule.add(new ScheduledHeuristic(timing, heuristic, due, budget));
  }
}
